// One subject taken through its plan.
#pragma once

#include <map>

#include "verify/jobs/validate/job.hpp"
#include "verify/jobs/validate/laws.hpp"
#include "verify/jobs/validate/lengths.hpp"

namespace lehmer::verify::validate {

struct Run {
  const Subject* subject;
  Greeting greeting;
  CandidateLimits limits = {};  ///< the greeting's, narrowed by the options
  FoundLengths length_search = {};
  /// The plan at first, and after the run what counts: less the optional cases left out, plus the extra ones.
  std::vector<Case> cases = {};
  std::vector<CaseState> states = {};
  std::vector<double> seconds = {};  ///< that the candidate took for each
  /// Those that were not expected.
  std::vector<JudgedCase> failures = {};
  /// How many expected residues each choice of backends computed.
  std::map<std::string, std::size_t> expected_values_by = {};
  /// Optional cases that its speed did not allow.
  std::vector<Case> too_slow_for = {};
  /// The exponents that its build has no code for, each with the length that it needs.
  std::map<Exponent, std::string> lacking_lengths = {};
  TriedLaws laws = {};
  /// The study found a band of wrong exponents, whichever family met it.
  bool has_band = false;
  /// An interrupt came before there was a plan.
  bool unplanned = false;
  /// The end of input counts as a case of its own.
  CaseState end_state = CaseState::not_run;
  std::optional<Trouble> end_trouble = {};
  std::vector<std::string> reasons_to_stop = {};
  std::string error_output = {};

  std::string id(std::size_t position) const { return cases[position].id() + subject->suffix(); }
  std::string end_id() const { return std::string(kEndOfInputId) + subject->suffix(); }
};

/// Greets the candidate and makes its plan. Throws InputError.
Run prepare_run(const Subject& subject, const Options& options, const Deadline& deadline = {});

void carry_out(Run& run, Examiner& examiner, const Options& options);

/// The ids of the cases, and the ends of input, that are in one of these states.
std::set<std::string> ids_in(std::span<const Run> runs, const std::set<CaseState>& states);

}  // namespace lehmer::verify::validate
