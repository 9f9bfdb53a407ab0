// Finds the answer in the output of a program that was not written for lehmer.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "backends/residue.hpp"

namespace lehmer::verify::validate {

/// The last few lines, cut to a size that a report can show.
std::string excerpt(std::string_view output);
/// Empty if there is none.
std::string last_line(std::string_view output);

/// The line without its numbers: what stays the same from one exponent to the next.
std::string wording_of(std::string_view line);

/// ECMAScript regular expressions, each tried on one line at a time. They replace the default reading.
struct OutputPatterns {
  std::optional<std::string> prime = {};
  std::optional<std::string> composite = {};
  std::optional<std::string> residue = {};
  std::optional<std::string> length = {};
};

/// What a program printed when it was asked about p.
struct Output {
  std::string text;
  Exponent p;
};

/// What an output says of 2^p - 1.
struct Verdicts {
  std::vector<bool> found;  ///< true for prime
  /// A line that may give a verdict, and has no known form or shape. Empty if there is none.
  std::string unread;
};

class OutputReader {
 public:
  /// The first group of the first match in a line, or the whole match if there is no group.
  using Pattern = std::function<std::optional<std::string>(const std::string& line)>;

  /// Throws InputError for a pattern that is not valid.
  explicit OutputReader(const OutputPatterns& patterns);

  Verdicts verdicts(std::string_view output, Exponent p) const;
  /// Whether a line may be a verdict, even before the shapes are learnt.
  bool may_be_answer(std::string_view line, Exponent p) const;
  /// For a program that prints only one of the two verdicts, as a single pattern implies.
  std::optional<bool> verdict_of_silence() const;
  /// The digits of the last residue given, with any sign and `0x`.
  std::optional<std::string> residue(std::string_view output) const;
  /// That one, or all the labelled ones of a program that always prints its result several times.
  std::vector<std::string> residues(std::string_view output) const;
  /// Whether that residue is called one, or stands in a line like those of learn_residue_lines.
  bool is_surely_residue(std::string_view output) const;
  std::optional<std::string> length(std::string_view output) const;

  /// From the outputs of whole tests: the shapes of the verdicts that no dialect knows, and the lines that
  /// are none, such as "Thanks for using the prime finder".
  void learn_verdicts(const std::vector<Output>& outputs);
  std::vector<std::string> notes_on_shapes() const;
  /// If each output holds its residue several times, all will count.
  void learn_repeated_residues(const std::vector<Output>& outputs);
  /// These outputs are known to end in a residue, with a label or without.
  void learn_residue_lines(const std::vector<Output>& outputs);

 private:
  struct FoundResidue {
    std::string digits;
    std::string line;
    bool labelled = true;
    bool assigned = true;
  };
  std::optional<FoundResidue> residue_in(const std::string& line) const;
  std::optional<FoundResidue> last_residue(std::string_view output) const;
  std::vector<std::string> labelled_residues(std::string_view output) const;

  Pattern prime_;
  Pattern composite_;
  Pattern residue_;
  Pattern length_;
  std::vector<std::string> constant_lines_;
  /// True for prime, and nothing for a line that is no verdict.
  std::map<std::string, std::optional<bool>> shapes_;
  std::size_t residues_each_ = 1;
  std::set<std::string> residue_wordings_;
};

}  // namespace lehmer::verify::validate
