#include "verify/formats/tables/trace.hpp"

#include <algorithm>

#include "verify/formats/fields.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

/// The working of a term is compared as plain integers, and a negative term is reduced so.
constexpr Exponent kLargestWorkedExponent = 65536;

const Meaning kTerms{Shape::claim, "terms of a trace"};
const Meaning kTraceHeading{Shape::silent, "a heading"};

constexpr Phrase kTracePhrases[] = {
    {"signed", "<- {=not}>? {term}"},
    {"variable", R"(<{indexed}|<{letter}|term|value|residue|res64> <[{label}]|({label})|\{{label}}>?>)"},
    {"lead",
     R"(<\||[>? <<step|iter|iteration|term|{letter} =>? {label} <:|.|,|;|)|]|\|>?>? <{variable} <=|:|←|≡|-\>>?>?)"},
    {"mod", "<<mod|%> {modulus}|(mod {modulus})>"},
    {"working",
     "<{before}^2-2|({before}^2-2)|{before}*{before}-2|({before}*{before}-2)|(({before}*{before})-2)>"},
    {"named", "<p <=|:> {exponent}|exponent <=|:>? {exponent}|<m =>? {number} <= {number}>? <= {value}>?>"},
    {"heading", "<#>? <{word}|-|,>* {named} <<,|(>? {named} <)>?>? <:|.|...>?"},
};

const Form kTraceForms[] = {
    {R"({lead} {signed} <{mod}>? <,|;|.|\|>?)", kTerms, "p = 7\ns_0 = 4\ns_1 = 14"},
    {"{lead} {working} <{mod}>? <=|≡> {signed} <<=|≡> {term}>? <{mod}>?", kTerms,
     "s1 = 14\ns2 = 14^2 - 2 = 194 ≡ 67 (mod 127)"},
    {"{heading}", kTraceHeading, "Lucas-Lehmer sequence for M7:"},
};

const Form kSeriesForms[] = {
    {R"(<{named} :|{word} <{word}>* :|{letter} =>? <[|(|\{>? {term} <<,|;>? {term}>* <,|.>* <]|)|}>?)",
     kTerms, "p = 7: 4, 14, 67, 42"},
    {"{heading}", kTraceHeading, "p = 7"},
};

Line trace_line(std::string_view text, bool series, std::size_t number = 0) {
  static constexpr const Dialect* kBoth[] = {&kTraces, &kSeries};
  static const Grammar grammars[] = {Grammar({kBoth, 1}), Grammar({kBoth + 1, 1})};
  return grammars[series ? 1 : 0].read(text, number);
}

struct LabelledTerm {
  std::optional<std::uint64_t> label;
  std::string value;
};

std::vector<LabelledTerm> terms_of(const Line& line) {
  std::vector<LabelledTerm> terms;
  if (!line.means(kTerms)) return terms;
  const std::vector<std::string_view> values = line.fields.all(Field::term);
  if (line.dialect == &kSeries) {
    for (const std::string_view value : values) {
      for (const std::string_view part : words_of(value, ",")) terms.push_back({{}, std::string(part)});
    }
    return terms;
  }
  // A comma groups thousands after a label, and else ends one.
  std::vector<std::string_view> labels = line.fields.all(Field::label);
  std::string_view value = values.back();
  if (line.tokens->size() == 1 && contains(value, ",")) {
    labels = {value.substr(0, value.find(','))};
    value.remove_prefix(value.find(',') + 1);
  }
  std::optional<std::uint64_t> label;
  for (const std::string_view text : labels) {
    const auto number = parse_integer(text.substr(text.find_first_of("0123456789")));
    if (!number || !number->fits_slong_p() || label.value_or(number->get_ui()) != *number) return terms;
    label = number->get_ui();
  }
  return {{label,
           (line.fields.has(Field::negation) && values.size() == 1 ? "-" : "") + replaced(value, ",", "")}};
}

bool is_series(std::span<const std::string> head) {
  for (const std::string& text : head) {
    const std::size_t count = terms_of(trace_line(text, true)).size();
    if (count > 1) return (count > 3 && !plain_digits(trim(text))) || (count == 3 && head.size() <= 2);
  }
  return false;
}

std::vector<LabelledTerm> terms_of(std::span<const std::string> head) {
  std::vector<LabelledTerm> terms;
  const bool series = is_series(head);
  for (const std::string& text : head)
    std::ranges::move(terms_of(trace_line(text, series)), std::back_inserter(terms));
  return terms;
}

/// Each exponent that a line states. A modulus of another form gives 0.
std::vector<Exponent> exponents_in(const Line& line) {
  std::vector<Exponent> exponents;
  for (const auto& [field, text] : line.fields.entries) {
    if (field == Field::exponent) exponents.push_back(read_exponent(text));
    if (field != Field::number && field != Field::modulus && field != Field::value) continue;
    const auto name = is_numeral(text) ? std::nullopt : parse_name(text);
    exponents.push_back(name && name->is_whole() && name->number.is_mersenne()
                            ? name->number.n()
                            : exponent_of_value(replaced(text, ",", "")));
  }
  return exponents;
}

}  // namespace

const Dialect kTraces{.software = {}, .forms = kTraceForms, .phrases = kTracePhrases};
const Dialect kSeries{.software = {}, .forms = kSeriesForms, .phrases = kTracePhrases};

bool Trace::is_trace(std::span<const std::string> head) {
  const std::size_t values = terms_of(head).size();
  const auto is_of_a_log = [](const std::string& text) {
    return trace_line(text, false).means(kTerms) && Grammar::usual().read(text).form != nullptr;
  };
  return values > 0 && 2 * values >= head.size() && std::ranges::none_of(head, is_of_a_log);
}

Exponent Trace::stated_exponent(std::span<const std::string> head) {
  const bool series = is_series(head);
  bool in_terms = false;
  for (const std::string& text : head) {
    const Line line = trace_line(text, series);
    if (line.form == nullptr || (in_terms && !line.means(kTerms))) continue;
    in_terms = line.means(kTerms);
    for (const Exponent p : exponents_in(line)) {
      if (p > 1) return p;
    }
  }
  return 0;
}

Trace::Trace(Contents& contents, const Hints& hints, Exponent p, std::span<const std::string> head)
    : contents_(contents),
      log_(contents, {.exponent = p, .grammar = hints.grammar}),
      chain_(Chain::usual(hints.method.value_or(Method::ll), p)),
      series_(is_series(head)) {
  if (!hints.seed.empty()) chain_.seed = hints.seed;
  previous_ = chain_.seed;
  const std::vector<LabelledTerm> terms = terms_of(head);
  hex_ = std::ranges::any_of(
      terms, [](const LabelledTerm& term) { return std::ranges::any_of(term.value, is_letter); });
  only_res64_ = hex_ && std::ranges::all_of(terms, [](const LabelledTerm& term) {
                  return replaced(term.value, "0x", "").size() == 16;
                });
  // A trace may leave out the seed, or count it as number 1 or, as Prime95 does, 2.
  const auto value = value_of(terms.front().value);
  const auto label = terms.front().label;
  const bool shows_seed = value && value->get_str() == chain_.seed;
  if (!shows_seed) first_term_ = 1;
  if (shows_seed && label.value_or(0) <= 2) first_label_ = label.value_or(0);
  // Or it may start at the next term and count that as number 0, 2 or 3.
  if (!shows_seed && label.value_or(4) <= 3 && chain_.seed == "4" && value == 14) first_label_ = *label - 1;
}

std::optional<Integer> Trace::value_of(const std::string& text) const {
  return parse_integer(hex_ && !text.starts_with("0x") && !text.starts_with('-') ? "0x" + text : text);
}

void Trace::read_line(std::string_view text, std::size_t number) {
  const Line line = trace_line(text, series_, number);
  // A damaged term must not vanish, nor shift the count of those after it.
  const std::string_view word = leading(line.raw, is_letter);
  const bool prose = word.size() > 3 && !among(" step iter iteration term value residue ", lower_case(word));
  const bool other = count_ == 0 || prose || line.raw.starts_with('#') || line.raw == "...";
  if (!line.means(kTerms) && (line.form == nullptr || count_ > 0) &&
      (other || log_.grammar.read(text).form != nullptr))
    return log_.read_line(text, number);
  log_.flush();
  contents_.take_line(number, text, [&] { return read(line); });
}

LineUse Trace::read(const Line& line) {
  const std::vector<LabelledTerm> terms = terms_of(line);
  const std::vector<Exponent> exponents = exponents_in(line);
  const bool is_of_chain = std::ranges::count(exponents, chain_.number.n()) == std::ssize(exponents);
  if (line.means(kTraceHeading) && is_of_chain) return {kTraceHeading.name};
  if (terms.empty() || !is_of_chain) {
    count_ += line.means(kTraceHeading) ? 0 : std::max<std::size_t>(terms.size(), 1);
    refuse("the line is no term of the trace of {}: {}", chain_.number.name(), quote(line.raw));
  }
  const std::string before = std::exchange(previous_, terms.back().value);
  for (const LabelledTerm& term : terms) add_term(term.label, term.value, line.number);
  if (line.fields.has(Field::before)) check_working(line, before);
  return {kTerms.name};
}

void Trace::add_term(std::optional<std::uint64_t> label, const std::string& text, std::size_t number) {
  const std::uint64_t k = label ? *label - first_label_ : first_term_ + count_;
  ++count_;
  if (k > UINT64_MAX / 2) refuse("the line is numbered before the seed");
  Observed observed;
  if (text.starts_with('-')) {
    // C's remainder keeps the sign.
    if (!all_digits(text.substr(1)) || chain_.ring() > kLargestWorkedExponent)
      refuse("a negative term must be decimal, and needs an exponent below 65536");
    observed = Observed::of(to_residue(chain_.ring(), Integer(text, 10)));
  } else if (only_res64_) {
    observed.res64 = read_res64(text);
  } else if (hex_) {
    observed.whole = read_hex(text, "the term");
  } else if (all_digits(text)) {
    observed.whole = Digits{to_words(Integer(text, 10))};
  } else {
    refuse("the term {} is not decimal, as the first ones are", quote(text));
  }
  log_.add({.kind = ClaimKind::row,
            .subject = Cofactor{chain_.number},
            .says = {TermIs{std::move(observed)}},
            .readings = {{chain_, k}},
            .label = label.value_or(k),
            .place = {.line = number},
            .run = {.number = UINT32_MAX}});
}

/// The working squares the term above, and any value before the last is that step without its reduction.
void Trace::check_working(const Line& line, const std::string& before) {
  const auto above = parse_integer(before);
  const auto is_term = [&](std::string_view text, const Integer& value, bool negative = false) {
    const auto number = parse_integer(replaced(text, ",", ""));
    return number && ((negative ? -*number : *number) - value) % chain_.number.value() == 0;
  };
  const std::vector<std::string_view> values = line.fields.all(Field::term);
  const bool fits =
      above && !hex_ && chain_.method == Method::ll && chain_.ring() <= kLargestWorkedExponent &&
      std::ranges::all_of(line.fields.all(Field::before), [&](auto text) { return is_term(text, *above); }) &&
      (values.size() == 1 || is_term(values[0], *above * *above - 2, line.fields.has(Field::negation)));
  if (!fits) contents_.claims.back().put(NotCovered{"its working is not the step from the term above"});
}

}  // namespace lehmer::verify::formats
