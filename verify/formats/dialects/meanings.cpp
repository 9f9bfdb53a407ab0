// What is done with a line, for the meanings that several programs share.
#include "verify/formats/logs/json_results.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

enum class Mark { none, failed, reloaded };

template <Mark mark>
void read_interim(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::interim, line);
  if (!claim) return;
  claim->run.redone = mark == Mark::failed;
  if (claim->run.redone) log.runs.note_error(line.number);
  log.runs.add_interim(std::move(*claim), line.test(), mark == Mark::reloaded);
}

template <auto add>
void read_result(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::result, line);
  if (claim && !claim->says.empty()) (log.runs.*add)(std::move(*claim), line.test());
}

void read_factors(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::factor, line);
  if (!claim) return;
  if (const auto* found = claim->find<Divides>(); found != nullptr && contains(lower_case(line.raw), "(tf"))
    claim->put(Divides{.factors = found->factors, .by_trial = true});
  log.add(std::move(*claim));
}

void read_no_factor(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::no_factor, line);
  if (!claim) return;
  claim->says.emplace_back(NoFactorIn{read_bits(line.fields.has(Field::from) ? line[Field::from] : "0"),
                                      read_bits(line[Field::to])});
  log.add(std::move(*claim));
}

void read_no_smooth_factor(Log& log, const Line& line) {
  const auto b1 = line.fields.has(Field::b1) ? read_number(line[Field::b1], "B1") : log.runs.latest_b1;
  auto claim = log.claim(ClaimKind::no_factor, line);
  if (!claim) return;
  if (!b1) return log.not_covered("no line above gives its B1");
  NoSmoothFactor said = no_smooth_factor(*claim->software, *b1,
                                         line.fields.has(Field::b2) ? read_number(line[Field::b2], "B2") : 0);
  said.is_text = true;
  said.may_omit_known = claim->software->omits_known_factors;
  claim->says.emplace_back(std::move(said));
  log.add(std::move(*claim));
}

void read_stage_start(Log& log, const Line& line) {
  log.runs.latest_b1 = read_number(line[Field::b1], "B1");
  log.runs.describe(log.number(), {.work = Work::pm1, .b1 = log.runs.latest_b1});
}

void read_stage_one_interim(Log& log, const Line& line) {
  if (auto claim = log.claim(ClaimKind::interim, line))
    log.runs.add_interim(std::move(*claim), {.work = Work::pm1, .b1 = log.runs.latest_b1});
}

void read_description(Log& log, const Line& line) {
  if (log.turn_to(line)) log.runs.describe(log.number(), line.test());
}

void read_other_progress(Log& log, const Line& line) {
  read_description(log, line);
  log.not_covered(why_not_covered(line.form->test.work), true);
}

void read_other_result(Log& log, const Line& line) {
  log.turn_to(line);
  log.not_covered(why_not_covered(line.form->test.work));
}

void read_start(Log& log, const Line& line) {
  if (log.turn_to(line)) log.runs.start(*log.number(), line.test());
}

}  // namespace

const Meaning kInterim{Shape::claim, "an interim residue", read_interim<Mark::none>};
const Meaning kFailedInterim{Shape::claim, "a residue that failed the program's check",
                             read_interim<Mark::failed>};
const Meaning kReloaded{Shape::claim, "the residue of a save file", read_interim<Mark::reloaded>};
const Meaning kResult{Shape::claim, "a result", read_result<&RunTracker::add_result>};
const Meaning kBesideResult{Shape::claim, "a verdict or a last residue",
                            read_result<&RunTracker::add_beside_result>};
const Meaning kFactorFound{Shape::claim, "a factor", read_factors};
const Meaning kNoFactor{Shape::claim, "a range without a factor", read_no_factor};
const Meaning kNoSmoothFactor{Shape::claim, "P-1 without a factor", read_no_smooth_factor};
const Meaning kStageStarts{Shape::silent, "the bound B1 of the lines below", read_stage_start};
const Meaning kStageOneInterim{Shape::claim, "a residue of stage 1 of P-1", read_stage_one_interim};
const Meaning kJsonResults{Shape::claim, "JSON", read_json_results};
const Meaning kOtherProgress{Shape::claim, "work that is not covered", read_other_progress};
const Meaning kOtherResult{Shape::claim, "a result that is not covered", read_other_result};
const Meaning kTestStarts{Shape::silent, "the start of a test", read_start};
const Meaning kTestGoesOn{Shape::silent, "the kind of test", read_description};
const Meaning kNamesNumber{Shape::silent, "the number of the lines below",
                           [](Log& log, const Line& line) { log.turn_to(line); }};
const Meaning kErrorReport{Shape::silent, "the program's report of an error"};
const Meaning kNothing{Shape::silent, "progress or settings"};

}  // namespace lehmer::verify::formats
