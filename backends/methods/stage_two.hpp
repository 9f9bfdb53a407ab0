// Stage 2 of P-1: a product that every prime q divides, if the order of x mod q is a prime of some range.
//
// x^(c^2) - x^(b^2) is a multiple of x^(c-b) - 1 and of x^(c+b) - 1, so one such term covers a pair of primes
// (prime_pairs.hpp). The powers for the offsets b are kept in a table. Squares have a constant second
// difference, so two products lead from one centre c to the next, and nothing needs an inverse.
#pragma once

#include <deque>

#include "backends/methods/prime_pairs.hpp"
#include "backends/ring.hpp"

namespace lehmer {

class StageTwo {
 public:
  /// Beside one for each offset.
  static constexpr unsigned kOtherRegisters = 12;

  StageTwo(Ring& ring, const Residue& x, const Pairing& pairing);

  /// First come reach() / 2 steps that fill the table, of two products each.
  void fill_table(std::uint64_t steps);
  /// Then come centres() steps that gather the product.
  void take_centres(std::uint64_t steps);

  Residue product() const { return ring_.get(product_); }
  /// Whether both runs of powers stand where powering afresh puts them. A fault in either would spoil every
  /// later term, and the product would not show it.
  bool is_sound();

 private:
  /// x^(n^2), for n = first, first + step, ...
  class Squares {
   public:
    Squares(Ring& ring, Register x, std::uint64_t first, std::uint64_t step);

    std::uint64_t n() const { return n_; }
    Register value() const { return value_; }
    void advance();
    bool is_sound(Register x);

   private:
    Ring& ring_;
    std::uint64_t n_;
    std::uint64_t step_;
    ScopedRegister value_;
    ScopedRegister ratio_;            ///< of the next value to this one
    ScopedRegister ratio_of_ratios_;  ///< prepared
  };

  Ring& ring_;
  std::uint32_t stride_;
  PrimePairs pairs_;
  ScopedRegister x_;
  Squares offset_;
  Squares centre_;
  ScopedRegister product_;
  std::deque<ScopedRegister> table_;
  std::vector<Register> by_offset_;  ///< for each odd number within reach
};

}  // namespace lehmer
