// Further questions about a failure, within a budget: bisection, shrinking and the search for a threshold.
#pragma once

#include <functional>
#include <memory>

#include "verify/base/units.hpp"
#include "verify/evidence/diagnosis/diagnosis.hpp"
#include "verify/jobs/validate/examiner.hpp"

namespace lehmer::verify::validate {

using diagnosis::Diagnosis;

/// Such a cause describes the wrong bits and does not reproduce them, so it varies among the failures of one
/// bug. Overflow is among them, since it is recognised only on small exponents and special values mimic it.
bool only_describes(Cause cause);

/// Below this, too many different faults give the same few bits.
inline constexpr Exponent kTellingExponent = 13;

/// A whole test stays a whole test.
Case at_exponent(Case test, Exponent p);

enum class Exponents { all, odd, prime };

class Inquiry {
 public:
  /// Whether a failure shows the fault that is being followed.
  using SameFault = std::function<bool(const JudgedCase&)>;

  explicit Inquiry(Examiner& examiner) : examiner_(examiner), limits_(examiner.limits) {}

  /// One that asks about no others, and so stays clear of a fault that they have.
  Inquiry among(Exponents exponents) const;
  /// One whose exponents go as far as products do.
  Inquiry for_products() const;

  const CandidateLimits& limits() const { return limits_; }
  /// Starts a new budget: this many times the usual one, and at least enough to bisect `typical`.
  void start_budget(const Case& typical, double share = 1);
  void restart() { examiner_.candidate.restart(); }

  /// Nothing outside the limits or the budget.
  std::optional<JudgedCase> ask(const Case& test);
  /// The same, where only the outcome matters: not_run for nothing.
  CaseState state_of(const Case& test) { return ask(test).value_or(JudgedCase{test}).state; }
  /// The case, if it failed in that way.
  std::optional<JudgedCase> ask_for(const Case& test, const SameFault& same);

  /// By bisection, above an exponent that is taken to pass.
  JudgedCase least_exponent(JudgedCase failure, Exponent passing, const SameFault& same);
  /// A wrong iteration that follows a right one. Nothing if the budget ends first.
  std::optional<JudgedCase> first_wrong_iteration(const JudgedCase& failure);
  /// The simplest case found that fails alike: no shift, the least exponent, the plainest start, the fewest
  /// steps. A case that the user named keeps its exponent and its start.
  JudgedCase shrink(JudgedCase failure, const SameFault& same);
  /// The failure at the exponent from which ordinary values go wrong, if they are right below it.
  std::optional<JudgedCase> threshold(const JudgedCase& failure);

  /// Of a wrong residue, from this case alone.
  Diagnosis diagnose(const JudgedCase& failure) const;

 private:
  Examiner& examiner_;
  CandidateLimits limits_;
  double longest_answer_ = 0;  ///< in seconds, within this budget
  double questions_left_ = 0;
  double seconds_left_ = 0;
  /// After one timeout, no inquiry about this run waits for another.
  std::shared_ptr<bool> hung_ = std::make_shared<bool>(false);
  Stopwatch watch_;
};

}  // namespace lehmer::verify::validate
