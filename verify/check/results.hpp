// Findings as the report shows them.
#pragma once

#include "reports/report.hpp"
#include "verify/claims/finding.hpp"

namespace lehmer::verify::check {

reports::Result result_of(const claims::Ledger& ledger, std::size_t index);

/// For each run with a wrong line: the last right iteration, the first wrong one, and a timeline. The report
/// has one result for each claim of the ledger.
void locate_first_errors(const claims::Ledger& ledger, reports::Report& report);

}  // namespace lehmer::verify::check
