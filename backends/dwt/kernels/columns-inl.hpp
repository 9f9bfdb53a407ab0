// The column pass. A block of columns is gathered into scratch by the last stage of its tree, and goes up
// to the root, where the inverse stage, the carries and the next forward stage share one trip to memory.
#if defined(LEHMER_DWT_COLUMNS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LEHMER_DWT_COLUMNS_INL
#undef LEHMER_DWT_COLUMNS_INL
#else
#define LEHMER_DWT_COLUMNS_INL
#endif

#include "backends/dwt/kernels/carry-inl.hpp"
#include "backends/dwt/kernels/stage-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lehmer::dwt::HWY_NAMESPACE {

/// Some neighbouring columns, all within one block.
struct Strip {
  const Plan& plan;
  const ColumnPass& pass;
  size_t first_column;
  size_t width;
  Prefetcher prefetcher;

  /// Rows as legs.
  Legs in_work() const { return {pass.work + first_column * kCell, plan.layout.row_stride}; }
  Legs in_scratch() const { return {pass.scratch, width * kCell}; }
  Legs at_root() const { return plan.twiddles.column_levels.size() == 1 ? in_work() : in_scratch(); }
};

/// The levels from `depth` down, under the nodes first..end-1 of that level.
template <Direction kDirection>
void column_levels(Strip& strip, size_t depth, size_t first, size_t end) {
  const std::vector<Level>& levels = strip.plan.twiddles.column_levels;
  if (depth == levels.size()) return;
  const Level& level = levels[depth];
  const size_t leg_cells = level.child_size * strip.width;
  const bool last = depth + 1 == levels.size();
  const size_t run = last ? end - first : std::max<size_t>(1, kCachedCells / (level.radix * leg_cells));
  for (size_t node = first; node < end; node += run) {
    const size_t nodes = std::min(run, end - node);
    const Legs inner{strip.pass.scratch + node * level.radix * leg_cells * kCell, leg_cells * kCell};
    const Legs work = strip.in_work();
    const Legs outer = last ? Legs{work.data + node * level.radix * work.stride, work.stride} : inner;
    const double* const twiddles =
        strip.plan.twiddles.column_table.data() + level.offset + 2 * (level.radix - 1) * node;
    if constexpr (kDirection == Direction::forward) {
      run_stage<kDirection>(level.radix, {inner, outer, leg_cells, nodes, twiddles}, strip.prefetcher);
    }
    column_levels<kDirection>(strip, depth + 1, node * level.radix, (node + nodes) * level.radix);
    if constexpr (kDirection == Direction::inverse) {
      run_stage<kDirection>(level.radix, {outer, inner, leg_cells, nodes, twiddles}, strip.prefetcher);
    }
  }
}

/// The root stage, which has no twiddles. It reads digits if the pass has them, and writes them if asked to.
template <size_t R>
HWY_NOINLINE void column_root(Strip& strip, Legs from, Legs to, bool to_digits, Watch& shared_watch) {
  const Layout& layout = strip.plan.layout;
  const Weights& weights = strip.plan.weights;
  const bool from_digits = strip.pass.digits != nullptr;
  const size_t groups = layout.rows / R;
  const size_t width = strip.width;
  const double* const patterns = weights.patterns.data();
  size_t slot = layout.slot(0, strip.first_column);
  Watch watch = shared_watch;

  for (size_t group = 0; group < groups; ++group, slot += R * layout.block_columns) {
    double* const carries = strip.pass.carries + group * R * kLanes;
    const std::uint8_t* index = weights.pattern_of.data() + slot;
    const double* scales = weights.scales.data() + 2 * slot;
    for (size_t column = 0; column < width; ++column, index += R, scales += 2 * R) {
      strip.prefetcher.step();
      Complex x[R];
      const double* const source = from.data + group * from.stride + column * kCell;
      LEHMER_UNROLL
      for (size_t j = 0; j < R; ++j) x[j] = load(source + j * groups * from.stride);
      if (!from_digits) {
        inverse_dft(x);
        LEHMER_UNROLL
        for (size_t j = 0; j < R; ++j)
          x[j] = unweigh(x[j], pattern_at(patterns, index[j]), scales[2 * j + 1], watch);
        strip.prefetcher.step();
        LEHMER_UNROLL
        for (size_t j = 0; j < R; ++j) {
          Vector passed_on = load_vector(carries + j * kLanes);
          carry_cell(x[j], splat(strip.pass.multiplier), pattern_at(patterns, index[j]), passed_on);
          hn::Store(passed_on, Tag(), carries + j * kLanes);
        }
      }
      if (!to_digits) {
        LEHMER_UNROLL
        for (size_t j = 0; j < R; ++j) x[j] = weigh(x[j], pattern_at(patterns, index[j]), scales[2 * j]);
        dft(x);
      }
      double* const target = to.data + group * to.stride + column * kCell;
      LEHMER_UNROLL
      for (size_t j = 0; j < R; ++j) store(x[j], target + j * groups * to.stride);
    }
  }
  shared_watch = watch;
}

inline void column_root(Strip& strip, Legs from, Legs to, bool to_digits, Watch& watch) {
  static constexpr void (*kByRadix[])(Strip&, Legs, Legs, bool, Watch&) = {
      column_root<2>, column_root<3>, column_root<4>, column_root<5>, column_root<6>,
      column_root<7>, column_root<8>, nullptr,        column_root<10>};
  kByRadix[strip.plan.layout.column_radices.front() - 2](strip, from, to, to_digits, watch);
}

inline void prime_carries(const Plan& plan, const ColumnPass& pass) {
  const Layout& layout = plan.layout;
  const size_t end_column = pass.first_block == 0 ? layout.columns : pass.first_block * layout.block_columns;
  Strip strip{plan, pass, end_column - 1, 1, {}};
  Watch unused{splat(0), splat(0)};  // the pass itself watches this column
  column_levels<Direction::inverse>(strip, 1, 0, layout.column_radices.front());
  column_root(strip, strip.at_root(), strip.in_scratch(), true, unused);
}

inline Health columns(const Plan& plan, const ColumnPass& pass) {
  const Layout& layout = plan.layout;
  const size_t radix = layout.column_radices.front();
  const size_t width = layout.block_columns;
  Watch watch{splat(0), splat(0)};
  for (size_t block = pass.first_block; block < pass.end_block; ++block) {
    Strip strip{plan, pass, block * width, width, {}};
    if (layout.words >= Prefetcher::kFromWords && block + 1 < pass.end_block) {
      const size_t slots = layout.rows * width;
      const double* const next =
          (pass.digits != nullptr ? pass.digits : pass.work) + (block + 1) * width * kCell;
      strip.prefetcher.add(plan.weights.scales.data() + 2 * (block + 1) * slots, 2 * slots);
      strip.prefetcher.add(next, width * kCell, layout.rows, layout.row_stride);
    }
    Legs from = strip.at_root();
    if (pass.digits != nullptr) {
      from = {const_cast<double*>(pass.digits) + strip.first_column * kCell, layout.row_stride};
    } else {
      column_levels<Direction::inverse>(strip, 1, 0, radix);
    }
    column_root(strip, from, pass.to_digits ? strip.in_work() : strip.at_root(), pass.to_digits, watch);
    if (!pass.to_digits) column_levels<Direction::forward>(strip, 1, 0, radix);
  }
  return {largest_lane(watch.roundoff), largest_lane(watch.magnitude)};
}

}  // namespace lehmer::dwt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
