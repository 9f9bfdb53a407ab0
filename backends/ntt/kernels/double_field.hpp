// Arithmetic mod q on integers that are held in doubles, with no rounding left in any result.
//
// For h = x y rounded, a fused multiply-add gives the exact x y - h. With k the integer nearest h / q,
// another gives the exact h - k q. Their sum is x y - k q. The two roundings before k only make it a slightly
// worse quotient: if |x y| <= s q^2 with s <= 2, the result is at most (1/2 + s/4) q in size. All stays exact
// while every value is below 2^53, which is over 8q.
//
// DoubleField.v is this file in Coq: change both together.
#pragma once

#include "backends/ntt/kernels/lanes.hpp"

namespace lehmer::ntt {
namespace {

/// `Set` gives the vector types, and a fused x y + z.
template <typename Set>
class DoubleField {
 public:
  using Ints = typename Set::Ints;
  using Signed = typename Set::Signed;
  using V = typename Set::Doubles;
  using Twiddle = V;
  /// Only the top level of a pass reduces, so a third level would leave the ranges.
  static constexpr unsigned kLevels = 2;
  static_assert(kLanesOf<V> <= 4);
  static constexpr bool kUsesDoubles = true;
  static constexpr Ranges kRanges{
      .constant = 50, .weight = 59, .term = 59, .down = 200, .down_inside = 125, .up = 100, .up_inside = 200};

  LEHMER_NTT_INLINE explicit DoubleField(Modulus modulus)
      : q_(V{} + static_cast<double>(modulus.q)), over_q_(V{} + 1 / static_cast<double>(modulus.q)) {}

  LEHMER_NTT_INLINE static Twiddle twiddle(V constant) { return constant; }
  LEHMER_NTT_INLINE static V negated(V constant) { return -constant; }

  LEHMER_NTT_INLINE V multiply(V x, V y) const {
    const V rounded = x * y;
    return reduced(rounded) + Set::fused(x, y, -rounded);
  }

  /// x, y = x + t y, x - t y. `top` is the level of a pass that is nearest the root.
  LEHMER_NTT_INLINE void split(V& x, V& y, Twiddle t, bool top) const {
    const V product = multiply(y, t);
    if (top) x = reduced(x);
    y = x - product;
    x = x + product;
  }

  /// x, y = x + y, t (x - y)
  LEHMER_NTT_INLINE void join(V& x, V& y, Twiddle t, bool top) const {
    const V rest = x - y;
    x = top ? reduced(x + y) : x + y;
    y = multiply(rest, t);
  }

  /// x less its nearest multiple of q.
  LEHMER_NTT_INLINE V reduced(V x) const {
    return Set::fused(Set::fused(x, over_q_, V{} + kRounder) - kRounder, -q_, x);
  }
  LEHMER_NTT_INLINE V reduced_product(V x, Twiddle t) const { return multiply(x, t); }

  /// A product of two terms is in the range of a term, and a leaf's sum of them must stay below 8q.
  using Sum = V;
  LEHMER_NTT_INLINE void add_product(Sum& sum, V x, V y) const { sum += multiply(x, y); }
  template <std::size_t Terms>
  LEHMER_NTT_INLINE V total(Sum sum) const {
    static_assert(Terms * kRanges.term < 800);
    return reduced(sum);
  }

  LEHMER_NTT_INLINE static V difference(V x, V y) { return x - y; }
  /// In 0..q-1.
  LEHMER_NTT_INLINE V canonical(V x) const {
    const V small = reduced(x);
    return small + (small < 0 ? q_ : V{});
  }
  LEHMER_NTT_INLINE static V from_digits(Ints digits) {
    return as<V>(digits + as<Word>(kRounder)) - kRounder;
  }
  /// x + q multiple, for canonical values. Adding 2^104 rounds the product to a multiple of 2^52.
  LEHMER_NTT_INLINE Wide<Ints> lifted(V x, V multiple) const {
    const V high = Set::fused(multiple, q_, V{} + 0x1p104);
    const V low = Set::fused(multiple, q_, 0x1p104 - high);
    return {to_ints(low) + to_ints(x) + (Word{1} << 52), as<Ints>(high) - as<Word>(0x1p104) - 1};
  }

 private:
  /// Beside it the doubles are the integers, for 2^51 either way.
  static constexpr double kRounder = 0x1.8p52;

  LEHMER_NTT_INLINE static Ints to_ints(V x) { return as<Ints>(x + kRounder) - as<Word>(kRounder); }

  V q_;
  V over_q_;
};

}  // namespace
}  // namespace lehmer::ntt
