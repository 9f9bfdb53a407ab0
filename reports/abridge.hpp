// Which results of a long report people see, and which digits of a long value. A prime, a note, a failure of
// its own and a digit that differs first or last are never left out.
#pragma once

#include "reports/report.hpp"

namespace lehmer::reports {

/// Takes results one at a time, and passes on only the two ends of each long row of like ones.
class Abridger {
 public:
  /// `omitted` results like this one follow it, and are left out.
  using Show = std::function<void(const Result& result, std::size_t omitted)>;

  /// With `wanted` false, it passes on all.
  Abridger(bool wanted, Show show) : wanted_(wanted), show_(std::move(show)) {}

  void add(const Result& result);
  /// To be called after the last result.
  void flush();

 private:
  bool wanted_;
  Show show_;
  /// The first few of the row, and its last.
  std::vector<Result> held_;
  std::size_t length_ = 0;
};

/// "37 more passed"
std::string omission_text(const Result& first, std::size_t omitted);

/// The places of at most `most` groups: those that failed, then the unchecked, then those that passed.
std::vector<std::size_t> foremost_groups(const Report& report, std::size_t most);

/// A prime is what a search is for.
bool is_prime_verdict(const Result& result);

/// Whether a result's tables and facts are worth their room. Its notes always are.
bool deserves_details(const Report& report, const Result& result);

/// The ends of a long value, and its digits around those that differ first and last from `other`'s. The two
/// are aligned at their last digits.
std::string abridged_digits(std::string_view digits, std::string_view other = {});

/// "digits 101 to 102, counted from the right". Empty if neither value is long enough to be abridged.
std::string differing_digits(std::string_view a, std::string_view b);

}  // namespace lehmer::reports
