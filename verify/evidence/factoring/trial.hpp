// Trial factoring. If n is prime, each prime factor of 2^n ± 1 other than 3 is q = 2kn + 1, and lies in two
// of the four odd classes mod 8. A wheel splits k into classes, and drops those in which q breaks that rule
// or has a tiny prime factor. A sieve thins out each class that is left, and the q that remain are tried by a
// Montgomery power. The classes are shared between threads.
#pragma once

#include <optional>

#include "verify/engine/budget.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify {

inline constexpr unsigned kMostTrialBits = 96;

struct TrialRange {
  Number number;
  /// The candidates are the primes q = 2kn + 1 with low <= q < high, other than the number itself.
  Integer low;
  Integer high;
  /// Its prime factors are passed over.
  Integer known = 1;

  /// On one core, by a fixed model like those of the backends. For a range of any size.
  double seconds() const;
  /// Throws CannotCheck if it has candidates past kMostTrialBits.
  void require_reach() const;
};

/// The least candidate that divides the number. Throws CannotCheck as `require_reach` does, or
/// when the budget runs out. Whether to start is for the caller to decide. Without a budget, not even an
/// interrupt stops it.
std::optional<Integer> least_trial_factor(const TrialRange& range, Budget* budget, unsigned threads = 1);

}  // namespace lehmer::verify
