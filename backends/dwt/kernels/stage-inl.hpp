// One level of the tree on a run of its nodes: the inner stages of both passes.
#if defined(LEHMER_DWT_STAGE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LEHMER_DWT_STAGE_INL
#undef LEHMER_DWT_STAGE_INL
#else
#define LEHMER_DWT_STAGE_INL
#endif

#include "backends/dwt/kernels/butterflies-inl.hpp"
#include "backends/dwt/kernels/prefetcher.hpp"

HWY_BEFORE_NAMESPACE();
namespace lehmer::dwt::HWY_NAMESPACE {

/// The tree is walked depth first, in runs of nodes that fit in this share of the first-level cache.
inline constexpr size_t kCachedCells = 16384 / (kCell * sizeof(double));

/// Where the legs of a node lie: leg j starts j * stride doubles after `data`, and the next node follows.
struct Legs {
  double* data;
  size_t stride;
};

struct Stage {
  Legs from;
  Legs to;
  size_t leg_cells;
  size_t nodes;
  const double* twiddles;
};

enum class Direction { forward, inverse };

template <size_t R, Direction kDirection>
HWY_NOINLINE void run_stage(const Stage& shared, Prefetcher& prefetcher) {
  Stage stage = shared;
  for (size_t node = 0; node < stage.nodes; ++node) {
    for (size_t offset = 0; offset < stage.leg_cells * kCell; offset += kCell) {
      prefetcher.step();
      Complex x[R];
      LEHMER_UNROLL
      for (size_t j = 0; j < R; ++j) x[j] = load(stage.from.data + offset + j * stage.from.stride);
      if constexpr (kDirection == Direction::forward) {
        split_node(x, stage.twiddles);
      } else {
        join_node(x, stage.twiddles);
      }
      LEHMER_UNROLL
      for (size_t j = 0; j < R; ++j) store(x[j], stage.to.data + offset + j * stage.to.stride);
    }
    stage.from.data += R * stage.from.stride;
    stage.to.data += R * stage.to.stride;
    stage.twiddles += 2 * (R - 1);
  }
}

template <Direction kDirection>
void run_stage(unsigned radix, const Stage& stage, Prefetcher& prefetcher) {
  static constexpr void (*kByRadix[])(const Stage&, Prefetcher&) = {
      run_stage<2, kDirection>, run_stage<3, kDirection>, run_stage<4, kDirection>, run_stage<5, kDirection>,
      run_stage<6, kDirection>, run_stage<7, kDirection>, run_stage<8, kDirection>};
  kByRadix[radix - 2](stage, prefetcher);
}

}  // namespace lehmer::dwt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
