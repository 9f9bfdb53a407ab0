#include "verify/formats/trace.hpp"

#include <algorithm>

#include "verify/formats/verdicts.hpp"

namespace lehmer::verify::formats {
namespace {

/// The working of a term is compared as plain integers, and a negative term is reduced so.
constexpr Exponent kLargestWorkedExponent = 65536;

constexpr std::string_view kTermLabels = " step iter iteration term residue value ";

struct TraceLine {
  std::optional<std::uint64_t> label;
  std::string value;
  std::string working = {};
};

bool is_trace_value(std::string_view word) {
  if (word.starts_with('-')) return all_digits(word.substr(1));
  if (word.starts_with("0x")) word.remove_prefix(2);
  return !word.empty() && std::ranges::all_of(word, is_hex_digit);
}

/// The terms of `4, 14, 194, ...`; none if the line has anything else.
std::vector<std::string> series_of(std::string_view line) {
  const std::string text = replaced(replaced(lower_case(line), "...", ""), "…", "");
  const std::size_t start = text.find_last_of(":=") + 1;
  const std::string_view label = std::string_view(text).substr(0, start);
  const bool names_number = find_pattern(label, "<p = #:$") || find_pattern(label, "<m#:$");
  if (contains(label, "prime") || (!names_number && std::ranges::any_of(label, is_digit))) return {};
  std::vector<std::string> terms;
  for (const std::string_view word : words_of(std::string_view(text).substr(start), " \t,;[](){}")) {
    terms.emplace_back(word.substr(0, word.size() - (word.ends_with('.') ? 1 : 0)));
    if (!is_trace_value(terms.back())) return {};
  }
  return terms;
}

bool is_series(std::span<const std::string> head) {
  const auto first = std::ranges::find_if(head, [](const auto& line) { return series_of(line).size() > 1; });
  if (first == head.end()) return false;
  const std::size_t count = series_of(*first).size();
  return (count > 3 && !plain_digits(trim(*first))) || (count >= 3 && head.size() <= 2);
}

/// `s_2`, `t(2)`, `2:` or `iteration 2: s`. False for any other words.
bool read_trace_label(std::string_view text, std::optional<std::uint64_t>& label) {
  const std::vector<std::string_view> words = words_of(text, " ,;:=()[]{}_\"|");
  for (std::string_view word : words) {
    if (word == "res64") continue;
    const std::string_view name = word.substr(0, word.find_first_of("0123456789"));
    const bool letter = name.size() == 1 && is_letter(name[0]) && name != "m" && name != "p";
    if (!name.empty() && !letter && !among(kTermLabels, name)) return false;
    word.remove_prefix(name.size());
    if (word.empty()) continue;
    if (label || !all_digits(word) || word.size() > 18) return false;
    label = read_iteration(word);
  }
  return words.size() <= 4;
}

/// `194`, `2 194`, `s[2] = 0xc2`, or with its working, `t(2) = (14^2 - 2) % M_11 = 194`.
std::optional<TraceLine> trace_line_of(std::string_view line) {
  std::string text =
      normal_form(replaced(replaced(replaced(std::string(line), "≡", "="), "←", "="), "->", "="));
  if (text.starts_with('#')) return std::nullopt;
  TraceLine result;
  const std::size_t equals = text.find_last_of(":=") + 1;
  if (const std::size_t modulus = text.find("mod", equals); modulus != std::string::npos) {
    result.working = text.substr(modulus);
    text.resize(modulus);
  }
  text.resize(text.find_last_not_of(" ,;.()[]\"|") + 1);
  std::size_t start = text.find_last_of(" ,;:=([\"|") + 1;
  result.value = text.substr(start);
  // 37,634 is one number, where it has a label before it or none at all.
  const auto grouped = plain_digits(trim(std::string_view(text).substr(std::min(equals, text.size()))));
  if (grouped && contains(text, ",") && equals != 0) {
    result.value = *grouped;
    start = equals;
  }
  if (!is_trace_value(result.value)) return std::nullopt;
  const std::string_view before = std::string_view(text).substr(0, start);
  if (read_trace_label(before, result.label)) return result;
  // The label ends at the last `:` or `=` before the working.
  const std::size_t sign = before.find_first_of("^*%");
  if (sign == std::string_view::npos || equals <= sign) return std::nullopt;
  const std::size_t end = before.substr(0, sign).find_last_of(":=") + 1;
  result.label.reset();
  result.working += " " + std::string(before.substr(end));
  return read_trace_label(before.substr(0, end), result.label) ? std::optional(result) : std::nullopt;
}

std::vector<TraceLine> trace_lines_of(std::span<const std::string> head) {
  std::vector<TraceLine> lines;
  const bool series = is_series(head);
  for (const std::string& line : head) {
    if (series && !find_pattern(normal_form(line), "<p = #$")) {
      for (std::string& term : series_of(line)) lines.push_back({{}, std::move(term)});
    } else if (auto found = trace_line_of(line)) {
      lines.push_back(std::move(*found));
    }
  }
  return lines;
}

}  // namespace

bool Trace::is_trace(std::span<const std::string> head) {
  const std::size_t values = trace_lines_of(head).size();
  const auto is_claim = [](const std::string& line) {
    return trace_line_of(line) && LogLine(line, 0).meaning != nullptr &&
           LogLine(line, 0).meaning != &kBareVerdict;
  };
  return values > 0 && 2 * values >= head.size() && std::ranges::none_of(head, is_claim);
}

Exponent Trace::stated_exponent(std::span<const std::string> head) {
  static constexpr LinePattern kHeadings[] = {"p = #",       "p: #",  "exponent #", "exponent = #",
                                              "exponent: #", "2^#-1", "m#"};
  bool in_terms = false;
  for (const std::string& line : head) {
    const auto term = trace_line_of(line);
    if (!term && (in_terms || LogLine(line, 0).shape == Shape::claim)) continue;
    in_terms = term.has_value();

    const std::string text = term ? term->working : normal_form(line);
    for (const LinePattern& pattern : kHeadings) {
      // 2^2-1 and M1 start the working of some traces.
      if (const auto found = find_pattern(text, pattern); found && (*found)[0] != "1" && (*found)[0] != "0")
        return read_exponent((*found)[0]);
    }
    const auto modulus = find_pattern(text, "mod #");
    if (modulus && exponent_of_value((*modulus)[0]) > 1) return exponent_of_value((*modulus)[0]);
  }
  return 0;
}

Trace::Trace(Contents& contents, Chain chain, std::span<const std::string> head)
    : contents_(contents),
      log_(contents, chain.ring().bits),
      chain_(std::move(chain)),
      series_(is_series(head)),
      previous_(chain_.seed) {
  const std::vector<TraceLine> lines = trace_lines_of(head);
  const auto digits = [](const TraceLine& line) {
    return line.value.size() - (line.value.starts_with("0x") ? 2 : 0);
  };
  hex_ = std::ranges::any_of(
      lines, [](const TraceLine& line) { return std::ranges::any_of(line.value, is_letter); });
  only_res64_ = hex_ && std::ranges::all_of(lines, [&](const TraceLine& line) { return digits(line) == 16; });
  // A trace may leave out the seed, or count it as number 1 or, as Prime95 does, 2.
  const auto value = value_of(lines.front().value);
  const bool shows_seed = value && value->get_str() == chain_.seed;
  if (!shows_seed) first_term_ = 1;
  if (shows_seed && lines.front().label.value_or(0) <= 2) first_label_ = lines.front().label.value_or(0);
  // Or it may start at the next term and count that as number 0, 2 or 3.
  if (!shows_seed && lines.front().label.value_or(4) <= 3 && chain_.seed == "4" && value == 14)
    first_label_ = *lines.front().label - 1;
}

std::optional<Integer> Trace::value_of(const std::string& text) const {
  return parse_integer(hex_ && !text.starts_with("0x") && !text.starts_with('-') ? "0x" + text : text);
}

void Trace::read_line(std::string_view line, std::size_t number) {
  const std::string text = normal_form(line);
  const bool states_exponent = find_pattern(text, "<p = #$") || find_pattern(text, "<@ = #$");
  const std::vector<std::string> terms =
      series_ && !states_exponent ? series_of(line) : std::vector<std::string>{};
  const auto found = series_ ? std::nullopt : trace_line_of(line);
  if (!found && terms.empty()) {
    const Shape shape = LogLine(line, number).shape;
    const bool title =
        shape == Shape::broken && !has_residue(text) && verdicts_in(text).empty() && !contains(text, "fail");
    if (count_ == 0 && (shape == Shape::silent || title))
      return contents_.pass_over(number, line, "a heading");
    // A damaged term must not vanish, nor shift the count of those after it.
    const std::vector<std::string> words = plain_words(text);
    const bool prose = std::ranges::any_of(words, [](const std::string& word) {
      return word.size() > 3 && std::ranges::all_of(word, is_letter) && !among(kTermLabels, word);
    });
    if (shape == Shape::claim || shape == Shape::sequel || text.starts_with('#') || text == "..." ||
        (prose && !find_pattern(text, "<#"))) {
      log_.read_line(line, number);
      return log_.flush();
    }
  }
  contents_.take_line(number, line, [&] {
    for (const std::string& term : terms) add_term({}, term, number);
    if (found) {
      add_term(found->label, found->value, number);
      check_working(found->working, found->value);
    } else if (terms.empty()) {
      ++count_;
      refuse("the line is no term of the trace: {}", quote(line));
    }
    return LineUse{"terms of a trace"};
  });
}

void Trace::add_term(std::optional<std::uint64_t> label, const std::string& text, std::size_t number) {
  const std::uint64_t k = label ? *label - first_label_ : first_term_ + count_;
  ++count_;
  if (k > UINT64_MAX / 2) refuse("the line is numbered before the seed");
  Claim claim{.kind = ClaimKind::row,
              .p = chain_.number.n(),
              .line = number,
              .readings = {{chain_, k}},
              .run = 1,
              .label = label.value_or(k)};
  if (text.starts_with('-')) {
    // C's remainder keeps the sign.
    if (chain_.number.n() > kLargestWorkedExponent) refuse("a negative term needs an exponent below 65536");
    claim.observed = Observed::of(to_residue(chain_.number.n(), Integer(text, 10)));
  } else if (only_res64_) {
    claim.observed.res64 = read_res64(text);
  } else if (hex_) {
    claim.observed.whole = read_hex(text, "the term");
  } else if (all_digits(text)) {
    claim.observed.whole = Digits{to_words(Integer(text, 10))};
  } else {
    refuse("the term {} is not decimal, as the first ones are", quote(text));
  }
  contents_.claims.push_back(std::move(claim));
}

/// Each number of the working must be one that the step has: the term before, this one, its square, 2 or M.
void Trace::check_working(std::string_view working, const std::string& value) {
  const auto before = parse_integer(std::exchange(previous_, value));
  if (working.empty()) return;
  Claim& claim = contents_.claims.back();
  const auto term = parse_integer(value);
  if (!term || hex_ || chain_.number.n() > kLargestWorkedExponent) return;
  const Integer modulus = mersenne_number(chain_.number.n());
  const std::vector<Integer> known{
      0, 1, 2, Integer(std::to_string(chain_.number.n())), *term, *term + 2, before.value_or(0)};
  for (const std::string_view word : words_of(working, " ()[]^*%=-+m")) {
    if (!all_digits(word)) continue;
    const Integer number(std::string(word), 10);
    const auto same = [&](const Integer& other) {
      return (number - abs(other)) % modulus == 0 || (number - other) % modulus == 0;
    };
    if (std::ranges::none_of(known, same))
      claim.gap =
          fmt::format("its working has {}, which is not the term above nor part of this step", quote(word));
  }
}

}  // namespace lehmer::verify::formats
