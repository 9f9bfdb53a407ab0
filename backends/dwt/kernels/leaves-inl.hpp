// The bottom of the tree. A cell is a polynomial with a coefficient in each lane, so a leaf transposes as
// many cells as there are lanes, splits them down to points, multiplies, and comes back. At a point with
// root w, the even and odd words make E + Oz, where z^2 = w.
#if defined(LEHMER_DWT_LEAVES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LEHMER_DWT_LEAVES_INL
#undef LEHMER_DWT_LEAVES_INL
#else
#define LEHMER_DWT_LEAVES_INL
#endif

#include "backends/dwt/kernels.hpp"
#include "backends/dwt/kernels/prefetcher.hpp"
#include "backends/dwt/kernels/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lehmer::dwt::HWY_NAMESPACE {

/// Cells of E and of O alternate, so the cells of either are this far apart.
inline constexpr size_t kPairedCell = 2 * kCell;

HWY_INLINE void transpose_cells(Complex (&x)[kLanes]) {
  Vector re[kLanes];
  Vector im[kLanes];
  LEHMER_UNROLL
  for (size_t i = 0; i < kLanes; ++i) {
    re[i] = x[i].re;
    im[i] = x[i].im;
  }
  transpose(re);
  transpose(im);
  LEHMER_UNROLL
  for (size_t i = 0; i < kLanes; ++i) x[i] = {re[i], im[i]};
}

/// The twiddle of node `id` in the leaf's binary tree: cosine * (1 + i tangent), and times i if `turned`.
struct LeafTwiddle {
  Vector cosine;
  Vector tangent;
  bool turned;
};

HWY_INLINE LeafTwiddle leaf_twiddle(const double* twiddles, size_t id) {
  const Complex entry = load(twiddles + id / 2 * kCell);
  return {entry.re, entry.im, id > 1 && id % 2 == 1};
}

/// a + wb, or a - wb
HWY_INLINE Complex add_twiddled(Complex a, LeafTwiddle w, Complex b, bool subtract) {
  const Complex sheared = plus_i(b, w.tangent, b);
  if (subtract) return w.turned ? minus_i(a, w.cosine, sheared) : minus(a, w.cosine, sheared);
  return w.turned ? plus_i(a, w.cosine, sheared) : plus(a, w.cosine, sheared);
}

template <size_t kId = 1, size_t kFirst = 0, size_t kHalf = kLanes / 2>
HWY_INLINE void split_leaf(Complex (&x)[kLanes], const double* twiddles) {
  if constexpr (kHalf > 0) {
    const LeafTwiddle w = leaf_twiddle(twiddles, kId);
    LEHMER_UNROLL
    for (size_t i = kFirst; i < kFirst + kHalf; ++i) {
      const Complex low = x[i];
      x[i] = add_twiddled(low, w, x[i + kHalf], false);
      x[i + kHalf] = add_twiddled(low, w, x[i + kHalf], true);
    }
    split_leaf<2 * kId, kFirst, kHalf / 2>(x, twiddles);
    split_leaf<2 * kId + 1, kFirst + kHalf, kHalf / 2>(x, twiddles);
  }
}

template <size_t kId = 1, size_t kFirst = 0, size_t kHalf = kLanes / 2>
HWY_INLINE void join_leaf(Complex (&x)[kLanes], const double* twiddles) {
  if constexpr (kHalf > 0) {
    join_leaf<2 * kId, kFirst, kHalf / 2>(x, twiddles);
    join_leaf<2 * kId + 1, kFirst + kHalf, kHalf / 2>(x, twiddles);
    const LeafTwiddle w = leaf_twiddle(twiddles, kId);
    LEHMER_UNROLL
    for (size_t i = kFirst; i < kFirst + kHalf; ++i) {
      const Complex low = x[i];
      const Complex high = x[i + kHalf];
      const Complex difference = w.turned ? Complex{low.im - high.im, high.re - low.re} : minus(low, high);
      x[i] = plus(low, high);
      x[i + kHalf] = times(w.cosine, minus_i(difference, w.tangent, difference));
    }
  }
}

HWY_INLINE void load_points(const double* cells, const double* twiddles, Complex (&x)[kLanes]) {
  LEHMER_UNROLL
  for (size_t i = 0; i < kLanes; ++i) x[i] = load(cells + i * kPairedCell);
  transpose_cells(x);
  split_leaf(x, twiddles);
}

HWY_INLINE void store_points(Complex (&x)[kLanes], const double* twiddles, double* cells) {
  join_leaf(x, twiddles);
  transpose_cells(x);
  LEHMER_UNROLL
  for (size_t i = 0; i < kLanes; ++i) store(x[i], cells + i * kPairedCell);
}

/// a + wb, where w is the root of the leaf's point i: plus or minus its parent's twiddle.
HWY_INLINE Complex add_times_root(Complex a, const double* twiddles, size_t i, Complex b) {
  return add_twiddled(a, leaf_twiddle(twiddles, (kLanes + i) / 2), b, i % 2 == 1);
}

/// (E + Oz)^2 = (E^2 + wO^2) + 2EOz
HWY_INLINE void square_point(Complex& even, Complex& odd, const double* twiddles, size_t i) {
  const Complex doubled = plus(even, even);
  const Complex even_squared{MulSub(even.re, even.re, even.im * even.im), doubled.re * even.im};
  const Complex odd_squared{MulSub(odd.re, odd.re, odd.im * odd.im), (odd.re + odd.re) * odd.im};
  odd = times(doubled, odd);
  even = add_times_root(even_squared, twiddles, i, odd_squared);
}

/// (E + Oz)(F + Pz) = (EF + wOP) + (EP + OF)z
HWY_INLINE void multiply_point(Complex& even, Complex& odd, const double* other, const double* twiddles,
                               size_t i) {
  const Complex other_even = load(other);
  const Complex other_odd = load(other + kCell);
  const Complex cross = plus_i(plus(times(even, other_odd), odd.re, other_even), odd.im, other_even);
  even = add_times_root(times(even, other_even), twiddles, i, times(odd, other_odd));
  odd = cross;
}

/// The leaves over the paired cells first..end-1 of the scratch.
template <PairPass::Product kProduct>
HWY_NOINLINE void run_leaves(const PairPass& pass, size_t first, size_t end, const double* table,
                             Prefetcher& prefetcher) {
  for (size_t position = first; position < end; position += kLanes) {
    double* const cells = pass.scratch + position * kPairedCell;
    const double* const twiddles = table + 2 * position * Twiddles::leaf_cells(kLanes);
    Complex even[kLanes];
    Complex odd[kLanes];
    prefetcher.step();
    load_points(cells, twiddles, even);
    prefetcher.step();
    load_points(cells + kCell, twiddles, odd);
    if (kProduct != PairPass::Product::by_spectrum && pass.spectrum != nullptr) {
      LEHMER_UNROLL
      for (size_t i = 0; i < kLanes; ++i) {
        store(even[i], pass.spectrum + (position + i) * kPairedCell);
        store(odd[i], pass.spectrum + (position + i) * kPairedCell + kCell);
      }
    }
    if constexpr (kProduct == PairPass::Product::none) continue;
    LEHMER_UNROLL
    for (size_t i = 0; i < kLanes; ++i) {
      if constexpr (kProduct == PairPass::Product::square) {
        square_point(even[i], odd[i], twiddles, i);
      } else {
        multiply_point(even[i], odd[i], pass.spectrum + (position + i) * kPairedCell, twiddles, i);
      }
    }
    prefetcher.step();
    store_points(odd, twiddles, cells + kCell);
    prefetcher.step();
    store_points(even, twiddles, cells);
  }
}

}  // namespace lehmer::dwt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
