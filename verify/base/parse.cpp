#include "verify/base/parse.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <cmath>

#include "verify/base/input_error.hpp"
#include "verify/base/text.hpp"

namespace lehmer::verify {

std::string quote(std::string_view text) {
  constexpr std::size_t kLongest = 80;
  std::string result = "'";
  for (const char c : text.substr(0, kLongest)) {
    const auto byte = static_cast<unsigned char>(c);
    result += byte < 0x20 || byte == 0x7F ? fmt::format("\\x{:02X}", byte) : std::string(1, c);
  }
  return result + (text.size() > kLongest ? "...'" : "'");
}

std::uint64_t parse_number(std::string_view text, std::string_view what, std::uint64_t min,
                           std::uint64_t max) {
  const bool negative = text.starts_with('-') && all_digits(text.substr(1));
  if (!negative && !all_digits(text))
    throw InputError(fmt::format("{} {} is not a whole number", what, quote(text)));
  std::uint64_t value = 0;
  const bool overflow =
      !negative && std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{};
  if (overflow || value > max) {
    throw InputError(fmt::format("{} {} is too large: the limit is {}", what, quote(text), max));
  }
  if (negative || value < min) {
    throw InputError(fmt::format("{} {} is too small: it must be at least {}", what, quote(text), min));
  }
  return value;
}

double parse_seconds(std::string_view text, std::string_view what) {
  double value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || stop != text.data() + text.size() || !std::isfinite(value) || value < 0) {
    throw InputError(fmt::format("{} {} is not a number of seconds, 0 or more", what, quote(text)));
  }
  return value;
}

const Backend& parse_backend(std::string_view name) {
  if (const Backend* backend = find_backend(name)) return *backend;
  std::vector<std::string_view> names;
  for (const Backend& backend : all_backends()) names.emplace_back(backend.name);
  throw InputError(fmt::format("unknown backend {}: choose from {}", quote(name), fmt::join(names, ", ")));
}

Method parse_method(std::string_view name) {
  if (const auto method = find_method(name)) return *method;
  throw InputError(fmt::format("unknown method {}: choose from ll, reix, frobenius, prp", quote(name)));
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

}  // namespace lehmer::verify
