// The save files of gpuowl and PRPLL: one line of text, then the value as words of 32 bits, never shifted. A
// PRP file holds the product of the Gerbicz check, from which the term and its res64 can be computed.
#include "verify/base/hash.hpp"
#include "verify/base/parse.hpp"
#include "verify/formats/binary/binary.hpp"
#include "verify/formats/fields.hpp"
#include "verify/formats/text/words.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::formats {
namespace {

struct GpuowlHeader {
  Exponent p;
  std::uint64_t k;
  std::uint64_t block = 0;  ///< 0 for LL
  std::optional<Res64> res64 = {};
  std::optional<Word> crc = {};
  std::optional<Word> blake2b = {};
  bool crc_follows = false;
  bool may_hold_more = false;
};

/// `words` are those after "OWL LL <version>" or "OWL PRP <version>", without their `name=`.
GpuowlHeader read_gpuowl_header(bool prp, std::uint64_t version, const std::vector<std::string_view>& words,
                                bool named) {
  const auto word = [&](std::size_t i) {
    if (i >= words.size()) refuse("the file is damaged: its first line is cut short");
    return words[i];
  };

  GpuowlHeader header{
      .p = parse_exponent(word(0)), .k = read_iteration(word(1)), .crc_follows = version == 13};
  if (prp) {
    header.block = parse_number(word(2), "the block size", 1, kMaxExponent);
    header.res64 = read_res64(word(3));
    if (version == 12) header.crc = parse_number(word(5), "the CRC");
    if (version == 11 && words.size() > 5) header.crc = parse_number(word(9), "the CRC");
    header.may_hold_more = version == 11;
  } else if (version == 1 && named) {
    header.crc = parse_number(word(2), "the CRC");
  } else if (version == 1) {
    header.blake2b = read_short_res64(word(3), "the hash").value;
  }
  return header;
}

std::string four_bytes(std::uint64_t value) {
  std::string bytes;
  for (int i = 0; i < 4; ++i) bytes += static_cast<char>(value >> (8 * i));
  return bytes;
}

}  // namespace

std::optional<Claim> read_gpuowl_save(Source& source) {
  constexpr std::size_t kLongestHeaderLine = 256;
  const std::string_view head = source.peek(kLongestHeaderLine);
  if (head.starts_with("OWL P1 ") || head.starts_with("OWL P2 ") || head.starts_with("OWL PM1 ")) {
    return uncovered_save(kGpuowl.software, "P-1");
  }
  const bool prp = head.starts_with("OWL PRP ");
  if (!prp && !head.starts_with("OWL LL ")) return std::nullopt;
  if (!contains(head, "\n")) refuse("the file is truncated in its first line");
  const std::string line = source.read(head.find('\n') + 1);
  std::vector<std::string_view> words = words_of(line, " \n");
  const std::uint64_t version = parse_number(words.size() > 2 ? words[2] : "", "the version");
  if (prp ? version < 9 || version > 13 : version != 1 && version != 13) {
    refuse("a gpuowl {} save file of version {} is not covered", words[1], version);
  }
  words.erase(words.begin(), words.begin() + 3);
  for (std::string_view& word : words) word.remove_prefix(word.find('=') + 1);
  GpuowlHeader header = read_gpuowl_header(prp, version, words, contains(line, "="));

  const Exponent p = header.p;
  if (header.crc_follows) header.crc = number_at(source.read(4), 0);
  const std::string data = read_body(source, word32_bytes(p), !header.may_hold_more);
  Claim claim =
      saved_value(kGpuowl.software, plain_reading(prp ? Method::prp : Method::ll, p, header.k), data);
  if (prp && !claim.has<Flawed>()) {
    const Residue product = Residue::reduce(p, claim.observed().whole->value);
    claim.says = {SaveHolds{GerbiczProduct{product, header.block}}, TermIs{{.res64 = header.res64}}};
    if (product.is_zero()) claim.put(Flawed{"the stored value is zeroed"});
  }
  if (header.crc) check_checksum(claim, *header.crc, zlib_crc32(data), "CRC checksum");
  if (header.blake2b) {
    check_checksum(claim, *header.blake2b, blake2b_64(four_bytes(p) + four_bytes(header.k) + data),
                   "BLAKE2b checksum");
  }
  return claim;
}

}  // namespace lehmer::verify::formats
