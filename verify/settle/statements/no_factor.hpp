// What a claim of "no factor" rules out: the primes that its work must have found. Others, which luck could
// have found or which were known before, do not count against it.
#pragma once

#include "verify/evidence/factoring/trial.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {

inline bool denies_factors(const Claim& claim) {
  return claim.has<NoFactorIn>() || claim.has<NoSmoothFactor>();
}

/// The product of the factors that the work knew of.
Integer known_to(const Claim& claim);
/// For a claim with NoFactorIn.
TrialRange range_of(const Claim& claim);

/// Fails the claim for a factor that its work must have found, unless that may have been known. `source`
/// says where the factor comes from, as in "which trial factoring finds".
void blame_for(const PrimeFactor& factor, std::string_view source, const Claim& claim, Finding& finding);

}  // namespace lehmer::verify::settle
