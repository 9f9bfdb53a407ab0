// mfaktc and mfakto, which do trial factoring.
#include "verify/base/hash.hpp"
#include "verify/formats/logs/json_results.hpp"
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

constexpr Phrase kMfaktcPhrases[] = {
    {"build", "<mfaktc|mfakto> {version} <{glued}>* <{kernel}>? <cuda {real} arch {real}>?"},
    {"range", "{number} from 2^{from} to 2^{to}"},
};

const Form kMfaktcForms[] = {
    {"{number} has a factor: {factor} [tf: <{clock}|{n}:{n}> <\\*>? : {build}] <{hex8}>?", kFactorFound,
     "M101 has a factor: 7432339208719 [TF:42:43:mfaktc 0.21 barrett76_mul32_gs]"},
    {"no factor for {range} <[{build}] <{hex8}>?>?", kNoFactor,
     "no factor for M101 from 2^10 to 2^20 [mfaktc 0.24.1 71bit_mul24]"},
    // The factors themselves stand on the lines above.
    {"<found {n} <factor|factors> for|starting trial factoring> {range} {chatter}", kNothing,
     "found 1 factor for M101 from 2^42 to 2^43 [mfaktc 0.21 barrett76_mul32_gs]"},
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
