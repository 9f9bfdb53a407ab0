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
  /// E takes the place of the row. O takes that of the partner, or the scratch if the row is its own partner.
  Halves halves;
  const double* table;
  Prefetcher prefetcher;
};

HWY_NOINLINE inline void split_rows(PairInHand& pair) {
  const auto leg = static_cast<std::ptrdiff_t>(pair.plan.layout.columns / kRowRootRadix * kCell);
  const double* const table = pair.table;
  for (std::ptrdiff_t offset = 0; offset < leg; offset += kCell) {
    pair.prefetcher.step<3>();
    Complex even[kRowRootRadix];
    Complex odd[kRowRootRadix];
    const double* row = pair.row + offset;
    const double* partner = pair.partner + offset;
    LEHMER_UNROLL
    for (size_t j = 0; j < kRowRootRadix; ++j, row = advanced(row, leg), partner = advanced(partner, leg)) {
      const Complex a = load(row);
      const Complex b = load(partner);
      even[j] = {a.re + b.re, a.im - b.im};
      odd[j] = {a.im + b.im, b.re - a.re};
    }
    split_node(even, table);
    store_legs(even, pair.halves.even + offset, leg);
    split_node(odd, table);
    store_legs(odd, pair.halves.odd + offset, leg);
  }
}

HWY_NOINLINE inline void join_rows(PairInHand& pair) {
  const auto leg = static_cast<std::ptrdiff_t>(pair.plan.layout.columns / kRowRootRadix * kCell);
  const double* const table = pair.table;
  for (std::ptrdiff_t offset = 0; offset < leg; offset += kCell) {
    pair.prefetcher.step<3>();
    Complex even[kRowRootRadix];
    Complex odd[kRowRootRadix];
    load_legs(even, pair.halves.even + offset, leg);
    join_node(even, table);
    load_legs(odd, pair.halves.odd + offset, leg);
    join_node(odd, table);
    double* row = pair.row + offset;
    double* partner = pair.partner + offset;
    LEHMER_UNROLL
    for (size_t j = 0; j < kRowRootRadix; ++j, row = advanced(row, leg), partner = advanced(partner, leg)) {
      store({even[j].re + odd[j].im, odd[j].re - even[j].im}, partner);
      store(plus_i(even[j], odd[j]), row);
    }
  }
}

/// The levels from `depth` down and back, under the nodes first..end-1 of that level.
template <PairPass::Product kProduct>
void row_levels(PairInHand& pair, size_t depth, size_t first, size_t end) {
  const Twiddles& twiddles = pair.plan.twiddles;
  if (depth == twiddles.row_levels.size()) {
    return run_leaves<kProduct>(pair.halves, pair.pass.spectrum, first, end,
                                pair.table + twiddles.leaf_offset, pair.prefetcher);
  }
  const Level& level = twiddles.row_levels[depth];
  const size_t leg_stride = level.child_size * kCell;
  const size_t at_once = std::max<size_t>(1, kCachedCells / (2 * level.radix * level.child_size));
  for (size_t node = first; node < end; node += at_once) {
    const Stage stage{.data = pair.halves.even + node * level.radix * leg_stride,
                      .nodes = std::min(at_once, end - node),
                      .leg_stride = static_cast<std::ptrdiff_t>(leg_stride),
                      .runs = 2,
                      .run_stride = pair.halves.odd - pair.halves.even,
                      .run_cells = level.child_size,
                      .twiddles = level.of_node(pair.table, node)};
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
  double* const row = pass.work + rows.row * layout.row_stride;
  double* const partner = pass.work + rows.partner * layout.row_stride;
  const double* const table = twiddles.row_tables.data() + pass.pair * twiddles.pair_stride;
  PairInHand pair{plan,  pass,        row, partner, {row, row == partner ? pass.scratch : partner},
                  table, Prefetcher()};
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
