// Residue tables, in CSV or JSON, as `vectors` writes them, as spreadsheets save them and as others name
// their columns. A row claims one term of one sequence, or the end of a whole test. Cells are put into the
// order of kColumns, so that one function reads the rows of both formats.
#pragma once

#include <array>
#include <span>

#include "verify/formats/contents.hpp"
#include "verify/formats/fields.hpp"

namespace lehmer::verify::formats {

inline constexpr std::array<std::string_view, 17> kColumns{
    "method",  "exponent",     "iterations",   "res64",
    "seed",    "mod35m1",      "mod36m1",      "residue",
    "res64_b", "residue_b",    "confirmed_by", "vectors_version",
    "verdict", "residue_type", "factor",       "digits",
    "b1"};

/// Places in kColumns.
namespace column {
enum Place : std::size_t {
  method,
  exponent,
  iterations,
  res64,
  seed,
  mod35m1,
  mod36m1,
  residue,
  res64_b,
  residue_b,
  confirmed_by,
  version,
  verdict,
  residue_type,
  factor,
  digits,
  b1,
  ignored,  ///< it is known to claim nothing
  other
};
}  // namespace column

/// The text in each of kColumns; empty where there is none.
using Row = std::array<std::string, kColumns.size()>;

/// What holds for all rows of a table.
struct RowStyle {
  bool whole_tests = false;  ///< it has no iterations column
  bool names_method = true;
  /// It is not laid out as lehmer's own, so `residue` may be a Res64.
  bool foreign = false;
  bool decimal = false;  ///< and its residues are decimal
};

/// Throws InputError.
Claim claim_of_row(const Row& cells, const RowStyle& style = {});

/// Throws InputError for a vector file of a later version.
void check_vectors_version(std::string_view version);

inline constexpr std::string_view kVectorsFormat = "lehmer-vectors";
inline constexpr std::uint64_t kVectorsVersion = 1;

/// The rows of a vector file in JSON. Throws InputError.
std::vector<Claim> read_json_vectors(std::string_view text);

/// `exponent=Number`, or `res64=3` for the third column. Throws InputError.
std::pair<std::string, std::string> parse_column_hint(std::string_view text);

/// A line with no text, such as the one under the header of a Markdown table.
bool is_rule(std::string_view line);
/// A number, a name or a residue, as opposed to a header's word.
bool is_value(const std::string& cell);

/// Which cell of a row is which column.
struct TableHeader {
  char separator = ',';
  std::vector<std::string> names = {};
  std::vector<std::size_t> columns = {};  ///< for each name, its column::Place
  bool is_row = false;                    ///< there is no header, and the hints count the columns

  bool has(std::size_t place) const { return std::ranges::count(columns, place) > 0; }
  /// The first column that the table needs and has not, or nothing.
  std::string_view lacks(const Hints& hints) const;

  /// `lines` is the header and the lines under it. Nothing if they are no table.
  static std::optional<TableHeader> of(std::span<const std::string> lines, const Hints& hints);
};

class ResidueTable {
 public:
  /// `title` is what stands above the header, and `rows` is the first few below it.
  ResidueTable(Contents& contents, TableHeader header, const Hints& hints, std::span<const std::string> title,
               std::span<const std::string> rows);

  /// False for a line that is plainly no row, such as a sentence under the table.
  bool read_line(std::string_view line, std::size_t number);

 private:
  void use_header(TableHeader header);
  Row row_of(const std::vector<std::string>& cells) const;
  Claim read_row(const std::vector<std::string>& cells) const;

  Contents& contents_;
  const Hints& hints_;
  TableHeader header_;
  std::optional<Method> method_;
  RowStyle style_;
};

}  // namespace lehmer::verify::formats
