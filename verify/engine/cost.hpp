// What work costs. Every operation is counted in squarings, and each backend has a fixed model of the seconds
// that one squaring takes. Nothing here is measured, so every machine makes the same plans and the same
// shards.
#pragma once

#include "backends/backend.hpp"
#include "backends/methods/prime_pairs.hpp"
#include "verify/model/chain.hpp"

namespace lehmer::verify {

/// Making a ring and reading a value out of it.
inline constexpr double kSetUpSquarings = 4;
/// Squaring a + b√3 by `double_angle`: two products that share a transform.
inline constexpr double kDoubleAngleSquarings = 2.5;
/// Squaring it whatever its norm: two whole products, and the additions around them.
inline constexpr double kPairSquarings = 3.5;
/// Powering by one word: 64 squarings, and a product for every other bit.
inline constexpr double kWordPowerSquarings = 100;
/// A Jacobi symbol, on the backend with big integers.
inline constexpr double kJacobiSquarings = 60;
/// A gcd, likewise.
inline constexpr double kGcdSquarings = 60;
/// A step of stage 1 of P-1: a squaring, and its share of a product by a small power of the base.
inline constexpr double kStageOneSquarings = 1.1;
/// A product of two values, with the difference that stage 2 of P-1 takes first.
inline constexpr double kProductSquarings = 1.8;

inline double squarings_for(const Chain& chain, std::uint64_t steps) {
  if (chain.method == Method::pm1) return static_cast<double>(steps) * kStageOneSquarings;
  return static_cast<double>(steps) * (chain.method == Method::frobenius ? kPairSquarings : 1);
}

/// A whole stage, for bounds of any size.
inline double stage_one_squarings(const StageOne& stage) {
  return stage.estimated_bits() * kStageOneSquarings;
}
inline double stage_two_squarings(const Pairing& pairing) {
  constexpr double kWordPowers = 8;  // that start its two runs of powers, and check them
  return pairing.products() * kProductSquarings + kWordPowers * kWordPowerSquarings;
}

/// Working out the exponent of a stage 1 of P-1, before its first step. Nothing for another chain.
inline double exponent_seconds(const StageOne& stage) { return 1e-7 * static_cast<double>(stage.b1); }

/// On one core, good to a factor of about 3.
inline double seconds_for(const Backend& backend, Exponent p, double squarings) {
  return squarings * backend.seconds_per_squaring(p);
}

inline double seconds_for(std::span<const Backend* const> backends, Exponent p, double squarings) {
  double seconds = 0;
  for (const Backend* backend : backends) seconds += seconds_for(*backend, p, squarings);
  return seconds;
}

}  // namespace lehmer::verify
