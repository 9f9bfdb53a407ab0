#include "verify/jobs/validate/runner.hpp"

#include <fmt/format.h>

#include "verify/base/text.hpp"

namespace lehmer::verify::validate {

CaseState state_of_failure(const std::string& id, const Options& options) {
  const auto lists_it = [&](const ExpectedFailure& entry) { return entry.matches(id); };
  return std::ranges::any_of(options.expected_failures, lists_it) ? CaseState::failed_as_expected
                                                                  : CaseState::failed;
}

double Runner::seconds_for_optional(const Case& test) {
  constexpr double kSpreadShare = 0.25;
  if (test.family == family::kBudget.name) return examiner_.deadline.remaining();
  if (test.family == family::kSpread.name)
    return examiner_.deadline.seconds * kSpreadShare - spent_[test.family];
  return allowance_of(test.family, options_.plan) - spent_[test.family];
}

JudgedCase Runner::take(const Case& test) {
  constexpr double kFarSlower = 50;
  JudgedCase judged{test};
  const bool allowed = limit_.allows(test);
  if (allowed && !test.optional) judged = examiner_.examine(test);
  if (allowed && test.optional) {
    const double left = seconds_for_optional(test);
    const double own = test.reference_seconds();
    const double expected = pace_.expected_seconds(test);
    if (std::max(expected, own) < left) {
      judged = examiner_.examine(test, left);
      spent_[test.family] += std::max(judged.seconds, own);
    }
    // The end of an allowance must not hide a hang.
    const bool stuck =
        judged.state == CaseState::not_run && expected > 0 && !examiner_.deadline.passed() &&
        judged.seconds > options_.timeout_seconds + run_.limits.startup_seconds + kFarSlower * expected;
    if (stuck) {
      run_.reasons_to_stop.push_back(
          fmt::format("{} was stopped after {}, far longer than cases like it took", test.id(),
                      format_duration(judged.seconds)));
    }
    // What the deadline cuts from the level's own plan counts against the run. What its speed cuts does not.
    const bool extra = test.family == family::kBudget.name || test.family == family::kTimeJumps.name;
    if (judged.state == CaseState::not_run && !stuck &&
        (extra || left <= 0 || !examiner_.deadline.passed())) {
      if (!extra) run_.too_slow_for.push_back(test);
      return judged;
    }
  }
  if (judged.answer.lacks_length && test.family != family::kNamed.name) {
    run_.lacking_lengths.emplace(test.p, judged.answer.length);
    return judged;
  }
  enter(judged);
  return judged;
}

void Runner::enter(JudgedCase& judged) {
  pace_.record(judged);
  if (judged.right_residue && !judged.references.empty() && is_answered(judged.state))
    ++run_.expected_values_by[judged.sampled ? describe(judged.references)
                                             : listed(names_of(judged.references))];
  judged.position = run_.cases.size();
  run_.cases.push_back(judged.test);
  run_.seconds.push_back(judged.seconds);
  run_.states.push_back(judged.failed() ? state_of_failure(run_.id(judged.position), options_)
                                        : judged.state);
  if (run_.states.back() == CaseState::failed) run_.failures.push_back(judged);
  if (run_.states.back() == CaseState::failed || judged.passed()) limit_.record(judged);
}

void Runner::leave_out(const Family& family, Case test) {
  test.family = family.name;
  run_.too_slow_for.push_back(std::move(test));
}

bool Runner::is_worth_asking(const Case& test) const {
  constexpr Exponent kNear = 32;  // one part in this many, which is wider than most bands
  const auto foretells_it = [&](const JudgedCase& failure) {
    const Case& failed = failure.test;
    if (failed.op != test.op) return false;
    if (!is_prime_exponent(failed.p)) return !is_prime_exponent(test.p);
    return failed.is_ordinary() && std::max(failed.p, test.p) - std::min(failed.p, test.p) <= test.p / kNear;
  };
  return run_.limits.allows(test) && limit_.allows(test) && std::ranges::none_of(run_.failures, foretells_it);
}

JudgedCase Runner::take_extra(const Family& family, Case test) {
  for (; ids_entered_ < run_.cases.size(); ++ids_entered_) ids_.insert(run_.cases[ids_entered_].id());
  test.family = family.name;
  test.optional = true;
  if (!is_worth_asking(test) || ids_.contains(test.id())) return {test};
  JudgedCase judged = take(test);
  if (judged.state != CaseState::not_run)
    std::erase_if(run_.too_slow_for,
                  [&](const Case& other) { return other.p == test.p && other.id() == test.id(); });
  return judged;
}

}  // namespace lehmer::verify::validate
