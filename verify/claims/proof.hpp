// The verifier of GIMPS PRP proofs: Pietrzak's halving protocol, with challenges from a chain of SHA3-256.
#pragma once

#include "verify/claims/budget.hpp"
#include "verify/claims/claim.hpp"

namespace lehmer::verify::claims {

/// The iteration that a part of the proof ends at.
std::uint64_t end_of_part(const Proof& proof, std::size_t part);

/// What verifying costs, counted in squarings.
double proof_squarings(const Proof& proof);

/// Why the proof does not hold; nothing if it does. `divisor` is the product of the known factors, or empty.
/// Throws OutOfTime.
std::optional<std::string> find_proof_fault(const Proof& proof, const std::string& divisor,
                                            const Backend& backend, Budget& budget, unsigned threads);

}  // namespace lehmer::verify::claims
