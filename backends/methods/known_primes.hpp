// The published Mersenne prime exponents. They choose cases and flag claims; they never give a verdict.
#pragma once

#include <span>

#include "backends/residue.hpp"

namespace lehmer {

/// In ascending order.
std::span<const Exponent> known_mersenne_exponents();

bool is_known_mersenne_exponent(Exponent p);

/// By trial division. n itself if it is prime; n >= 2.
Exponent smallest_prime_factor(Exponent n);

inline bool is_prime_exponent(Exponent p) { return p >= 2 && smallest_prime_factor(p) == p; }

}  // namespace lehmer
