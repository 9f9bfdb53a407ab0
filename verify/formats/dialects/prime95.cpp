// Prime95's results.txt and screen output. An interim line gives no base or residue type, so the lines that
// start a test and the one that ends it are read for those too.
#include "verify/formats/fields.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

/// Only the spelling tells the tests apart: `Res64` is LL, and `RES64` is PRP.
void read_prime95_composite(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::result, line);
  if (!claim) return;
  const bool case_is_lost = !contains(line.raw, "prime") || contains(line.raw, "res64");
  const bool prp = !claim->subject->is_whole() || (!case_is_lost && contains(line.raw, "RES64"));
  log.runs.add_result(std::move(*claim), prp ? kType1 : case_is_lost ? TestKind{} : kLl);
}

void read_known_factors(Log& log, const Line& line) {
  if (!log.current || !log.current->has_unnamed_factors) refuse("no line above leaves its factors unnamed");
  log.runs.name_factors(with_known_factors(log.current->number, line.fields));
}

void read_cofactor_verdict(Log& log, const Line& line) {
  const Claim* above = log.claim_just_above();
  if (above != nullptr && !above->subject && above->has<NotCovered>()) return;
  if (above == nullptr || !above->has<Divides>())
    refuse("no line above names the factor: {}", quote(line.raw));
  Cofactor rest = *above->subject;
  for (const std::string& factor : above->find<Divides>()->factors) rest.known.push_back(factor);
  Claim claim{
      .kind = ClaimKind::result, .subject = rest, .says = {VerdictIs{true}}, .place = {.line = line.number}};
  claim.omits.cofactor = 0;  // the work file may have named more factors
  log.runs.add_result(std::move(claim), {Method::prp, 3, 5});
}

const Meaning kPrime95Composite{Shape::claim, "a result", read_prime95_composite};
const Meaning kKnownFactors{Shape::sequel, "the factors of the result above", read_known_factors};
const Meaning kCofactorVerdict{Shape::claim, "a verdict on the cofactor", read_cofactor_verdict};

constexpr Phrase kPrime95Phrases[] = {
    // The release, a security code, perhaps the shift, and the error code.
    {"tag", "w{any}: {hex} <, {hex} <, {hex}>?>? {aid}"},
    {"not_prime", "{number} is not prime {=prime} {=not}."},
    {"using", "<using {chatter}>?"},
    {"bounds", "b1={b1} <, <average>? b2={b2}>? <, e={n}>?"},
    {"prp_test", "<gerbicz {=gerbicz} error-checking|double-checking>? <{base}->? prp test of {number}"},
};

const Form kPrime95Forms[] = {
    {"{number} interim ll residue {res64} at iteration {iteration}", kInterim,
     "[Worker #1 Jan  2 03:04] M101 interim LL residue AC912BD64A73D3D1 at iteration 50", kLl},
    {"{number} interim prp residue {res64} at iteration {iteration}", kInterim,
     "M101 interim PRP residue 5EA0A9CC8B08032B at iteration 50", kPrp},
    // Before 29.6 the release's tag stands in place of the test's name.
    {"{number} interim w{any} residue {res64} at iteration {iteration}", kInterim,
     "M101 interim We4 residue AC912BD64A73D3D1 at iteration 50"},
    {"{not_prime} res64: {res64}. {tag}", kPrime95Composite,
     "UID: me/pc, M101 is not prime. Res64: D0DD748DD7817436. Wh8: 00000000,17,00000000"},
    {"{not_prime} <base-{base} <type-{type}>?|type-{type}> res64: {res64}. {tag}", kResult,
     "M101 is not prime.  Base-5 Type-3 RES64: 0DAC5A95E8DD0D82. Wh8: 00000000,00000000", kType1},
    {"{number} is prime! {=prime} {tag}", kResult, "M107 is prime! Wh8: 00000000,00000000", kLl},
    {"{number} is a probable prime {=prime} <({base}-prp)>? ! {tag}", kResult,
     "M107 is a probable prime (5-PRP)! Wh8: 00000000,00000000", kPrp3},
    {"new <mersenne|probable> prime!!!! {number} is <a probable {=probable}>? prime! {=prime}", kBesideResult,
     "New Mersenne Prime!!!!  M107 is prime!"},
    {"known factors used for prp test were: {known} <, {known}>*", kKnownFactors,
     "M101/known_factors is a probable prime! Wh8: 00000000,00000000\nKnown factors used for PRP test were: "
     "7432339208719"},
    {"{number} has a factor: {factor} (<tf: {n}-{n}|<p-1|p+1|ecm curve {n}>, {bounds}>) {aid}", kFactorFound,
     "M101 has a factor: 7432339208719 (ECM curve 10, B1=2000, B2=415275)"},
    {"prp test of {number} aborted -- number is divisible by {factor}", kFactorFound,
     "PRP test of 2^101+1 aborted -- number is divisible by 3"},
    {"cofactor is a probable prime!", kCofactorVerdict,
     "M11 has a factor: 23 (TF:0-9)\nCofactor is a probable prime!"},
    {"{number} no factor <from 2^{from}>? to 2^{to} <, {tag}>?", kNoFactor,
     "M101 no factor from 2^10 to 2^20, Wh8: 00000000"},
    {"{number} completed p-1, {bounds} <, {tag}>?", kNoSmoothFactor,
     "M101 completed P-1, B1=100, Wi8: 00000000"},
    {"{number} completed p+1, {bounds} <, {tag}>?",
     kOtherResult,
     "M101 completed P+1, B1=100, Wi8: 00000000",
     {.work = Work::pp1}},
    {"{number} completed {n} ecm <edwards|montgomery>? <curve|curves>, {bounds} <, {tag}>?",
     kOtherResult,
     "M101 completed 2 ECM Edwards curves, B1=2000, B2=547866, Wi8: 00000000",
     {.work = Work::ecm}},
    {"{number} certification hash value {hex}. <{tag}>?",
     kOtherResult,
     "M101 certification hash value 8E08E4B4.",
     {.work = Work::cert}},

    {"starting primality test of {number} {using}", kTestStarts,
     "Starting primality test of M101 using FFT length 32", kLl},
    {"resuming primality test of {number} {using}", kTestGoesOn,
     "Resuming primality test of M101 using FFT length 32", kLl},
    {"starting {prp_test} {using}", kTestStarts,
     "Starting Gerbicz error-checking 5-PRP test of M101 using FFT length 32", kPrp3},
    {"resuming {prp_test} {using}", kTestGoesOn, "Resuming PRP test of M101 using FFT length 32", kPrp3},
    {"<fatal error: final result was {hex}, expected:|warning: residue mismatch. was {hex}, expected> {hex} "
     "<.>?",
     kErrorReport, "FATAL ERROR: Final result was 1DE12CE6, expected: 19F967B4."},
    {"error: <use ecm instead of trial factoring for|worktodo.txt file contained <composite|bad factoring>> "
     "exponent: {n}",
     kErrorReport, "Error: Use ECM instead of trial factoring for exponent: 1277"},
    {"<stopping <prp test|primality test>|<starting|resuming|stopping|abandoning> "
     "certification|<starting|resuming|timing|optimal p-1|optimal> <trial>? factoring|<test {any},|timing> "
     "{n} {chatter} iterations> of {number} {chatter}",
     kNothing, "Test 1, 3100 Lucas-Lehmer iterations of M21871519 using FMA3 FFT length 1120K."},
    {"<trial factoring|<p-1|p+1|ecm> on|generating <partial>? proof for|iteration {n} of ll> {number} "
     "{chatter}",
     kNothing, "Generating proof for M86243.  Proof power = 5, Hash length = 64"},
    {"{number} <curve {n}>? stage {n} <is {percent} complete|complete|at <prime|exponent bit|b2 => {n}> "
     "{chatter}",
     kNothing, "M1277 curve 1 stage 1 at prime 797 [39.84%]. Time: 0.007 sec."},
    {"{number} <does not need p-1 factoring.|already tested to {chatter}>", kNothing,
     "M1277 does not need P-1 factoring."},
    // The factor itself follows on a line of its own.
    {"<p-1|p+1|ecm> found a factor in <curve #{n},>? stage #{n} <, {bounds}.>?", kNothing,
     "P-1 found a factor in stage #2, B1=100, B2=20000."},
    {"<assuming no <other|new>? factors below {chatter} if a factor is found|best time for {n} bit trial "
     "factors:|skipping known factors:|<if no prior p-1,>? chance of <finding>? a <new>? factor> {chatter}",
     kNothing, "Assuming no factors below 2^75 and 1 primality test saved if a factor is found."},
    {"hash{n} = {hex16}", kNothing, "hash0 = BF87D95E037A32C0"},
    {"<[prime]|[prp]|w{n} = <<->? {n}>*>", kNothing, "W3=0 0 1200 400 0 -1 -1 -1 -1"},
};

}  // namespace

const Dialect kPrime95{
    .software = {.name = "Prime95",
                 .numbering = Numbering::prime95,
                 .omits_base = true,
                 .mislabels_type_2 = true,
                 .seeks_smaller_factor = true,
                 .omits_known_factors = true},
    .prefix = "{stamp} {uid}",
    .forms = kPrime95Forms,
    .phrases = kPrime95Phrases,
    .json_names = " prime95 mprime ",
    .quiet_keys =
        " security-code program.build errors.dblchk d poly1-size poly2-size stage2-fft-length start "
        "average-b2 edwards.sigma gmp-ecm-param3.sigma sha3-hash squarings ",
    .quiet_files = " .residues .proof.tmp .spl .cert stress.txt undoc.txt ",
};

}  // namespace lehmer::verify::formats
