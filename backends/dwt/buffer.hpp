#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>

namespace lehmer::dwt {

/// Zeroed doubles, aligned for any vector, and on huge pages when large: a column touches a page in each row.
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t size);

  double* data() const { return memory_.get(); }
  std::size_t size() const { return size_; }

 private:
  struct Free {
    void operator()(double* memory) const { std::free(memory); }
  };
  std::unique_ptr<double, Free> memory_;
  std::size_t size_ = 0;
};

}  // namespace lehmer::dwt
