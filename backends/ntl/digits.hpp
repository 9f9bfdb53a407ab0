// Numbers mod M as digits in base 2^bits, small enough that a product's coefficients stay below NTL's
// FFT prime.
#pragma once

#include <cstdint>
#include <vector>

#include "backends/residue.hpp"

namespace lehmer::ntl {

using Digits = std::vector<std::int64_t>;

class DigitLayout {
 public:
  explicit DigitLayout(Exponent p);

  std::size_t count() const { return count_; }

  void split(const Residue& value, Digits& digits) const;
  Residue join(const Digits& digits) const;

  /// Brings digits of either sign, below 2^62 in size, into range. The value is then in 0..M.
  void normalize(Digits& digits) const;
  /// digits = product mod M. `product` has 2 * count() + 1 coefficients, and is overwritten.
  void fold(Digits& product, Digits& digits) const;

 private:
  unsigned width(std::size_t i) const { return i + 1 == count_ ? top_bits_ : bits_; }

  Exponent p_;
  unsigned bits_;
  std::size_t count_;
  unsigned top_bits_;
};

}  // namespace lehmer::ntl
