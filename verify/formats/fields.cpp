#include "verify/formats/fields.hpp"

#include <algorithm>

#include "verify/formats/line_pattern.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::size_t kWordDigits = 16;

std::string_view hex_digits_of(std::string_view text) {
  text = trim(text);
  const bool prefixed = text.size() > 2 && text[0] == '0' && lower_case(text[1]) == 'x';
  return prefixed ? text.substr(2) : text;
}

bool is_mask(char c) { return c == '_' || lower_case(c) == 'x'; }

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

std::uint32_t read_digit_count(std::string_view text) {
  return static_cast<std::uint32_t>(read_number(text, "count of digits", 1, UINT32_MAX));
}

std::uint32_t stated_digit_count(std::string_view line) {
  // Further from the verdict, a count may be that of a factor or of a perfect number.
  static constexpr LinePattern kCounts[] = {"prime (#",     "prime! (#",    "prp! (#",
                                            "composite (#", "prime [#",     "prime, #",
                                            "prime! #",     "prime with #", "composite, #"};
  for (const LinePattern& pattern : kCounts) {
    const auto found = find_pattern(line, pattern);
    if (!found) continue;
    std::string_view unit = line.substr(found->end);
    unit = trim(unit.substr(0, unit.find_first_of(")],.")));
    if (unit == "digits" || unit == "decimal digits") return read_digit_count((*found)[0]);
  }
  return 0;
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

std::optional<NumberName> read_number_name(std::string_view text) {
  const std::string plain = replaced(lower_case(text), " ", "");
  std::optional<Cofactor> name;
  try {
    name = parse_name(plain);
  } catch (const InputError&) {
    if (plain.starts_with('m') || plain.ends_with("-1")) throw;
    return {};  // such as F40, which no ring holds
  }
  if (!name && contains(plain, "^")) return {};
  if (!name) refuse("{} does not name a number as M521 or 2^521-1 does", quote(text));
  return NumberName{name->number, name->known, name->has_unnamed_factors};
}

bool has_residue(std::string_view text) {
  constexpr std::size_t kLongerThanAHash = 100;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    for (end = at; end < text.size() && is_hex_digit(text[end]);) ++end;
    const std::string_view run = text.substr(at, end - at);
    const bool masked = text.substr(end).starts_with("__") || text.substr(end).starts_with("xx");
    if (run.size() < (masked ? 12 : 15) || (run.size() > 20 && run.size() < kLongerThanAHash)) continue;
    const bool fraction =
        at > 0 && text[at - 1] == '.' && (all_digits(run) || text.substr(end).starts_with('p'));
    if (!fraction && (run[0] == '0' || !all_digits(run))) return true;
  }
  return false;
}

bool is_hidden(std::string_view residue) {
  return !residue.empty() && std::ranges::all_of(hex_digits_of(residue), is_mask);
}

std::string why_not_covered(std::string_view text) {
  const std::string_view name = words_of(text, "(/)").front();
  if (lower_case(name[0]) == 'f' && all_digits(name.substr(1))) {
    return fmt::format("F{} is a Fermat number that is out of range", name.substr(1, 20));
  }
  return fmt::format("{} is not a Mersenne number, nor of the form 2^n+1, and only those are covered",
                     quote(text));
}

Claim unreadable_claim(std::string_view why, std::size_t line) {
  return {.kind = ClaimKind::unreadable, .line = line, .gap = std::string(why)};
}

Claim uncovered_claim(std::string_view why, std::string_view program, Exponent p) {
  return {.kind = ClaimKind::not_covered, .program = program, .p = p, .gap = std::string(why)};
}

}  // namespace lehmer::verify::formats
