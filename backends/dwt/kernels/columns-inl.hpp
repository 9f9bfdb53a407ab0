// The column pass. A block of columns goes up its tree to the root, where the inverse stage, the carries and
// the next forward stage share one trip to memory, and then down again.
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
  double* data;
  size_t row_stride;
  Prefetcher prefetcher;
};

/// The levels from `depth` down, under the nodes first..end-1 of that level.
template <Direction kDirection>
void column_levels(Strip& strip, size_t depth, size_t first, size_t end) {
  const Twiddles& twiddles = strip.plan.twiddles;
  if (depth == twiddles.column_levels.size()) return;
  const Level& level = twiddles.column_levels[depth];
  const size_t leg_stride = level.child_size * strip.row_stride;
  const size_t at_once = std::max<size_t>(1, kCachedCells / (level.radix * level.child_size * strip.width));
  for (size_t node = first; node < end; node += at_once) {
    const Stage stage{.data = strip.data + node * level.radix * leg_stride,
                      .nodes = std::min(at_once, end - node),
                      .leg_stride = static_cast<std::ptrdiff_t>(leg_stride),
                      .runs = level.child_size,
                      .run_stride = static_cast<std::ptrdiff_t>(strip.row_stride),
                      .run_cells = strip.width,
                      .twiddles = level.of_node(twiddles.column_table.data(), node)};
    if (kDirection == Direction::forward) run_stage<kDirection>(level.radix, stage, strip.prefetcher);
    column_levels<kDirection>(strip, depth + 1, node * level.radix, (node + stage.nodes) * level.radix);
    if (kDirection == Direction::inverse) run_stage<kDirection>(level.radix, stage, strip.prefetcher);
  }
}

/// The root stage, which has no twiddles. It reads digits if the pass has them, and writes them if asked to.
template <size_t R>
HWY_NOINLINE void column_root(Strip& strip, bool to_digits, Watch& shared_watch) {
  const Layout& layout = strip.plan.layout;
  const Weights& weights = strip.plan.weights;
  const bool from_digits = strip.pass.digits != nullptr;
  const double* const source = from_digits ? strip.pass.digits + strip.first_column * kCell : strip.data;
  const size_t groups = layout.rows / R;
  const auto leg_stride = static_cast<std::ptrdiff_t>(groups * strip.row_stride);
  const double* const patterns = weights.patterns.data();
  // Doubling costs nothing this way: twice the coefficient, rounded to an even integer.
  const double* const inverse_weights =
      patterns +
      kCell * (strip.pass.multiplier == 2 ? Weights::kTwiceInverseWeight : Weights::kInverseWeight);
  const Vector rounder = splat(kRounder * strip.pass.multiplier);
  size_t slot = layout.slot(0, strip.first_column);
  Watch watch = shared_watch;

  for (size_t group = 0; group < groups; ++group, slot += R * layout.block_columns) {
    double* const carries = strip.pass.carries + group * R * kLanes;
    const std::uint8_t* index = weights.pattern_of.data() + slot;
    const double* scales = weights.scales.data() + 2 * slot;
    size_t offset = group * strip.row_stride;
    for (size_t left = strip.width; left > 0; --left, offset += kCell, index += R, scales += 2 * R) {
      Complex x[R];
      load_legs(x, source + offset, leg_stride);
      strip.prefetcher.step<(R + 2) / 3>();
      if (!from_digits) {
        inverse_dft(x);
        LEHMER_UNROLL
        for (size_t j = 0; j < R; ++j) {
          x[j] = unweigh(x[j], pattern_at(inverse_weights, index[j]), scales[2 * j + 1], rounder, watch);
        }
        LEHMER_UNROLL
        for (size_t j = 0; j < R; ++j) {
          Vector passed_on = load_vector(carries + j * kLanes);
          carry_cell(x[j], pattern_at(patterns, index[j]), passed_on);
          hn::Store(passed_on, Tag(), carries + j * kLanes);
        }
      }
      strip.prefetcher.step<(R + 2) / 3>();
      if (!to_digits) {
        LEHMER_UNROLL
        for (size_t j = 0; j < R; ++j) x[j] = weigh(x[j], pattern_at(patterns, index[j]), scales[2 * j]);
        dft(x);
      }
      store_legs(x, strip.data + offset, leg_stride);
    }
  }
  shared_watch = watch;
}

inline void run_strip(Strip& strip, bool to_digits, Watch& watch) {
  static constexpr void (*kRoots[])(Strip&, bool, Watch&) = {column_root<2>, column_root<3>, column_root<4>,
                                                             column_root<5>, column_root<6>, column_root<7>,
                                                             column_root<8>, nullptr,        column_root<10>};
  const size_t radix = strip.plan.layout.column_radices.front();
  if (strip.pass.digits == nullptr) column_levels<Direction::inverse>(strip, 1, 0, radix);
  kRoots[radix - 2](strip, to_digits, watch);
  if (!to_digits) column_levels<Direction::forward>(strip, 1, 0, radix);
}

inline void prime_carries(const Plan& plan, const ColumnPass& pass) {
  const Layout& layout = plan.layout;
  const size_t column =
      (pass.first_block == 0 ? layout.columns : pass.first_block * layout.block_columns) - 1;
  for (size_t row = 0; row < layout.rows; ++row) {
    store(load(pass.work + row * layout.row_stride + column * kCell), pass.scratch + row * kCell);
  }
  Strip copy{plan, pass, column, 1, pass.scratch, kCell, Prefetcher()};
  Watch unused{splat(0), splat(0)};  // the pass itself watches this column
  run_strip(copy, true, unused);
}

inline Health columns(const Plan& plan, const ColumnPass& pass) {
  const Layout& layout = plan.layout;
  const size_t width = layout.block_columns;
  Watch watch{splat(0), splat(0)};
  for (size_t block = pass.first_block; block < pass.end_block; ++block) {
    Strip strip{plan,        pass, block * width, width, pass.work + block * width * kCell, layout.row_stride,
                Prefetcher()};
    if (layout.words >= Prefetcher::kFromWords && block + 1 < pass.end_block) {
      const size_t slots = layout.rows * width;
      const double* const next =
          (pass.digits != nullptr ? pass.digits : pass.work) + (block + 1) * width * kCell;
      strip.prefetcher.add(plan.weights.scales.data() + 2 * (block + 1) * slots, 2 * slots);
      strip.prefetcher.add(next, width * kCell, layout.rows, layout.row_stride);
    }
    run_strip(strip, pass.to_digits, watch);
  }
  return {largest_lane(watch.roundoff) / pass.multiplier, largest_lane(watch.magnitude) / pass.multiplier};
}

}  // namespace lehmer::dwt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
