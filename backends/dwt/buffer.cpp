#include "backends/dwt/buffer.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace lehmer::dwt {

Buffer::Buffer(std::size_t size) : size_(size) {
  constexpr std::size_t kCacheLine = 64;
  constexpr std::size_t kHugePage = 2 << 20;
  const std::size_t wanted = size * sizeof(double);
  const std::size_t alignment = wanted >= kHugePage / 8 ? kHugePage : kCacheLine;
  const std::size_t bytes = (wanted + alignment - 1) / alignment * alignment;
  memory_.reset(static_cast<double*>(std::aligned_alloc(alignment, bytes)));
  if (!memory_) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (alignment == kHugePage) madvise(memory_.get(), bytes, MADV_HUGEPAGE);
#endif
  std::fill_n(data(), size, 0.0);
}

}  // namespace lehmer::dwt
