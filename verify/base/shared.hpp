// Values that take one word where they stand. A log may hold a million claims, and most of their members are
// empty or the same as on the line before. These types keep such a value elsewhere, and copies share it.
#pragma once

#include <fmt/format.h>

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lehmer::verify {

/// A value or nothing, read as a std::optional is.
template <typename T>
class Shared {
 public:
  Shared() = default;
  Shared(std::nullopt_t) {}
  Shared(T value) : node_(new Node{std::move(value)}) {}
  Shared(const std::optional<T>& value) : node_(value ? new Node{*value} : nullptr) {}
  Shared(const std::shared_ptr<const T>& value) : node_(value ? new Node{*value} : nullptr) {}
  Shared(const Shared& other) : node_(other.node_) {
    if (node_ != nullptr) ++node_->owners;
  }
  Shared(Shared&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  Shared& operator=(Shared other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Shared() { release(node_); }

  explicit operator bool() const { return node_ != nullptr; }
  const T& operator*() const { return node_->value; }
  const T* operator->() const { return &node_->value; }
  const T* get() const { return node_ == nullptr ? nullptr : &node_->value; }
  void reset() { *this = Shared(); }

  /// A value of its own, to change. There must be one.
  T& edit() {
    if (node_->owners > 1) *this = Shared(node_->value);
    return node_->value;
  }

 private:
  struct Node {
    T value;
    std::atomic<std::size_t> owners = 1;
  };
  /// Not inlined, since GCC cannot follow the count and would see a use after the release.
  [[gnu::noinline]] static void release(Node* node) {
    if (node != nullptr && --node->owners == 0) delete node;
  }

  Node* node_ = nullptr;
};

/// A short list, which is nearly always empty.
template <typename T>
class SharedList {
 public:
  bool empty() const { return !items_; }
  std::size_t size() const { return empty() ? 0 : items_->size(); }
  const T* begin() const { return empty() ? nullptr : items_->data(); }
  const T* end() const { return begin() + size(); }
  const T& operator[](std::size_t i) const { return (*items_)[i]; }
  const T& front() const { return (*this)[0]; }

  void push_back(T item) {
    if (empty()) items_ = std::vector<T>();
    items_.edit().push_back(std::move(item));
  }

  void clear() { items_.reset(); }

 private:
  Shared<std::vector<T>> items_;
};

/// A string. One that equals a string made shortly before shares its memory.
class Text {
 public:
  Text() = default;
  Text(std::string_view text);
  Text(const std::string& text) : Text(std::string_view(text)) {}
  Text(const char* text) : Text(std::string_view(text)) {}

  const std::string& str() const;
  operator const std::string&() const { return str(); }
  operator std::string_view() const { return str(); }
  bool empty() const { return !text_; }
  void clear() { text_.reset(); }

  Text& operator+=(std::string_view more) { return *this = str() + std::string(more); }
  bool operator==(std::string_view other) const { return str() == other; }

 private:
  Shared<std::string> text_;
};

}  // namespace lehmer::verify

template <>
struct fmt::formatter<lehmer::verify::Text> : fmt::formatter<fmt::string_view> {
  auto format(const lehmer::verify::Text& text, fmt::format_context& context) const {
    return fmt::formatter<fmt::string_view>::format(text.str(), context);
  }
};
