// From the trials and suspicions of each claim to its status.
#pragma once

#include <map>

#include "verify/settle/finding.hpp"

namespace lehmer::verify::settle {

/// The chain that each run is known to be on because one of its lines matched it.
using RunChains = std::map<RunId, Chain>;

RunChains chains_of_runs(const Ledger& ledger);

/// The first reading that is still worth a trial; nothing if the claim is settled or has none left.
std::optional<std::size_t> next_reading(const Claim& claim, const Finding& finding, const RunChains& runs);

bool has_likely_reading_left(const Claim& claim, const Finding& finding, const RunChains& runs);

void conclude(Ledger& ledger);

}  // namespace lehmer::verify::settle
