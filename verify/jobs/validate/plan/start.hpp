// Start values by name, so that a case has a short id that means the same at any level and seed.
// A name is a sum of terms, taken mod M, such as `M-4` or `2^64-2^32+1`. The terms are:
//   12, 0xC, 2^N, M   as written          M/N       the quotient, rounded down
//   randomN           uniform             runsN     long runs of ones and zeros
//   limbsN            extreme limbs       rootN     if M is prime, its square is ±runsN
//   highN, lowN       the high or low half of its square is long runs
//   onesB             2^B - 1, or as near as fits
// After a random, runs or limbs term, `_B` makes it a value of just B bits, or of p if that is less.
//
// Two names with a colon between are two factors, or A + B√3. Other elements of norm 1 are:
//   alpha^N, -alpha^N  with α = 2 + √3          randomN, t=NAME  (t + √3) / (t - √3)
//   a=NAME, b=NAME     one with that part; if M is not a prime that we know, the same as t=NAME
// Where no such element exists, the value of NAME is raised until one does.
#pragma once

#include <string_view>

#include "verify/jobs/validate/plan/case.hpp"

namespace lehmer::verify::validate {

/// Throws InputError for a name that is not of that form.
Residue start_value(std::string_view name, Exponent p);

/// What a request starts from: one value, or two for mul and frobenius. Throws InputError.
Term start_term(Op op, std::string_view name, Exponent p);

bool has_norm_one(const Term& element);

}  // namespace lehmer::verify::validate
