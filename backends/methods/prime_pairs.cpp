#include "backends/methods/prime_pairs.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <primesieve.hpp>

namespace lehmer {
namespace {

struct Stride {
  std::uint32_t length;
  std::uint32_t largest_prime;
  std::uint32_t totient;
};

constexpr std::array<Stride, 12> kStrides{{{2, 2, 1},
                                           {6, 3, 2},
                                           {12, 3, 4},
                                           {30, 5, 8},
                                           {60, 5, 16},
                                           {120, 5, 32},
                                           {210, 7, 48},
                                           {420, 7, 96},
                                           {840, 7, 192},
                                           {1260, 7, 288},
                                           {2310, 11, 480},
                                           {4620, 11, 960}}};
/// Beyond this, a further stride saves less than 1% of the products.
constexpr std::uint32_t kMostStrides = 8;

}  // namespace

Pairing Pairing::cheapest(std::uint64_t low, std::uint64_t high, std::uint64_t most_offsets) {
  // A table twice as large must save 2% of the products to be worth its memory.
  const auto cost = [](const Pairing& pairing) {
    return pairing.products() * (1 + 0.02 * std::log2(pairing.offsets()));
  };
  Pairing best{low, high};
  for (const Stride& stride : kStrides) {
    if (stride.largest_prime > low) break;
    for (std::uint32_t strides = 1; strides <= kMostStrides; ++strides) {
      const Pairing other{low, high, stride.length, strides};
      if (other.offsets() <= most_offsets && cost(other) < cost(best)) best = other;
    }
  }
  return best;
}

std::uint32_t Pairing::offsets() const {
  return std::ranges::find(kStrides, stride, &Stride::length)->totient * strides;
}

/// A prime meets 2 * `strides` numbers, each prime with the chance `density`, but some of those are taken.
/// The share that stays alone is a fit, within 5% of the counts for bounds of 2*10^6 and 2*10^8.
double Pairing::terms() const {
  const double log = std::max(1.0, std::log(static_cast<double>(high)) - 1);
  const double primes = static_cast<double>(high - low) / log;
  const double density = static_cast<double>(reach()) / offsets() / log;
  const double alone = 1 / (1 + 2.6 * strides * density);
  return primes * (1 + alone) / 2;
}

PrimePairs::PrimePairs(const Pairing& pairing)
    : pairing_(pairing),
      centre_(pairing.first_centre()),
      primes_(std::make_unique<primesieve::iterator>(pairing.low, pairing.high)),
      next_prime_(primes_->next_prime()),
      flags_(std::bit_ceil(pairing.reach() + 1)) {
  // Releases of primesieve differ in whether the start itself counts.
  if (next_prime_ == pairing.low) next_prime_ = primes_->next_prime();
}

PrimePairs::~PrimePairs() = default;

std::span<const std::uint32_t> PrimePairs::next() {
  const std::uint64_t last = std::min(pairing_.high, centre_ + pairing_.reach());
  for (; next_prime_ <= last; next_prime_ = primes_->next_prime()) {
    waiting_.push_back(next_prime_);
    is_waiting(next_prime_) = 1;
  }
  offsets_.clear();
  const auto above = std::ranges::lower_bound(waiting_, centre_);
  const auto is_covered = [&](std::uint64_t prime) {
    if (is_waiting(prime) == 0) return true;
    const auto offset = static_cast<std::uint32_t>(centre_ - prime);
    const bool last_chance = offset + pairing_.stride > pairing_.reach();
    if (!last_chance && is_waiting(centre_ + offset) == 0) return false;
    is_waiting(prime) = is_waiting(centre_ + offset) = 0;
    offsets_.push_back(offset);
    return true;
  };
  waiting_.erase(std::remove_if(waiting_.begin(), above, is_covered), above);
  centre_ += pairing_.stride;
  return offsets_;
}

}  // namespace lehmer
