// Cuts a line into tokens: words, numerals, single signs and JSON objects. A numeral or an arithmetic
// expression is always one token, so `3*M7` cannot shed its 3, nor `M82,589,933` its tail.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lehmer::verify::formats {

struct Token {
  /// In lower case, but for JSON. An expression has no spaces, and only the signs ^ * / + -.
  std::string text;
  bool spaced;  ///< a blank or the start of the line comes before it

  bool is_json() const { return text.size() > 1 && text[0] == '{'; }
};

using Tokens = std::vector<Token>;

/// In time linear in the line. Throws InputError for one of millions of tokens.
Tokens tokens_of(std::string_view line);

/// Where the first JSON object of a text starts, or npos.
std::size_t json_start(std::string_view text);

/// Digits, perhaps with commas between their thousands.
bool is_numeral(std::string_view token);
/// Such as 0:01 or 10:55:23.5
bool is_clock(std::string_view token);
/// Such as 2025-03-08
bool is_date(std::string_view token);

}  // namespace lehmer::verify::formats
