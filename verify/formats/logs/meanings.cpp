// What is done with a line, for the meanings that several programs share.
#include "verify/formats/logs/log.hpp"

namespace lehmer::verify::formats {
namespace {

enum class Mark { none, failed, reloaded };

template <Mark mark>
void read_interim(Log& log, const LogLine& line) {
  auto claim = log.claim(ClaimKind::interim, line);
  if (!claim) return;
  claim->redone = mark == Mark::failed;
  if (claim->redone) log.runs.note_error(line.number);
  log.runs.add_interim(std::move(*claim), line.program->numbering, line.test(), mark == Mark::reloaded);
}

template <bool prime, auto add>
void read_verdict(Log& log, const LogLine& line) {
  auto claim = log.claim(ClaimKind::result, line);
  if (!claim) return;
  claim->prime = prime;
  (log.runs.*add)(std::move(*claim), line.test());
}

void read_last_residue(Log& log, const LogLine& line) {
  auto claim = log.claim(ClaimKind::result, line);
  if (claim && claim->observed.low()) log.runs.add_beside_result(std::move(*claim), line.test());
}

void read_found_factors(Log& log, const LogLine& line) {
  auto claim = log.claim(ClaimKind::factor, line);
  if (!claim) return;
  claim->program = line.program == &kMlucasLines ? kMlucas : "";
  std::vector<std::string> factors{read_factor(line[Field::factor])};
  // More may follow, as in 23*89.
  std::string_view rest = std::string_view(line.text).substr(line.match.end);
  for (std::optional<Match> more; factors.size() < kMostFactors && (more = find_pattern(rest, "< ? #"));) {
    if (!trim(rest).starts_with('*')) break;
    factors.push_back(read_factor((*more)[0]));
    rest.remove_prefix(more->end);
  }
  claim->set_found_factors(factors);
  claim->factors_multiply = true;
  log.add(std::move(*claim));
}

void read_no_factor(Log& log, const LogLine& line) {
  log.turn_to(line);
  log.not_covered("trial factoring without a factor is not covered", log.current);
  const auto bits = [&](Field field) {
    return static_cast<std::uint8_t>(
        line[field].empty() ? 0 : read_number(line[field], "power of 2", 0, UINT8_MAX));
  };
  if (log.current.ring().bits != 0)
    log.claim_just_above()->no_factor = EmptyRange{bits(Field::from), bits(Field::to)};
}

template <bool once>
void read_other_work(Log& log, const LogLine& line) {
  log.turn_to(line);
  if (line.form->test.certification) log.runs.describe(log.current.ring().bits, line.test());
  log.not_covered(line.form->remark, log.current, once);
}

void read_start(Log& log, const LogLine& line) {
  if (log.turn_to(line)) log.runs.start(log.current.ring().bits, line.test());
}

void read_description(Log& log, const LogLine& line) {
  if (log.turn_to(line)) log.runs.describe(log.current.ring().bits, line.test());
}

}  // namespace

const Meaning kInterim{Shape::claim, "an interim residue", read_interim<Mark::none>};
const Meaning kFailedInterim{Shape::claim, "a residue that failed the program's check",
                             read_interim<Mark::failed>};
const Meaning kReloaded{Shape::claim, "the residue of a save file", read_interim<Mark::reloaded>};
const Meaning kEndsPrime{Shape::claim, "a result: prime", read_verdict<true, &RunTracker::add_result>};
const Meaning kEndsComposite{Shape::claim, "a result: composite",
                             read_verdict<false, &RunTracker::add_result>};
const Meaning kSaysPrime{Shape::claim, "a verdict: prime",
                         read_verdict<true, &RunTracker::add_beside_result>};
const Meaning kSaysComposite{Shape::claim, "a verdict: composite",
                             read_verdict<false, &RunTracker::add_beside_result>};
const Meaning kLastResidue{Shape::claim, "the last residue", read_last_residue};
const Meaning kFactorFound{Shape::claim, "a factor", read_found_factors};
const Meaning kNoFactor{Shape::claim, "a range without a factor", read_no_factor};
const Meaning kOtherWork{Shape::claim, "work that is not covered", read_other_work<true>};
const Meaning kOtherResult{Shape::claim, "a result that is not covered", read_other_work<false>};
const Meaning kTestStarts{Shape::silent, "the start of a test", read_start};
const Meaning kTestGoesOn{Shape::silent, "the kind of test", read_description};
const Meaning kErrorReport{Shape::silent, "the program's report of an error",
                           [](Log& log, const LogLine& line) { log.report_error(line); }};
const Meaning kNothing{Shape::silent, "progress or settings", [](Log&, const LogLine&) {}};

}  // namespace lehmer::verify::formats
