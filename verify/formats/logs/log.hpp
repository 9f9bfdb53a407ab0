// The reader of logs and results files. Any line may come from any program. A Line knows its own form; the
// Log holds what lines leave to each other, such as the number and the kind of test.
#pragma once

#include <deque>
#include <set>

#include "verify/formats/contents.hpp"
#include "verify/formats/dialects/grammar.hpp"
#include "verify/formats/logs/runs.hpp"

namespace lehmer::verify::formats {

class Log {
 public:
  /// The hints' exponent is for lines that do not name their number.
  Log(Contents& into, const Hints& hints);

  /// A line waits for the next few, since it may go on in them.
  void read_line(std::string_view text, std::size_t number);
  /// Reads the lines that wait.
  void flush();
  void finish();

  // For the meanings of lines.

  /// A claim with a statement for all that the line's fields say. For a number that is not covered, that is
  /// reported and nothing is returned.
  std::optional<Claim> claim(ClaimKind kind, const Line& line);
  /// Makes the number that a line names, if any, the current one. False if that is not covered.
  bool turn_to(const Line& line);
  bool turn_to(std::string_view name);
  std::optional<Number> number() const { return current ? std::optional(current->number) : std::nullopt; }
  /// Adds a claim that belongs to no run.
  void add(Claim claim) { contents.claims.push_back(std::move(claim)); }
  /// With `once`, only the first such line for a number is reported.
  void not_covered(std::string_view why, bool once = false);
  /// The last claim, if it was made in the few lines above.
  Claim* claim_just_above();
  /// Reads a line now. Throws InputError.
  LineUse read(const Line& line);

  Contents& contents;
  const Grammar& grammar;
  RunTracker runs;
  const Exponent given;
  /// What the lines are about here. Nothing if no number was named, or it is not covered.
  Shared<Cofactor> current;

  /// A claim whose residue is on a later line.
  std::optional<Claim> heading;
  void drop_heading();

 private:
  using NumberedText = std::pair<std::string, std::size_t>;

  /// Collects the lines of a JSON object, and passes any other line on.
  void gather_json(NumberedText text);
  /// Passes the collected lines on as one, or else the first of them, while the others are read again.
  void end_json(bool whole);

  void read_first();
  void report_error(const Line& line);

  std::deque<NumberedText> unsorted_;
  std::vector<NumberedText> json_lines_;
  std::string json_;
  std::ptrdiff_t json_depth_ = 0;
  std::deque<Line> waiting_;
  std::size_t line_number_ = 0;
  /// Why the current number is not covered, if it is not.
  std::string uncovered_;
  std::set<std::pair<std::optional<Number>, std::string>> reported_;
  std::size_t errors_ = 0;
  std::set<std::string> quoted_;
};

/// The claims in a program's whole output.
Contents read_output(std::span<const std::string> lines, Exponent p);

}  // namespace lehmer::verify::formats
