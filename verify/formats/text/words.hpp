// Terminals add colours, editors curl quotes, and spreadsheets write 44657 as 44,657 or 4.4657E+04. These
// functions undo such changes where nothing was lost, and refuse the text where digits were.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/text.hpp"

namespace lehmer::verify::formats {

/// How a reader gives up on a line or a file.
template <typename... Values>
[[noreturn]] void refuse(fmt::format_string<Values...> why, Values&&... values) {
  throw InputError(fmt::format(why, std::forward<Values>(values)...));
}

/// Drops ANSI codes, bells, backspaces and stray byte-order marks, and makes typographic spaces and quotes
/// plain. Tabs stay. Other control characters mean damage, and become U+FFFD.
void tidy(std::string& line);

/// The lines of a program's output that hold something, tidy and trimmed.
std::vector<std::string> clean_lines(std::string_view output);

/// Whether `text` starts with the # of a comment, and not that of a spreadsheet's error such as #N/A.
bool starts_comment(std::string_view text);

/// The parts between any of `separators`, empty ones left out.
std::vector<std::string_view> words_of(std::string_view text, std::string_view separators = " \t");

/// Whether `word` is in `list`, which has a space at both ends of every word.
bool among(std::string_view list, std::string_view word);

constexpr bool is_word_character(char c) { return is_digit(c) || is_letter(c) || c == '_'; }
/// The longest start of `text` whose characters all belong.
std::string_view leading(std::string_view text, bool (*belongs)(char));

/// The cells of a CSV row, unquoted and trimmed. A space as separator stands for any run of blanks.
std::vector<std::string> cells_of(std::string_view row, char separator);

/// The digits of a whole number, which may have thousands separators, a plus sign or a fraction of zeros,
/// or be written as 4.4657E+04 with none of its digits left out.
std::optional<std::string> plain_digits(std::string_view text);

/// Throws InputError if `text` is a number that a spreadsheet rounded, such as 1.23E+15.
void refuse_rounded(std::string_view text, std::string_view what);

/// Those digits, or else `text` as it is, unless it is rounded.
std::string plain_text(std::string_view text, std::string_view what);

/// A whole number in any form that plain_digits takes. Throws InputError.
std::uint64_t read_number(std::string_view text, std::string_view what, std::uint64_t min = 0,
                          std::uint64_t max = UINT64_MAX);

/// Takes off what a forum, a mailer or a Markdown page adds: quote marks, bullets, fences, backticks,
/// emphasis, escapes and tags. A fence becomes empty.
void strip_markup(std::string& line);

}  // namespace lehmer::verify::formats
