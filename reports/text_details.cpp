#include "reports/text_details.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reports/plain_text.hpp"

namespace lehmer::reports {
namespace {

/// A longer cell overflows its column, so that it does not push every row off the screen.
constexpr std::size_t kWidestColumn = 48;

using TextRow = std::vector<std::string>;

/// Text has no colour, so a failing cell says so.
std::string cell_text(const Cell& cell) {
  if (cell.text.empty() && cell.outcome) return std::string(outcome_name(*cell.outcome));
  const bool needs_mark = cell.outcome == Outcome::fail && !cell.text.starts_with("fail");
  return harmless(cell.text) + (needs_mark ? " (!)" : "");
}

std::string aligned(const std::vector<TextRow>& rows, std::string_view indent) {
  std::vector<std::size_t> widths;
  for (const TextRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], std::min(display_width(row[i]), kWidestColumn));
    }
  }
  std::string text;
  for (const TextRow& row : rows) {
    std::string line(indent);
    for (std::size_t i = 0; i < row.size(); ++i) line.append(padded(row[i], widths[i])).append("  ");
    line.erase(line.find_last_not_of(' ') + 1);
    text.append(line).push_back('\n');
  }
  return text;
}

std::string table_text(const Table& table, std::string_view indent) {
  std::vector<TextRow> rows;
  if (!table.header.empty()) {
    TextRow& header = rows.emplace_back();
    for (const std::string& name : table.header) header.push_back(harmless(name));
  }
  for (const std::vector<Cell>& cells : table.rows) {
    TextRow& row = rows.emplace_back();
    for (const Cell& cell : cells) row.push_back(cell_text(cell));
  }
  if (table.title.empty()) return aligned(rows, indent);
  return fmt::format("{}{}\n{}", indent, harmless(table.title), aligned(rows, std::string(indent) + "  "));
}

std::string facts_text(const std::vector<Fact>& facts, std::string_view indent) {
  std::vector<TextRow> rows;
  for (const Fact& fact : facts) {
    const std::vector<std::string> lines = harmless_lines(fact.value);
    rows.push_back({harmless(fact.label) + ":", lines.size() == 1 ? lines.front() : ""});
    if (lines.size() == 1) continue;
    // The bar keeps a candidate's output from passing for lines of the report.
    rows.back().back() = lines.empty() ? "" : "| " + lines.front();
    for (std::size_t i = 1; i < lines.size(); ++i) rows.push_back({"", "| " + lines[i]});
  }
  return aligned(rows, indent);
}

}  // namespace

std::string padded(std::string text, std::size_t width) {
  text.append(width - std::min(width, display_width(text)), ' ');
  return text;
}

std::string notes_text(const Details& details, std::string_view indent) {
  std::string text;
  for (const std::string& note : details.sentences())
    text += fmt::format("{}note: {}\n", indent, harmless(note));
  return text;
}

std::string group_text(const Group& group) {
  std::string text = harmless(group.subject) + '\n';
  for (const std::string& sentence : group.sentences) text += "    " + harmless(sentence) + '\n';
  return text;
}

std::string details_text(const Details& details, std::string_view indent) {
  std::string text = notes_text(details, indent);
  for (const Table& table : details.tables) text += table_text(table, indent);
  return text + facts_text(details.facts, indent);
}

}  // namespace lehmer::reports
