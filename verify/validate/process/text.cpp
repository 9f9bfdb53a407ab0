#include "verify/validate/process/text.hpp"

#include <algorithm>
#include <cctype>

namespace lehmer::verify::validate {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(kBlanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::vector<std::string> clean_lines(std::string_view output) {
  if (output.starts_with("\xEF\xBB\xBF")) output.remove_prefix(3);
  std::vector<std::string> lines;
  std::string line;
  for (std::size_t i = 0; i <= output.size(); ++i) {
    if (i == output.size() || output[i] == '\n' || output[i] == '\r') {
      if (!trimmed(line).empty()) lines.emplace_back(trimmed(line));
      line.clear();
    } else if (output.substr(i, 2) == "\x1b[") {
      i = std::min(output.size() - 1, output.find_first_not_of("0123456789;?", i + 2));
    } else {
      line += output[i];
    }
  }
  return lines;
}

std::string excerpt(std::string_view output) {
  constexpr std::size_t kMostLines = 12;
  constexpr std::size_t kHalfLine = 80;
  const std::vector<std::string> lines = clean_lines(output);
  std::string text = lines.size() > kMostLines ? "..." : "";
  for (std::size_t i = lines.size() - std::min(lines.size(), kMostLines); i < lines.size(); ++i) {
    const std::string& line = lines[i];
    text += text.empty() ? "" : "\n";
    text += line.size() <= 2 * kHalfLine
                ? line
                : line.substr(0, kHalfLine) + "..." + line.substr(line.size() - kHalfLine);
  }
  return text;
}

std::string shell_word(std::string_view word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_./:=,+@%").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return std::string(word);
  return "'" + replaced(std::string(word), "'", R"('\'')") + "'";
}

std::string shell_words(std::span<const std::string> words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : " ") + shell_word(word);
  return text;
}

}  // namespace lehmer::verify::validate
