// Arithmetic mod q on 52-bit integers, by Montgomery's method: a product comes out divided by 2^52, and so
// constants are stored times 2^52. Reduction is lazy, as in Harvey's butterflies: values are below 4q on the
// way down the tree, and below 2q on the way up. IntegerField.v is this file in Coq: change both together.
#pragma once

#include "backends/ntt/kernels/lanes.hpp"

namespace lehmer::ntt {
namespace {

/// `Set` gives the vector type, and sum + the low or high 52 bits of the product of two 52-bit numbers.
template <typename Set>
class IntegerField {
 public:
  using Ints = typename Set::Ints;
  using Signed = typename Set::Signed;
  using V = Ints;
  static constexpr unsigned kLevels = Set::kLevels;
  static constexpr bool kUsesDoubles = false;
  static constexpr Ranges kRanges{.constant = 100,
                                  .weight = 200,
                                  .term = 100,
                                  .down = 400,
                                  .down_inside = 400,
                                  .up = 200,
                                  .up_inside = 200};

  /// A constant or a weight, with its share of Montgomery's quotient.
  struct Twiddle {
    V value;
    V over_q;
  };

  LEHMER_NTT_INLINE explicit IntegerField(Modulus modulus)
      : q_(V{} + modulus.q), two_q_(q_ + q_), inverse_(V{} + modulus.inverse) {}

  LEHMER_NTT_INLINE Twiddle twiddle(V constant) const {
    return {constant, Set::add_low(V{}, constant, inverse_)};
  }
  LEHMER_NTT_INLINE V negated(V constant) const { return q_ - constant; }

  /// Below 2q, for a product below 4q^2.
  LEHMER_NTT_INLINE V multiply(V x, Twiddle t) const {
    return Set::add_high(q_, x, t.value) - Set::add_high(V{}, Set::add_low(V{}, x, t.over_q), q_);
  }
  LEHMER_NTT_INLINE V multiply(V x, V factor) const { return multiply(x, twiddle(factor)); }

  /// x, y = x + t y, x - t y
  LEHMER_NTT_INLINE void split(V& x, V& y, Twiddle t, bool /*top*/) const {
    const V product = multiply(y, t);
    const V reduced = below(x, two_q_);
    x = reduced + product;
    y = reduced + two_q_ - product;
  }

  /// x, y = x + y, t (x - y)
  LEHMER_NTT_INLINE void join(V& x, V& y, Twiddle t, bool /*top*/) const {
    const V rest = difference(x, y);
    x = below(x + y, two_q_);
    y = multiply(rest, t);
  }

  /// As small as it gets, for the products of a leaf.
  LEHMER_NTT_INLINE V reduced(V x) const { return below(below(x, two_q_), q_); }
  LEHMER_NTT_INLINE V reduced_product(V x, Twiddle t) const { return below(multiply(x, t), q_); }

  /// A sum of products, reduced once.
  using Sum = Wide<V>;
  LEHMER_NTT_INLINE void add_product(Sum& sum, V x, V y) const {
    sum = {Set::add_low(sum.low, x, y), Set::add_high(sum.high, x, y)};
  }
  /// For a sum below `Terms` q^2, which gives a value below (1 + Terms / 4) q.
  template <std::size_t Terms>
  LEHMER_NTT_INLINE V total(Sum sum) const {
    V value = sum.high + (sum.low >> 52) + q_ - Set::add_high(V{}, Set::add_low(V{}, sum.low, inverse_), q_);
    for (std::size_t terms = 4; terms < Terms; terms += 8) value = below(value, two_q_);
    return value;
  }

  LEHMER_NTT_INLINE V difference(V x, V y) const { return x + two_q_ - y; }
  /// In 0..q-1.
  LEHMER_NTT_INLINE V canonical(V x) const { return reduced(x); }
  LEHMER_NTT_INLINE static V from_digits(Ints digits) { return digits; }
  /// x + q multiple, for canonical values.
  LEHMER_NTT_INLINE Wide<Ints> lifted(V x, V multiple) const {
    return {Set::add_low(x, multiple, q_), Set::add_high(V{}, multiple, q_)};
  }

 private:
  /// x, less the limit if it has reached that.
  LEHMER_NTT_INLINE static V below(V x, V limit) {
    const V less = x - limit;
    return less < x ? less : x;
  }

  V q_;
  V two_q_;
  V inverse_;
};

}  // namespace
}  // namespace lehmer::ntt
