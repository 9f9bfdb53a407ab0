// CUDALucas runs only LL tests, and its iteration n is s_n. It prints progress as a table or as plain lines.
// The LL releases of gpuowl, and CUDAPm1, write their results in its way.
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

void read_cudalucas_result(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::result, line);
  if (!claim) return;
  if (contains(line.raw, "gpuowl")) claim->software = &kGpuowl.software;
  log.runs.add_result(std::move(*claim), kLl);
}

const Meaning kCudalucasResult{Shape::claim, "a result", read_cudalucas_result};

constexpr Phrase kCudalucasPhrases[] = {
    {"remarks",
     "<, <offset = {n}|<n =>? {size}|<cudalucas|gpuowl> {version}|<err|error> = {real}|<real|eta>: {time}|"
     "estimated total time = {time}|{real} ms/iter|{percent}>>* {aid}"},
    {"pm1", "(p-1, b1={b1}, b2={b2}, e={n}, n={size} <, aid={hex32}>? cudapm1 {version})"},
};

const Form kCudalucasForms[] = {
    {R"(| {moment} | m{exponent} {iteration} {res64} | <{size} {real} <{real} {time}>? \| <{time} {percent} \|>?>?)",
     kInterim,
     "|  Dec 15  12:46:01  |  M101  50  0x02b2a4729f625fb9  |  1K  0.28516   5.3992  539.92s  |  2:11:05:11  "
     "49.50%  |",
     kLl},
    {"iteration {iteration} <\\/ {exponent}|m({exponent}) <c|p>>, {res64} {remarks}", kInterim,
     "Iteration 50 / 101, 0x02b2a4729f625fb9, 5K, CUDALucas v2.06, error = 0.01563, real: 0:01, 0.1000 "
     "ms/iter, ETA: 0:08, 49.50%",
     kLl},
    {"m({exponent}) {=prime} <c {=not}, {res64}|p <, {res64}>?> {remarks}", kCudalucasResult,
     "M( 101 )C, 0xd0dd748dd7817436, offset = 17, n = 1K, CUDALucas v2.06"},
    {"{number} has a factor: {factor} {pm1}", kFactorFound,
     "M101 has a factor: 7432339208719 (P-1, B1=50000, B2=300000, e=6, n=1K CUDAPm1 v0.20)"},
    {"{number} found no factor {pm1}", kNoSmoothFactor,
     "M101 found no factor (P-1, B1=100, B2=1000, e=6, n=1K CUDAPm1 v0.20)"},
    {"starting <self test>? {number} fft length = {size}", kTestStarts, "Starting M101 fft length = 5K", kLl},
    {"continuing {number} @ iteration {n} {chatter}", kTestGoesOn,
     "Continuing M101 @ iteration 50 with fft length 5K", kLl},
    {"<expected residue [{hex}] does not match actual residue [{hex}]|illegal residue: {hex} {chatter}>",
     kErrorReport, "Illegal residue: 0x0000000000000002. See the forum"},
};

}  // namespace

const Dialect kCudalucas{
    .software = {.name = "CUDALucas"},
    .prefix = "{stamp} {uid}",
    .forms = kCudalucasForms,
    .phrases = kCudalucasPhrases,
    .json_names = " cudalucas ",
};

}  // namespace lehmer::verify::formats
