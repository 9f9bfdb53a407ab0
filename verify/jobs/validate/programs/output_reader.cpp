#include "verify/jobs/validate/programs/output_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::validate {
namespace {

/// std::regex recurses once a character, so it sees long numbers without their middles.
std::optional<std::string> find_match(const std::regex& expression, const std::string& line) {
  constexpr std::size_t kKeptDigits = 64;
  constexpr std::size_t kMostCharacters = 1'000;
  std::string brief;
  std::vector<std::size_t> origin;
  for (std::size_t i = 0, run = 0; i < line.size() && brief.size() < kMostCharacters; ++i) {
    run = is_hex_digit(line[i]) ? run + 1 : 0;
    if (run == kKeptDigits) {
      const std::size_t end = std::min(line.size(), line.find_first_not_of("0123456789abcdefABCDEF", i));
      i = std::max(i, end - kKeptDigits);
    }
    brief += line[i];
    origin.push_back(i);
  }
  std::smatch match;
  if (!std::regex_search(brief, match, expression)) return std::nullopt;
  const std::size_t group = match.size() > 1 && match[1].matched ? 1 : 0;
  if (match.length(group) == 0) return "";
  const std::size_t first = origin[match.position(group)];
  return line.substr(first, origin[match.position(group) + match.length(group) - 1] + 1 - first);
}

OutputReader::Pattern compiled(const std::optional<std::string>& source, std::string_view option) {
  constexpr std::size_t kLongestPattern = 1'000;
  if (!source) return {};
  if (source->size() > kLongestPattern) throw InputError(fmt::format("{} is too long", option));
  try {
    return std::bind_front(find_match, std::regex(*source));
  } catch (const std::regex_error& error) {
    throw InputError(
        fmt::format("{} {} is not a regular expression: {}", option, quote(*source), error.what()));
  }
}

}  // namespace

std::string excerpt(std::string_view output) {
  constexpr std::size_t kMostLines = 12;
  constexpr std::size_t kHalfLine = 80;
  const std::vector<std::string> lines = formats::clean_lines(output);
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

std::string last_line(std::string_view output) {
  const std::vector<std::string> lines = formats::clean_lines(output);
  return lines.empty() ? "" : excerpt(lines.back());
}

std::string wording_of(std::string_view line) {
  std::string wording;
  for (const std::string_view word : formats::words_of(line, " \t=:,;()[]<>.\"'")) {
    if (std::ranges::none_of(word, is_digit) && !std::ranges::all_of(word, is_hex_digit))
      wording.append(word).push_back(' ');
  }
  return wording;
}

OutputReader::OutputReader(const OutputPatterns& patterns)
    : prime_(compiled(patterns.prime, "--prime-regex")),
      composite_(compiled(patterns.composite, "--composite-regex")),
      residue_(compiled(patterns.residue, "--residue-regex")),
      length_(compiled(patterns.length, "--length-regex")) {}

std::optional<std::string> OutputReader::length(std::string_view output) const {
  for (const std::string& line : length_ ? formats::clean_lines(output) : std::vector<std::string>{}) {
    if (const auto found = length_(line)) return std::string(trim(*found));
  }
  return std::nullopt;
}

}  // namespace lehmer::verify::validate
