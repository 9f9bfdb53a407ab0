// The words and the keys of results on factoring.
#pragma once

#include "verify/settle/finding.hpp"

namespace lehmer::verify::check {

/// "P-1 with B1 = 100 and B2 = 2000", or "trial factoring from 2^10 to 2^20". Empty for any other claim.
std::string factoring_work(const Claim& claim);

/// Sentences on what the claim's factors are.
std::vector<std::string> factor_notes(const settle::Finding& finding);

void add_factoring_data(const Claim& claim, const settle::Finding& finding, reports::Json& data);

}  // namespace lehmer::verify::check
