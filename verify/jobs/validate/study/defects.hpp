// Failures grouped by cause, so that one bug is reported once.
#pragma once

#include "verify/jobs/validate/run.hpp"
#include "verify/jobs/validate/study/inquiry.hpp"

namespace lehmer::verify::validate {

/// Neighbouring exponents at which ordinary values go wrong.
struct Band {
  Exponent from;
  Exponent to;
  /// The nearest exponents that were right for as many steps.
  std::optional<Exponent> held_below = {};
  std::optional<Exponent> held_above = {};
  std::string length = {};  ///< the candidate's word for it, if the whole band lies in one
  bool ends_length = false;
};

/// A class of exponents that holds all the failures of a defect, and the option that leaves it out.
struct ExponentClass {
  std::string name;
  std::string option;
};

struct Defect {
  Diagnosis diagnosis;  ///< true of `smallest`
  std::vector<const JudgedCase*> failures;
  JudgedCase smallest;
  /// `smallest` is in the first.
  std::vector<Band> bands = {};
  std::optional<ExponentClass> only_for = {};
  Exponents studied_among = Exponents::all;
  /// The step before `smallest` was asked, and is right.
  bool bisected = false;
  /// False if no list of cases is known to fail again.
  bool repeatable = true;
  /// Wrong verdicts whose ll residue is wrong too.
  bool follows_from_residues = false;
  /// Cases that must come first for `smallest` to fail.
  std::vector<Case> prelude = {};
  std::vector<std::string> notes = {};
};

using Failures = std::vector<const JudgedCase*>;

/// The defects point into `run`.
std::vector<Defect> find_defects(const Run& run, Examiner& examiner);

/// `failures` are the wrong residues of one request, smallest first.
std::vector<Defect> explain_residues(const Failures& failures, Inquiry& inquiry);

/// `failures` are wrong products, smallest first.
std::vector<Defect> explain_products(const Failures& failures, const Inquiry& inquiry);

// Each of these takes from `failures`, which are wrong residues or products too, those that it explains.

/// Those whose value is read or printed wrongly.
std::optional<Defect> take_input_output(Failures& failures, Inquiry& inquiry);
/// Those at even, or at composite, exponents, if such exponents fail and their neighbours do not. Returns
/// them with the exponents that are free of that fault.
std::pair<Failures, Exponents> take_exponent_class(Failures& failures, Inquiry& inquiry);
/// Those at transform lengths that are wrong from end to end.
std::optional<Defect> take_lengths(Failures& failures, const Run& run, Inquiry& inquiry);
/// Those that lie in bands of exponents.
std::optional<Defect> take_bands(Failures& failures, const Run& run, Inquiry& inquiry);

/// Moves out those that meet the test. Both parts keep their order.
Failures take_if(Failures& failures, const std::function<bool(const JudgedCase&)>& test);

/// `failures` are wrong verdicts, smallest first.
std::vector<Defect> explain_verdicts(const Failures& failures, const Run& run, Inquiry& inquiry);
/// `failures` are breakdowns of any kind, smallest first.
std::vector<Defect> explain_troubles(const Failures& failures, Inquiry& inquiry);
/// Says so if only the even, the composite or the small exponents fail. `bands` are those of other defects.
void find_exponent_class(Defect& defect, std::span<const Band> bands, const Run& run, Inquiry& inquiry);

/// Whether both are wrong answers, or both the same breakdown as far as can be seen.
bool fails_alike(const JudgedCase& a, const JudgedCase& b);

/// For a value that is wrong after no steps, in the way that `bits` describes.
Diagnosis name_input_output(const Diagnosis& bits);

/// Overflow if `first_wrong` is where some machine type runs out, given that `last_right` still fits.
Diagnosis name_threshold(Exponent last_right, Exponent first_wrong, bool may_overflow = true);

}  // namespace lehmer::verify::validate
