// The reader of logs and results files. Any line may come from any program. A LogLine knows its own form; the
// Log holds what lines leave to each other, such as the exponent and the kind of test.
#pragma once

#include <set>

#include "verify/formats/contents.hpp"
#include "verify/formats/logs/runs.hpp"
#include "verify/formats/logs/wrapped.hpp"

namespace lehmer::verify::formats {

class Log {
 public:
  /// `exponent` is for lines that do not name theirs, or 0.
  Log(Contents& contents, Exponent exponent)
      : runs(contents.claims), given(exponent), current(exponent), contents_(contents) {}

  /// A line waits for the next few, since it may go on in them.
  void read_line(std::string_view line, std::size_t number);
  /// Reads the lines that wait.
  void flush();
  void finish();

  // For the meanings of lines.

  /// A claim on this line, with the values of its fields. For a number that is not covered, that is reported
  /// and nothing is returned.
  std::optional<Claim> claim(ClaimKind kind, const LogLine& line);
  std::optional<Claim> claim(ClaimKind kind, std::string_view program, std::string_view name);
  /// Makes the number that a line names, if any, the current one. False if that is not covered.
  bool turn_to(const LogLine& line);
  /// Adds a claim that belongs to no run.
  void add(Claim claim) { contents_.claims.push_back(std::move(claim)); }
  /// With `once`, only the first such line for an exponent is reported.
  void not_covered(std::string_view why, Number number = 0, bool once = false);
  /// The last claim, if it was made in the few lines above.
  Claim* claim_just_above();
  /// The program says that something went wrong.
  void report_error(const LogLine& line);

  RunTracker runs;
  const Exponent given;
  /// The number that the lines are about here. Its exponent is 0 if none was named, or it is not covered.
  Number current;
  /// Its name, if it is no Mersenne number.
  std::string other_number;

  /// The known factors of a cofactor test, once a line has named them.
  std::vector<std::string> named_factors;

  /// The first line of a claim that takes several.
  struct Heading {
    std::size_t line;
    std::string number_name;
    std::uint64_t iterations;
    bool shifted = false;
    bool reloaded = false;
  };
  std::optional<Heading> heading;
  void drop_heading();

  /// A JSON object that is spread over lines.
  std::string open_json;
  std::size_t open_json_line = 0;
  std::ptrdiff_t open_json_depth = 0;

 private:
  std::optional<NumberName> turn_to(std::string_view name);
  void read_first();
  LineUse read(const LogLine& line);

  Contents& contents_;
  std::deque<LogLine> waiting_;
  std::size_t number_ = 0;
  std::set<std::pair<Exponent, std::string>> reported_;
  std::size_t errors_ = 0;
  std::set<std::string> quoted_;
};

}  // namespace lehmer::verify::formats
