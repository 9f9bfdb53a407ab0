#include <ostream>

#include "reports/writers.hpp"

namespace lehmer::reports {
namespace {

void write_details(std::ostream& out, const Details& details) {
  for (const std::string& note : details.notes) out << "    " << note << '\n';
  for (const Table& table : details.tables) {
    for (const auto& row : table.rows) {
      for (const Cell& cell : row) out << "    " << cell.text;
      out << '\n';
    }
  }
  for (const Fact& fact : details.facts) out << "    " << fact.label << ": " << fact.value << '\n';
}

}  // namespace

void write_text(std::ostream& out, const Report& report) {
  for (const Result& result : report.results) {
    out << outcome_name(result.outcome) << "  " << result.subject << ": " << result.summary << '\n';
    write_details(out, result.details);
  }
  write_details(out, report.details);
  const Counts counts = report.counts();
  out << report.outcome() << ": " << counts.passed << " passed, " << counts.failed << " failed, "
      << counts.unchecked << " unchecked\n";
}

}  // namespace lehmer::reports
