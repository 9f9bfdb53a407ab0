// Vectors of complex numbers, and the few operations that cross lanes.
#if defined(LEHMER_DWT_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LEHMER_DWT_VECTORS_INL
#undef LEHMER_DWT_VECTORS_INL
#else
#define LEHMER_DWT_VECTORS_INL
#endif

#include <hwy/highway.h>

#define LEHMER_UNROLL _Pragma("GCC unroll 16")

HWY_BEFORE_NAMESPACE();
namespace lehmer::dwt::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using std::size_t;

using Tag = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Tag>;
inline constexpr size_t kLanes = hn::MaxLanes(Tag());
inline constexpr size_t kCell = 2 * kLanes;

struct Complex {
  Vector re;
  Vector im;
};

HWY_INLINE Vector splat(double value) { return hn::Set(Tag(), value); }
HWY_INLINE Vector load_vector(const double* from) { return hn::Load(Tag(), from); }
HWY_INLINE Complex load(const double* cell) { return {load_vector(cell), load_vector(cell + kLanes)}; }
HWY_INLINE void store(Complex x, double* cell) {
  hn::Store(x.re, Tag(), cell);
  hn::Store(x.im, Tag(), cell + kLanes);
}

HWY_INLINE Complex plus(Complex a, Complex b) { return {a.re + b.re, a.im + b.im}; }
HWY_INLINE Complex minus(Complex a, Complex b) { return {a.re - b.re, a.im - b.im}; }
/// a + ib
HWY_INLINE Complex plus_i(Complex a, Complex b) { return {a.re - b.im, a.im + b.re}; }
/// a - ib
HWY_INLINE Complex minus_i(Complex a, Complex b) { return {a.re + b.im, a.im - b.re}; }

/// a + sb, a - sb, a + isb and a - isb, for real s.
HWY_INLINE Complex plus(Complex a, Vector s, Complex b) {
  return {MulAdd(s, b.re, a.re), MulAdd(s, b.im, a.im)};
}
HWY_INLINE Complex minus(Complex a, Vector s, Complex b) {
  return {NegMulAdd(s, b.re, a.re), NegMulAdd(s, b.im, a.im)};
}
HWY_INLINE Complex plus_i(Complex a, Vector s, Complex b) {
  return {NegMulAdd(s, b.im, a.re), MulAdd(s, b.re, a.im)};
}
HWY_INLINE Complex minus_i(Complex a, Vector s, Complex b) {
  return {MulAdd(s, b.im, a.re), NegMulAdd(s, b.re, a.im)};
}

HWY_INLINE Complex times(Vector s, Complex a) { return {s * a.re, s * a.im}; }
HWY_INLINE Complex times(Complex a, Complex b) { return plus_i(times(a.re, b), a.im, b); }

/// max(largest, |x|)
HWY_INLINE Vector widen(Vector largest, Vector x) {
#if HWY_TARGET == HWY_AVX3
  constexpr int kLargerMagnitude = 0b1011;
  return Vector{_mm512_range_pd(largest.raw, x.raw, kLargerMagnitude)};
#else
  return Max(largest, Abs(x));
#endif
}

HWY_INLINE double largest_lane(Vector x) { return hn::GetLane(hn::MaxOfLanes(Tag(), x)); }

/// Each lane of x moves up by one, and the last lane of `before` comes in.
HWY_INLINE Vector shift_in(Vector before, [[maybe_unused]] Vector x) {
#if HWY_TARGET == HWY_AVX3
  return Vector{_mm512_castsi512_pd(
      _mm512_alignr_epi64(_mm512_castpd_si512(x.raw), _mm512_castpd_si512(before.raw), 7))};
#elif HWY_TARGET == HWY_AVX2
  return hn::CombineShiftRightBytes<8>(Tag(), x, hn::ConcatLowerUpper(Tag(), x, before));
#elif HWY_TARGET == HWY_SCALAR
  return before;
#else
  static_assert(kLanes == 2);
  return hn::ConcatLowerUpper(Tag(), x, before);
#endif
}

/// Swaps lane i of vector j with lane j of vector i.
HWY_INLINE void transpose([[maybe_unused]] Vector (&x)[kLanes]) {
#if HWY_TARGET == HWY_AVX2
  const Tag tag;
  const Vector low[] = {InterleaveLower(tag, x[0], x[1]), InterleaveLower(tag, x[2], x[3])};
  const Vector high[] = {InterleaveUpper(tag, x[0], x[1]), InterleaveUpper(tag, x[2], x[3])};
  x[0] = ConcatLowerLower(tag, low[1], low[0]);
  x[1] = ConcatLowerLower(tag, high[1], high[0]);
  x[2] = ConcatUpperUpper(tag, low[1], low[0]);
  x[3] = ConcatUpperUpper(tag, high[1], high[0]);
#elif HWY_TARGET != HWY_SCALAR
  LEHMER_UNROLL
  for (size_t round = 1; round < kLanes; round *= 2) {
    Vector dealt[kLanes];
    LEHMER_UNROLL
    for (size_t i = 0; i < kLanes / 2; ++i) {
      dealt[i] = hn::ConcatEven(Tag(), x[2 * i + 1], x[2 * i]);
      dealt[i + kLanes / 2] = hn::ConcatOdd(Tag(), x[2 * i + 1], x[2 * i]);
    }
    LEHMER_UNROLL
    for (size_t i = 0; i < kLanes; ++i) x[i] = dealt[i];
  }
#endif
}

}  // namespace lehmer::dwt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
