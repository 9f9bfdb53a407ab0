// Text from users and candidates may hold any bytes. These functions let it be shown as text and no more.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lehmer::reports {

/// One line of valid UTF-8. Control characters, those that reorder text, and bytes that are no UTF-8 are
/// spelled out, as in `\x1B` and `\u202E`.
std::string harmless(std::string_view text);

/// The lines of `text`, each harmless, with tabs as spaces. A last line end adds no line.
std::vector<std::string> harmless_lines(std::string_view text);

/// The same lines, joined.
std::string harmless_block(std::string_view text);

/// Harmless text as XML or HTML content, or as a quoted attribute.
std::string escape_markup(std::string_view harmless_text);

/// The characters in harmless text.
std::size_t display_width(std::string_view harmless_text);

/// "1 result", "2 results"
std::string counted(std::size_t count, std::string_view noun);

}  // namespace lehmer::reports
