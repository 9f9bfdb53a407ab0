#include "verify/formats/tables/prime_list.hpp"

#include <algorithm>

#include "backends/methods/known_primes.hpp"
#include "verify/formats/fields.hpp"
#include "verify/formats/text/alarm.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

const Meaning kEntries{Shape::claim, "listed as prime"};
const Meaning kOneEntry{Shape::claim, "a verdict"};
const Meaning kCount{Shape::claim, "the count of the primes"};
const Meaning kListHeading{Shape::silent, "the heading"};

constexpr Phrase kListPhrases[] = {
    {"entry", "<{bare}|{number}>"},
    {"entries", R"(<[|(|\{>? {entry} <<,|;|and|, and>? {entry}>* <,|.>? <]|)|}>?)"},
    {"primes", "<mersenne>? <primes|prime exponents|exponents>"},
    {"title", "<{word}|prime|2^p-1|(|)|,|:|#|->*"},
    {"range",
     R"(<{from} <..|\<= p \<=> {to}|<from|between|range <:>?> {from} <to|-|and> {to}|[{from}, {to}]|<up to <p =>?|p \<=> {to}> <)>? <{word}>* <:|.|...>?)"},
    {"took", "<<,|(>? <in|took|time <:>?>? {time} <)>?>? <.|!>?"},
};

const Form kListForms[] = {
    {"<{title} {range}|{primes} <found|are>? : {=next}>? {entries}", kEntries,
     "Mersenne primes up to 13: 2, 3, 5, 7, 13"},
    {"{label} <:|.|)> {entry}", kEntries, "1. M7"},
    {"<{label} <:|.|)>>? <<mersenne>? prime <found>? :|found <:>?>? <p = {bare}|{number} <= {number}>? = "
     "{value}|{number} = {number}|{number} ({digits} digits)|{number} <,|(>? <in>? {time} <)>?> {took}",
     kOneEntry, "M7 = 127"},
    {"<{label} <:|.|)> {number} {is} {verdict}|found <:>? {number}|{bare} <{is} {verdict}|<{colon}|;|\\|>? "
     "{answer}>> {took}",
     kOneEntry, "7 is prime"},
    {"<<found|there are|total <:>?> {count} {primes} <found>?|{count} {primes} found|<number of|total> "
     "{primes} <found>? : {count}> {took}",
     kCount, "7\nFound 1 Mersenne primes in 0.1 seconds"},
    {"{title} {range}", kListHeading, "Mersenne prime exponents from 2 to 13"},
    {"<<testing|checking|trying> {n} <.|...>?|{word} <{word}>* <:|=>? {time} <.>?>", kNothing,
     "Total time: 0.1 s"},
};

Line list_line(std::string_view text, std::size_t number = 0) {
  static constexpr const Dialect* kOnly[] = {&kLists};
  static const Grammar grammar(kOnly);
  return grammar.read(text, number);
}

/// In a list, 107,127 is two exponents, since 107127 is not prime.
std::vector<Fields::Entry> entries_of(const Line& line) {
  std::vector<Fields::Entry> entries;
  for (const auto& [field, text] : line.fields.entries) {
    if (field != Field::bare && field != Field::number && field != Field::label) continue;
    const std::string digits = replaced(text, ",", "");
    const bool several =
        field == Field::bare && digits.size() < 10 && !is_prime_exponent(std::stoull(digits));
    for (const std::string_view part : words_of(text, several ? "," : "")) entries.emplace_back(field, part);
  }
  return entries;
}

/// The p of `7`, `M7` or `2^7-1`, in decimal. Throws InputError.
std::string exponent_in(const Fields::Entry& entry) {
  if (entry.first != Field::number) return plain_text(entry.second, "exponent");
  return entry.second == "m1" ? "1" : std::to_string(parse_exponent(entry.second));
}

Exponent exponent_of_value_in(const Fields::Entry& entry) {
  return exponent_of_value(replaced(entry.second, ",", ""));
}

Claim listed_claim(Exponent p, bool prime, std::size_t line) {
  return {.kind = ClaimKind::listed,
          .subject = Cofactor{p},
          .says = {VerdictIs{prime}},
          .readings = {plain_reading(Method::ll, p, p - 2)},
          .place = {.line = line}};
}

}  // namespace

const Dialect kLists{.software = {}, .forms = kListForms, .phrases = kListPhrases};

PrimeList::PrimeList(Contents& contents, const Hints& hints, const std::string& range,
                     std::span<const std::string> head)
    : contents_(contents), log_(contents, {.grammar = hints.grammar}), primes_(primes_of(range)) {
  std::size_t pairs = 0, counted = 0, valued = 0, entries = 0, values = 0;
  std::string next_place;
  for (const std::string& text : head) {
    const Line line = list_line(text);
    const std::vector<Fields::Entry> row =
        line.means(kEntries) ? entries_of(line) : std::vector<Fields::Entry>{};
    for (std::size_t i = row.size() == 2 ? 1 : 0; i < row.size(); ++i, ++entries)
      values += exponent_of_value_in(row[i]) != 0 ? 1 : 0;
    if (row.size() != 2) continue;
    ++pairs;
    valued += replaced(row[0].second, "m", "") == std::to_string(exponent_of_value_in(row[1])) ? 1 : 0;
    counted += row[0].second == next_place ? 1 : 0;
    next_place =
        all_digits(row[0].second) ? Integer(Integer(std::string(row[0].second), 10) + 1).get_str() : "";
  }
  // Most lines decide, so that one wrong line does not change how the others are read.
  if (counted > 0 && 2 * (counted + 1) > pairs) pair_ = Pair::place_and_entry;
  if (valued >= 2 && 3 * valued >= 2 * entries) pair_ = Pair::entry_and_value;
  only_values_ = pair_ != Pair::entry_and_value && values >= 3 && 4 * values >= 3 * entries;
}

std::vector<Exponent> PrimeList::primes_of(const std::string& range) {
  if (!contains(range, "..")) refuse("range {} is not of the form 2..5000", quote(range));
  const bool starts_low = range.starts_with("0..") || range.starts_with("1..");
  return parse_exponents(starts_low ? "2" + range.substr(1) : range);
}

std::optional<std::string> PrimeList::stated_range(std::span<const std::string> head) {
  if (std::ranges::any_of(head, [](const std::string& text) {
        return has_residue(text) || contains(lower_case(text), "res64");
      }))
    return {};
  for (std::size_t i = 0; i < std::min<std::size_t>(head.size(), 3); ++i) {
    const std::string text = lower_case(head[i]);
    if (!contains(text, "prime") && !contains(text, "range") && !contains(text, "exponent")) continue;
    const Line line = list_line(text);
    const std::string next = i + 1 < head.size() ? head[i + 1] : "";
    if (!line.fields.has(Field::to) || contains(text, "factor")) continue;
    if (line.is(Shape::claim) || list_line(next).is(Shape::claim) ||
        Grammar::usual().read(next).fields.has(Field::prime))
      return replaced(
          fmt::format("{}..{}", line.fields.has(Field::from) ? line[Field::from] : "2", line[Field::to]), ",",
          "");
  }
  return std::nullopt;
}

void PrimeList::read_line(std::string_view text, std::size_t number) {
  const Line line = list_line(text, number);
  const bool comment = line.raw.starts_with('#') && !may_give_verdict(*line.tokens);
  const bool has_digit = std::ranges::any_of(text, is_digit);
  const bool header =
      !has_digit && contents_.claims.empty() && text.find_first_of(",;|") != std::string_view::npos;
  if (line.form == nullptr && (comment || header))
    return contents_.pass_over(number, text, comment ? "a comment" : "a header");
  if (line.form == nullptr) {
    // Any number may be an entry here, so only a form can say that it is none.
    if (!has_digit || !line.trouble.empty() || log_.grammar.read(text).form != nullptr)
      return log_.read_line(text, number);
  }
  log_.flush();
  contents_.take_line(number, text, [&] { return read(line); });
}

LineUse PrimeList::read(const Line& line) {
  if (line.form == nullptr) refuse("the line is no known way to list an exponent: {}", quote(line.raw));
  if (line.means(kCount)) counts_.emplace_back(line.number, read_number(line[Field::count], "count"));
  std::vector<Fields::Entry> entries = entries_of(line);
  if (line.fields.has(Field::next) && entries.size() == 1)
    refuse("the number may be an entry or a count: {}", quote(line.raw));
  if (entries.size() == 2 && pair_ == Pair::entry_and_value && line.means(kEntries)) {
    if (std::to_string(exponent_of_value_in(entries[1])) != exponent_in(entries[0]))
      refuse("the second number is not 2^p-1 for the first: {}", quote(line.raw));
    entries.pop_back();
  } else if (line.fields.has(Field::label) ||
             (entries.size() == 2 && pair_ == Pair::place_and_entry && line.means(kEntries))) {
    const std::uint64_t place = read_number(entries[0].second, "place");
    if (std::exchange(last_place_, place).value_or(place - 1) + 1 != place)
      refuse("the first number is not the next place in the list: {}", quote(line.raw));
    entries.erase(entries.begin());
  }
  if (line.means(kOneEntry)) {
    // "M7 = 2^7-1" names one exponent twice.
    if (exponent_in(entries.front()) != exponent_in(entries.back()))
      refuse("the line names two numbers: {}", quote(line.raw));
    entries.resize(1);
  }
  if (!line.fields.has(Field::prime)) entry_lines_.insert(line.number);
  for (const Fields::Entry& entry : entries) add(entry, line);
  return {line.form->meaning.name, line.means(kCount)};
}

void PrimeList::add(const Fields::Entry& entry, const Line& line) {
  std::string digits = exponent_in(entry);
  // "2047 is composite" and "8191 is prime" may be about the number itself.
  const Exponent of_value = exponent_of_value_in(entry);
  const bool beyond = of_value > 7 && (digits.size() > 10 || std::stoull(digits) > primes_.back());
  if (entry.first == Field::bare && (only_values_ || beyond)) {
    if (of_value == 0) refuse("{} is not of the form 2^p-1, as the other entries are", quote(entry.second));
    digits = std::to_string(of_value);
  }
  if (line.fields.has(Field::probable))
    refuse("a list is of primes, and not of probable ones: {}", quote(line.raw));
  const bool prime = line.fields.count(Field::negation) % 2 == 0;
  if (digits == "1" && prime)
    log_.add({.kind = ClaimKind::listed,
              .says = {Flawed{"2^1-1 is 1, which is not prime"}},
              .place = {.line = line.number}});
  if (digits == "1") return;
  Claim claim = listed_claim(read_exponent(digits), prime, line.number);
  if (line.means(kOneEntry)) add_statements(line.fields, claim);
  log_.add(std::move(claim));
}

void PrimeList::mark_listed() {
  std::set<std::pair<Number, bool>> named;
  for (Claim& claim : contents_.claims) {
    const bool tested = !claim.readings.empty() && claim.readings.chain().method == Method::ll;
    if (!claim.prime() || !tested || claim.has<TermIs>() || claim.has<Divides>()) continue;
    const bool entry = entry_lines_.contains(claim.place.line);
    const bool again = named.contains({claim.number(), !entry});
    if (!named.emplace(claim.number(), entry).second) claim.put(Flawed{"it is listed twice"});
    claim.kind = ClaimKind::listed;
    claim.run = {};
    claim.place.item = claim.number().name();
    if (again || claim.has<Flawed>())
      claim.place.item += fmt::format(".{}", &claim - contents_.claims.data() + 1);
  }
}

void PrimeList::finish() {
  log_.finish();
  mark_listed();
  std::vector<Claim>& claims = contents_.claims;
  std::set<Number> named;
  std::set<Number> listed_primes;
  for (const Claim& claim : claims) {
    if (claim.prime() || claim.kind == ClaimKind::factor) named.insert(claim.number());
    if (claim.prime() == true) listed_primes.insert(claim.number());
  }
  const bool all_read = std::ranges::none_of(claims, &Claim::has<Unread>);
  for (const auto& [line, count] : counts_) {
    if (!all_read || count == listed_primes.size()) continue;
    const std::string why =
        fmt::format("it counts {} primes, and the list has {}", count, listed_primes.size());
    claims.push_back({.kind = ClaimKind::listed, .says = {Flawed{why}}, .place = {.line = line}});
  }
  for (const Exponent p : primes_) {
    if (named.contains(p)) continue;
    claims.push_back(all_read || !is_known_mersenne_exponent(p)
                         ? listed_claim(p, false, 0)
                         : uncovered_claim("it is prime, and may be on a line that was not understood",
                                           kAnySoftware, Cofactor{p}));
    claims.back().place.item = Number(p).name();
  }
}

}  // namespace lehmer::verify::formats
