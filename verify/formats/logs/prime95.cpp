// Prime95's results.txt and screen output. An interim line gives no base or residue type, so the lines that
// start a test and the one that ends it are read for those too.
#include "verify/formats/logs/log.hpp"

namespace lehmer::verify::formats {
namespace {

void read_prime95_prp_start(Log& log, const LogLine& line) {
  if (!log.turn_to(line)) return;
  const auto base = line.find("#-prp test");
  const TestKind test{Method::prp, base ? read_base((*base)[0]) : 3, {}, contains(line.text, "gerbicz")};
  contains(line.text, "starting") ? log.runs.start(log.current.ring().bits, test)
                                  : log.runs.describe(log.current.ring().bits, test);
}

/// Only the spelling tells the tests apart: `Res64` is LL, and `RES64` is PRP.
void read_prime95_composite(Log& log, const LogLine& line) {
  auto claim = log.claim(ClaimKind::result, line);
  if (!claim) return;
  claim->prime = false;
  const bool case_is_lost = !contains(line.raw, "prime") || contains(line.raw, "res64");
  const bool prp =
      !claim->factors.empty() || claim->unnamed_cofactor || (!case_is_lost && contains(line.raw, "RES64"));
  log.runs.add_result(std::move(*claim), prp ? kType1 : case_is_lost ? TestKind{} : kLl);
}

void read_known_factors(Log& log, const LogLine& line) {
  std::vector<std::string> factors;
  for (const auto word : words_of(std::string_view(line.text).substr(line.match.end), ", \"")) {
    factors.push_back(read_factor(word));
  }
  if (factors.empty() || factors.size() > kMostFactors) refuse("the list of factors is empty or too long");
  log.runs.name_factors(factors);
}

void read_cofactor_verdict(Log& log, const LogLine& line) {
  const Claim* above = log.claim_just_above();
  if (above != nullptr && above->kind == ClaimKind::not_covered) return;
  if (above == nullptr || above->kind != ClaimKind::factor)
    refuse("no line above names the factor: {}", quote(line.raw));
  Claim claim = *above;
  claim.kind = ClaimKind::result;
  claim.line = line.number;
  claim.prime = true;
  claim.excuse = "the cofactor is composite, unless the work file named more factors than the line above";
  log.runs.add_result(std::move(claim), {Method::prp, 3, 5});
}

const Meaning kPrime95PrpStart{Shape::silent, "the start of a test", read_prime95_prp_start};
const Meaning kPrime95Composite{Shape::claim, "a result: composite", read_prime95_composite};
const Meaning kKnownFactors{Shape::sequel, "the factors of the result above", read_known_factors};
const Meaning kCofactorVerdict{Shape::claim, "a verdict on the cofactor", read_cofactor_verdict};

const LineForm kPrime95Forms[] = {
    {"{number} interim ll residue {res64} at iteration {iteration}", kInterim, kLl},
    {"{number} interim prp residue {res64} at iteration {iteration}", kInterim, kPrp},
    // Before 29.6 the release's tag, such as We4, stands in place of the test's name.
    {"{number} interim w% residue {res64} at iteration {iteration}", kInterim},
    {"{number} is not prime. res64: {res64}", kPrime95Composite},
    {"{number} is not prime. base-{base} res64: {res64}", kEndsComposite, kType1},
    {"{number} is not prime. type-{type} res64: {res64}", kEndsComposite, kType1},
    {"{number} is not prime. base-{base} type-{type} res64: {res64}", kEndsComposite, kType1},
    {"{number} is prime! w%: %", kEndsPrime, kLl},
    {"{number} is a probable prime!", kEndsPrime, kPrp3},
    {"{number} is a probable prime ({base}-prp)!", kEndsPrime, kPrp},
    {"known factors used for prp test were:", kKnownFactors},
    {"{number} has a factor: {factor}", kFactorFound},
    {"cofactor is a probable prime!", kCofactorVerdict},
    {"{number} no factor from 2^{from} to 2^{to}", kNoFactor},
    {"{number} no factor to 2^{to}", kNoFactor},
    {"{number} completed p-1", kOtherResult, {}, "P-1 without a factor is not covered"},
    {"{number} completed p+1", kOtherResult, {}, "P+1 without a factor is not covered"},
    {"{number} completed # ecm", kOtherResult, {}, "ECM without a factor is not covered"},
    {"{number} certification hash value * $", kOtherResult, {}, kCertNotCovered},
    {"starting primality test of {number}", kTestStarts, kLl},
    {"resuming primality test of {number}", kTestGoesOn, kLl},
    {"starting * prp test of {number}", kPrime95PrpStart},
    {"resuming * prp test of {number}", kPrime95PrpStart},
    {"fatal error: final result was * $", kErrorReport},
    {"warning: residue mismatch. * $", kErrorReport},
    {"lucas-lehmer * iterations of @ using", kNothing},
    {"timing # iterations of", kNothing},
    {"iteration # of ll @", kNothing},
    {"hash# = &", kNothing},
    {"@ stage # ", kNothing},
    {"@ curve # ", kNothing},
    {"@ does not need p-1", kNothing},
    {"trial factoring * @", kNothing},
    {"ecm on @", kNothing},
    {"p-1 on @", kNothing},
};

}  // namespace

const Program kPrime95Lines{kPrime95, Numbering::prime95, kPrime95Forms};

}  // namespace lehmer::verify::formats
