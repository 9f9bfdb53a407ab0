// The Frobenius map x -> x^M of (Z/M)[√3], which is conjugation exactly when M is prime (Conrad, 2.1).
#pragma once

#include "backends/methods/quadratic.hpp"

namespace lehmer {

/// x = x^M
void frobenius_map(Quadratic& x);

/// x = x^2 (1 + √3), `count` times over. From 1, k steps give (1 + √3)^(2^k - 1), so p steps give its M-th
/// power.
void one_plus_root3_steps(Quadratic& x, std::uint64_t count);

}  // namespace lehmer
