// Finds what the failures so far have in common, so that a run can leave those cases aside and try the rest.
#pragma once

#include <functional>

#include "verify/jobs/validate/plan/case.hpp"

namespace lehmer::verify::validate {

struct Trial {
  Case test;
  bool wrong = false;
  bool broke_down = false;
  bool slow = false;  ///< a breakdown that keeps the user waiting
};

struct CaseClass {
  std::string name;  ///< such as "at even exponents"
  std::function<bool(const Case&)> is_like;
  /// It holds the cases that are alike, up to this exponent.
  Exponent up_to = kMaxExponent;
  /// Nothing above `up_to` has been seen to pass, so the class may yet reach further.
  bool open = false;

  bool holds(const Case& test) const { return test.p <= up_to && is_like(test); }
  /// To somewhat above p, so that few questions find its end.
  void reach_past(Exponent p) { up_to = p + p / 2; }
};

/// What is asked of a class: its least share of the bad trials, and the least rate at which its cases fail.
struct ClassDemands {
  double share;
  double rate;
};

/// The class that best parts the trials that are `bad` from those that passed, which are all of one request.
/// There are passes outside it.
std::optional<CaseClass> find_failing_class(std::span<const Trial> trials, bool Trial::*bad,
                                            ClassDemands demands);

}  // namespace lehmer::verify::validate
