#include "verify/formats/prime_list.hpp"

#include <algorithm>

#include "backends/methods/known_primes.hpp"
#include "verify/formats/verdicts.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::formats {
namespace {

using Entries = std::vector<std::string>;

/// What may stand beside an exponent that is listed without a verdict.
constexpr std::string_view kNeutralWords =
    " p n exponent exponents mersenne primes found number numbers are the and has with in s ms sec secs "
    "seconds time digit digits decimal ";

bool names_exponent(std::string_view word) {
  return all_digits(word) || !exponent_named(word).empty() || find_pattern(word, "<(2^#-1)$") ||
         find_pattern(word, "<(2^#)-1$");
}

std::string_view digits_of_entry(std::string_view word) {
  word.remove_prefix(contains(word, "^") ? word.find('^') + 1 : word.starts_with('m') ? 1 : 0);
  return leading(word, is_digit);
}

struct StatedRange {
  std::string range;
  std::size_t end;
};

std::optional<StatedRange> range_in(std::string_view text) {
  static constexpr LinePattern kBothEnds[] = {"# .. #",      "from # to #", "between # and #", "range # to #",
                                              "range # - #", "in [#, #]",   "# ~= p ~= #"};
  static constexpr LinePattern kUpperEnd[] = {"up to #", "up to p = #", "p ~= #"};
  const auto digits = [](std::string_view field) { return plain_digits(field).value_or("0"); };
  // In a pattern, < stands for the start of the line.
  std::string plain(text);
  std::ranges::replace(plain, '<', '~');
  for (const LinePattern& pattern : kBothEnds) {
    if (const auto found = find_pattern(plain, pattern)) {
      return StatedRange{digits((*found)[0]) + ".." + digits((*found)[1]), found->end};
    }
  }
  for (const LinePattern& pattern : kUpperEnd) {
    if (const auto found = find_pattern(plain, pattern))
      return StatedRange{"2.." + digits((*found)[0]), found->end};
  }
  return std::nullopt;
}

/// The words of a line in normal form, if each is an exponent.
Entries row_of_entries(std::string_view text) {
  // A fraction is a time.
  if (find_pattern(text, "#.#")) return {};
  Entries words = plain_words(replaced(std::string(text), " and ", " "));
  if (!std::ranges::all_of(words, names_exponent)) words.clear();
  return words;
}

/// The exponents of a line without a verdict: a row of them, perhaps after a colon, or those that it names.
Entries entries_in(std::string_view text) {
  if (Entries row = row_of_entries(text); !row.empty()) return row;
  const std::size_t colon = text.find(':');
  Entries row = colon == std::string_view::npos ? Entries{} : row_of_entries(text.substr(colon + 1));
  if (row.size() > 2 || (!row.empty() && find_pattern(text, "exponents:"))) return row;
  Entries words = plain_words(text);
  const auto is_neutral = [](const std::string& word) {
    const std::string_view unit = std::string_view(word).substr(digits_of_entry(word).size());
    return names_exponent(word) || among(kNeutralWords, word) || among(" s ms ", unit);
  };
  if (!std::ranges::all_of(words, is_neutral)) return {};
  if (const auto found = find_pattern(text, "p = #")) return {std::string((*found)[0])};
  std::erase_if(words, [](const std::string& word) { return !names_exponent(word) || all_digits(word); });
  return words;
}

/// Whether a line starts with its place in the list: `3 5`, `3: M5` or `3. M5 is prime`.
std::optional<Match> place_in(std::string_view text) {
  auto place = find_pattern(text, "<#");
  if (!place) return place;
  place->end = std::min(text.find_first_not_of(" .:),", place->end), text.size());
  const Entries rest = plain_words(text.substr(place->end));
  return !rest.empty() && names_exponent(rest[0]) && (*place)[0].size() < 4 ? place : std::nullopt;
}

Claim listed_claim(Exponent p, bool prime, std::size_t line) {
  return {.kind = ClaimKind::listed,
          .p = p,
          .line = line,
          .item = fmt::format("M{}", p),
          .readings = {plain_reading(Method::ll, p, p - 2)},
          .prime = prime};
}

}  // namespace

PrimeList::PrimeList(Contents& contents, const std::string& range, std::span<const std::string> head)
    : contents_(contents), log_(contents, 0), primes_(primes_of(range)) {
  std::size_t places = 0, counted = 0, pairs = 0, entries = 0, values = 0;
  std::uint64_t last_place = 0;
  for (const std::string& line : head) {
    const std::string text = normal_form(line);
    if (const auto place = place_in(text)) {
      const std::uint64_t number = read_number((*place)[0], "place");
      counted += places++ > 0 && number == last_place + 1 ? 1 : 0;
      last_place = number;
    }
    const Entries row = row_of_entries(text);
    if (row.size() == 2 && std::to_string(exponent_of_value(row[1])) == digits_of_entry(row[0])) ++pairs;
    for (std::size_t i = row.size() == 2 ? 1 : 0; i < row.size(); ++i, ++entries)
      values += exponent_of_value(row[i]) != 0 ? 1 : 0;
  }
  // Most lines decide, so that one wrong line does not change how the others are read.
  with_values_ = pairs >= 2 && 3 * pairs >= 2 * entries;
  numbered_ = !with_values_ && counted > 0 && 2 * (counted + 1) > places;
  only_values_ = !with_values_ && values >= 3 && 4 * values >= 3 * entries;
}

std::vector<Exponent> PrimeList::primes_of(const std::string& range) {
  if (!contains(range, "..")) refuse("range {} is not of the form 2..5000", quote(range));
  const bool starts_low = range.starts_with("0..") || range.starts_with("1..");
  return parse_exponents(starts_low ? "2" + range.substr(1) : range);
}

std::optional<std::string> PrimeList::stated_range(std::span<const std::string> head) {
  const auto shows_residue = [](const std::string& line) {
    return has_residue(lower_case(line)) || contains(lower_case(line), "res64");
  };
  if (std::ranges::any_of(head, shows_residue)) return {};
  for (std::size_t i = 0; i < std::min<std::size_t>(head.size(), 3); ++i) {
    const std::string text = normal_form(head[i]);
    const auto stated = range_in(text);
    if (!stated || !(contains(text, "prime") || contains(text, "range") || contains(text, "exponent")))
      continue;
    const std::string next = i + 1 < head.size() ? normal_form(head[i + 1]) : "";
    const std::size_t colon = text.find(':', stated->end);
    const bool on_this_line = colon != std::string::npos && !entries_in(text.substr(colon + 1)).empty();
    if (on_this_line || !entries_in(next).empty() || !verdicts_in(next).empty()) return stated->range;
  }
  return std::nullopt;
}

void PrimeList::read_line(std::string_view line, std::size_t number) {
  std::string text = normal_form(line);
  if (text.starts_with('#') && verdicts_in(text).empty())
    return contents_.pass_over(number, line, "a comment");
  if (const auto stated = named_.empty() ? range_in(text) : std::nullopt;
      stated && !contains(text, "factor")) {
    text.erase(0, std::min(text.find(':', stated->end), text.size() - 1) + 1);
    if (text.empty()) return contents_.pass_over(number, line, "the heading");
  }
  if (const auto place = numbered_ ? place_in(text) : std::nullopt) text.erase(0, place->end);
  // A line that says more than a verdict is read as a log's would be.
  const auto says_more = [&](std::string_view sign) { return contains(text, sign); };
  const bool more = has_residue(text) || std::ranges::any_of(words_of("res factor divis *"), says_more) ||
                    find_pattern(text, "@ = # is");
  if (more && LogLine(text, number).shape != Shape::silent) {
    log_.read_line(line, number);
    return log_.flush();
  }
  contents_.take_line(number, line, [&] { return read_entries(line, text, number); });
}

LineUse PrimeList::read_entries(std::string_view line, const std::string& text, std::size_t number) {
  Entries entries = entries_in(text);
  if (entries.size() == 2 && (with_values_ || (contains(text, "=") && all_digits(entries[1])))) {
    if (std::to_string(exponent_of_value(entries[1])) != digits_of_entry(entries[0]))
      refuse("the second number is not 2^p-1 for the first: {}", quote(line));
    entries.pop_back();
  }
  // "M7 = 2^7-1" names one exponent twice.
  const auto same = [](const auto& a, const auto& b) {
    return a != b && digits_of_entry(a) == digits_of_entry(b);
  };
  entries.erase(std::unique(entries.begin(), entries.end(), same), entries.end());
  for (const std::string& entry : entries) add(entry, true, false, number);
  if (!entries.empty()) return {"listed as prime"};

  const Entries words = plain_words(text);
  std::vector<StatedVerdict> verdicts = verdicts_in(text);
  // "Testing M7 ..." may have its verdict on the next line.
  const std::string announced = std::exchange(announced_, "");
  if (verdicts.size() == 1 && verdicts[0].subject.empty()) verdicts[0].subject = announced;
  if (std::ranges::none_of(text, is_digit) && text.find_first_of(",;|") != std::string::npos &&
      named_.empty())
    return {"a header"};
  const Shape shape = shape_of_sentence(text);
  const auto is_entry = [](const StatedVerdict& verdict) {
    return verdict.certain && names_exponent(verdict.subject);
  };
  if (shape == Shape::claim || shape == Shape::sequel) {
    if (!std::ranges::all_of(verdicts, is_entry))
      refuse("the verdict is not on a Mersenne number: {}", quote(line));
    const std::size_t before = contents_.claims.size();
    for (const StatedVerdict& verdict : verdicts) add(verdict.subject, verdict.prime, true, number);
    if (contents_.claims.size() == before + 1) contents_.claims.back().digits = stated_digit_count(text);
    return {"a verdict"};
  }
  const bool summary = any_among(" primes second seconds time elapsed took total done finished ", words) &&
                       std::ranges::none_of(words, is_number_name);
  if (shape == Shape::silent && is_announcement(text)) {
    if (std::ranges::count_if(words, names_exponent) == 1)
      announced_ = *std::ranges::find_if(words, names_exponent);
    return {"progress"};
  }
  if (shape == Shape::silent && (summary || std::ranges::none_of(text, is_digit))) return {"no exponent"};
  refuse("the line is no known way to list an exponent, or to give a verdict: {}", quote(line));
}

void PrimeList::add(std::string_view word, bool prime, bool with_verdict, std::size_t number) {
  std::vector<Claim>& claims = contents_.claims;
  std::string digits(digits_of_entry(word));
  // "2047 is composite" and "8191 is prime" may be about the number itself.
  const Exponent of_value = all_digits(word) ? exponent_of_value(word) : 0;
  const bool beyond =
      of_value > 7 && (digits.size() > 10 || primes_.empty() || std::stoull(digits) > primes_.back());
  if (all_digits(word) && (only_values_ || beyond)) {
    if (of_value == 0) refuse("{} is not of the form 2^p-1, as the other entries are", quote(word));
    digits = std::to_string(of_value);
  }
  if (digits == "1") {
    if (prime)
      claims.push_back({.kind = ClaimKind::listed, .line = number, .flaw = "2^1-1 is 1, which is not prime"});
    return;
  }
  Claim claim = listed_claim(read_exponent(digits), prime, number);
  const bool again = named_.contains({claim.p, !with_verdict});
  if (!named_.emplace(claim.p, with_verdict).second) claim.flaw = "it is listed twice";
  if (again || !claim.flaw.empty()) claim.item += fmt::format(".{}", claims.size() + 1);
  claims.push_back(std::move(claim));
}

void PrimeList::finish() {
  log_.finish();
  std::vector<Claim>& claims = contents_.claims;
  std::set<Exponent> named;
  for (const Claim& claim : claims) {
    if (claim.prime || claim.kind == ClaimKind::factor) named.insert(claim.p);
  }
  const bool all_read = std::ranges::count(claims, ClaimKind::unreadable, &Claim::kind) == 0;
  for (const Exponent p : primes_) {
    if (named.contains(p)) continue;
    if (all_read || !is_known_mersenne_exponent(p)) {
      claims.push_back(listed_claim(p, false, 0));
    } else {
      claims.push_back(uncovered_claim("it is prime, and may be on a line that was not understood", {}, p));
      claims.back().item = fmt::format("M{}", p);
    }
  }
}

}  // namespace lehmer::verify::formats
