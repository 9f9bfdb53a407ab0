#include "verify/formats/blake2b.hpp"

#include <array>
#include <bit>
#include <string>

#include "verify/formats/binary.hpp"

namespace lehmer::verify::formats {
namespace {

using BlakeState = std::array<Word, 8>;

constexpr std::size_t kBlakeBlock = 128;
constexpr BlakeState kBlakeStart{0x6A09E667F3BCC908, 0xBB67AE8584CAA73B, 0x3C6EF372FE94F82B,
                                 0xA54FF53A5F1D36F1, 0x510E527FADE682D1, 0x9B05688C2B3E6C1F,
                                 0x1F83D9ABFB41BD6B, 0x5BE0CD19137E2179};
/// The order of the message words in each round, one hex digit a word.
constexpr std::array<Word, 10> kBlakeOrders{
    0x0123456789ABCDEF, 0xEA489FD61C02B753, 0xB8C052FDAE367194, 0x7931DCBE265A40F8, 0x905724AFE1BC683D,
    0x2C6A0B834D75FE19, 0xC51FED4A0763928B, 0xDB7EC13950F4862A, 0x6FE9B308C2D714A5, 0xA2847615FB9E3CD0};

void compress_block(BlakeState& state, std::string_view block, Word bytes_so_far, bool last) {
  Word v[16];
  for (std::size_t i = 0; i < 8; ++i) {
    v[i] = state[i];
    v[i + 8] = kBlakeStart[i];
  }
  v[12] ^= bytes_so_far;
  if (last) v[14] = ~v[14];
  for (std::size_t round = 0; round < 12; ++round) {
    // Four columns, then four diagonals, each mixed with two words.
    for (std::size_t step = 0; step < 16; ++step) {
      const std::size_t column = step / 2 % 4;
      const std::size_t slant = step / 8;
      const auto row = [&](std::size_t r) -> Word& { return v[4 * r + (column + r * slant) % 4]; };
      row(0) += row(1) + number_at(block, 8 * (kBlakeOrders[round % 10] >> (60 - 4 * step) & 0xF), 8);
      row(3) = std::rotr(row(3) ^ row(0), step % 2 == 0 ? 32 : 16);
      row(2) += row(3);
      row(1) = std::rotr(row(1) ^ row(2), step % 2 == 0 ? 24 : 63);
    }
  }
  for (std::size_t i = 0; i < 8; ++i) state[i] ^= v[i] ^ v[i + 8];
}

}  // namespace

std::uint64_t blake2b_64(std::string_view message) {
  BlakeState state = kBlakeStart;
  state[0] ^= 0x01010000 | sizeof(Word);
  std::size_t at = 0;
  for (; message.size() - at > kBlakeBlock; at += kBlakeBlock) {
    compress_block(state, message.substr(at), at + kBlakeBlock, false);
  }
  std::string tail(message.substr(at));
  tail.resize(kBlakeBlock);
  compress_block(state, tail, message.size(), true);
  return state[0];
}

}  // namespace lehmer::verify::formats
