// Small text tools for commands and their output.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lehmer::verify::validate {

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
std::string replaced(std::string text, std::string_view from, std::string_view to);

/// The lines that hold something, trimmed and without terminal colours.
std::vector<std::string> clean_lines(std::string_view output);
/// The last few lines, cut to a size that a report can show.
std::string excerpt(std::string_view output);

/// As a POSIX shell reads it back.
std::string shell_word(std::string_view word);
std::string shell_words(std::span<const std::string> words);

}  // namespace lehmer::verify::validate
