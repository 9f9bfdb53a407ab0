// A factor settles that M = 2^p - 1 is composite, at almost no cost. If a divides p, then 2^a - 1 divides M.
// For a prime p, trial factoring finds the small ones. That search uses plain words; where a verdict rests on
// its answer, the backends confirm it.
#pragma once

#include <optional>

#include "verify/engine/backends.hpp"

namespace lehmer::verify {

/// No sieve goes past this k, and so no certificate holds a larger one.
inline constexpr Word kDeepestSieve = Word{1} << 26;

/// 2^p mod `modulus`, for a modulus in 2..2^63.
Word two_to_the(Exponent p, Word modulus);

/// The last k worth trying before a test of 2^p - 1.
Word sieve_depth(Exponent p);
/// By a fixed model, like those of the backends.
double sieve_seconds(Word depth);

/// For a composite p, 2^a - 1 for its least prime factor a. For a prime p, the least proper factor 2kp + 1
/// with k <= depth.
std::optional<Integer> find_factor(Exponent p, Word depth);

/// Whether 2^p = 1 mod a factor that `find_factor` gave, by this backend's own arithmetic.
bool confirms(const Backend& backend, const Integer& factor, Exponent p);

/// Whether a factor above 1, of any length, divides the number, by this backend's own products.
bool divides_on(const Backend& backend, const Integer& factor, Number number);
/// Confirms a factor that a search found, and says on which backends. Throws BackendsDisagree.
Backends confirm_divisor(const Integer& factor, Number number);

/// Whether 2^p - 1 is prime, by a factor or a whole Lucas-Lehmer test. Throws BackendsDisagree.
bool confirmed_verdict(Exponent p);

}  // namespace lehmer::verify
