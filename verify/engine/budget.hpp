// The time that a job may take, shared by all its threads. The cost model says what is worth starting. Work
// is then done in short slices, and between them the budget measures the real speed, moves the progress line,
// and stops what turns out not to fit. A job without a limit has an endless budget, for its progress line.
#pragma once

#include <cmath>
#include <functional>
#include <map>
#include <mutex>
#include <optional>

#include "verify/base/progress.hpp"
#include "verify/engine/cost.hpp"
#include "verify/model/unchecked.hpp"

namespace lehmer::verify {

class Budget {
 public:
  /// Endless and silent.
  Budget() = default;
  /// `expected_seconds`, by the cost model, is the whole length of the progress line.
  Budget(std::string label, double expected_seconds, double limit_seconds = HUGE_VAL)
      : limit_(limit_seconds), progress_(std::in_place, std::move(label), expected_seconds) {}

  /// None after Ctrl-C, in a job that catches it.
  double remaining() const;
  /// The seconds that this many squarings are expected to take, by what was measured so far.
  double expect(const Backend& backend, Exponent p, double squarings) const;
  /// The same without the benefit of the doubt that untried work gets: the figure to tell people.
  double forecast(const Backend& backend, Exponent p, double squarings) const;
  /// Throws CannotCheck unless this many seconds are left.
  void require(double seconds) const;

  /// Calls work(n) until the n add up to `steps`, each of which costs `squarings`. Throws CannotCheck.
  void spend(const Backend& backend, Exponent p, std::uint64_t steps, double squarings,
             const std::function<void(std::uint64_t)>& work);
  /// Moves the progress line, for work that is done on no backend.
  void advance(double modelled_seconds);
  /// For work that turns out not to be needed, or that an earlier run did.
  void skip(double modelled_seconds);

 private:
  /// A backend, and exponents within a factor of two.
  using Range = std::pair<const Backend*, int>;

  std::optional<double> pace(const Backend& backend, Exponent p) const;

  double limit_ = HUGE_VAL;
  Stopwatch watch_;
  std::optional<Progress> progress_;
  mutable std::mutex mutex_;
  std::map<Range, double> pace_;  ///< real seconds for each second of the model
};

}  // namespace lehmer::verify
