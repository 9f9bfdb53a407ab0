// Save files and proofs of M7, small enough to write out. Mod 127, s_k is 4, 14, 67, and x_k is 3, 9, 81, 84.
// The checksums are from Python's hashlib and zlib, and from a bitwise CRC.
#include <bit>

#include "tests/formats/reading.hpp"
#include "verify/base/hash.hpp"

namespace lehmer::testing {
namespace {

std::string little_endian(std::initializer_list<Word> values, std::size_t size = 4) {
  std::string bytes;
  for (const Word value : values) {
    for (std::size_t i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
  }
  return bytes;
}

std::string prime95_header(Word magic, Word version, Word checksum) {
  return little_endian({magic, version}) + little_endian({std::bit_cast<Word>(1.0)}, 8) +
         little_endian({2, 7, 0xFFFFFFFF, 0, 0, 0, 0, 0, checksum});
}

TEST_CASE("the checksums agree with published values and with Python's") {
  CHECK(verify::zlib_crc32("123456789") == 0xCBF43926);
  CHECK(verify::blake2b_64("") == 0xB4B2797457A0A6E4);
  CHECK(verify::blake2b_64("abc") == 0x5995D533D814BBD8);
  CHECK(verify::blake2b_64(std::string(129, 'a')) == 0x99A2C5B05B5362E4);
}

TEST_CASE("each program's save file gives s_2, and a changed bit is a flaw") {
  struct Save {
    std::string before;
    char value;  ///< 67, or 7 with a shift of 1
    std::string after;
  };
  const std::string rest_of_word(3, '\0');
  const Save saves[] = {
      {prime95_header(0x2C7330A8, 1, 4 + 1 + 2 + 7) + little_endian({0, 4, 1, 1}), 7, rest_of_word},
      {"OWL LL 13 N=1*2^7-1 k=2 time=0.5\n" + little_endian({2833590479}), 67, rest_of_word},
      {"OWL LL 1 E=7 k=2 CRC=2833590479\n", 67, rest_of_word},
      {"OWL LL 1 7 2 0 c311851325c0a9ca\n", 67, rest_of_word},
      {"", 7, rest_of_word + little_endian({7, 1, 3, 1, 0, 0, 0, 0, 0, 0x7CC0A803})},
      {"\1\1" + little_endian({2}, 8), 67, little_endian({67}, 8) + little_endian({67, 67}, 5)},
  };
  for (const Save& save : saves) {
    CAPTURE(save.before);
    const Claim claim = claim_of(save.before + save.value + save.after, {.exponent = 7});
    CHECK(claim.kind == ClaimKind::save_file);
    CHECK(claim.number().n() == 7);
    CHECK(terms_of(claim) == Texts{"ll(4) 2"});
    CHECK(res64_of(claim) == 67);
    CHECK_FALSE(is_flawed(claim));
    CHECK(is_flawed(claim_of(save.before + static_cast<char>(save.value ^ 1) + save.after, {.exponent = 7})));
  }
}

TEST_CASE("the state of a Prime95 PRP save file tells its term and how many numbers it has") {
  constexpr Word kCounter = 2, kBlockEnd = 5;
  const Word cases[][3] = {{0, 1, 2},  {10, 2, 2}, {11, 2, 5}, {22, 2, 2}, {23, 3, 2},
                           {24, 3, 3}, {25, 4, 5}, {26, 4, 5}, {27, 3, 5}};
  for (const auto* row : cases) {
    const Word state = row[0], numbers = row[1], term = row[2];
    CAPTURE(state);
    std::string bytes =
        prime95_header(0x87F2A91B, 4, kCounter + 3 + 1 + state + kBlockEnd + numbers * (2 + 81)) +
        little_endian({0, kCounter, 3, 0, 1, 0, 0, state, 0, 0, 0, 0, kBlockEnd});
    for (Word i = 0; i < numbers; ++i) bytes += little_endian({1, 81});
    const Claim claim = claim_of(bytes);
    CHECK(terms_of(claim) == Texts{fmt::format("prp(3) {}", term)});
    CHECK_FALSE(is_flawed(claim));
    CHECK(is_refused(bytes.substr(0, bytes.size() - 1), "truncated"));
  }
}

TEST_CASE("a gpuowl PRP save file holds the Gerbicz product, and not the term") {
  const Claim claim = claim_of("OWL PRP 10 7 2 2 0000000000000051 0\n" + little_endian({3}));
  CHECK(terms_of(claim) == Texts{"prp(3) 2"});
  CHECK(res64_of(claim) == 81);
  REQUIRE(claim.find<verify::SaveHolds>()->product);
  CHECK(claim.find<verify::SaveHolds>()->product->product.is(3));
  CHECK(claim.find<verify::SaveHolds>()->product->block == 2);
  CHECK(is_refused("OWL PRP 14 7 2 2 0000000000000051 0\n" + little_endian({3}), "version 14"));
}

TEST_CASE("a proof's header is read strictly") {
  const std::string start = "PRP PROOF\nVERSION=2\nHASHSIZE=64\n";
  const std::string header = start + "POWER=1\nNUMBER=M7\n";
  const Claim claim = claim_of(header + "\x09\x54");
  REQUIRE(claim.proof());
  CHECK(claim.proof()->identity.power == 1);
  CHECK(claim.proof()->identity.md5 == "0c080304c0a426978a8ed896d03db4f4");
  CHECK(terms_of(claim) == Texts{"prp(3) 7 /2"});
  CHECK(claim.prime() == true);
  CHECK(claim_of(start + "POWER=1x2\nBASE=5\nNUMBER=M7\nabcd").proof()->identity.parts == 2);

  CHECK(is_flawed(claim_of(header + "\x09\x7F")));  // M itself, which is zero
  CHECK(is_flawed(claim_of(header + "\x09\x80")));
  CHECK(is_refused(header + "a", "truncated"));
  CHECK(is_refused(header + "abc", "too long"));
  CHECK(is_refused(start + "NUMBER=M7\nab", "no POWER"));
  CHECK(is_refused(start + "POWER=1\nPOWER=1\nNUMBER=M7\nab", "stray line"));
  CHECK(is_refused(start + "POWER=1\nNUMBER=3*2^9-1\nab", "3*2^9-1"));
  CHECK(is_refused("PRP PROOF\nVERSION=1\n", "version"));
  CHECK(is_refused("PRP PROOF\r\nVERSION=2\r\n", "CRLF"));
}

}  // namespace
}  // namespace lehmer::testing
