// mfaktc and mfakto, which do trial factoring.
#include "verify/base/hash.hpp"
#include "verify/formats/logs/json_results.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

std::vector<std::uint32_t> mfaktc_checksums(JsonKeys& result) {
  return {zlib_crc32(fmt::format(
      "{};TF;{};;{};{};{:d};;;{};{};{};{};{};{};{}", result["exponent"], result.sorted_factors("factors"),
      result["bitlo"], result["bithi"], result["rangecomplete"] == "true", result["program.name"],
      result["program.version"], result["program.kernel"], result["program.details"], result["os.os"],
      result["os.architecture"], result["timestamp"]))};
}

/// It adds nothing to the factors just above it, provided that they are there and lie in its range.
void read_summary(Log& log, const Line& line) {
  if (!log.turn_to(line)) return;
  const std::uint64_t count = read_number(line[Field::count], "count");
  const Integer low = Integer(1) << read_bits(line[Field::from]);
  const Integer high = Integer(1) << read_bits(line[Field::to]);
  std::set<Integer> factors;
  const std::vector<Claim>& claims = log.contents.claims;
  for (auto claim = claims.rbegin(); claim != claims.rend() && factors.size() < count; ++claim) {
    const auto* found = claim->find<Divides>();
    if (found == nullptr || claim->number() != log.number()) break;
    for (const std::string& text : found->factors) {
      if (const Integer factor(text, 10); low <= factor && factor < high) factors.insert(factor);
    }
  }
  if (count == 0 || factors.size() < count)
    log.not_covered("the lines above do not give the factors that it counts");
}

const Meaning kSummary{Shape::silent, "the count of the factors above", read_summary};

constexpr Phrase kMfaktcPhrases[] = {
    {"build", "<mfaktc|mfakto> {version} <{glued}>* <{kernel}>? <cuda {real} arch {real}>?"},
    {"range", "{number} from 2^{from} to 2^{to}"},
};

const Form kMfaktcForms[] = {
    {"{number} has a factor: {factor} [tf: <{clock}|{n}:{n}> <\\*>? : {build}] <{hex8}>?", kFactorFound,
     "M101 has a factor: 7432339208719 [TF:42:43:mfaktc 0.21 barrett76_mul32_gs]"},
    {"no factor for {range} <[{build}] <{hex8}>?>?", kNoFactor,
     "no factor for M101 from 2^10 to 2^20 [mfaktc 0.24.1 71bit_mul24]"},
    {"found {count} <factor|factors> for {range} {chatter}", kSummary,
     "found 1 factor for M101 from 2^42 to 2^43 [mfaktc 0.21 barrett76_mul32_gs]"},
    {"starting trial factoring {range} {chatter}", kNothing,
     "Starting trial factoring M101 from 2^42 to 2^43 (0.01 GHz-days)"},
    {"got assignment: exp={n} {chatter}", kNothing,
     "got assignment: exp=101 bit_min=42 bit_max=43 (0.01 GHz-days)"},
};

}  // namespace

const Dialect kMfaktc{
    .software = {.name = "mfaktc"},
    .prefix = "{stamp} {uid}",
    .forms = kMfaktcForms,
    .phrases = kMfaktcPhrases,
    .json_names = " mfaktc mfakto ",
    .quiet_keys = " program.kernel program.details program.subversion ",
    .checksums = mfaktc_checksums,
};

}  // namespace lehmer::verify::formats
