// Powers by challenges, which are most of the work of a short proof's audit. Every element here has norm 1.
// So its inverse is its conjugate, and an exponent can be written with negative digits at no cost.
#pragma once

#include "verify/evidence/short_proof/proof.hpp"

namespace lehmer::verify::proof {

/// A product of several powers needs only one run of squarings. Each factor takes 4 registers, and more
/// factors than this would save under a twentieth of an audit.
inline constexpr unsigned kMostJointPowers = 4;

/// x = x^r y, for an odd r.
void fold(Quadratic& x, Challenge r, const Quadratic& y);

/// y times each base to the power of its odd challenge.
QuadraticValue times_powers(Ring& ring, const QuadraticValue& y, std::span<const QuadraticValue> bases,
                            std::span<const Challenge> challenges);

/// What `count` powers cost when they are raised together, in squarings. A fold is one.
double joint_power_squarings(Shape shape, std::size_t count);

}  // namespace lehmer::verify::proof
