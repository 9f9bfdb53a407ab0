#include "verify/formats/text/lexer.hpp"

#include <algorithm>
#include <array>

#include "verify/formats/json/json.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::size_t kMostTokens = 5'000'000;
constexpr int kDeepestBrackets = 8;

/// Writes powers with ^, products with * and arrows with ->.
std::string with_ascii_signs(std::string_view line) {
  static constexpr std::array<std::string_view, 10> kRaised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text(line);
  if (std::ranges::none_of(text, [](char c) { return (c & 0x80) != 0; })) return text;
  for (const auto& [from, to] : {std::pair{"×", "*"}, {"·", "*"}, {"→", "->"}, {"⇒", "->"}, {"…", "..."}})
    text = replaced(text, from, to);
  std::string plain;
  bool raised = false;
  for (std::string_view rest = text; !rest.empty();) {
    const auto* const digit = std::ranges::find_if(kRaised, [&](auto d) { return rest.starts_with(d); });
    if (digit != kRaised.end() && !raised) plain += '^';
    raised = digit != kRaised.end();
    plain += raised ? static_cast<char>('0' + (digit - kRaised.begin())) : rest[0];
    rest.remove_prefix(raised ? digit->size() : 1);
  }
  return plain;
}

/// Whether `text` starts like `shape`, in which 9 stands for any digit.
bool starts_like(std::string_view text, std::string_view shape) {
  return text.size() >= shape.size() &&
         std::ranges::equal(shape, text.substr(0, shape.size()),
                            [](char s, char c) { return s == '9' ? is_digit(c) : s == c; });
}

/// The 7 of `m7`, `m_7` or `7`, and empty for any other word.
std::string_view index_in(std::string_view word) {
  if (!word.empty() && contains("mfwp", lower_case(word.substr(0, 1))))
    word.remove_prefix(word.substr(1).starts_with('_') ? 2 : 1);
  return word.find_first_not_of("0123456789,.") == std::string_view::npos ? word : "";
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  Tokens run() {
    Tokens tokens;
    tokens.reserve(std::min<std::size_t>(text_.size(), 32));
    for (std::size_t last = 0; (at_ = after_blanks(at_)) < text_.size(); last = at_) {
      if (tokens.size() == kMostTokens) refuse("the line has over {} words", kMostTokens);
      const bool spaced = at_ == 0 || at_ != last;
      tokens.push_back({next(), spaced});
    }
    return tokens;
  }

 private:
  char at(std::size_t i) const { return i < text_.size() ? text_[i] : '\0'; }

  std::size_t after_blanks(std::size_t i) const {
    while (at(i) == ' ' || at(i) == '\t') ++i;
    return i;
  }

  /// The bytes of the letter or digit at i, or 0. Accented and Cyrillic letters take two.
  std::size_t letter_at(std::size_t i) const {
    return is_word_character(at(i)) ? 1 : (at(i) & 0xE0) == 0xC0 && i + 1 < text_.size() ? 2 : 0;
  }

  /// A dot inside a word does not end it, as in 0.25 or prime.txt.
  std::size_t word_end(std::size_t start) const {
    std::size_t end = start;
    while (letter_at(end) != 0 || (at(end) == '.' && end > start && letter_at(end + 1) != 0))
      end += std::max<std::size_t>(letter_at(end), 1);
    const std::string_view index = at(end) == ',' ? index_in(text_.substr(start, end - start)) : "";
    if (!all_digits(index) || index.size() > 3 || index[0] == '0') return end;
    // Commas group thousands only if all of an unbroken list does so, unlike 61,89,107,127.
    if (start > 1 && at(start - 1) == ',' && is_digit(at(start - 2))) return end;
    std::size_t grouped = end;
    while (starts_like(text_.substr(grouped), ",999") && letter_at(grouped + 4) == 0) grouped += 4;
    return starts_like(text_.substr(grouped), ",9") ? end : grouped;
  }

  /// Of a date or a time of day at the start of the rest, or 0.
  std::size_t stamp_length() const {
    const std::string_view rest = text_.substr(at_);
    if (is_date(rest.substr(0, 10)) && !starts_like(rest.substr(10), "9")) return 10;
    const std::size_t first = leading(rest.substr(0, 3), is_digit).size();
    std::size_t end = first;
    while (starts_like(rest.substr(end), ":99") && !starts_like(rest.substr(end), ":999")) end += 3;
    if (first == 0 || first > 2 || end == first) return 0;
    const bool fraction = starts_like(rest.substr(end), ".9") || starts_like(rest.substr(end), ",999");
    return fraction ? end + 1 + leading(rest.substr(end + 1), is_digit).size() : end;
  }

  /// The end of the longest expression from here that has a name, a power or a product in it, or 0. A date
  /// or a fraction such as 800/1277 has none.
  std::size_t expression_end() {
    std::size_t best = 0;
    std::size_t i = at_;
    int depth = 0;
    for (bool telling = false;;) {
      const char letter = lower_case(at(i));
      const std::size_t bracket = i + (at(i + 1) == '_' ? 2 : 1);
      const bool indexed = (letter == 'm' || letter == 'f') && contains("({[", std::string(1, at(bracket)));
      if (depth == 0) no_expression_before_ = i;
      if (indexed || letter == '(' || (letter == '{' && i > at_)) {
        if (++depth > kDeepestBrackets) return best;
        telling = telling || indexed;
        i = after_blanks(indexed ? bracket + 1 : i + 1);
        continue;
      }
      const std::string_view word = text_.substr(i, word_end(i) - i);
      if (index_in(word).empty() && word != "known_factors") return best;
      telling = telling || is_letter(word[0]);
      i += word.size();
      for (; depth > 0 && contains(")}]", std::string(1, at(after_blanks(i)))); --depth)
        i = after_blanks(i) + 1;
      if (depth == 0 && telling) best = i;
      i = after_blanks(i);
      if (!contains("^*/+-", std::string(1, at(i)))) return best;
      telling = telling || at(i) == '^' || at(i) == '*';
      i = after_blanks(i + (text_.substr(i).starts_with("**") ? 2 : 1));
    }
  }

  std::string take(std::size_t end) {
    std::string token = lower_case(text_.substr(at_, end - at_));
    for (std::size_t i = 1; i < token.size(); ++i) {
      if (token[i - 1] == '\xC3' && (token[i] & 0xE0) == 0x80 && token[i] != '\x9F')
        token[i] |= 0x20;  // À to à
    }
    at_ = end;
    return token;
  }

  std::string next() {
    const std::string_view rest = text_.substr(at_);
    if (rest[0] == '{' && json_start(rest.substr(0, 40)) == 0) {
      const std::size_t length = json_object_length(rest).value_or(rest.size());
      at_ += length;
      return std::string(rest.substr(0, length));
    }
    if (const std::size_t length = is_digit(rest[0]) ? stamp_length() : 0) {
      std::string stamp = take(at_ + length);
      at_ += starts_like(text_.substr(at_), "T99:") ? 1 : 0;
      return stamp;
    }
    if (const std::size_t end = at_ < no_expression_before_ ? 0 : expression_end()) {
      std::string expression = take(end);
      std::erase_if(expression, [](char c) { return c == ' ' || c == '\t'; });
      return replaced(expression, "**", "^");
    }
    std::size_t end = word_end(at_);
    if (end == at_) {
      for (++end; (at(end) & 0xC0) == 0x80;) ++end;
    }
    return take(end);
  }

  std::string_view text_;
  std::size_t at_ = 0;
  /// A search that failed has passed these places, and starting again from each would take quadratic time.
  std::size_t no_expression_before_ = 0;
};

}  // namespace

Tokens tokens_of(std::string_view line) { return Lexer(with_ascii_signs(line)).run(); }

std::size_t json_start(std::string_view text) {
  for (std::size_t at = 0; (at = text.find('{', at)) != std::string_view::npos; ++at) {
    if (trim(text.substr(at + 1, 32)).starts_with('"')) return at;
  }
  return std::string_view::npos;
}

bool is_numeral(std::string_view token) {
  return !token.empty() && is_digit(token[0]) &&
         std::ranges::all_of(token, [](char c) { return is_digit(c) || c == ','; });
}

bool is_clock(std::string_view token) { return starts_like(token, "9:99") || starts_like(token, "99:99"); }

bool is_date(std::string_view token) {
  return starts_like(token, "9999-99-99") || starts_like(token, "9999/99/99");
}

}  // namespace lehmer::verify::formats
