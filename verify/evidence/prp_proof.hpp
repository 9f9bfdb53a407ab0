// Verifying a GIMPS PRP proof. It claims that A^(2^n) = B, and gives the middle A^(2^(n/2)). A challenge from
// a chain of SHA3-256 folds the two halves into one claim of half the length (Pietrzak's protocol), and what
// is left at the end is checked by squaring.
//
// That catches any fault, but not a forger, who can satisfy the equations with zero divisors or with roots of
// unity of small order. The guards here catch the cheapest of those forgeries.
#pragma once

#include "verify/engine/walk.hpp"
#include "verify/model/statement.hpp"

namespace lehmer::verify {

/// The iteration that a part of the proof ends at.
std::uint64_t end_of_part(const PrpProof& proof, std::size_t part);

/// What verifying costs, counted in squarings.
double proof_squarings(const PrpProof& proof);

/// The first part whose equations do not hold, counting from 0.
std::optional<std::size_t> first_false_part(const PrpProof& proof, const Calculator& calculator);

/// Whether no value shares a factor with N. Modulo such a factor every equation would read 0 = 0. Modulo one
/// that the base shares they all do, so there the results are computed instead.
bool has_only_units(const PrpProof& proof);

/// The equations cannot tell a result B from -B, but a true B is a square, and -1 is none, unless
/// N is 1 mod 4 as a Fermat number is.
bool has_negated_result(const PrpProof& proof);

/// Whether B differs from a probable prime's B by a root of unity of small order. `divisor` is the product of
/// the known factors, or empty.
bool hides_a_prime(const PrpProof& proof, const std::string& divisor, const Calculator& calculator);

}  // namespace lehmer::verify
