// Findings as the report shows them.
#pragma once

#include "reports/report.hpp"
#include "verify/settle/finding.hpp"

namespace lehmer::verify::check {

using namespace settle;

reports::Outcome outcome_of(const Finding& finding);

/// `budget` is in seconds. Without `with_data` it has no JSON key but its verdict.
reports::Result result_of(const Ledger& ledger, std::size_t index, double budget, bool with_data);

/// Only then is an estimate told beside the budget. Work that needs less lost its time to other work.
bool is_over_budget(double seconds, double budget);

}  // namespace lehmer::verify::check
