// Checking a short proof. Each halving folds the claim y = x^(2^n) into one of half the length, until it is
// short enough to check by squaring. A full audit trusts none of that, and redoes the test between the LL
// terms that the proof stores.
#pragma once

#include "verify/engine/confirm.hpp"
#include "verify/evidence/short_proof/fold.hpp"

namespace lehmer::verify::proof {

inline constexpr unsigned kVerifierRegisters = 4 * kMostJointPowers + 4;

double verifying_squarings(Shape shape);

/// Why the proof does not hold, or nothing if it does.
std::optional<std::string> objection(const Proof& proof, const Calculator& calculator);

/// The term at the end of stretch i, by plain Lucas-Lehmer steps from the milestone before it.
Residue recompute_stretch(const Proof& proof, std::uint64_t i, const Calculator& calculator);

}  // namespace lehmer::verify::proof
