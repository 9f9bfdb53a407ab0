// Bytes from a file, a pipe or memory. A pipe cannot be rewound, so each reader peeks at the start to see
// whether the format is its own, and only the right one uses the bytes up.
#pragma once

#include <cstdint>
#include <functional>
#include <istream>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace lehmer::verify::formats {

class Source {
 public:
  /// `-` is standard input. Throws InputError.
  static Source open(const std::string& path);
  static Source of_bytes(const std::string& name, const std::string& bytes);

  /// What gzip packed into the rest of `packed`. If that is damaged, the bytes end early and `damage` says
  /// why.
  static Source unzipped(Source& packed, std::string& damage);

  const std::string& name() const { return name_; }

  /// The next `count` bytes, or all that are left, without using them up.
  std::string_view peek(std::size_t count);
  /// The same, used up. Memory grows with the bytes that really come, never with `count`.
  std::string read(std::size_t count);

 private:
  /// Fills a buffer, and returns how many bytes it put there: fewer only at the end.
  using Fill = std::function<std::size_t(std::span<char>)>;

  Source(std::string name, Fill fill) : name_(std::move(name)), fill_(std::move(fill)) {}
  Source(const std::string& name, const std::shared_ptr<std::istream>& stream);

  std::string name_;
  Fill fill_;  ///< empty at the end
  std::string ahead_;
  std::size_t used_ = 0;  ///< of ahead_
};

}  // namespace lehmer::verify::formats
