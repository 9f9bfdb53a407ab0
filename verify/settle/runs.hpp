// The runs of a job, and what they show without a computation.
#pragma once

#include "verify/settle/finding.hpp"

namespace lehmer::verify::settle {

/// Fills in the ledger's runs, and which of the lines that were taken back are overtaken.
void gather_runs(Ledger& ledger);

/// Fills in the ledger's comparisons. Runs that once agree are of one test, even if they do not say which, so
/// where they differ later one of them is wrong.
void compare_runs(Ledger& ledger);

}  // namespace lehmer::verify::settle
