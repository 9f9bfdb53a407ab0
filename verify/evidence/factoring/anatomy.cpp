#include "verify/evidence/factoring/anatomy.hpp"

#include <algorithm>
#include <map>

namespace lehmer::verify {
namespace {

bool is_studied(const Integer& n) { return mpz_sizeinbase(n.get_mpz_t(), 2) <= kLongestStudied; }

/// Pollard's rho method with Brent's cycle finding: y -> y^2 + c repeats mod a prime r after about √r steps.
/// It takes from `steps_left`, and gives a proper divisor or nothing.
std::optional<Integer> rho_divisor(const Integer& n, std::int64_t& steps_left) {
  constexpr std::int64_t kStepsPerGcd = 64;
  Integer x, y, product, difference;
  for (unsigned c = 1; steps_left > 0; ++c) {
    y = 2;
    product = 1;
    // A batch that catches all the primes at once starts it again, with another c and shorter batches.
    const std::int64_t batch = c == 1 ? kStepsPerGcd : 1;
    for (std::int64_t step = 0; --steps_left > 0; ++step) {
      if ((step & (step + 1)) == 0) x = y;
      y *= y;
      y += c;
      y %= n;
      difference = x - y;
      product *= difference;
      product %= n;
      if (step % batch != 0) continue;
      Integer divisor = gcd(product, n);
      if (divisor == n) break;
      if (divisor != 1) return divisor;
    }
  }
  return std::nullopt;
}

bool takes_three_to_one(const Integer& exponent, const Integer& q) {
  Integer power;
  mpz_powm(power.get_mpz_t(), Integer(3).get_mpz_t(), exponent.get_mpz_t(), q.get_mpz_t());
  return power == 1;
}

std::optional<LeastBounds> least_bounds(const Integer& q, Number number) {
  const Integer two_n = 2 * number.n();
  const Integer given = gcd(Integer(q - 1), two_n);
  Factorization parts = factorize((q - 1) / given);
  if (parts.rest != 1 || !takes_three_to_one(q - 1, q)) return std::nullopt;
  // E has the factor 2n whatever B1 is. What L must add is the order of 3^(2n).
  Integer order = (q - 1) / given;
  std::map<Integer, Integer> powers;
  for (const Integer& prime : parts.primes) {
    if (takes_three_to_one(order / prime * two_n, q)) {
      order /= prime;
    } else {
      powers.try_emplace(prime, 1).first->second *= prime;
    }
  }
  std::vector<Integer> needed{1, 1};
  for (const auto& [prime, power] : powers) needed.push_back(power);
  std::ranges::sort(needed, std::greater<>());
  const auto top = powers.find(needed[0]);
  const Integer next = std::max<Integer>(needed[1], kLeastB1);
  if (top != powers.end() && needed[0] > next) return LeastBounds{next, needed[0]};
  return LeastBounds{std::max(needed[0], next)};
}

/// The primes of a factor are 2kn + 1, so for a large n even a small k is beyond the rho method.
std::vector<Integer> primes_of_factor(const Integer& factor, Number number) {
  constexpr Word kLargestK = 1 << 16;
  auto [primes, rest] = factorize(factor);
  const Word two_n = 2 * number.n();
  const std::size_t found = primes.size();
  for (Word q = two_n + 1; rest != 1 && q <= kLargestK * two_n; q += two_n) {
    for (; mpz_divisible_ui_p(rest.get_mpz_t(), q) != 0 && is_probable_prime(q); rest /= q)
      primes.emplace_back(q);
  }
  if (primes.size() > found) std::ranges::move(factorize(rest).primes, std::back_inserter(primes));
  std::ranges::sort(primes);
  return primes;
}

}  // namespace

bool is_probable_prime(const Integer& n) {
  constexpr int kBailliePswAlone = 24;
  return mpz_probab_prime_p(n.get_mpz_t(), kBailliePswAlone) != 0;
}

Factorization factorize(const Integer& n) {
  constexpr unsigned kTrialBound = 256;
  constexpr std::int64_t kRhoWordSteps = 1 << 18;
  Factorization result;
  Integer rest = n;
  for (unsigned divisor = 2; divisor < kTrialBound; ++divisor) {
    for (; mpz_divisible_ui_p(rest.get_mpz_t(), divisor) != 0; rest /= divisor)
      result.primes.emplace_back(divisor);
  }
  const auto words = static_cast<std::int64_t>(mpz_size(rest.get_mpz_t()));
  std::int64_t steps_left = kRhoWordSteps / (words + words * words / 4);
  for (std::vector<Integer> open{rest}; !open.empty();) {
    const Integer part = std::move(open.back());
    open.pop_back();
    if (part == 1) continue;
    if (is_studied(part) && is_probable_prime(part)) {
      result.primes.push_back(part);
    } else if (const auto divisor = rho_divisor(part, steps_left)) {
      open.insert(open.end(), {part / *divisor, *divisor});
    } else {
      result.rest *= part;
    }
  }
  std::ranges::sort(result.primes);
  return result;
}

bool LeastBounds::are_within(const Pm1Bounds& bounds) const {
  return are_within_stage_one(bounds) ||
         (b2 && b1 <= bounds.b1 && *b2 > bounds.stage_two_start() && *b2 <= bounds.b2);
}

Anatomy anatomy_of(const Integer& factor, Number number) {
  Anatomy anatomy{factor};
  for (const Integer& q : primes_of_factor(factor, number)) {
    if (!anatomy.primes.empty() && anatomy.primes.back().q == q) continue;
    PrimeFactor& prime = anatomy.primes.emplace_back(PrimeFactor{.q = q, .least = least_bounds(q, number)});
    if (q % (2 * number.n()) == 1) prime.k = q / (2 * number.n());
  }
  if (!anatomy.primes.empty() || is_studied(factor))
    anatomy.is_prime = !anatomy.primes.empty() && anatomy.primes.front().q == factor;
  return anatomy;
}

}  // namespace lehmer::verify
