// The work that a proof or a save file needs by itself, before any chain is walked.
#pragma once

#include "verify/claims/workshop.hpp"

namespace lehmer::verify::claims {

/// What that work costs, counted in squarings.
double own_squarings(const Claim& claim);

/// Verifies proofs, runs the Jacobi check on LL save files, and gives gpuowl's save files their whole value.
void check_stored_values(Ledger& ledger, Workshop& workshop);

}  // namespace lehmer::verify::claims
