// What one file leaves unsaid, another of the same run may tell: the base of a test, or its known factors.
#pragma once

#include "verify/model/claim.hpp"

namespace lehmer::verify::settle {

/// Gives more readings to the claims that name no base or no factors.
void add_readings_from_context(std::vector<Claim>& claims, const std::vector<PlannedTest>& planned);

}  // namespace lehmer::verify::settle
