// What the reports of all benchmarks share.
#pragma once

#include <string>
#include <vector>

#include "backends/residue.hpp"
#include "reports/report.hpp"

namespace lehmer::verify::bench {

double median(std::vector<double> values);

reports::Json timing(const std::string& name, double seconds, double speed);
/// It is unchecked once the job is interrupted, since a round may then have been cut short.
reports::Result timed_result(Exponent p, unsigned rounds, reports::Json timings);

/// Adds the table, the rounds and the machine.
void describe_run(reports::Report& report, unsigned rounds, reports::Table table);

}  // namespace lehmer::verify::bench
