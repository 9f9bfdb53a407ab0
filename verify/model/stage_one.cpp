#include "verify/model/stage_one.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <deque>
#include <functional>
#include <numbers>
#include <primesieve.hpp>

#include "backends/methods/power.hpp"
#include "verify/base/input_error.hpp"

namespace lehmer::verify {
namespace {

/// Multiplies only numbers of about one length, which keeps a product of millions of words quick.
class BalancedProduct {
 public:
  void multiply(Word factor) {
    parts_.emplace_back(factor);
    for (std::uint64_t count = ++count_; count % 2 == 0; count /= 2) join_last_two();
  }

  Integer value() && {
    while (parts_.size() > 1) join_last_two();
    return std::move(parts_.at(0));
  }

 private:
  void join_last_two() {
    parts_[parts_.size() - 2] *= parts_.back();
    parts_.pop_back();
  }

  std::vector<Integer> parts_;
  std::uint64_t count_ = 0;
};

/// Mlucas takes for prime what passes Fermat's test to the base 2 and is not in its table of pseudoprimes.
/// That table lacks the multiples of 3 and 5. It takes as many at a time as fit in a word, and goes on while
/// the first of them is below B1.
void for_each_mlucas_prime(std::uint64_t b1, const std::function<void(std::uint64_t)>& take) {
  const auto group = static_cast<std::uint64_t>(64 / std::bit_width(b1));
  primesieve::iterator primes;
  std::uint64_t prime = primes.next_prime();
  for (std::uint64_t n = 2, taken = 0; taken % group != 0 || n < b1; n += n == 2 ? 1 : 2) {
    if (n == prime) {
      prime = primes.next_prime();
    } else if ((n % 3 != 0 && n % 5 != 0) || !Number(n - 1).is_multiple_of(n)) {
      continue;
    }
    take(n);
    ++taken;
  }
}

Integer exponent_of(const StageOne& stage, Number number) {
  BalancedProduct product;
  product.multiply(2 * number.n());
  const auto take = [&](std::uint64_t prime) { product.multiply(largest_power(prime, stage.b1)); };
  if (stage.recipe == StageOne::Recipe::mlucas) {
    for_each_mlucas_prime(stage.b1, take);
    return std::move(product).value() * 2;
  }
  primesieve::iterator primes(0, stage.b1);
  for (std::uint64_t prime = primes.next_prime(); prime <= stage.b1; prime = primes.next_prime()) take(prime);
  if (stage.recipe == StageOne::Recipe::plain) return std::move(product).value();
  constexpr std::uint64_t kBlock = 200;
  const Integer exponent = std::move(product).value() * 128;
  return exponent << (kBlock - mpz_sizeinbase(exponent.get_mpz_t(), 2) % kBlock) % kBlock;
}

}  // namespace

std::uint64_t largest_power(std::uint64_t prime, std::uint64_t bound) {
  std::uint64_t power = prime;
  while (power <= bound / prime) power *= prime;
  return power;
}

void StageOne::require_in_range() const {
  if (b1 < kLeastB1 || b1 > kMaxB1)
    throw InputError(fmt::format("B1 = {} is out of range: it must be from {} to {}", b1, kLeastB1, kMaxB1));
}

std::shared_ptr<const Words> StageOne::exponent(Number number) const {
  require_in_range();
  constexpr std::size_t kKept = 2;
  thread_local std::deque<std::tuple<StageOne, Number, std::shared_ptr<const Words>>> kept;
  for (const auto& [stage, its_number, words] : kept) {
    if (stage == *this && its_number == number) return words;
  }
  if (kept.size() == kKept) kept.pop_front();
  return std::get<2>(
      kept.emplace_back(*this, number, std::make_shared<const Words>(to_words(exponent_of(*this, number)))));
}

std::uint64_t StageOne::bits(Number number) const {
  require_in_range();
  if (recipe == Recipe::plain) {
    // The rounding errors of all the products add up to less than this.
    constexpr double kDoubt = 1e-7;
    std::uint64_t length = 0;
    double leading = 2 * static_cast<double>(number.n());
    primesieve::iterator primes(0, b1);
    for (std::uint64_t prime = primes.next_prime(); prime <= b1; prime = primes.next_prime()) {
      int shift = 0;
      leading = std::frexp(leading * static_cast<double>(largest_power(prime, b1)), &shift);
      length += shift;
    }
    if (leading > 0.5 + kDoubt && leading < 1 - kDoubt) return length;
  }
  return bit_length(*exponent(number));
}

/// The logarithm of L is Chebyshev's function ψ(B1), which is close to B1.
double StageOne::estimated_bits() const { return 32 + std::numbers::log2e * static_cast<double>(b1); }

Pm1Bounds StageOne::bounds(std::uint64_t b2) const {
  const bool may_lack_b1 =
      recipe == Recipe::mlucas && b1 > kLeastB1 && mpz_probab_prime_p(Integer(b1).get_mpz_t(), 1) != 0;
  if (!may_lack_b1) return {b1, b2};
  std::uint64_t last = 0;
  constexpr std::uint64_t kWorthListing = 1'000'000;
  if (b1 <= kWorthListing) for_each_mlucas_prime(b1, [&](std::uint64_t prime) { last = prime; });
  return last >= b1 ? Pm1Bounds{b1, b2} : Pm1Bounds{b1 - 1, b2, b1};
}

}  // namespace lehmer::verify
