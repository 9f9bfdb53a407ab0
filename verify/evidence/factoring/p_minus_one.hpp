// A whole run of P-1, to learn whether its bounds guarantee a factor. Stage 1 gives x = 3^E, and stage 2 a
// product of powers of x. The gcd of either with the number holds every factor that the stage must find, and
// some that it finds by luck. So the work is then done again mod that gcd, one prime at a time, on plain
// integers. That tells the two kinds apart, and parts factors that came out together.
#pragma once

#include <optional>

#include "backends/methods/prime_pairs.hpp"
#include "verify/engine/walk.hpp"

namespace lehmer::verify {

class Pm1Search {
 public:
  /// Plans the work, and does none. The primes of `known` are passed over. `chosen` may be null. Stage 2 gets
  /// a smaller table if `memory` requires it. B1 >= kLeastB1.
  Pm1Search(Number number, Pm1Bounds bounds, Integer known, const Backend* chosen, std::uint64_t memory);

  /// By the cost model, for bounds of any size.
  double stage_one_seconds() const;
  double stage_two_seconds() const;
  std::uint64_t bytes() const;
  const Backend& backend() const { return backend_; }
  /// Nothing if there is no stage 2, or its bound is beyond reach.
  const std::optional<Pairing>& pairing() const { return pairing_; }

  /// These throw CannotCheck if the work does not fit in the budget or the memory, and BackendsDisagree.
  /// x = 3^E
  Residue stage_one(Budget& budget, unsigned threads) const;
  /// The product of stage 2, for an x whose exponent is a multiple of E.
  Residue stage_two(const Residue& x, Budget& budget, unsigned threads) const;
  /// A proper divisor of the number, all of whose primes the bounds guarantee: the first that a run would
  /// meet. It is sought among the divisors of x - 1, or of the product of stage 2.
  std::optional<Integer> factor_of_stage_one(const Residue& x, Budget& budget) const;
  std::optional<Integer> factor_of_stage_two(const Residue& product, Budget& budget) const;

 private:
  unsigned registers() const;
  void require(double squarings, unsigned registers, const Budget& budget) const;
  std::optional<Integer> guaranteed_factor(const Integer& multiple, Budget& budget) const;

  Number number_;
  Pm1Bounds bounds_;
  Integer known_;
  const Backend& backend_;
  std::optional<Pairing> pairing_;
};

}  // namespace lehmer::verify
