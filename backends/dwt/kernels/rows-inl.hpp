// The row pass. After the columns, a row is Z = E + iO and its partner is the conjugate of E - iO, where E
// and O come from the even and the odd words. The first stage parts them, and the last one joins them.
#if defined(LEHMER_DWT_ROWS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LEHMER_DWT_ROWS_INL
#undef LEHMER_DWT_ROWS_INL
#else
#define LEHMER_DWT_ROWS_INL
#endif

#include "backends/dwt/kernels/leaves-inl.hpp"
#include "backends/dwt/kernels/stage-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lehmer::dwt::HWY_NAMESPACE {

inline constexpr size_t kRowRootRadix = 8;

struct PairInHand {
  const Plan& plan;
  const PairPass& pass;
  double* row;
  double* partner;
  const double* table;
  Prefetcher prefetcher;
};

HWY_NOINLINE inline void split_rows(PairInHand& pair) {
  const size_t leg = pair.plan.layout.columns / kRowRootRadix * kCell;
  const double* const table = pair.table;
  for (size_t offset = 0; offset < leg; offset += kCell) {
    const double* const row = pair.row + offset;
    const double* const partner = pair.partner + offset;
    double* const scratch = pair.pass.scratch + 2 * offset;
    LEHMER_UNROLL
    for (size_t part = 0; part < 2; ++part) {
      pair.prefetcher.step();
      Complex x[kRowRootRadix];
      LEHMER_UNROLL
      for (size_t j = 0; j < kRowRootRadix; ++j) {
        const Complex a = load(row + j * leg);
        const Complex b = load(partner + j * leg);
        x[j] = part == 0 ? Complex{a.re + b.re, a.im - b.im} : Complex{a.im + b.im, b.re - a.re};
      }
      split_node(x, table);
      LEHMER_UNROLL
      for (size_t j = 0; j < kRowRootRadix; ++j) store(x[j], scratch + 2 * j * leg + part * kCell);
    }
  }
}

HWY_NOINLINE inline void join_rows(PairInHand& pair) {
  const size_t leg = pair.plan.layout.columns / kRowRootRadix * kCell;
  const double* const table = pair.table;
  for (size_t offset = 0; offset < leg; offset += kCell) {
    double* const row = pair.row + offset;
    double* const partner = pair.partner + offset;
    const double* const scratch = pair.pass.scratch + 2 * offset;
    Complex parts[2][kRowRootRadix];
    LEHMER_UNROLL
    for (size_t part = 0; part < 2; ++part) {
      pair.prefetcher.step();
      LEHMER_UNROLL
      for (size_t j = 0; j < kRowRootRadix; ++j) parts[part][j] = load(scratch + 2 * j * leg + part * kCell);
      join_node(parts[part], table);
    }
    LEHMER_UNROLL
    for (size_t j = 0; j < kRowRootRadix; ++j) {
      const Complex even = parts[0][j];
      const Complex odd = parts[1][j];
      store({even.re + odd.im, odd.re - even.im}, partner + j * leg);
      store(plus_i(even, odd), row + j * leg);
    }
  }
}

/// The levels from `depth` down and back, under the nodes first..end-1 of that level.
template <PairPass::Product kProduct>
void row_levels(PairInHand& pair, size_t depth, size_t first, size_t end) {
  const Twiddles& twiddles = pair.plan.twiddles;
  if (depth == twiddles.row_levels.size()) {
    return run_leaves<kProduct>(pair.pass, first, end, pair.table + twiddles.leaf_offset, pair.prefetcher);
  }
  const Level& level = twiddles.row_levels[depth];
  const size_t leg_cells = 2 * level.child_size;
  const size_t run = std::max<size_t>(1, kCachedCells / (level.radix * leg_cells));
  for (size_t node = first; node < end; node += run) {
    const Legs legs{pair.pass.scratch + node * level.radix * leg_cells * kCell, leg_cells * kCell};
    const Stage stage{legs, legs, leg_cells, std::min(run, end - node),
                      pair.table + level.offset + 2 * (level.radix - 1) * node};
    run_stage<Direction::forward>(level.radix, stage, pair.prefetcher);
    row_levels<kProduct>(pair, depth + 1, node * level.radix, (node + stage.nodes) * level.radix);
    if (kProduct != PairPass::Product::none)
      run_stage<Direction::inverse>(level.radix, stage, pair.prefetcher);
  }
}

inline void pair_of_rows(const Plan& plan, const PairPass& pass) {
  const Layout& layout = plan.layout;
  const Twiddles& twiddles = plan.twiddles;
  const RowPair rows = twiddles.pairs[pass.pair];
  PairInHand pair{plan,
                  pass,
                  pass.work + rows.row * layout.row_stride,
                  pass.work + rows.partner * layout.row_stride,
                  twiddles.row_tables.data() + pass.pair * twiddles.pair_stride,
                  {}};
  if (layout.words >= Prefetcher::kFromWords && pass.pair + 1 < twiddles.pairs.size()) {
    const RowPair next = twiddles.pairs[pass.pair + 1];
    pair.prefetcher.add(pair.table + twiddles.pair_stride, twiddles.pair_stride);
    pair.prefetcher.add(pass.work + next.row * layout.row_stride, layout.columns * kCell);
    pair.prefetcher.add(pass.work + next.partner * layout.row_stride, layout.columns * kCell);
  }
  split_rows(pair);
  switch (pass.product) {
    case PairPass::Product::none:
      return row_levels<PairPass::Product::none>(pair, 1, 0, kRowRootRadix);
    case PairPass::Product::square:
      row_levels<PairPass::Product::square>(pair, 1, 0, kRowRootRadix);
      break;
    case PairPass::Product::by_spectrum:
      row_levels<PairPass::Product::by_spectrum>(pair, 1, 0, kRowRootRadix);
      break;
  }
  join_rows(pair);
}

}  // namespace lehmer::dwt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
