// The ring (Z/M)[√3], over any backend.
#pragma once

#include <span>

#include "backends/ring.hpp"

namespace lehmer {

/// a + b√3, outside any backend.
struct QuadraticValue {
  Residue a;
  Residue b;

  static QuadraticValue from_integers(Exponent p, std::int64_t a, std::int64_t b) {
    return {Residue::from_integer(p, a), Residue::from_integer(p, b)};
  }
  /// α = 2 + √3
  static QuadraticValue alpha(Exponent p) { return from_integers(p, 2, 1); }

  bool operator==(const QuadraticValue&) const = default;
};

/// a + b√3, in two registers. No operation assumes anything of the norm.
class Quadratic {
 public:
  Quadratic(Ring& ring, const QuadraticValue& value) : ring_(ring), a_(ring, value.a), b_(ring, value.b) {}
  Quadratic(const Quadratic& x) : ring_(x.ring_), a_(ring_, x.a()), b_(ring_, x.b()) {}
  Quadratic& operator=(const Quadratic& x);

  Ring& ring() const { return ring_; }
  Register a() const { return a_; }
  Register b() const { return b_; }

  void set(const QuadraticValue& value);
  QuadraticValue get() const { return {ring_.get(a_), ring_.get(b_)}; }

  void add(const Quadratic& x);
  /// Three products.
  void multiply(const Quadratic& x);
  /// Times c + d√3, for small c and d, without a product.
  void multiply_small(std::int16_t c, std::int16_t d);
  /// Two products for each of `count` squarings.
  void square(std::uint64_t count = 1);
  /// To the power of a natural number.
  void power(std::span<const Word> exponent);
  /// a - b√3
  void conjugate() { ring_.scale_add(b_, -1, 0); }

  /// a^2 - 3 b^2
  Residue norm() const;
  /// 2a
  Residue trace() const;

 private:
  Ring& ring_;
  ScopedRegister a_;
  ScopedRegister b_;
};

}  // namespace lehmer
