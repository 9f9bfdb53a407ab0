// Natural numbers in hexadecimal, without a prefix.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "backends/residue.hpp"

namespace lehmer {

/// Upper case, without leading zeros.
std::string to_hex(std::span<const Word> natural);
inline std::string to_hex(const Residue& value) { return to_hex(value.words()); }

/// 16 upper-case digits.
std::string res64_hex(Word res64);

/// Digits in either case and nothing else. The words have no leading zero word, except for 0 itself.
std::optional<Words> parse_hex(std::string_view digits);

}  // namespace lehmer
