#include "verify/evidence/factoring/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <primesieve.hpp>

#include "verify/engine/schedule.hpp"
#include "verify/evidence/factoring/anatomy.hpp"
#include "verify/evidence/factoring/montgomery.hpp"

namespace lehmer::verify {
namespace trial {
namespace {

/// A byte for each candidate, so that a segment stays in the first cache.
constexpr std::uint32_t kSegment = 1 << 15;
/// A larger prime costs more to sieve with than the powers that it saves.
constexpr std::uint32_t kLargestSievePrime = 1 << 15;
constexpr std::array<std::uint32_t, 5> kWheels{4, 12, 60, 420, 4620};
/// A class should repay the division that starts each sieve prime in it.
constexpr std::uint64_t kShortestClass = 1 << 14;
/// The search goes up in stretches of k that grow between these lengths, so a small factor is found at once.
constexpr std::uint64_t kFirstStretch = 1 << 10;
constexpr std::uint64_t kLongestStretch = std::uint64_t{kWheels.back()} << 18;

DoubleWord to_double_word(const Integer& value) {
  return DoubleWord{mpz_getlimbn(value.get_mpz_t(), 1)} << 64 | mpz_getlimbn(value.get_mpz_t(), 0);
}

Integer from_double_word(DoubleWord value) {
  return to_integer(std::array{low_word(value), high_word(value)});
}

/// 1/a mod a prime that does not divide a.
std::uint32_t inverse_mod(std::uint32_t a, std::uint32_t prime) {
  std::uint32_t inverse = 1;
  for (std::uint32_t exponent = prime - 2; exponent > 0; exponent /= 2, a = a * a % prime) {
    if (exponent % 2 == 1) inverse = inverse * a % prime;
  }
  return inverse;
}

/// For an odd n, 2 is a square mod each factor of 2^n - 1, and -2 mod each factor of 2^n + 1.
bool fits_mod_8(DoubleWord q, Number number) {
  return number.n() % 2 == 0 || q % 8 == 1 || q % 8 == (number.is_mersenne() ? 7 : 3);
}

/// `count` candidates in a row, from `first` on.
class Stretch {
 public:
  Stretch(Number number, DoubleWord first, std::uint64_t count)
      : number_(number), first_(first), count_(count) {
    // No prime of the wheel or the sieve may be a candidate itself.
    for (const std::uint32_t wheel : kWheels) {
      if (count / wheel >= kShortestClass && first > wheel) wheel_ = wheel;
    }
    step_ = 2 * number.n() * wheel_;
    static const std::vector<std::uint32_t> small_primes = [] {
      std::vector<std::uint32_t> primes;
      primesieve::generate_primes(kLargestSievePrime, &primes);
      return primes;
    }();
    for (const std::uint32_t prime : small_primes) {
      if (prime >= first || prime > count / wheel_ / 4) break;
      const auto step = static_cast<std::uint32_t>(step_ % prime);
      if (step != 0) primes_.push_back({prime, prime - inverse_mod(step, prime)});
    }
  }

  /// The places of the first candidates of the classes that can hold a factor.
  std::vector<std::uint32_t> classes() const {
    std::vector<std::uint32_t> places;
    for (std::uint32_t place = 0; place < std::min<std::uint64_t>(wheel_, count_); ++place) {
      const DoubleWord q = candidate(place);
      if (fits_mod_8(q, number_) && std::gcd(low_word(q % wheel_), wheel_) == 1) places.push_back(place);
    }
    return places;
  }

  /// The divisors of the number that the sieve leaves in one class. Some may be composite.
  template <typename Arithmetic>
  std::vector<DoubleWord> divisors(std::uint32_t place) const {
    using Test = BatchTest<Arithmetic>;
    const Test test(number_);
    const std::uint64_t length = (count_ - place + wheel_ - 1) / wheel_;
    std::vector<std::uint32_t> next_multiples;
    next_multiples.reserve(primes_.size());
    for (const auto& [prime, minus_inverse] : primes_)
      next_multiples.push_back(static_cast<std::uint32_t>(candidate(place) % prime) * minus_inverse % prime);

    std::vector<DoubleWord> found;
    std::vector<std::uint8_t> alive(std::min<std::uint64_t>(length, kSegment));
    std::vector<std::uint16_t> left(alive.size() + Arithmetic::kBatch);
    for (std::uint64_t done = 0; done < length; done += kSegment) {
      alive.resize(std::min<std::uint64_t>(length - done, kSegment));
      const std::size_t survivors = sieve(alive, next_multiples, left.data());
      const auto first = static_cast<typename Arithmetic::Candidate>(candidate(place + done * wheel_));
      // The last batch is filled up with what `left` held before, whose answers are ignored.
      for (std::size_t i = 0; i < survivors; i += Arithmetic::kBatch) {
        typename Test::Batch batch;
#pragma GCC unroll 8
        for (std::size_t j = 0; j < batch.size(); ++j) batch[j] = first + left[i + j] * step_;
        for (unsigned bits = test.divisors(batch); bits != 0; bits &= bits - 1) {
          const auto j = static_cast<std::size_t>(std::countr_zero(bits));
          if (i + j < survivors) found.push_back(batch[j]);
        }
      }
    }
    return found;
  }

 private:
  struct SievePrime {
    std::uint32_t prime;
    std::uint32_t minus_inverse;  ///< of the step between two candidates of a class
  };

  DoubleWord candidate(std::uint64_t place) const { return first_ + DoubleWord{place} * 2 * number_.n(); }

  /// Writes the places of the segment that no prime divides to `left`, and returns their number.
  std::size_t sieve(std::span<std::uint8_t> alive, std::span<std::uint32_t> next_multiples,
                    std::uint16_t* left) const {
    std::ranges::fill(alive, 1);
    const std::size_t size = alive.size();
    for (std::size_t i = 0; i < next_multiples.size(); ++i) {
      const std::size_t prime = primes_[i].prime;
      std::size_t place = next_multiples[i];
      for (; place + 3 * prime < size; place += 4 * prime)
        alive[place] = alive[place + prime] = alive[place + 2 * prime] = alive[place + 3 * prime] = 0;
      for (; place < size; place += prime) alive[place] = 0;
      next_multiples[i] = static_cast<std::uint32_t>(place - size);
    }
    std::size_t count = 0;
#pragma GCC unroll 8
    for (std::size_t place = 0; place < size; ++place) {
      left[count] = static_cast<std::uint16_t>(place);
      count += alive[place];
    }
    return count;
  }

  Number number_;
  DoubleWord first_;
  std::uint64_t count_;
  std::uint32_t wheel_ = kWheels.front();
  std::uint64_t step_;
  std::vector<SievePrime> primes_;
};

/// The end of the range, or the number itself if that comes first.
Integer end_of(const TrialRange& range) {
  const bool may_reach = range.number.n() < mpz_sizeinbase(range.high.get_mpz_t(), 2);
  return may_reach ? std::min(range.high, range.number.value()) : range.high;
}

/// Fitted on Zen 2, where a power takes most of the time.
double seconds_per_k(Number number, bool two_words) {
  return 1e-9 * (0.4 + (two_words ? 0.28 : 0.08) * static_cast<double>(std::bit_width(number.n())));
}

}  // namespace
}  // namespace trial

double TrialRange::seconds() const {
  const auto between = [&](const Integer& from, const Integer& to, bool two_words) {
    if (from >= to) return 0.0;
    const Integer count = (to - from) / (2 * number.n());
    constexpr std::size_t kLongestDouble = 1000;
    if (mpz_sizeinbase(count.get_mpz_t(), 2) > kLongestDouble) return HUGE_VAL;
    return count.get_d() * trial::seconds_per_k(number, two_words);
  };
  const Integer end = trial::end_of(*this);
  const Integer one_word_end = Integer(1) << trial::OneWord::kMostBits;
  return between(low, std::min(end, one_word_end), false) + between(std::max(low, one_word_end), end, true);
}

void TrialRange::require_reach() const {
  if (trial::end_of(*this) <= std::max<Integer>(low, Integer(1) << kMostTrialBits)) return;
  throw CannotCheck(
      {Unchecked::Why::size, fmt::format("lehmer tries factors only up to 2^{}", kMostTrialBits)});
}

std::optional<Integer> least_trial_factor(const TrialRange& range, Budget* budget, unsigned threads) {
  using namespace trial;
  static_assert(kMostTrialBits == TwoWords::kMostBits);
  const Integer whole_end = end_of(range);
  if (range.low >= whole_end) return std::nullopt;
  range.require_reach();
  const Word two_n = 2 * range.number.n();
  const DoubleWord end = to_double_word(whole_end);
  constexpr DoubleWord kOneWordEnd = DoubleWord{1} << OneWord::kMostBits;
  DoubleWord first = (to_double_word(std::max<Integer>(range.low, 2)) + two_n - 2) / two_n * two_n + 1;
  for (std::uint64_t most = kFirstStretch; first < end; most = std::min(8 * most, kLongestStretch)) {
    const bool two_words = first >= kOneWordEnd;
    const DoubleWord stop = two_words ? end : std::min(end, kOneWordEnd);
    const Word count = low_word(std::min<DoubleWord>(most, (stop - first + two_n - 1) / two_n));
    const Stretch stretch(range.number, first, count);
    const std::vector<std::uint32_t> classes = stretch.classes();
    std::vector<std::vector<DoubleWord>> found(classes.size());
    const double seconds = static_cast<double>(count) * seconds_per_k(range.number, two_words);
    constexpr double kWorthThreads = 1e-3;
    parallel_for(classes.size(), seconds > kWorthThreads ? threads : 1, [&](std::size_t i) {
      if (budget != nullptr) budget->require(0);
      found[i] = two_words ? stretch.divisors<TwoWords>(classes[i]) : stretch.divisors<OneWord>(classes[i]);
      if (budget != nullptr) budget->advance(seconds / static_cast<double>(classes.size()));
    });
    std::optional<Integer> least;
    for (const std::vector<DoubleWord>& divisors : found) {
      for (const DoubleWord divisor : divisors) {
        const Integer q = from_double_word(divisor);
        if ((!least || q < *least) && range.known % q != 0 && is_probable_prime(q)) least = q;
      }
    }
    if (least) return least;
    first += DoubleWord{count} * two_n;
  }
  return std::nullopt;
}

}  // namespace lehmer::verify
