// Takes cases one at a time, and decides which of them there is still time and reason to ask.
#pragma once

#include "verify/jobs/validate/failure_limit.hpp"
#include "verify/jobs/validate/pace.hpp"
#include "verify/jobs/validate/run.hpp"

namespace lehmer::verify::validate {

class Runner {
 public:
  Runner(Run& run, Examiner& examiner, const Options& options)
      : run_(run),
        examiner_(examiner),
        options_(options),
        limit_{run.limits.ops, options.max_failures, run.reasons_to_stop} {}

  /// Asks the case if it may, and enters it in the run. An optional case that is not answered is left out.
  JudgedCase take(const Case& test);
  /// Takes a case that no plan holds, as an optional one of this family. Not if the run has had it, or
  /// it lies where failures are known.
  JudgedCase take_extra(const Family& family, Case test);
  /// Enters a case that has been asked.
  void enter(JudgedCase& judged);
  /// Notes an extra case that there was no time for.
  void leave_out(const Family& family, Case test);
  /// Whether an extra case might show more than the failures so far do.
  bool is_worth_asking(const Case& test) const;

  const Run& run() const { return run_; }
  const Options& options() const { return options_; }
  const Pace& pace() const { return pace_; }
  Examiner& examiner() { return examiner_; }
  bool can_go_on() const { return !limit_.gave_up() && !examiner_.deadline.passed(); }

 private:
  /// What is left of the time of the case's family.
  double seconds_for_optional(const Case& test);

  Run& run_;
  Examiner& examiner_;
  const Options& options_;
  FailureLimit limit_;
  Pace pace_;
  std::map<std::string_view, double> spent_;
  std::set<std::string> ids_;  ///< of the first `ids_entered_` cases
  std::size_t ids_entered_ = 0;
};

/// Bisects where the time of a step jumps, and runs long just below. Returns the exponents of those runs.
std::vector<Exponent> follow_time_jumps(Runner& runner);
/// Goes on until the deadline, or a new failure. `tops` are the exponents at which a length ends, or seems
/// to.
void spend_budget(Runner& runner, std::vector<Exponent> tops);

/// Whether the list of expected failures holds it or not.
CaseState state_of_failure(const std::string& id, const Options& options);

}  // namespace lehmer::verify::validate
