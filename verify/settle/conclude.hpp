// The runs of a job, and the way from each claim's trials and suspicions to its status.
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

/// Fills in the ledger's runs, and which of the lines that were taken back are overtaken.
void gather_runs(Ledger& ledger);

/// Fills in the ledger's comparisons. Runs that once agree are of one test, even if they do not say which, so
/// where they differ later one of them is wrong.
void compare_runs(Ledger& ledger);

}  // namespace lehmer::verify::settle
