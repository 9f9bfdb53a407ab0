#include "verify/matrix/factor.hpp"

#include <algorithm>
#include <bit>

#include "backends/methods/known_primes.hpp"
#include "backends/methods/power.hpp"

namespace lehmer::verify::matrix {
namespace {

/// A prime factor is ±1 mod 8, and above 13 for every p that has a proper one.
bool may_be_prime_factor(Word q) {
  return (q % 8 == 1 || q % 8 == 7) && q % 3 != 0 && q % 5 != 0 && q % 7 != 0 && q % 11 != 0 && q % 13 != 0;
}

bool two_has_order_dividing(Exponent p, Word q) {
  Word power = 2;
  for (auto bit = static_cast<int>(std::bit_width(p)) - 2; bit >= 0; --bit) {
    power = static_cast<Word>((DoubleWord{power} * power << (p >> bit & 1)) % q);
  }
  return power == 1;
}

}  // namespace

/// The test grows as p^2, and this keeps the sieve to a small part of it.
Word sieve_depth(Exponent p) { return std::clamp<Word>(p * p / 100, Word{1} << 13, Word{1} << 22); }

std::optional<Factor> sieve(Exponent p, Word depth) {
  for (Word k = 1, q = 2 * p + 1; k <= depth; ++k, q += 2 * p) {
    if (p < 128 && (DoubleWord{q} * q) >> p != 0) break;  // past the square root
    if (may_be_prime_factor(q) && two_has_order_dividing(p, q)) return Factor{false, q};
  }
  return std::nullopt;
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
