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

  /// Queues `runs` runs of `length` doubles, `stride` apart. The last one queued is fetched first.
  void add(const double* start, std::size_t length, std::size_t runs = 1, std::size_t stride = 0) {
    regions_.at(count_++) = {start, length, runs, stride};
  }

  [[gnu::always_inline]] void step() {
    if (left_ <= 0 && !next_run()) return;
    constexpr int kSecondLevel = 2;
#pragma GCC unroll 4
    for (std::ptrdiff_t line = 0; line < kLines; ++line)
      __builtin_prefetch(at_ + line * kLineDoubles, 0, kSecondLevel);
    at_ += kLines * kLineDoubles;
    left_ -= kLines * kLineDoubles;
  }

 private:
  static constexpr std::ptrdiff_t kLines = 4;
  static constexpr std::ptrdiff_t kLineDoubles = 8;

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
    left_ = static_cast<std::ptrdiff_t>(region.length);
    if (--region.runs == 0) {
      --count_;
    } else {
      region.start += region.stride;
    }
    return true;
  }

  const double* at_ = nullptr;
  std::ptrdiff_t left_ = 0;
  std::size_t count_ = 0;
  std::array<Region, 4> regions_;
};

}  // namespace lehmer::dwt
