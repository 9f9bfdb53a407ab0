// Small tools for ASCII text. They ignore the locale.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace lehmer::verify {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 'a' - 'A') : c; }
constexpr bool is_letter(char c) { return lower_case(c) >= 'a' && lower_case(c) <= 'z'; }
constexpr bool is_hex_digit(char c) { return is_digit(c) || (lower_case(c) >= 'a' && lower_case(c) <= 'f'); }

/// False for no digits at all.
bool all_digits(std::string_view text);
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// "a", "a and b", "a, b and c"
std::string listed(std::span<const std::string> names);

/// As a POSIX shell reads it back.
std::string shell_word(std::string_view word);
std::string shell_words(std::span<const std::string> words);

}  // namespace lehmer::verify
