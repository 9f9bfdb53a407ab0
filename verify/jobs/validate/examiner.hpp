// Puts one case to a candidate and judges the answer against two backends.
#pragma once

#include <cmath>

#include "verify/base/interrupt.hpp"
#include "verify/base/units.hpp"
#include "verify/engine/backends.hpp"
#include "verify/jobs/validate/candidate.hpp"
#include "verify/model/unchecked.hpp"

namespace lehmer::verify::validate {

enum class CaseState { not_run, passed, failed, failed_as_expected, skipped };

inline bool is_answered(CaseState state) {
  return state != CaseState::not_run && state != CaseState::skipped;
}

/// When questions must stop. An interrupt brings it forward to now.
struct Deadline {
  double seconds = HUGE_VAL;
  Stopwatch watch = {};

  double remaining() const { return interrupted() ? 0 : seconds - watch.seconds(); }
  bool passed() const { return remaining() <= 0; }
};

/// The engine drops its work at an interrupt. This gives what `work` returns, or nothing if that happened.
template <typename Work>
std::optional<std::invoke_result_t<Work>> unless_interrupted(const Work& work) {
  try {
    return work();
  } catch (const CannotCheck&) {
    if (!interrupted()) throw;
    return std::nullopt;
  }
}

/// A case, the candidate's answer to it, and the right one.
struct JudgedCase {
  Case test;
  CaseState state = CaseState::not_run;
  Answer answer = {};
  /// For frobenius it is the first part that was given wrongly, or else a.
  std::optional<Residue> right_residue = {};
  Term right_pair = {};  ///< of frobenius
  bool right_verdict = false;
  /// The backends that computed the right residue, and whether others redid a step of it.
  Backends references = {};
  bool sampled = false;
  /// The first of the answer's residues that is not right.
  std::optional<GivenResidue> wrong_residue = {};
  double seconds = 0;        ///< that the candidate took
  std::size_t position = 0;  ///< in the plan, for a failure of the run itself

  bool passed() const { return state == CaseState::passed; }
  bool failed() const { return state == CaseState::failed; }
  /// It failed by its answer, and not by trouble in giving one.
  bool wrong() const { return failed() && !answer.trouble; }
};

struct Examiner {
  Candidate& candidate;
  const CandidateLimits& limits;
  double timeout_seconds;
  Deadline deadline = {};
  /// The most that the candidate has taken, as a multiple of the modelled time. Timeouts grow with it.
  double slowness = 0;

  /// The case is not_run if the deadline, or `most_seconds`, cuts it short before its timeout does.
  JudgedCase examine(const Case& test, double most_seconds = HUGE_VAL);
};

}  // namespace lehmer::verify::validate
