#include "verify/evidence/factor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "backends/methods/known_primes.hpp"
#include "backends/methods/power.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/evidence/factoring/trial.hpp"

namespace lehmer::verify {

Word two_to_the(Exponent p, Word modulus) {
  Word power = 1;
  for (int bit = static_cast<int>(std::bit_width(p)) - 1; bit >= 0; --bit) {
    power = static_cast<Word>((DoubleWord{power} * power << (p >> bit & 1)) % modulus);
  }
  return power;
}

/// The test grows as p^2, and this keeps the sieve to a small part of it.
Word sieve_depth(Exponent p) { return std::clamp<Word>(p * p / 100, Word{1} << 13, Word{1} << 22); }

double sieve_seconds(Word depth) { return 3e-9 * static_cast<double>(depth); }

std::optional<Integer> find_factor(Exponent p, Word depth) {
  if (const Exponent a = smallest_prime_factor(p); a != p) return mersenne_number(a);
  Integer end = Integer(2 * p) * depth + 2;
  if (p < 128) end = std::min<Integer>(end, sqrt(mersenne_number(p)) + 1);
  return least_trial_factor({p, 0, end}, nullptr);
}

bool confirms(const Backend& backend, const Integer& factor, Exponent p) {
  const Exponent a = smallest_prime_factor(p);
  if (a == p) return backend.divides(factor.get_ui(), p);
  const auto ring = backend.make_ring(a, 1);
  const ScopedRegister two(*ring, Residue::from_integer(a, 2));
  power(*ring, two, p);
  return ring->get(two).is(1);
}

/// The ring is long enough to multiply exactly. GMP proposes each quotient and remainder of the powering, and
/// the backend checks that they add up.
bool divides_on(const Backend& backend, const Integer& factor, Number number) {
  const Exponent bits = 2 * mpz_sizeinbase(factor.get_mpz_t(), 2) + 4;
  const auto ring = backend.make_ring(bits, 1);
  const ScopedRegister modulus(*ring, to_residue(bits, factor));
  Integer power = 1;
  for (int bit = static_cast<int>(std::bit_width(number.n())) - 1; bit >= 0; --bit) {
    const std::int32_t multiplier = (number.n() >> bit & 1) != 0 ? 2 : 1;
    const ScopedRegister square(*ring, to_residue(bits, power));
    ring->iterate(square, {multiplier, 0}, 1);
    const Integer whole = power * power * multiplier;
    const ScopedRegister multiple(*ring, to_residue(bits, whole / factor));
    ring->multiply(multiple, modulus);
    ring->subtract(square, multiple);
    power = whole % factor;
    if (ring->get(square) != to_residue(bits, power)) return false;
  }
  return number.is_mersenne() ? power == 1 : power + 1 == factor;
}

Backends confirm_divisor(const Integer& factor, Number number) {
  Backends backends = library_backends();
  for (const Backend* backend : backends) {
    if (divides_on(*backend, factor, number)) continue;
    throw BackendsDisagree(fmt::format("the backend {} denies that {:.80} divides {}", backend->name,
                                       factor.get_str(), number.name()));
  }
  return backends;
}

bool confirmed_verdict(Exponent p) {
  if (p == 2) return true;  // 3, which the test does not cover
  if (!is_prime_exponent(p)) return false;
  // The search costs far less than the test it may save.
  const auto factor = find_factor(p, p > 64 ? std::min<Word>(p, 1 << 20) : 0);
  const auto divides = [&](const Backend* backend) { return confirms(*backend, *factor, p); };
  if (factor && std::ranges::all_of(reference_backends(p, 0), divides)) return false;
  return confirmed_value(Method::ll, Residue::from_integer(p, 4), p - 2).is_zero();
}

}  // namespace lehmer::verify
