#include <fmt/core.h>

#include <algorithm>

#include "verify/formats/shape.hpp"
#include "verify/formats/small_programs.hpp"
#include "verify/formats/words.hpp"
#include "verify/support/input_error.hpp"
#include "verify/support/parse.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::string_view kListSeparators = " ,;[]()\"";

bool names_exponent(std::string_view word) {
  return all_digits(word) ||
         (word.starts_with('m') && all_digits(word.substr(word.starts_with("m_") ? 2 : 1))) ||
         (word.starts_with("2^") && word.ends_with("-1"));
}

struct StatedRange {
  std::string range;
  std::size_t end;
};

std::optional<StatedRange> range_in(std::string_view text) {
  static constexpr Shape kBothEnds[] = {"# .. #",      "from # to #", "between # and #", "range # to #",
                                        "range # - #", "in [#, #]",   "# ~= p ~= #"};
  static constexpr Shape kUpperEnd[] = {"up to #", "up to p = #", "p ~= #"};
  const auto digits = [](std::string_view field) { return plain_digits(field).value_or("0"); };
  // In a shape, < stands for the start of the line.
  std::string plain(text);
  std::ranges::replace(plain, '<', '~');
  for (const Shape& shape : kBothEnds) {
    if (const auto found = find_shape(plain, shape)) {
      const std::string first = digits((*found)[0]);
      return StatedRange{(first == "0" || first == "1" ? "2" : first) + ".." + digits((*found)[1]),
                         found->end};
    }
  }
  for (const Shape& shape : kUpperEnd) {
    if (const auto found = find_shape(plain, shape))
      return StatedRange{"2.." + digits((*found)[0]), found->end};
  }
  return std::nullopt;
}

/// The exponents on a line in normal form: all of its words, or the one that a sentence is about.
std::vector<std::string_view> exponents_in(std::string_view text) {
  std::vector<std::string_view> words =
      words_of(text.substr(0, text.find_last_not_of('.') + 1), kListSeparators);
  if (std::ranges::all_of(words, names_exponent)) return words;
  if (const auto found = find_shape(text, "p = #")) return {(*found)[0]};
  words = words_of(text, " ,;:=()[]\"");
  const auto named =
      std::ranges::find_if(words, [](auto word) { return names_exponent(word) && !all_digits(word); });
  if (named != words.end()) return {*named};
  const bool sentence = words.size() > 1 && all_digits(words[0]) && (words[1] == "is" || words.size() == 2);
  const bool verdict = contains(text, "prime") || contains(text, "composite") || contains(text, "true") ||
                       contains(text, "false");
  if (sentence && verdict && !contains(text, "primes")) return {words[0]};
  return {};
}

Claim listed_claim(Exponent p, bool prime, std::size_t line) {
  return {.kind = Kind::listed,
          .p = p,
          .line = line,
          .item = fmt::format("M{}", p),
          .readings = {claims::plain_reading(Method::ll, p, p - 2)},
          .prime = prime};
}

}  // namespace

PrimeList::PrimeList(const std::string& range) {
  if (!contains(range, ".."))
    throw InputError(fmt::format("range {} is not of the form 2..5000", quote(range)));
  primes_ = parse_exponents(range);
}

std::optional<std::string> PrimeList::stated_range(std::span<const std::string> head) {
  for (std::size_t i = 0; i < std::min<std::size_t>(head.size(), 3); ++i) {
    const std::string text = normal_form(head[i]);
    const auto stated = range_in(text);
    if (!stated || !(contains(text, "prime") || contains(text, "range") || contains(text, "exponent")))
      continue;
    const std::string next = i + 1 < head.size() ? normal_form(head[i + 1]) : "";
    const std::size_t colon = text.find(':', stated->end);
    const bool on_this_line = colon != std::string::npos && !exponents_in(text.substr(colon + 1)).empty();
    if (on_this_line || !exponents_in(next).empty()) return stated->range;
  }
  return std::nullopt;
}

void PrimeList::read_line(std::string_view line, std::size_t number, std::vector<Claim>& claims) {
  std::string text = normal_form(line);
  if (const auto stated = named_.empty() ? range_in(text) : std::nullopt) {
    text.erase(0, std::min(text.find(':', stated->end), text.size() - 1) + 1);
  }
  const std::vector<std::string_view> words = exponents_in(text);
  const bool prose = text.starts_with('#') || std::ranges::none_of(text, is_digit) ||
                     contains(text, "second") || contains(text, "primes") || contains(text, "time");
  if (words.empty() && !prose) throw InputError(fmt::format("the line names no exponent: {}", quote(line)));
  const bool prime = !contains(text, "not") && !contains(text, "composite") && !contains(text, "false");
  for (std::string_view word : words) {
    if (word.starts_with("m_")) word.remove_prefix(2);
    Claim claim = listed_claim(parse_exponent(plain_digits(word).value_or(std::string(word))), prime, number);
    if (!named_.insert(claim.p).second) claim.flaw = "it is listed twice";
    if (!claim.flaw.empty()) claim.item += fmt::format(".{}", claims.size() + 1);
    claims.push_back(std::move(claim));
  }
}

void PrimeList::finish(std::vector<Claim>& claims) const {
  for (const Exponent p : primes_) {
    if (!named_.contains(p)) claims.push_back(listed_claim(p, false, 0));
  }
}

}  // namespace lehmer::verify::formats
