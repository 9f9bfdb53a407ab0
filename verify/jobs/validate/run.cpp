#include "verify/jobs/validate/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/progress.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/jobs/validate/runner.hpp"

namespace lehmer::verify::validate {
namespace {

void add_named_cases(Run& run, const Options& options) {
  run.limits.max_p = run.greeting.limits.max_p;  // the level does not limit them
  Exponent largest = 2;
  for (const std::string& id : options.cases) {
    if (!run.subject->takes(id)) continue;
    const Case& test = run.cases.emplace_back(parse_case(id));
    if (!run.limits.allows(test))
      throw InputError(fmt::format("the case {} is outside what the candidate takes", quote(id)));
    largest = std::max(largest, test.p);
  }
  run.limits.max_p = largest;
}

/// A listed case is run whatever the level and seed, so that the list stays strict.
void add_listed_cases(Run& run, const Options& options) {
  if (options.expected_failures.empty()) return;
  std::map<std::string, std::size_t> planned;
  for (std::size_t i = 0; i < run.cases.size(); ++i) planned.emplace(run.cases[i].id(), i);
  for (const ExpectedFailure& entry : options.expected_failures) {
    if (!entry.is_exact() || entry.case_id() == kEndOfInputId || !run.subject->takes(entry.pattern)) continue;
    const Case test = parse_case(entry.pattern);
    if (!run.limits.allows(test)) continue;
    const auto [place, is_new] = planned.emplace(test.id(), run.cases.size());
    if (is_new) run.cases.push_back(test);
    run.cases[place->second].optional = false;
  }
}

void add_lengths(Run& run, const Options& options, const Deadline& deadline) {
  CandidateLimits& limits = run.limits;
  const Op op = limits.main_op();
  const Exponent top = op == Op::isprime ? whole_reach(limits, options.plan) : limits.max_p;
  if (!limits.tells_length || !limits.gives_residues(op) || limits.min_p > top) return;
  const Deadline search{std::min(deadline.remaining(), allowance_of(family::kLengthEnds.name, options.plan))};
  run.length_search = find_lengths(*run.subject->candidate, limits, top, options.timeout_seconds, search);
  limits.lengths = run.length_search.lengths;
}

/// Says once what the rest of the plan will cost, if that is long.
class Forecast {
 public:
  Forecast(std::span<const Case> plan, const Options& options) : options_(options) {
    for (const Case& test : plan) count(test, 1);
  }

  void pass(const Case& test, const Pace& pace) {
    constexpr double kWatchedSeconds = 2;
    constexpr double kLongSeconds = 120;
    count(test, -1);
    if (told_ || !options_.notify || watch_.seconds() < kWatchedSeconds) return;
    const double seconds = pace.forecast(cases_, modelled_);
    if (seconds < std::max(kLongSeconds, options_.budget_seconds.value_or(0))) return;
    told_ = true;
    options_.notify(fmt::format(
        "at the candidate's pace so far, the plan needs about {} more. Lower --level or --max-exponent, or "
        "set a --budget. Ctrl-C prints a report of what has run",
        format_duration(seconds)));
  }

 private:
  void count(const Case& test, int sign) {
    if (test.optional) return;
    cases_ += sign;
    modelled_ += sign * test.seconds();
  }

  const Options& options_;
  std::ptrdiff_t cases_ = 0;
  double modelled_ = 0;
  bool told_ = false;
  Stopwatch watch_;
};

void take_plan(Runner& runner, std::span<const Case> plan) {
  const double overhead = runner.run().limits.costly_questions ? kProcessSeconds : kLineSeconds;
  const auto weight = [&](const Case& test) { return test.seconds() + overhead; };
  double total = 0;
  for (const Case& test : plan) total += weight(test);
  Progress progress("validate" + runner.run().subject->suffix(), total);
  Forecast forecast(plan, runner.options());
  for (const Case& test : plan) {
    const bool asked = runner.take(test).state != CaseState::not_run;
    asked ? progress.advance(weight(test)) : progress.skip(weight(test));
    forecast.pass(test, runner.pace());
  }
}

}  // namespace

Run prepare_run(const Subject& subject, const Options& options, const Deadline& deadline) {
  const auto greet = [&] { return interrupted() ? Greeting{} : subject.candidate->greet(); };
  Run run{&subject, unless_interrupted(greet).value_or(Greeting{})};
  run.error_output = subject.candidate->error_output();
  if (interrupted()) return {.subject = &subject, .greeting = {}, .unplanned = true};
  if (run.greeting.trouble) return run;
  const Exponent asked = std::min(options.plan.max_exponent.value_or(2), run.greeting.limits.max_p);
  reference_backends(asked, 1);  // refuses what cannot be checked
  run.limits = planned_limits(run.greeting.limits, options.plan);
  if (options.cases.empty()) {
    add_lengths(run, options, deadline);
    PlanOptions plan = options.plan;
    plan.cheapest_first = options.budget_seconds.has_value();
    run.cases = plan_cases(run.limits, plan);
    add_listed_cases(run, options);
  } else {
    add_named_cases(run, options);
  }
  return run;
}

void carry_out(Run& run, Examiner& examiner, const Options& options) {
  Runner runner(run, examiner, options);
  take_plan(runner, std::exchange(run.cases, {}));
  const bool cut_short = examiner.deadline.passed();
  if (cut_short) run.reasons_to_stop.emplace_back(interrupted() ? "it was interrupted" : "--budget ran out");
  if (options.cases.empty() && !run.cases.empty()) {
    const std::vector<Exponent> tops =
        run.limits.lengths.empty() ? follow_time_jumps(runner) : std::vector<Exponent>{};
    run.laws = try_laws(runner);
    if (options.budget_seconds) spend_budget(runner, tops);
  }
  run.end_trouble = examiner.candidate.finish();
  run.end_state = run.end_trouble ? state_of_failure(run.end_id(), options) : CaseState::passed;
  if (interrupted()) run.end_state = CaseState::not_run;
  run.error_output = examiner.candidate.error_output();
}

std::set<std::string> ids_in(std::span<const Run> runs, const std::set<CaseState>& states) {
  std::set<std::string> ids;
  for (const Run& run : runs) {
    for (std::size_t i = 0; i < run.states.size(); ++i) {
      if (states.contains(run.states[i])) ids.insert(run.id(i));
    }
    if (states.contains(run.end_state)) ids.insert(run.end_id());
  }
  return ids;
}

}  // namespace lehmer::verify::validate
