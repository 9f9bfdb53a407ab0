// CUDALucas's save files: the shifted value as words of 32 bits, then ten words that start with the exponent.
// There is no magic number, so a file is known by a length that fits that exponent.
#include <array>

#include "verify/formats/binary/binary.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

/// Most significant bit first, from 0 and with no final XOR: not zlib's CRC.
std::uint32_t cudalucas_crc(std::string_view bytes) {
  std::array<std::uint32_t, 256> table{};
  for (std::uint32_t i = 0; i < table.size(); ++i) {
    table[i] = i << 24;
    for (int bit = 0; bit < 8; ++bit) table[i] = table[i] << 1 ^ (table[i] >> 31 != 0 ? 0x04C11DB7 : 0);
  }
  std::uint32_t crc = 0;
  for (const char byte : bytes) crc = crc << 8 ^ table[crc >> 24 ^ static_cast<unsigned char>(byte)];
  return crc;
}

}  // namespace

std::optional<Claim> read_cudalucas_save(Source& source) {
  constexpr std::size_t kTrailer = 40;
  const std::string_view bytes =
      source.peek(std::min(byte_count(kMaxExponent) + kTrailer + 1, most_binary_bytes()));
  if (bytes.size() <= kTrailer) return std::nullopt;
  const std::size_t end = bytes.size() - kTrailer;
  const Exponent p = number_at(bytes, end);
  if (p < 2 || word32_bytes(p) != end) return std::nullopt;
  const Word next_iteration = number_at(bytes, end + 8);
  if (next_iteration == 0) refuse("the file is damaged: CUDALucas counts from 1");
  Claim claim = saved_value(kCudalucas.software, plain_reading(Method::ll, p, next_iteration - 1),
                            bytes.substr(0, end), number_at(bytes, end + 12));
  check_checksum(claim, number_at(bytes, bytes.size() - 4), cudalucas_crc(bytes.substr(0, bytes.size() - 4)));
  return claim;
}

}  // namespace lehmer::verify::formats
