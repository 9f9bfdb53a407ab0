#include "backends/methods/quadratic.hpp"

#include "backends/methods/power.hpp"

namespace lehmer {

Quadratic& Quadratic::operator=(const Quadratic& x) {
  if (this == &x) return *this;
  ring_.copy(a_, x.a_);
  ring_.copy(b_, x.b_);
  return *this;
}

void Quadratic::set(const QuadraticValue& value) {
  ring_.set(a_, value.a);
  ring_.set(b_, value.b);
}

void Quadratic::add(const Quadratic& x) {
  ring_.add(a_, x.a_);
  ring_.add(b_, x.b_);
}

/// (a + b√3)(c + d√3) = (ac + 3bd) + ((a + b)(c + d) - ac - bd)√3
void Quadratic::multiply(const Quadratic& x) {
  if (this == &x) return square();
  const ScopedRegister bd(ring_, b());
  ring_.multiply(bd, x.b_);
  const ScopedRegister c_plus_d(ring_, x.a());
  ring_.add(c_plus_d, x.b_);
  ring_.add(b_, a_);
  ring_.multiply(b_, c_plus_d);
  ring_.multiply(a_, x.a_);
  ring_.subtract(b_, a_);
  ring_.subtract(b_, bd);
  ring_.scale_add(bd, 3, 0);
  ring_.add(a_, bd);
}

void Quadratic::multiply_small(std::int16_t c, std::int16_t d) {
  const ScopedRegister ad(ring_, a());
  const ScopedRegister three_bd(ring_, b());
  ring_.scale_add(ad, d, 0);
  ring_.scale_add(three_bd, 3 * d, 0);
  if (c != 1) {
    ring_.scale_add(a_, c, 0);
    ring_.scale_add(b_, c, 0);
  }
  ring_.add(a_, three_bd);
  ring_.add(b_, ad);
}

/// (a + b√3)^2 = ((a + b)(a + 3b) - 4ab) + 2ab√3
void Quadratic::square(std::uint64_t count) {
  const ScopedRegister sum(ring_);
  const ScopedRegister two_b(ring_);
  for (std::uint64_t i = 0; i < count; ++i) {
    ring_.copy(sum, a_);
    ring_.add(sum, b_);
    ring_.add(b_, b_);
    ring_.copy(two_b, b_);
    ring_.multiply(b_, a_);
    ring_.copy(a_, sum);
    ring_.add(a_, two_b);
    ring_.multiply(a_, sum);
    ring_.subtract(a_, b_);
    ring_.subtract(a_, b_);
  }
}

void Quadratic::power(std::span<const Word> exponent) {
  const std::uint64_t bits = bit_length(exponent);
  if (bits == 0) return set(QuadraticValue::from_integers(ring_.exponent(), 1, 0));
  const Quadratic base(*this);
  for (std::uint64_t i = bits - 1; i-- > 0;) {
    square();
    if (bit_at(exponent, i)) multiply(base);
  }
}

Residue Quadratic::norm() const {
  const ScopedRegister result(ring_, a());
  const ScopedRegister term(ring_, b());
  ring_.square(result);
  ring_.iterate(term, {3, 0}, 1);
  ring_.subtract(result, term);
  return ring_.get(result);
}

Residue Quadratic::trace() const {
  const ScopedRegister result(ring_, a());
  ring_.add(result, result);
  return ring_.get(result);
}

}  // namespace lehmer
