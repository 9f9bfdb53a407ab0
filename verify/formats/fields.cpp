#include "verify/formats/fields.hpp"

#include <algorithm>
#include <charconv>

namespace lehmer::verify::formats {
namespace {

constexpr std::size_t kWordDigits = 16;

std::string_view hex_digits_of(std::string_view text) {
  text = trim(text);
  const bool prefixed = text.size() > 2 && text[0] == '0' && lower_case(text[1]) == 'x';
  return prefixed ? text.substr(2) : text;
}

bool is_mask(char c) { return c == '_' || lower_case(c) == 'x'; }

/// A number that stands alone may be longer than a factor.
std::vector<std::string> read_product(std::string_view text) {
  if (!contains(text, "*")) return {plain_text(text, "value")};
  std::vector<std::string> factors;
  for (const std::string_view part : words_of(text, "(*)")) factors.push_back(read_factor(part));
  if (factors.size() > kMostFactors) refuse("there are over {} factors", kMostFactors);
  return factors;
}

void require_family(std::string_view family, const Cofactor& subject) {
  const bool fits = family == "wagstaff"
                        ? subject.name().starts_with('W') && subject.known.size() == 1
                        : subject.is_whole() && (family == "fermat" ? subject.number.is_fermat()
                                                                    : subject.number.is_mersenne());
  if (!fits) refuse("{} is no number of the kind that the line names", subject.name());
}

/// Decimal, or octal after `0o`.
Word read_short_residue(std::string_view text) {
  Word value = 0;
  if (!text.starts_with("0o")) return read_number(text, "residue");
  if (std::from_chars(text.begin() + 2, text.end(), value, 8).ptr != text.end() || text.size() > 20)
    refuse("residue {} is not octal", quote(text));
  return value;
}

void observe(Field field, std::string_view text, Observed& observed, Claim& claim) {
  const auto set = [&](auto& place, auto value) {
    if (place) refuse("the line gives one residue twice");
    place = std::move(value);
  };
  if (field == Field::res64) set(observed.res64, read_res64(text));
  if (field == Field::low_bits) set(observed.res64, read_short_res64(text, "res64"));
  if (field == Field::res2048) set(observed.res2048, read_res2048(text, claim.number().n()));
  if (field == Field::residue) {
    // Sixteen digits are a Res64 if a letter or a leading zero shows that they are no decimal number.
    const bool decimal = is_numeral(text) && (text.size() != kWordDigits || text[0] != '0');
    if (decimal) return set(observed.whole, Digits{to_words(Integer(plain_text(text, "residue"), 10))});
    if (hex_digits_of(text).size() == kWordDigits) return set(observed.res64, read_res64(text));
    set(observed.whole, read_hex(text, "the residue"));
  }
  if (field != Field::mod35m1 && field != Field::mod36m1 && field != Field::mod36) return;
  const Word value = read_short_residue(text);
  if (field == Field::mod36) {
    if (!observed.res64) refuse("a short residue needs the Res64 beside it");
    if (value >> 36 != 0 || !Res64{observed.res64->value, observed.res64->known & 0xF'FFFF'FFFF}.is(value))
      claim.says.emplace_back(Flawed{"the residue mod 2^36 is not the end of res64"});
    return;
  }
  std::optional<Word>& place = field == Field::mod35m1 ? observed.mod35m1 : observed.mod36m1;
  if (place.value_or(value) != value)
    claim.says.emplace_back(Flawed{"a short residue is given twice, with two values"});
  place = value;
}

}  // namespace

Digits read_hex(std::string_view text, std::string_view what) {
  refuse_rounded(text, what);
  const std::string_view digits = hex_digits_of(text);
  if (digits.empty()) refuse("{} is empty", what);
  if (std::ranges::all_of(digits, is_mask)) refuse("{} has no known digit", what);
  const std::size_t words = (digits.size() + kWordDigits - 1) / kWordDigits;
  Digits result{Words(words), Words(std::ranges::any_of(digits, is_mask) ? words : 0)};
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const char c = lower_case(digits[digits.size() - 1 - i]);
    const std::size_t shift = 4 * (i % kWordDigits);
    if (is_mask(c)) {
      result.unknown[i / kWordDigits] |= Word{0xF} << shift;
    } else if (is_hex_digit(c)) {
      result.value[i / kWordDigits] |= static_cast<Word>(is_digit(c) ? c - '0' : c - 'a' + 10) << shift;
    } else {
      refuse("{} {} is not hexadecimal", what, quote(text));
    }
  }
  return result;
}

Res64 read_short_res64(std::string_view text, std::string_view what) {
  const Digits digits = read_hex(text, what);
  if (digits.value.size() > 1) refuse("{} {} has over 16 digits", what, quote(text));
  return digits.low();
}

Res64 read_res64(std::string_view text) {
  const Res64 value = read_short_res64(text, "res64");
  // Mlucas 19 pads with spaces.
  const bool padded = text.size() == kWordDigits && text.starts_with(' ');
  if (hex_digits_of(text).size() != kWordDigits && !padded) {
    refuse("res64 {} does not have 16 digits", quote(text));
  }
  return value;
}

Digits read_res2048(std::string_view text, Exponent p) {
  constexpr std::size_t kDigits = 512;
  Digits digits = read_hex(text, "res2048");
  const std::size_t length = hex_digits_of(text).size();
  if (length > kDigits || (length < kDigits && p > 4 * kDigits)) {
    refuse("res2048 has {} digits, not {}", length, kDigits);
  }
  return digits;
}

Exponent read_exponent(std::string_view text) { return read_number(text, "exponent", 2, kMaxExponent); }

std::uint64_t read_iteration(std::string_view text) {
  constexpr std::uint64_t kMostIterations = std::uint64_t{1} << 62;
  return read_number(text, "iteration", 0, kMostIterations);
}

std::uint8_t read_residue_type(std::string_view text) {
  return static_cast<std::uint8_t>(read_number(text, "residue type", 1, 5));
}

std::uint32_t read_base(std::string_view text) {
  constexpr std::uint32_t kLargestBase = 0x7FFF'FFFF;  // it must fit a backend's small multiplier
  return static_cast<std::uint32_t>(read_number(text, "base", 2, kLargestBase));
}

std::string read_factor(std::string_view text) {
  constexpr std::size_t kLongestFactor = 10'000;
  refuse_rounded(text, "factor");
  const auto digits = plain_digits(trim(text));
  if (!digits) refuse("factor {} is not a whole number", quote(text));
  if (digits->size() > kLongestFactor) refuse("a factor has over {} digits", kLongestFactor);
  return digits->substr(std::min(digits->find_first_not_of('0'), digits->size() - 1));
}

Exponent exponent_of_value(std::string_view digits) {
  if (!all_digits(digits)) return 0;
  const Integer value(std::string(digits), 10);
  const std::size_t bits = mpz_sizeinbase(value.get_mpz_t(), 2);
  return mpz_popcount(value.get_mpz_t()) == bits ? bits : 0;
}

Cofactor with_known_factors(Number number, const Fields& fields) {
  if (fields.count(Field::known) > kMostFactors) refuse("there are over {} factors", kMostFactors);
  Cofactor subject{number};
  for (const std::string_view factor : fields.all(Field::known)) subject.known.push_back(read_factor(factor));
  return subject;
}

std::optional<Cofactor> read_name(std::string_view text) {
  std::optional<Cofactor> name;
  try {
    name = parse_name(text);
  } catch (const InputError&) {
    if (text.find_first_of("fFwW+") == std::string_view::npos || contains(text, "/known")) throw;
    return {};  // such as F40, which no ring holds
  }
  const bool arithmetic =
      std::ranges::any_of(text, is_digit) && text.find_first_of("^*+-/") != std::string_view::npos &&
      lower_case(text).find_first_not_of("0123456789,.^*+-/(){}[]_mfwpe") == std::string::npos;
  if (!name && !arithmetic) refuse("{} does not name a number as M521 or 2^521-1 does", quote(text));
  return name;
}

bool is_hidden(std::string_view residue) {
  return !residue.empty() && std::ranges::all_of(hex_digits_of(residue), is_mask);
}

std::string why_not_covered(std::string_view name) {
  return fmt::format(
      "{} is not a Mersenne number, nor a Fermat number or another 2^n+1 in range, and only those are "
      "covered",
      quote(name));
}

std::optional<bool> read_verdict(std::string_view text) {
  static const Pattern pattern("<{is}>? <{answer}|{=prime} <1|0 {=not}>>");
  const Tokens tokens = tokens_of(text);
  Fields fields;
  if (!pattern.match(tokens, fields) || fields.has(Field::base)) return std::nullopt;
  return fields.count(Field::negation) % 2 == 0;
}

void add_statements(const Fields& fields, Claim& claim) {
  Observed observed = claim.observed();
  Divides each;
  for (const auto& [field, text] : fields.entries) {
    if (is_hidden(text)) continue;
    if (field == Field::iteration) claim.label = read_iteration(text);
    if (field == Field::digits) claim.says.emplace_back(HasDigits{read_number(text, "count of digits")});
    if (field == Field::factor) each.factors.push_back(read_factor(text));
    if (field == Field::product) claim.says.emplace_back(Divides{read_product(text), true});
    if (field == Field::value) claim.says.emplace_back(FactorsAre{read_product(text)});
    if (field == Field::family) require_family(text, *claim.subject);
    observe(field, text, observed, claim);
  }
  if (each.factors.size() > kMostFactors) refuse("there are over {} factors", kMostFactors);
  if (!each.factors.empty()) claim.says.emplace_back(std::move(each));
  if (fields.has(Field::prime)) claim.put(VerdictIs{fields.count(Field::negation) % 2 == 0});
  if (observed.low()) return claim.put(TermIs{std::move(observed)});
  if (observed.mod35m1 || observed.mod36m1) refuse("a short residue needs the Res64 beside it");
}

Claim unread_claim(std::string_view why, std::size_t line) {
  return {.kind = ClaimKind::other, .says = {Unread{why}}, .place = {.line = line}};
}

Claim uncovered_claim(std::string_view why, const Software& software, Shared<Cofactor> subject) {
  return {.kind = ClaimKind::other,
          .subject = std::move(subject),
          .says = {NotCovered{why}},
          .software = &software};
}

}  // namespace lehmer::verify::formats
