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

// What a claim is about, as a report names it.

/// Such as "LL" or "PRP from 5".
std::string test_name(const Chain& chain);

/// Such as "M2699 LL iteration 1000".
std::string topic_of(const Ledger& ledger, std::size_t index);

/// The number and the test of a claim that has readings, such as "M2699 LL". No test is named unless it is
/// known.
std::string test_of(const Ledger& ledger, std::size_t index);

/// Neither the line nor a computation has told which test it is of.
bool method_is_open(const Claim& claim, const Finding& finding);

/// `exponent` for a Mersenne number, and else `number`, so that no script takes the one for the other.
void add_number(const Claim& claim, reports::Json& data);

}  // namespace lehmer::verify::check
