// A trace: every term of one sequence, as a small program prints it. Only a heading or an option tells its
// exponent. Its other lines, such as a verdict at the end, are read as a log.
#pragma once

#include "verify/formats/logs/log.hpp"

namespace lehmer::verify::formats {

/// A term on each line, and many on a line. The two cannot be told apart by one line.
extern const Dialect kTraces, kSeries;

class Trace {
 public:
  /// `head` tells the radix and how the lines are counted.
  Trace(Contents& contents, const Hints& hints, Exponent p, std::span<const std::string> head);

  static bool is_trace(std::span<const std::string> head);
  /// The exponent that a heading or the working states, such as "p = 127", or 0.
  static Exponent stated_exponent(std::span<const std::string> head);

  void read_line(std::string_view text, std::size_t number);
  void finish() { log_.finish(); }

 private:
  LineUse read(const Line& line);
  void add_term(std::optional<std::uint64_t> label, const std::string& text, std::size_t number);
  void check_working(const Line& line, const std::string& before);
  std::optional<Integer> value_of(const std::string& text) const;

  Contents& contents_;
  Log log_;
  Chain chain_;
  bool series_;
  bool hex_ = false;
  bool only_res64_ = false;
  std::size_t count_ = 0;
  /// The label of term 0, and the term of the first line if lines have no labels.
  std::uint64_t first_label_ = 0;
  std::uint64_t first_term_ = 0;
  std::string previous_;
};

}  // namespace lehmer::verify::formats
