// A list of the exponents of the Mersenne primes in a range, as a small program prints it. Only a heading or
// an option tells it from other numbers. A line that has none of its own forms is read as a log's.
#pragma once

#include "verify/formats/logs/log.hpp"

namespace lehmer::verify::formats {

extern const Dialect kLists;

class PrimeList {
 public:
  /// `range` is as in `2..5000`, and `head` is the file's first lines. Throws InputError.
  PrimeList(Contents& contents, const Hints& hints, const std::string& range,
            std::span<const std::string> head);

  /// The primes of such a range. Throws InputError.
  static std::vector<Exponent> primes_of(const std::string& range);
  /// The range that a heading states, if a list follows it.
  static std::optional<std::string> stated_range(std::span<const std::string> head);

  void read_line(std::string_view text, std::size_t number);
  /// Each exponent of the range that was not listed is claimed to give a composite.
  void finish();

 private:
  /// What a line of two numbers is, as most such lines show.
  enum class Pair { entries, place_and_entry, entry_and_value };

  LineUse read(const Line& line);
  void add(const Fields::Entry& entry, const Line& line);
  void mark_listed();

  Contents& contents_;
  Log log_;
  std::vector<Exponent> primes_;
  Pair pair_ = Pair::entries;
  bool only_values_ = false;  ///< the entries are 2^p-1, not p
  std::optional<std::uint64_t> last_place_;
  /// The lines that list primes without a verdict, as a program may do again after its verdicts.
  std::set<std::size_t> entry_lines_;
  /// A line, and how many primes it says there are.
  std::vector<std::pair<std::size_t, std::uint64_t>> counts_;
};

}  // namespace lehmer::verify::formats
