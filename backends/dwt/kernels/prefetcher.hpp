// Fetches the next block into the cache, a few lines with every butterfly of this one, so that memory and
// arithmetic work at the same time.
#pragma once

#include <array>
#include <cstddef>

namespace lehmer::dwt {

class Prefetcher {
 public:
  /// Transforms shorter than this stay in the second-level cache, and gain nothing.
  static constexpr std::size_t kFromWords = 128 << 10;

  Prefetcher() {}  // NOLINT(modernize-use-equals-default): that would zero the regions for every block

  /// Queues `runs` runs of `length` doubles, `stride` apart. The last one queued is fetched first.
  void add(const double* start, std::size_t length, std::size_t runs = 1, std::size_t stride = 0) {
    regions_.at(count_++) = {start, length, runs, stride};
  }

  /// One step goes with about 60 vector operations. That spreads a block's fetches over the whole of its
  /// work; twice the pace measured 10% slower on the longest rows, since the fetches then stall the loads.
  template <int kSteps = 1>
  [[gnu::always_inline]] void step() {
    if (left_ == 0 && count_ == 0) return;
#pragma GCC unroll 4
    for (int i = 0; i < kSteps; ++i) {
      if (left_ == 0 && !next_run()) return;
      constexpr int kSecondLevel = 2;
      __builtin_prefetch(at_, 0, kSecondLevel);
      __builtin_prefetch(at_ + kLineDoubles, 0, kSecondLevel);
      at_ += 2 * kLineDoubles;
      --left_;
    }
  }

 private:
  static constexpr std::size_t kLineDoubles = 8;

  struct Region {
    const double* start;
    std::size_t length;
    std::size_t runs;
    std::size_t stride;
  };

  [[gnu::always_inline]] bool next_run() {
    if (count_ == 0) return false;
    Region& region = regions_[count_ - 1];
    at_ = region.start;
    left_ = (region.length + 2 * kLineDoubles - 1) / (2 * kLineDoubles);
    if (--region.runs == 0) {
      --count_;
    } else {
      region.start += region.stride;
    }
    return true;
  }

  const double* at_ = nullptr;
  std::size_t left_ = 0;  ///< steps in this run
  std::size_t count_ = 0;
  std::array<Region, 4> regions_;
};

}  // namespace lehmer::dwt
