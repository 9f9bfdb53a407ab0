// PrMers's log and results. Several of its lines do not name their exponent, and take it from the last line
// that did.
#include "verify/base/hash.hpp"
#include "verify/formats/fields.hpp"
#include "verify/formats/logs/json_results.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

void read_prmers_progress(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::interim, line);
  if (!claim) return;
  const Exponent n = claim->number().n();
  if (claim->label + (claim->number().is_mersenne() ? 2 : 0) < n || claim->label > n)
    return log.runs.add_interim(std::move(*claim), {.numbering = Numbering::prmers_progress});
  claim->kind = ClaimKind::result;
  const TestKind test = std::exchange(claim->label, 0) == n ? kPrp : kLl;
  log.runs.add_beside_result(std::move(*claim), test);
}

/// Its safe LL test squares 2 + √3.
void read_prmers_pair(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::interim, line);
  if (!claim) return;
  claim->put(TermIs{{.res64 = claim->observed().res64, .res64_b = read_res64(line[Field::other_res64])}});
  claim->readings = {plain_reading(Method::frobenius, claim->number().n(), claim->label)};
  log.add(std::move(*claim));
}

/// Of a test. It seals the known factors of an LL test too, and an architecture that it may not print.
std::vector<std::uint32_t> prmers_checksums(JsonKeys& result) {
  const std::string work = lower_case(result["worktype"]);
  const bool prp = work.starts_with("prp");
  if (!prp && work != "ll") return {};
  const auto hex = [&](const char* key) { return replaced(lower_case(result[key]), "0x", ""); };
  const std::string fields =
      fmt::format("{};{};;{};{};{};{};{};gerbicz:{};prmers;{};;;{};{};{}", result["exponent"],
                  prp ? "PRP" : "LL", result.sorted_factors("known-factors"), hex("res64"),
                  prp ? hex("res2048") : "", prp ? "0_3_" + result["residue-type"] : "0",
                  result["fft-length"], result["errors.gerbicz"], result["program.version"], result["os.os"],
                  result.has("os.architecture") ? result["os.architecture"] : "unknown", result["timestamp"]);
  return {zlib_crc32(fields), zlib_crc32(replaced(fields, ";unknown;", ";;"))};
}

const Meaning kPrmersProgress{Shape::claim, "the residue of a progress line", read_prmers_progress};
const Meaning kPrmersPair{Shape::claim, "an interim residue", read_prmers_pair};

constexpr Phrase kPrmersPhrases[] = {
    {"timings", R"(<\| <elapsed: {time}|ips: {real}|eta: {time}>>*)"},
    {"progress", R"(progress: {percent} \| exp: {exponent} \| iter: {iteration} {timings})"},
    {"stage",
     "stage {n} "
     "<,|intermediate|v-trace|lowmem|ultralowmem|resume2reg|streamed|product|exponent|gpu|one-register>*"},
};

const Form kPrmersForms[] = {
    {"{progress} | res64: {res64}", kPrmersProgress,
     "Progress: 49.50% | Exp: 101 | Iter: 50 | Elapsed: 2.15s | IPS: 3812.20 | ETA: 0d 0h 0m 24s | RES64: "
     "990A4D97698C94EC"},
    {"{progress} | res64: a:{res64} b:{other_res64}", kPrmersPair,
     "Progress: 1.00% | Exp: 101 | Iter: 50 | RES64: A:815952394FB12FDC B:26E2451124235529"},
    {"iter: {iteration} | res64: {res64}", kInterim,
     "Testing : (2^101-1)\nIter: 50| Res64: 990A4D97698C94EC"},
    {R"(ll residue s_\{p-2} <res64={res64}|res2048={res2048}>)", kBesideResult,
     "Testing : (2^101-1)\nLL residue s_{p-2} res64=0xD0DD748DD7817436", kLl},
    {"{number} prp test: {=prime} <composite {=not}|probably prime> <(residue is {residue})>? <.>?",
     kBesideResult,
     "M107 PRP test: probably prime (residue is 9).",
     {Method::prp, 3, 3}},
    {"wagstaff prp confirmed: {number} is a probable prime. {=prime}", kBesideResult,
     "Wagstaff PRP confirmed: (2^101+1)/3 is a probable prime.", kPrp},
    {"not a {family} prp. {=prime} {=not}", kBesideResult, "Testing : (2^103+1)/3\nNot a Wagstaff PRP.",
     kPrp},
    {R"(<<\>>* factor <p-1>? ({stage}) found|p-1 factor {stage} found> : {factor})", kFactorFound,
     "Testing exponent : 101\nP-1 factor stage 2 found: 7432339208719"},
    {R"([ecm] curve {n}/{n} \| <known>? factor={factor})", kFactorFound,
     "[ECM] N=M_101  B1=1000\n[ECM] Curve 4/30 | factor=7432339208719"},
    {"no <p-1 (stage 1) factor up to b1={b1}|factor p-1 ({stage}) until b2={b2}>", kNoSmoothFactor,
     "Testing exponent : 101\nNo P-1 (stage 1) factor up to B1=100"},

    {"<[backend {word}]>? start a p-1 factoring <stage 1 up to|: {stage} bounds:> b1 = {b1} <, b2 = {n}>? "
     "{chatter}",
     kStageStarts, "Start a P-1 factoring : Stage 2 Bounds: B1 = 100, B2 = 20000"},
    {"testing : {number}", kTestStarts, "Testing : (2^101-1)"},
    {"[ecm] n={number} {chatter}", kNamesNumber, "[ECM] N=M_101  B1=1000  B2=0  curves=30"},
    {"<mode : prp|prp on {number} using {chatter}|[wagstaff mode] this test will check if {number} is prp "
     "prime>",
     kTestGoesOn, "PRP on 2^101 - 1 using Marin engine with 64 words", kPrp3},
    {"<mode : lucas lehmer|ll-{word} on {number} using {chatter}>", kTestGoesOn, "Mode : Lucas Lehmer", kLl},
    // A backup names no iteration, and the safe LL test repeats the value that it started from.
    {R"(<{progress} <\| res64:>?|[backup] {percent} {timings} \| res64: <{hex16}|a:{hex16} b:{hex16}>?>)",
     kNothing, "[Backup] 67.90% | Elapsed: 300.00s | RES64: A:0000000000000002 B:0000000000000001"},
    {"<starting proof verification for {number}|[backend {word}] prp:|{chatter} <at|from checkpoint at> "
     "prime {n} <idx|(idx>> {chatter}",
     kNothing, "Starting proof verification for M22679 with power 5"},
};

}  // namespace

const Dialect kPrmers{
    .software = {.name = "PrMers",
                 .numbering = Numbering::prmers,
                 .leaves_unreduced = true,
                 .reports_stages_apart = true},
    .prefix = "{stamp}",
    .forms = kPrmersForms,
    .phrases = kPrmersPhrases,
    .json_names = " prmers ",
    .quiet_keys = " os.os os.architecture curve-type torsion-subgroup sigma-hex curve-seed base-seed ",
    .quiet_files = " .loop .loop2 .exponent ",
    .other_saves = " .ckpt .ckpt.old .ckpt.new .mers .bufd .lbufd .gli .isav .jsav .hq .q ",
    .checksums = prmers_checksums,
};

}  // namespace lehmer::verify::formats
