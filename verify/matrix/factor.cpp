#include "verify/matrix/factor.hpp"

#include <algorithm>

#include "backends/methods/known_primes.hpp"
#include "backends/methods/power.hpp"
#include "verify/support/divisors.hpp"

namespace lehmer::verify::matrix {

/// The test grows as p^2, and this keeps the sieve to a small part of it.
Word sieve_depth(Exponent p) { return std::clamp<Word>(p * p / 100, Word{1} << 13, Word{1} << 22); }

std::optional<Factor> sieve(Exponent p, Word depth) {
  const auto q = find_small_factor(p, depth);
  return q ? std::optional(Factor{false, *q}) : std::nullopt;
}

std::optional<Factor> algebraic_factor(Exponent p) {
  const Exponent a = smallest_prime_factor(p);
  return a == p ? std::nullopt : std::optional(Factor{true, a});
}

bool confirms(const Backend& backend, Factor factor, Exponent p) {
  if (!factor.algebraic) return backend.divides(factor.number, p);
  const auto ring = backend.make_ring(factor.number, 1);
  const ScopedRegister two(*ring, Residue::from_integer(factor.number, 2));
  power(*ring, two, p);
  return ring->get(two).is(1);
}

}  // namespace lehmer::verify::matrix
