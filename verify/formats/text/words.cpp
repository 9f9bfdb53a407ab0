#include "verify/formats/text/words.hpp"

#include <algorithm>
#include <array>

namespace lehmer::verify::formats {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 13> kPlainForms{{
    {"\u00A0", " "},
    {"\u2007", " "},
    {"\u2009", " "},
    {"\u202F", " "},
    {"\u3000", " "},
    {"\u200B", ""},
    {"\uFEFF", ""},
    {"\u2018", "'"},
    {"\u2019", "'"},
    {"\u201C", "\""},
    {"\u201D", "\""},
    {"\u2212", "-"},
    {"\u2013", "-"},
}};

/// The length of the ANSI code at the start of `text`.
std::size_t escape_length(std::string_view text) {
  if (text.starts_with("\x1B(")) return std::min<std::size_t>(3, text.size());
  if (!text.starts_with("\x1B[")) return 1;
  std::size_t end = 2;
  while (end < text.size() && text[end] >= 0x20 && text[end] < 0x40) ++end;
  return std::min(end + 1, text.size());
}

std::optional<std::string> without_thousands(std::string_view text) {
  const std::size_t first = text.find_first_not_of("0123456789");
  if (first == 0 || first > 3 || text[0] == '0' || !contains(",. '_", text.substr(first, 1))) return {};
  const std::vector<std::string> groups = split(text, text[first]);
  std::string digits;
  for (const std::string& group : groups) {
    // India groups by two above the last three.
    const bool indian = group.size() == 2 && text[first] == ',' && &group != &groups.back();
    if (!all_digits(group) || (!digits.empty() && group.size() != 3 && !indian)) return {};
    digits += group;
  }
  return digits;
}

std::optional<std::string> without_power_of_ten(std::string_view text) {
  const std::size_t e = text.find_first_of("eE");
  if (e == std::string_view::npos || e < 3 || (text[1] != '.' && text[1] != ',')) return {};
  const std::string digits = text[0] + std::string(text.substr(2, e - 2));
  if (!all_digits(digits) || text.substr(e + 1) != fmt::format("+{:02}", digits.size() - 1)) return {};
  return digits;
}

}  // namespace

void tidy(std::string& line) {
  const auto is_plain = [](char c) { return (c >= 0x20 && c < 0x7F) || c == '\t'; };
  if (std::all_of(line.data(), line.data() + line.size(), is_plain)) return;
  std::string result;
  for (std::string_view rest = line; !rest.empty();) {
    const auto* const form =
        (rest[0] & 0x80) == 0
            ? kPlainForms.end()
            : std::ranges::find_if(kPlainForms, [&](const auto& f) { return rest.starts_with(f.first); });
    if (form != kPlainForms.end()) {
      result += form->second;
      rest.remove_prefix(form->first.size());
    } else {
      if (is_plain(rest[0]) || (rest[0] & 0x80) != 0) {
        result += rest[0];
      } else if (!contains("\a\b\f\x1A\x1B", rest.substr(0, 1))) {
        result += "\uFFFD";
      }
      rest.remove_prefix(escape_length(rest));
    }
  }
  line = std::move(result);
}

std::vector<std::string> clean_lines(std::string_view output) {
  std::vector<std::string> lines;
  for (const std::string_view raw : words_of(output, "\r\n")) {
    std::string line(raw);
    tidy(line);
    if (!trim(line).empty()) lines.emplace_back(trim(line));
  }
  return lines;
}

bool starts_comment(std::string_view text) {
  static constexpr std::string_view kErrors[] = {"#DIV/0", "#N/A",   "#VALUE!", "#REF!",
                                                 "#NUM!",  "#NAME?", "#NULL!"};
  return text.starts_with('#') &&
         std::ranges::none_of(kErrors, [&](auto error) { return text.starts_with(error); });
}

std::vector<std::string_view> words_of(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t at = 0; (at = text.find_first_not_of(separators, at)) != std::string_view::npos;) {
    words.push_back(text.substr(at, text.find_first_of(separators, at) - at));
    at += words.back().size();
  }
  return words;
}

bool among(std::string_view list, std::string_view word) {
  for (std::size_t at = 0; !word.empty() && (at = list.find(word, at + 1)) != std::string_view::npos;) {
    if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

std::string_view leading(std::string_view text, bool (*belongs)(char)) {
  return text.substr(0, std::ranges::find_if_not(text, belongs) - text.begin());
}

std::vector<std::string> cells_of(std::string_view row, char separator) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (const char c : separator == ' ' ? trim(row) : row) {
    if (c == '"') {
      quoted = !quoted;
    } else if (quoted || (c != separator && (separator != ' ' || c != '\t'))) {
      cells.back() += c;
    } else if (separator != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) {
    cell = trim(cell);
    // ="00AB" and '00AB are how spreadsheets keep a value as text.
    if (cell.starts_with('=') || cell.starts_with('\'')) cell.erase(0, 1);
    if (cell.ends_with('\'')) cell.pop_back();
  }
  return cells;
}

std::optional<std::string> plain_digits(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  for (const std::string_view zeros : {".0", ".00", ",0", ",00"}) {
    if (text.ends_with(zeros)) text.remove_suffix(zeros.size());
  }
  if (all_digits(text)) return std::string(text);
  if (auto digits = without_power_of_ten(text)) return digits;
  return without_thousands(text);
}

void refuse_rounded(std::string_view text, std::string_view what) {
  const std::size_t e = text.find_first_of("eE");
  if (e == 0 || e == std::string_view::npos || text.find_first_of(".,+") == std::string_view::npos) return;
  if (text.find_first_not_of("0123456789.,") != e || !all_digits(text.substr(text.size() - 1))) return;
  if (text.find_first_not_of("0123456789+", e + 1) != std::string_view::npos) return;
  refuse("{} {} was rounded by a spreadsheet, and its digits are lost: import the column as text", what,
         quote(text));
}

std::string plain_text(std::string_view text, std::string_view what) {
  if (auto digits = plain_digits(text)) return std::move(*digits);
  refuse_rounded(text, what);
  return std::string(text);
}

std::uint64_t read_number(std::string_view text, std::string_view what, std::uint64_t min,
                          std::uint64_t max) {
  return parse_number(plain_text(text, what), what, min, max);
}

}  // namespace lehmer::verify::formats
