// Someone else's functions as a ring, so that the laws can be tried on them.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "backends/methods/sequence.hpp"

namespace lehmer::properties {

/// Results are words as they were given, and the ring throws std::range_error at one that is not in 0..M-1.
/// Any function may be missing, and those that return an optional may also decline an input.
struct RingFunctions {
  using Binary = std::function<std::optional<Words>(const Residue& x, const Residue& y)>;

  Binary multiply = {};
  /// Without it, squares go to `multiply`.
  std::function<Words(const Residue& x)> square = {};
  Binary add = {};
  Binary subtract = {};
  std::function<int(const Residue& x)> jacobi = {};
  /// The term `count` steps after `start`. For frobenius the start may have any norm.
  std::function<std::optional<std::vector<Words>>(Method method, const Term& start, std::uint64_t count)>
      advance = {};
};

/// `stand_in` holds the registers, and does whatever the functions do not.
std::unique_ptr<Ring> function_ring(RingFunctions functions, std::unique_ptr<Ring> stand_in);

}  // namespace lehmer::properties
