// What a factor is: its primes, and for each prime q = 2kn + 1 the least bounds with which P-1 must find it.
// Those follow from the order of 3 mod q, which divides q - 1. So they are known where k factors quickly, and
// they can be lower than k alone suggests.
#pragma once

#include <optional>
#include <vector>

#include "verify/model/stage_one.hpp"

namespace lehmer::verify {

/// By the Baillie-PSW test, which is exact below 2^64 and has no known exception above.
bool is_probable_prime(const Integer& n);

struct Factorization {
  std::vector<Integer> primes;  ///< ascending, with repeats
  Integer rest = 1;             ///< what a moment's work did not split
};

/// For n >= 1. It finds primes of up to about nine digits, and one more of any size up to kLongestStudied.
Factorization factorize(const Integer& n);

/// In bits. A test of primality takes 50 ms here, and grows as the cube.
inline constexpr std::size_t kLongestStudied = 4096;

struct LeastBounds {
  Integer b1;
  /// With that B1. Stage 1 alone needs B1 as high as this. Nothing if a stage 2 would not lower B1.
  std::optional<Integer> b2 = {};

  bool are_within_stage_one(const Pm1Bounds& bounds) const { return b2.value_or(b1) <= bounds.b1; }
  /// Whether a run with these bounds must find the factor.
  bool are_within(const Pm1Bounds& bounds) const;
};

struct PrimeFactor {
  Integer q;
  /// Nothing if q is not 2kn + 1, as happens where n is composite.
  std::optional<Integer> k = {};
  /// Nothing if q - 1 did not factor, or for q = 3.
  std::optional<LeastBounds> least = {};
};

struct Anatomy {
  Integer factor;
  std::vector<PrimeFactor> primes = {};  ///< ascending, without repeats
  /// Nothing if the factor is too long to test.
  std::optional<bool> is_prime = {};
};

/// For a divisor of `number` above 1. Of a composite one, it gives the primes that a moment's work finds.
Anatomy anatomy_of(const Integer& factor, Number number);

}  // namespace lehmer::verify
