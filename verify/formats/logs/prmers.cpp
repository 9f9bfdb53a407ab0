// PrMers's log. Several of its lines do not name their exponent, and take it from the last line that did.
#include "verify/formats/logs/log.hpp"

namespace lehmer::verify::formats {
namespace {

void read_prmers_progress(Log& log, const LogLine& line) {
  auto claim = log.claim(ClaimKind::interim, line);
  if (!claim) return;
  const Exponent n = claim->number().n();
  if (claim->label + (claim->plus_one ? 0 : 2) < n || claim->label > n) {
    return log.runs.add_interim(std::move(*claim), Numbering::prmers_progress);
  }
  claim->kind = ClaimKind::result;
  const TestKind test = std::exchange(claim->label, 0) == n ? kPrp : kLl;
  log.runs.add_beside_result(std::move(*claim), test);
}

/// Its safe LL test squares 2 + √3.
void read_prmers_pair(Log& log, const LogLine& line) {
  auto claim = log.claim(ClaimKind::interim, line);
  if (!claim) return;
  claim->observed.res64_b = read_res64(line[Field::other_res64]);
  claim->readings = {plain_reading(Method::frobenius, claim->p, claim->label)};
  log.add(std::move(*claim));
}

void read_no_wagstaff(Log& log, const LogLine& line) {
  if (log.current.is_mersenne()) refuse("no line above names the Wagstaff number: {}", quote(line.raw));
  kSaysComposite.read(log, line);
}

const Meaning kNoWagstaff{Shape::claim, "a verdict: composite", read_no_wagstaff};
const Meaning kPrmersProgress{Shape::claim, "the residue of a progress line", read_prmers_progress};
const Meaning kPrmersPair{Shape::claim, "an interim residue", read_prmers_pair};

const LineForm kPrmersForms[] = {
    {"progress: * exp: {exponent} | iter: {iteration} * res64: a:{res64} b:{other_res64}", kPrmersPair},
    {"progress: * exp: {exponent} | iter: {iteration} * res64: {res64}", kPrmersProgress},
    {"progress: * | res64:$", kNothing},
    // It names no iteration, and the safe LL test repeats the value that it started from.
    {"[backup] * | res64: * $", kNothing},
    {"iter: {iteration} | res64: {res64}", kInterim},
    {"ll residue s_?p-2? res64 = {res64}", kLastResidue, kLl},
    {"ll residue s_?p-2? res2048 = {res2048}", kLastResidue, kLl},
    {"{number} is composite, res64 = {res64}", kSaysComposite},
    {"{number} prp test: composite", kSaysComposite, kPrp},
    {"{number} prp test: probably prime", kSaysPrime, kPrp},
    {"<testing : {number}", kTestStarts},
    {"<mode : prp", kTestGoesOn, kPrp3},
    {"<mode : lucas", kTestGoesOn, kLl},
    {"<prp on {number} using", kTestGoesOn, kPrp3},
    {"<ll-% on {number} using", kTestGoesOn, kLl},
    {"[wagstaff mode] this test will check if {number} is prp prime", kTestGoesOn, kPrp3},
    {"wagstaff prp confirmed: {number} is a probable prime", kSaysPrime, kPrp},
    {"not a wagstaff prp", kNoWagstaff, kPrp},
};

}  // namespace

const Program kPrmersLines{kPrmers, Numbering::prmers, kPrmersForms};

}  // namespace lehmer::verify::formats
