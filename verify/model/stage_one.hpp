// The bounds of P-1, and the exponent E to which its stage 1 raises 3. Below, L is the product of each
// prime's largest power up to B1, and the number is 2^n ± 1.
#pragma once

#include <compare>
#include <memory>

#include "verify/model/number.hpp"

namespace lehmer::verify {

inline constexpr std::uint64_t kLeastB1 = 2;
/// E is held whole, and at this bound it takes 180 MB.
inline constexpr std::uint64_t kMaxB1 = 1'000'000'000;

/// A run must find a prime factor q if the order of 3^(2nL) mod q is 1, or one prime of stage 2.
struct Pm1Bounds {
  std::uint64_t b1;
  std::uint64_t b2 = 0;
  /// Stage 2 takes the primes above both this and B1, up to B2.
  std::uint64_t b2_start = 0;

  std::uint64_t stage_two_start() const { return std::max(b1, b2_start); }
  bool has_stage_two() const { return b2 > stage_two_start(); }

  auto operator<=>(const Pm1Bounds&) const =
      default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 misreads it
};

struct StageOne {
  enum class Recipe {
    plain,   ///< 2nL, as in Prime95 and PrMers
    mlucas,  ///< 4n times its own list of primes, which has some pseudoprimes and ends a little off B1
    gpuowl,  ///< 256nL, doubled until its length is a multiple of 200 bits
  };

  std::uint64_t b1 = 0;
  Recipe recipe = Recipe::plain;

  /// Throws InputError unless B1 is from kLeastB1 to kMaxB1.
  void require_in_range() const;
  /// E. The last few are kept, since a long one takes seconds. Throws likewise.
  std::shared_ptr<const Words> exponent(Number number) const;
  /// The length of E in bits, which for the plain recipe takes a small part of the time that E does.
  std::uint64_t bits(Number number) const;
  /// About the length of E, at no cost and for any B1.
  double estimated_bits() const;
  /// What a run with this stage 1 and this B2 is sure to cover. Mlucas may leave out a B1 that is prime.
  Pm1Bounds bounds(std::uint64_t b2) const;

  auto operator<=>(const StageOne&) const =
      default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 misreads it
};

/// The largest power of `prime` up to `bound`, or the prime itself if that is larger.
std::uint64_t largest_power(std::uint64_t prime, std::uint64_t bound);

}  // namespace lehmer::verify
