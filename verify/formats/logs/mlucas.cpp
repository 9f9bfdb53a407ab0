// Mlucas's .stat files, self-test output, mlucas.cfg and text results. LL and PRP progress lines look alike,
// so a run is LL unless a line says PRP. A self-test spreads one claim over a heading and three residues.
#include <bit>
#include <utility>

#include "verify/formats/logs/log.hpp"

namespace lehmer::verify::formats {
namespace {

void read_mlucas_start(Log& log, const LogLine& line) {
  if (log.turn_to(line)) log.runs.presume(log.current.ring().bits, Method::ll);
}

void read_heading(Log& log, const LogLine& line) {
  log.drop_heading();
  const auto shift = line.find("shift count = #");
  log.heading = {line.number, std::string(line[Field::number]), read_iteration(line[Field::iteration]),
                 shift && (*shift)[0] != "0", contains(line.text, "restarting")};
}

void add_outside_run(Log& log, Claim claim, const TestKind& test) {
  read_as_interim(claim, Numbering::plain, test, 0);
  log.add(std::move(claim));
}

void read_under_heading(Log& log, const LogLine& line) {
  if (!log.heading) refuse("no line above says what this is the residue of: {}", quote(line.raw));
  const Log::Heading heading = *std::exchange(log.heading, std::nullopt);
  if (!log.claim(ClaimKind::result, kMlucas, heading.number_name)) return;
  auto claim = log.claim(ClaimKind::interim, line);
  if (!claim || !claim->observed.res64) return;
  claim->label = heading.iterations;
  claim->shifted = heading.shifted;
  if (heading.reloaded) return log.runs.add_interim(std::move(*claim), Numbering::plain, {}, true);
  add_outside_run(log, std::move(*claim), line.test());
}

void read_cfg_line(Log& log, const LogLine& line) {
  auto claim = log.claim(ClaimKind::interim, line);
  if (!claim) return;
  // fermat.cfg gives m or 2^m, and Mlucas tests no Mersenne number with such an exponent.
  constexpr Exponent kLargestIndex = 63;
  const bool index = claim->p <= kLargestIndex;
  if (index || std::has_single_bit(claim->p)) {
    const std::string name = fmt::format("f{}", index ? claim->p : std::bit_width(claim->p) - 1);
    if (!log.claim(ClaimKind::result, kMlucas, name)) return;
    claim->set_number(log.current);
  }
  add_outside_run(log, std::move(*claim), {});
}

void read_short_residue(Log& log, const LogLine& line) {
  Claim* claim = log.claim_just_above();
  if (claim != nullptr && claim->kind == ClaimKind::not_covered) return;
  const std::string_view name = line[Field::word];
  if (claim == nullptr || !claim->observed.res64 ||
      (name != "res" && name != lower_case(claim->number().name()))) {
    refuse("no Res64 line of the same test stands above this short residue");
  }
  const Word value = read_number(line.match[1], "residue");
  if (line.match.fields[1] == Field::none) {
    const Res64 low{claim->observed.res64->value, claim->observed.res64->known & 0xF'FFFF'FFFF};
    if (!low.is(value) || value >> 36 != 0) claim->flaw = "the residue mod 2^36 is not the end of res64";
    return;
  }
  std::optional<Word>& field =
      line[Field::mod35m1].empty() ? claim->observed.mod36m1 : claim->observed.mod35m1;
  if (field) refuse("the Res64 line above already has this short residue");
  field = value;
}

void read_legacy_result(Log& log, const LogLine& line) {
  read_mlucas_start(log, line);
  kSaysComposite.read(log, line);
}

const Meaning kMlucasStart{Shape::silent, "the start of a test", read_mlucas_start};
const Meaning kFromScratch{Shape::silent, "the start of a test",
                           [](Log& log, const LogLine&) { log.runs.end_all(); }};
const Meaning kHeading{Shape::claim, "the heading of the residue below", read_heading};
const Meaning kUnderHeading{Shape::sequel, "the residue of the heading above", read_under_heading};
const Meaning kCfgLine{Shape::claim, "the residues of a self-test", read_cfg_line};
const Meaning kShortResidue{Shape::sequel, "a short residue of the claim above", read_short_residue};
const Meaning kLegacyResult{Shape::claim, "a result: composite", read_legacy_result};

const LineForm kMlucasForms[] = {
    {"{number} iter? = {iteration} * res64: {res64}", kInterim},
    {"restarting {number} at iteration = {iteration}. res64: {res64}", kReloaded},
    {"restarting {number} at iteration = {iteration}, residue", kHeading},
    {"<res64,res35m1,res36m1: {res64}, {mod35m1}, {mod36m1}", kUnderHeading},
    {"{iteration} iterations of {number} with", kHeading},
    {"<prp-{base} res64: {res64}", kUnderHeading, kPrp},
    {"<res64: {res64}", kUnderHeading, kLl},
    {"p = {exponent}: {iteration}-iter res mod 2^64, 2^35-1, 2^36-1 = {res64}, {mod35m1}, {mod36m1}",
     kCfgLine},
    {"<{word} mod 2^35-1 = {mod35m1}$", kShortResidue},
    {"<{word} mod 2^36-1 = {mod36m1}$", kShortResidue},
    {"<{word} mod 2^36 = #$", kShortResidue},
    {"{number} is not prime. res64: {res64}. program:", kLegacyResult},
    {"{number} is not prime. program:", kSaysComposite},
    {"{number} is a known mersenne prime", kSaysPrime},
    {"{number} is a * new mersenne prime", kSaysPrime},
    {"{number} is a new fermat prime", kSaysPrime},
    {"selfridge-hurwitz residues res64,res35m1,res36m1 = {res64}, {mod35m1}, {mod36m1}", kLastResidue},
    {"found #-digit factor in stage #: {factor}", kFactorFound},
    {"{number} s1 bit = * res64: &", kOtherWork, {}, kPm1NotCovered},
    {"{number} s2 at q = * res64: &", kOtherWork, {}, kPm1NotCovered},
    {"stage # * res64 * $", kOtherWork, {}, kPm1NotCovered},
    {"{number}: using fft length", kMlucasStart},
    {"in form of a {base}-prp test", kTestGoesOn, kPrp},
    {"gerbicz check passed", kTestGoesOn, kPrp},
    {"starting run from scratch", kFromScratch},
    {"on restart: * checksum error! * $", kErrorReport},
    {"@ roundoff warning on iteration", kErrorReport},
    {"the test will be done in form of", kNothing},
};

}  // namespace

const Program kMlucasLines{kMlucas, Numbering::plain, kMlucasForms};

}  // namespace lehmer::verify::formats
