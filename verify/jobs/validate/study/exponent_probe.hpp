// Whether ordinary values go wrong at an exponent, asked at most once for each.
#pragma once

#include <map>

#include "verify/jobs/validate/study/inquiry.hpp"

namespace lehmer::verify::validate {

struct ExponentProbe {
  Inquiry& inquiry;
  Op op;
  std::uint64_t steps;
  std::map<Exponent, std::optional<JudgedCase>> known = {};  ///< the failure there, or nothing if it holds

  /// Nothing if it cannot be asked.
  std::optional<bool> is_wrong(Exponent p) {
    if (const auto found = known.find(p); found != known.end()) return found->second.has_value();
    const std::optional<JudgedCase> judged = inquiry.ask(inquiry.limits().full_size(op, p, steps));
    if (!judged || (!judged->passed() && !judged->wrong_residue)) return std::nullopt;
    known[p] = judged->passed() ? std::nullopt : judged;
    return !judged->passed();
  }

  const JudgedCase& failure_at(Exponent p) const { return known.at(p).value(); }
};

}  // namespace lehmer::verify::validate
