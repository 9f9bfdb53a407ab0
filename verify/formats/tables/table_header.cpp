// Finds a table's separator and columns, by their usual names or by those that the user gives.
#include <algorithm>

#include "verify/formats/dialects/grammar.hpp"
#include "verify/formats/tables/table.hpp"
#include "verify/formats/text/alarm.hpp"

namespace lehmer::verify::formats {
namespace {

/// Other names of columns, without case, spaces or signs. Of two in one table, the earlier here counts.
constexpr std::pair<column::Place, std::string_view> kOtherNames[] = {
    {column::method, " worktype testtype algorithm test type "},
    {column::exponent,
     " exponents exponentp mersenneexponent primeexponent p exp mersennenumber mersenne number n q "},
    {column::iterations, " iteration iters iter squarings steps step k i "},
    {column::res64, " residue64 64bitresidue residue64bit res64hex llres64 prpres64 finalres64 low64 "},
    {column::residue, " residues finalresidue llresidue prpresidue residuehex hexresidue res "},
    {column::seed, " base prpbase s0 "},
    {column::mod35m1, " res35m1 "},
    {column::mod36m1, " res36m1 "},
    {column::verdict, " isprime prime mersenneprime primality result outcome status "},
    {column::factor, " factors knownfactor knownfactors primefactor primefactors smallestfactor divisor "},
    {column::digits, " decimaldigits numberofdigits "}};

/// A column with one of these words in its name tells who did the work, or how.
constexpr std::string_view kQuietColumnWords =
    " user computer host name date year time timestamp ms s sec secs seconds elapsed shift error errors "
    "software "
    "program version fft length threads backend note notes comment comments source rank index id discoverer "
    "# ";

std::string bare_name(std::string_view text) {
  std::string letters = lower_case(text);
  std::erase_if(letters, [](char c) { return !is_letter(c) && !is_digit(c); });
  return letters;
}

void place_columns(TableHeader& header, const Hints& hints) {
  std::vector<std::string> names;
  std::ranges::transform(header.names, std::back_inserter(names), bare_name);
  header.columns.assign(names.size(), column::other);
  const auto place = [&](std::size_t meaning, std::size_t cell) {
    if (cell < names.size() && header.columns[cell] == column::other &&
        (meaning == column::ignored || !header.has(meaning)))
      header.columns[cell] = meaning;
  };
  const auto cell_named = [&](std::string_view name) {
    return static_cast<std::size_t>(std::ranges::find(names, bare_name(name)) - names.begin());
  };
  for (const auto& [meaning, name] : hints.columns) {
    // "ignore" is not among them, and so gives column::ignored.
    place(std::ranges::find(kColumns, meaning) - kColumns.begin(),
          all_digits(name) ? std::stoul(name) - 1 : cell_named(name));
  }
  for (std::size_t i = 0; i < kColumns.size(); ++i) place(i, cell_named(kColumns[i]));
  for (const auto& [meaning, others] : kOtherNames) {
    for (const std::string_view name : words_of(others)) place(meaning, cell_named(name));
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = lower_case(header.names[i]);
    if (std::ranges::any_of(words_of(name, " _-./()[]"),
                            [](auto word) { return among(kQuietColumnWords, word); }))
      place(column::ignored, i);
  }
}

bool is_res64_cell(const std::string& cell) { return cell.size() <= 18 && has_residue(cell); }

/// Whether the next row has as many cells, and a test holds for that of column `place`, or else for any.
bool row_follows(const TableHeader& header, std::span<const std::string> lines,
                 bool (*test)(const std::string&), std::optional<std::size_t> place = {}) {
  const auto row = std::find_if_not(lines.begin() + 1, lines.end(), is_rule);
  if (row == lines.end() || Grammar::usual().read(*row).form != nullptr) return false;
  const std::vector<std::string> cells = cells_of(*row, header.separator);
  for (std::size_t i = 0; i < cells.size() && cells.size() == header.names.size(); ++i) {
    if (place.value_or(header.columns[i]) == header.columns[i] && test(cells[i])) return true;
  }
  return false;
}

bool is_header(const TableHeader& header, std::span<const std::string> lines, const Hints& hints) {
  const auto known = static_cast<std::size_t>(
      std::ranges::count_if(header.columns, [](auto c) { return c < column::ignored; }));
  const bool complete = header.lacks(hints).empty();
  if (std::ranges::any_of(header.names, is_value)) return false;
  // Words with spaces between them may be a title.
  if (header.separator == ' ')
    return complete && known >= 2 &&
           (known >= 4 || row_follows(header, lines, is_value, column::exponent) ||
            row_follows(header, lines, is_value, column::iterations));
  if (complete || (known >= 3 && header.has(column::exponent))) return known >= 2;
  return row_follows(header, lines, is_res64_cell) ||
         (header.has(column::exponent) && row_follows(header, lines, is_value));
}

}  // namespace

bool is_rule(std::string_view line) {
  return line.find_first_not_of(" \t,;|\"-:=+") == std::string_view::npos;
}

bool is_value(const std::string& cell) {
  return !cell.empty() && (is_digit(cell[0]) || has_residue(cell) || is_name_like(lower_case(cell)));
}

std::pair<std::string, std::string> parse_column_hint(std::string_view text) {
  const std::size_t equals = text.find('=');
  const std::string meaning = lower_case(trim(text.substr(0, equals)));
  if (equals == std::string_view::npos || bare_name(text.substr(equals + 1)).empty() ||
      (std::ranges::count(kColumns, meaning) == 0 && meaning != "ignore")) {
    refuse(
        "--column {} is not like exponent=NAME. The columns are exponent, res64, residue, verdict, factor, "
        "digits, iterations, method, seed, residue_type, mod35m1, mod36m1 and ignore",
        quote(text));
  }
  const std::string name(trim(text.substr(equals + 1)));
  if (all_digits(name)) parse_number(name, "the place of a column", 1, 1000);
  return {meaning, name};
}

std::string_view TableHeader::lacks(const Hints& hints) const {
  if (!has(column::exponent) && (hints.exponent == 0 || !has(column::iterations))) return "exponent";
  return has(column::res64) || has(column::residue) || has(column::verdict) || has(column::factor) ? ""
                                                                                                   : "res64";
}

std::optional<TableHeader> TableHeader::of(std::span<const std::string> lines, const Hints& hints) {
  constexpr std::size_t kLongestHeader = 4096;
  std::string_view line = trim(lines[0]);
  if (line.starts_with('#')) line.remove_prefix(1);
  if (line.size() > kLongestHeader || contains(line, "{") || contains(line, "\":")) return std::nullopt;
  const bool counted = !hints.columns.empty() && std::ranges::all_of(hints.columns, [](const auto& hint) {
    return all_digits(hint.second);
  });
  for (const char separator : {',', ';', '\t', '|', ' '}) {
    TableHeader header{separator, cells_of(line, separator)};
    if (header.names.size() < 2) continue;
    place_columns(header, hints);
    const auto exponent = std::ranges::find(header.columns, column::exponent);
    header.is_row = counted && header.lacks(hints).empty() && exponent != header.columns.end() &&
                    std::ranges::any_of(header.names[exponent - header.columns.begin()], is_digit);
    if (header.is_row || is_header(header, lines, hints)) return header;
  }
  return std::nullopt;
}

}  // namespace lehmer::verify::formats
