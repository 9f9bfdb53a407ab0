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
  Vector re[kLanes];
  Vector im[kLanes];
  load_transposed(cells, re);
  load_transposed(cells + kLanes, im);
  LEHMER_UNROLL
  for (size_t i = 0; i < kLanes; ++i) x[i] = {re[i], im[i]};
  split_leaf(x, twiddles);
}

HWY_INLINE void store_points(Complex (&x)[kLanes], const double* twiddles, double* cells) {
  join_leaf(x, twiddles);
  Vector re[kLanes];
  Vector im[kLanes];
  LEHMER_UNROLL
  for (size_t i = 0; i < kLanes; ++i) {
    re[i] = x[i].re;
    im[i] = x[i].im;
  }
  store_transposed(re, cells);
  store_transposed(im, cells + kLanes);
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

/// Where the transforms of the even and of the odd words lie.
struct Halves {
  double* even;
  double* odd;
};

/// The leaves over the cells first..end-1. In a spectrum, the cells of the two halves alternate.
template <PairPass::Product kProduct>
HWY_NOINLINE void run_leaves(Halves halves, double* spectrum, size_t first, size_t end, const double* table,
                             Prefetcher& prefetcher) {
  for (size_t position = first; position < end; position += kLanes) {
    const double* const twiddles = table + 2 * position * Twiddles::leaf_cells(kLanes);
    Complex even[kLanes];
    Complex odd[kLanes];
    prefetcher.step<3>();
    load_points(halves.even + position * kCell, twiddles, even);
    prefetcher.step<3>();
    load_points(halves.odd + position * kCell, twiddles, odd);
    if (kProduct != PairPass::Product::by_spectrum && spectrum != nullptr) {
      LEHMER_UNROLL
      for (size_t i = 0; i < kLanes; ++i) {
        store(even[i], spectrum + 2 * (position + i) * kCell);
        store(odd[i], spectrum + 2 * (position + i) * kCell + kCell);
      }
    }
    if constexpr (kProduct == PairPass::Product::none) continue;
    LEHMER_UNROLL
    for (size_t i = 0; i < kLanes; ++i) {
      if constexpr (kProduct == PairPass::Product::square) {
        square_point(even[i], odd[i], twiddles, i);
      } else {
        multiply_point(even[i], odd[i], spectrum + 2 * (position + i) * kCell, twiddles, i);
      }
    }
    prefetcher.step<3>();
    store_points(odd, twiddles, halves.odd + position * kCell);
    prefetcher.step<3>();
    store_points(even, twiddles, halves.even + position * kCell);
  }
}

}  // namespace lehmer::dwt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
