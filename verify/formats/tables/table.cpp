#include "verify/formats/tables/table.hpp"

#include <algorithm>

#include "verify/formats/text/alarm.hpp"

namespace lehmer::verify::formats {
namespace {

/// The method that a title or a column's name gives, if it gives just one.
std::optional<Method> method_named_in(const std::string& text) {
  const Tokens words = tokens_of(replaced(text, "_", " "));
  const auto has = [&](std::string_view word) { return std::ranges::count(words, word, &Token::text) > 0; };
  const bool ll = has("ll") || has("lucas");
  const bool prp = has("prp");
  return ll == prp ? std::nullopt : std::optional(ll ? Method::ll : Method::prp);
}

/// In a column that is not known, any number may be a claim. In one that claims nothing, only words can be.
bool may_be_claim(const std::string& cell, bool ignored) {
  const Tokens tokens = tokens_of(cell);
  if (!ignored) return std::ranges::any_of(cell, is_digit) || sets_off_alarm(tokens) || read_verdict(cell);
  return may_give_verdict(tokens) ||
         (tokens.size() > 1 && std::ranges::any_of(cell, is_letter) && sets_off_alarm(tokens));
}

}  // namespace

ResidueTable::ResidueTable(Contents& contents, TableHeader header, const Hints& hints,
                           std::span<const std::string> title, std::span<const std::string> rows)
    : contents_(contents), hints_(hints), method_(hints.method) {
  use_header(std::move(header));
  std::string named;
  std::vector<std::string> others;
  for (const std::string& line : title) named += line + " ";
  for (std::size_t i = 0; i < header_.names.size() && !header_.is_row; ++i) {
    const std::string& name = header_.names[i];
    if (header_.columns[i] < column::ignored) named += name + " ";
    if (header_.columns[i] >= column::ignored && !name.empty()) others.push_back(quote(name));
  }
  if (!others.empty()) {
    const bool one = others.size() == 1;
    contents.notes.push_back(
        fmt::format("the column{} {} {} not checked", one ? "" : "s", listed(others), one ? "is" : "are"));
  }
  if (!method_) method_ = method_named_in(named);
  // A column of hex shows a letter or a leading zero in its first rows.
  const auto looks_hex = [&](const std::string& line) {
    const std::string cell = row_of(cells_of(line, header_.separator))[column::residue];
    return std::ranges::any_of(cell, is_letter) || (cell.size() > 1 && cell[0] == '0');
  };
  style_.decimal = style_.foreign && std::ranges::none_of(rows, looks_hex);
}

void ResidueTable::use_header(TableHeader header) {
  header_ = std::move(header);
  for (const std::string_view name : kColumns) {
    const auto same = [&](const std::string& cell) { return lower_case(cell) == name; };
    if (std::ranges::count_if(header_.names, same) > 1) refuse("the table has two {} columns", name);
  }
  style_.whole_tests = !header_.has(column::iterations);
  style_.names_method = header_.has(column::method);
  style_.foreign = style_.whole_tests || !style_.names_method;
  style_.decimal = false;
}

Row ResidueTable::row_of(const std::vector<std::string>& cells) const {
  Row row;
  for (std::size_t i = 0; i < std::min(cells.size(), header_.columns.size()); ++i) {
    if (header_.columns[i] < column::ignored) row.at(header_.columns[i]) = cells[i];
  }
  if (!header_.has(column::exponent)) row[column::exponent] = std::to_string(hints_.exponent);
  if (!header_.has(column::seed)) row[column::seed] = hints_.seed;
  if (!header_.has(column::method) && method_) row[column::method] = method_name(*method_);
  return row;
}

Claim ResidueTable::read_row(const std::vector<std::string>& cells) const {
  const std::size_t width = header_.columns.size();
  for (std::size_t i = width; i < cells.size(); ++i) {
    if (!cells[i].empty())
      refuse("the row has more cells than the header: a number with commas needs quotes");
  }
  Claim claim = claim_of_row(row_of(cells), style_);
  for (std::size_t i = 0; i < std::min(width, cells.size()); ++i) {
    const bool ignored = header_.columns[i] == column::ignored;
    const bool by_user = std::ranges::any_of(hints_.columns, [&](const auto& hint) {
      return hint.second == std::to_string(i + 1) || lower_case(hint.second) == lower_case(header_.names[i]);
    });
    if (header_.columns[i] < column::ignored || by_user || !may_be_claim(cells[i], ignored)) continue;
    claim.says.emplace_back(
        NotCovered{fmt::format("{} in column {} was not read: --column says what it is, or --column "
                               "ignore={} that it claims nothing",
                               quote(cells[i]), i + 1, i + 1)});
  }
  return claim;
}

bool ResidueTable::read_line(std::string_view line, std::size_t number) {
  if (is_rule(line)) {
    contents_.pass_over(number, line, "an empty row");
    return true;
  }
  const std::vector<std::string> cells = cells_of(line, header_.separator);
  const std::string again[] = {std::string(line)};
  const bool values = std::ranges::any_of(cells, is_value);
  if (auto header = values ? std::nullopt : TableHeader::of(again, hints_);
      header && header->lacks(hints_).empty()) {
    if (header->names != header_.names) use_header(std::move(*header));
    contents_.pass_over(number, line, "the header");
    return true;
  }
  if (cells == header_.names && !header_.is_row) {
    contents_.pass_over(number, line, "the header");
    return true;
  }
  if (starts_comment(trim(line)) || (!values && cells.size() != header_.names.size())) return false;
  const std::string version = row_of(cells)[column::version];
  if (plain_digits(version)) check_vectors_version(version);
  contents_.take_line(number, line, [&] {
    contents_.claims.push_back(read_row(cells));
    contents_.claims.back().place.line = number;
    return LineUse{"a row of a table"};
  });
  return true;
}

}  // namespace lehmer::verify::formats
