#include "verify/evidence/factoring/p_minus_one.hpp"

#include <fmt/format.h>

#include <map>
#include <primesieve.hpp>

#include "backends/methods/stage_two.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/backends.hpp"
#include "verify/engine/memory.hpp"
#include "verify/evidence/factoring/anatomy.hpp"

namespace lehmer::verify {
namespace {

/// GMP's gcd holds about this many numbers as long as its operands.
constexpr std::uint64_t kValuesOfAGcd = 12;
/// Up to this many offsets, a table is worth all the memory that there is.
constexpr std::uint32_t kSmallTable = 16;

/// The largest divisor of `value` that is prime to `unwanted`.
Integer without_primes_of(Integer value, const Integer& unwanted) {
  for (Integer common = gcd(value, unwanted); common != 1; common = gcd(value, common)) value /= common;
  return value;
}

/// P-1 mod `modulus`, with a gcd after every prime. The first gcd above 1, if any is.
std::optional<Integer> first_divisor_met(const Integer& modulus, Number number, const Pm1Bounds& bounds,
                                         const Budget& budget) {
  Integer common;
  std::uint64_t gcds = 0;
  const auto meets_divisor = [&](const Integer& power) {
    if (++gcds % 256 == 0) budget.require(0);
    common = power - 1;
    common = gcd(common, modulus);
    return common != 1;
  };
  const auto to_the = [&](Integer base, std::uint64_t exponent) {
    mpz_powm_ui(base.get_mpz_t(), base.get_mpz_t(), exponent, modulus.get_mpz_t());
    return base;
  };

  Integer x = to_the(3, 2 * number.n());
  if (meets_divisor(x)) return common;
  primesieve::iterator primes;
  std::uint64_t prime = primes.next_prime();
  for (; prime <= bounds.b1; prime = primes.next_prime()) {
    for (std::uint64_t left = largest_power(prime, bounds.b1); left > 1; left /= prime) {
      x = to_the(x, prime);
      if (meets_divisor(x)) return common;
    }
  }
  if (!bounds.has_stage_two()) return std::nullopt;

  std::map<std::uint64_t, Integer> by_gap;
  Integer power = 1;
  for (std::uint64_t last = 0; prime <= bounds.b2; prime = primes.next_prime()) {
    if (prime <= bounds.stage_two_start()) continue;
    const auto [place, is_new] = by_gap.try_emplace(prime - last);
    if (is_new) place->second = to_the(x, prime - last);
    power *= place->second;
    power %= modulus;
    if (meets_divisor(power)) return common;
    last = prime;
  }
  return std::nullopt;
}

}  // namespace

Pm1Search::Pm1Search(Number number, Pm1Bounds bounds, Integer known, const Backend* chosen,
                     std::uint64_t memory)
    : number_(number),
      bounds_(bounds),
      known_(std::move(known)),
      backend_(lone_backend(number.ring(), chosen)) {
  if (!bounds.has_stage_two() || bounds.b2 > kMaxStageTwoBound) return;
  // A table that would fill the memory saves only a few percent over one of half its size.
  pairing_ = Pairing::cheapest(bounds.stage_two_start(), bounds.b2, UINT32_MAX);
  while (pairing_->offsets() > 1 && bytes() > (pairing_->offsets() > kSmallTable ? memory / 2 : memory))
    pairing_ = Pairing::cheapest(pairing_->low, pairing_->high, pairing_->offsets() - 1);
}

unsigned Pm1Search::registers() const {
  return pairing_ ? StageTwo::kOtherRegisters + pairing_->offsets() : registers_for(Method::pm1);
}

std::uint64_t Pm1Search::bytes() const {
  return bytes_for(backend_, number_.ring(), registers()) + kValuesOfAGcd * byte_count(number_.ring()) +
         bytes_for(StageOne{std::min(bounds_.b1, kMaxB1)});
}

double Pm1Search::stage_one_seconds() const {
  return exponent_seconds({bounds_.b1}) +
         seconds_for(backend_, number_.ring(), stage_one_squarings(StageOne{bounds_.b1})) +
         seconds_for(integer_backend(), number_.n(), kGcdSquarings);
}

double Pm1Search::stage_two_seconds() const {
  if (!bounds_.has_stage_two()) return 0;
  const Pairing pairing = pairing_.value_or(Pairing{bounds_.stage_two_start(), bounds_.b2, 2310});
  return seconds_for(backend_, number_.ring(), stage_two_squarings(pairing)) +
         seconds_for(integer_backend(), number_.n(), kGcdSquarings);
}

void Pm1Search::require(double squarings, unsigned registers, const Budget& budget) const {
  budget.require(budget.expect(backend_, number_.ring(), squarings) +
                 budget.expect(integer_backend(), number_.n(), kGcdSquarings));
  const std::uint64_t beside = bytes() - bytes_for(backend_, number_.ring(), this->registers());
  if (const auto reason = why_not_feasible(backend_, number_.ring(), registers, beside))
    throw CannotCheck(*reason);
}

Residue Pm1Search::stage_one(Budget& budget, unsigned threads) const {
  require(stage_one_squarings({bounds_.b1}), registers_for(Method::pm1), budget);
  budget.require(exponent_seconds({bounds_.b1}));
  const Chain chain = Chain::of_stage_one(number_, {bounds_.b1});
  const Calculator calculator(backend_, number_.ring(), budget, threads);
  return walk(calculator, chain, chain.start().term, chain.length()).front();
}

Residue Pm1Search::stage_two(const Residue& x, Budget& budget, unsigned threads) const {
  if (!pairing_) throw CannotCheck({Unchecked::Why::size, "B2 is beyond 2^62"});
  require(stage_two_squarings(*pairing_), registers(), budget);
  const Calculator calculator(backend_, number_.ring(), budget, threads);
  StageTwo stage(calculator.ring(), x, *pairing_);
  calculator.spend(pairing_->reach() / 2, 2 * kProductSquarings,
                   [&](std::uint64_t steps) { stage.fill_table(steps); });
  const double products_per_centre = 2 + pairing_->terms() / static_cast<double>(pairing_->centres());
  calculator.spend(pairing_->centres(), products_per_centre * kProductSquarings,
                   [&](std::uint64_t steps) { stage.take_centres(steps); });
  if (!stage.is_sound())
    throw BackendsDisagree(fmt::format("the backend {} disagrees with itself in stage 2", backend_.name));
  return stage.product();
}

std::optional<Integer> Pm1Search::factor_of_stage_one(const Residue& x, Budget& budget) const {
  return guaranteed_factor(to_integer(x) - 1, budget);
}

std::optional<Integer> Pm1Search::factor_of_stage_two(const Residue& product, Budget& budget) const {
  return guaranteed_factor(to_integer(product), budget);
}

std::optional<Integer> Pm1Search::guaranteed_factor(const Integer& multiple, Budget& budget) const {
  // No power of 3 is 1 mod 3.
  const Integer cofactor = without_primes_of(number_.value(), 3 * known_);
  const Integer caught = gcd(multiple, cofactor);
  if (caught == 1) return std::nullopt;
  auto divisor = first_divisor_met(caught, number_, bounds_, budget);
  if (!divisor) return std::nullopt;
  const std::vector<Integer> primes = factorize(*divisor).primes;
  // A prime that is all that is left of the number is no factor to find.
  if (!primes.empty()) return primes.front() == cofactor ? std::nullopt : std::optional(primes.front());
  if (*divisor != cofactor) return divisor;
  throw CannotCheck({Unchecked::Why::no_evidence, "these bounds catch all the number's factors at once"});
}

}  // namespace lehmer::verify
