// Text that went through a forum, a mailer or a Markdown page.
#include "verify/formats/text/words.hpp"

#include <algorithm>

#include "verify/base/text.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::pair<std::string_view, std::string_view> kMarkup[] = {
    {"&quot;", "\""}, {"&gt;", ">"},   {"&lt;", "<"},   {"&nbsp;", " "},  {"&amp;", "&"}, {"&#39;", "'"},
    {"&minus;", "-"}, {"<sup>", "^"},  {"</sup>", ""},  {"<sub>", "_"},   {"</sub>", ""}, {"<br>", ""},
    {"<br/>", ""},    {"<br />", ""},  {"<code>", ""},  {"</code>", ""},  {"<pre>", ""},  {"</pre>", ""},
    {"<b>", ""},      {"</b>", ""},    {"<p>", ""},     {"</p>", ""},     {"<li>", ""},   {"</li>", ""},
    {"[code]", ""},   {"[/code]", ""}, {"[quote]", ""}, {"[/quote]", ""}, {"[b]", ""},    {"[/b]", ""},
    {"[c]", ""},      {"[/c]", ""},    {"[m]", "M"},    {"[/m]", ""},     {"`", ""},      {"$", ""}};

/// The length of the markup that starts `rest`, and what it stands for.
std::pair<std::size_t, std::string_view> markup_at(std::string_view rest, char before) {
  if (rest.starts_with("\\\\")) return {2, rest.substr(0, 2)};
  if (rest.size() > 1 && rest[0] == '\\' && contains("*_[]#^|<>()~.!+-{}=", rest.substr(1, 1)))
    return {2, rest.substr(1, 1)};
  // Emphasis, but not the power 2**7, nor a banner of stars.
  if (rest.starts_with("**") && before != '*' && !rest.starts_with("***")) {
    const std::string_view after = trim(rest.substr(2, 2));
    const bool power = (is_digit(before) || before == ' ') && !after.empty() && is_digit(after[0]) &&
                       is_digit(before) == is_digit(rest[2]);
    return {2, power ? "**" : ""};
  }
  if (contains("&<[`$", rest.substr(0, 1))) {
    for (const auto& [from, to] : kMarkup) {
      if (lower_case(rest.substr(0, from.size())) == from) return {from.size(), to};
    }
  }
  return {1, rest.substr(0, 1)};
}

std::string_view without_margin(std::string_view text) {
  for (;;) {
    const std::string_view start = text.substr(std::min(text.find_first_not_of(' '), text.size()));
    const bool bullet = start.starts_with("- ") || start.starts_with("* ") || start.starts_with("+ ");
    if (!bullet && !start.starts_with('>')) return text;
    text = start.substr(1);
  }
}

}  // namespace

void strip_markup(std::string& line) {
  const std::string_view text = without_margin(line);
  const std::string_view bare = trim(text);
  const bool fence = bare.starts_with("```") || bare.starts_with("~~~");
  if (fence &&
      std::ranges::all_of(bare.substr(3), [](char c) { return is_letter(c) || c == '`' || c == '~'; }))
    return line.clear();
  std::string plain;
  if (std::ranges::none_of(text, [](char c) {
        return c == '\\' || c == '*' || c == '&' || c == '<' || c == '[' || c == '`' || c == '$';
      })) {
    plain = text;
  } else {
    for (std::size_t at = 0; at < text.size();) {
      const auto [length, meant] = markup_at(text.substr(at), at == 0 ? '\0' : text[at - 1]);
      plain += meant;
      at += length;
    }
  }
  std::string_view inner = without_margin(plain);
  // A whole line in quotes, or as the one cell of a table.
  const std::string_view ends = trim(inner);
  if (ends.size() > 2 && contains("\"'|", ends.substr(0, 1)) && ends.find(ends[0], 1) == ends.size() - 1) {
    if (contains(trim(ends.substr(1, ends.size() - 2)), " ")) inner = ends.substr(1, ends.size() - 2);
  }
  line = inner;
}

}  // namespace lehmer::verify::formats
