// The types of token, and the phrases, that the patterns of all dialects are made of.
#include <algorithm>

#include "verify/formats/text/alarm.hpp"
#include "verify/formats/text/pattern.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

bool has_only(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

/// With any `0x`, and `_` or `x` for an unknown digit.
bool is_hex(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return is_hex_digit(c) || c == '_' || c == 'x'; });
}

/// One that lost or gained a few digits still counts, so that the error can say so.
bool is_res64(std::string_view text) {
  return text.size() >= 12 && text.size() <= 22 && std::ranges::all_of(text, is_word_character);
}

bool is_residue(std::string_view text) { return is_numeral(text) || (is_hex(text) && !has_only(text, "_x")); }
bool is_real(std::string_view text) { return is_digit(text[0]) && has_only(text, "0123456789.,"); }
bool is_short_residue(std::string_view text) {
  return all_digits(text.substr(text.starts_with("0o") ? 2 : 0));
}

bool is_product(std::string_view text) {
  if (text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
  return contains(text, "*") && has_only(text, "0123456789,*");
}

bool is_time_unit(std::string_view text) {
  return among(" d h m s ms us µs ns sec secs second seconds millisecond milliseconds min minutes hours ",
               text);
}

/// Such as 0.16s or 12ms.
bool is_duration(std::string_view text) {
  const std::size_t unit = text.find_first_not_of("0123456789.");
  return unit != 0 && unit != std::string_view::npos && is_time_unit(text.substr(unit));
}

/// Such as 4608, 5K or 2.5M.
bool is_size(std::string_view text) { return is_digit(text[0]) && has_only(text, "0123456789.km"); }

/// Such as 0.21, v2.06 or E21.0.2.
bool is_version(std::string_view text) {
  return text.find_first_of("0123456789") <= 1 && contains(text, ".");
}

bool is_month(std::string_view text) {
  return among(" jan feb mar apr may jun jul aug sep oct nov dec ", text);
}

/// It starts with a letter, and could not be taken for a part of a claim.
bool is_plain_word(std::string_view text) {
  return is_letter(text[0]) && is_quiet(text) && leaning_of(text) == Leaning::none && !is_name_like(text) &&
         !among(" ok ee ll cc pp ", text);
}

/// The name of a term, such as s or s_. A hex digit, M and p are none.
bool is_variable(std::string_view text) {
  return contains("ijklnrstuvxyz", text.substr(0, 1)) && (text.size() == 1 || text.substr(1) == "_");
}

template <std::size_t length>
bool is_hex_of_length(std::string_view text) {
  return text.size() == length && is_hex(text);
}

constexpr TokenType kTypes[] = {
    {"number", Field::number, is_name_like},
    {"exponent", Field::exponent, is_numeral},
    {"own_exponent", Field::exponent, is_numeral, Spacing::apart},  // unlike the 0 of gfx906-0
    {"bare", Field::bare, is_numeral},  // an exponent or a value, which the line does not tell apart
    {"family", Field::family,
     [](std::string_view text) { return among(" mersenne fermat wagstaff ", text); }},
    {"known", Field::known, is_numeral},
    {"iteration", Field::iteration, is_numeral},
    {"base", Field::base, all_digits},
    {"type", Field::type, all_digits},
    {"res64", Field::res64, is_res64},
    {"other_res64", Field::other_res64, is_res64},
    {"low_bits", Field::low_bits, is_hex},  // a Res64 without its leading zeros
    {"res2048", Field::res2048, is_hex},
    {"residue", Field::residue, is_residue},
    {"mod35m1", Field::mod35m1, is_short_residue},
    {"mod36m1", Field::mod36m1, is_short_residue},
    {"mod36", Field::mod36, is_short_residue},
    {"factor", Field::factor, is_numeral},
    {"product", Field::product, is_product},
    {"value", Field::value, [](std::string_view text) { return is_numeral(text) || is_product(text); }},
    {"digits", Field::digits, is_numeral},
    {"from", Field::from, is_numeral},
    {"to", Field::to, is_numeral},
    {"json", Field::json, [](std::string_view text) { return text.size() > 1 && text[0] == '{'; }},
    {"shift", Field::shift, all_digits},
    {"b1", Field::b1, is_numeral},
    {"b2", Field::b2, is_numeral},
    {"length", Field::length, is_size},
    {"radix", Field::radix, all_digits},
    {"seconds", Field::seconds, is_clock},
    {"count", Field::count, is_numeral},
    {"label", Field::label, all_digits},
    {"indexed", Field::label,
     [](std::string_view text) {
       return is_variable(text.substr(0, 1)) &&
              all_digits(text.substr(text.substr(1).starts_with('_') ? 2 : 1));
     }},
    {"term", Field::term, is_residue},
    {"before", Field::before, is_numeral},
    {"modulus", Field::modulus, [](std::string_view text) { return is_numeral(text) || is_name_like(text); }},

    {"=prime", Field::prime},  // with an odd number of negations, composite
    {"=probable", Field::probable},
    {"=not", Field::negation},
    {"=ll", Field::ll},
    {"=prp", Field::prp},
    {"=gerbicz", Field::gerbicz},
    {"=next", Field::next},  // another claim starts

    {"n", Field::ignored, is_numeral},
    {"real", Field::ignored, is_real},
    {"size", Field::ignored, is_size},
    {"hex", Field::ignored, is_hex},
    {"hex8", Field::ignored, is_hex_of_length<8>},
    {"hex16", Field::ignored, is_hex_of_length<16>},
    {"hex32", Field::ignored, is_hex_of_length<32>},
    {"version", Field::ignored, is_version},
    {"clock", Field::ignored, is_clock},
    {"date", Field::ignored,
     [](std::string_view text) {
       return is_date(text) || (text.size() == 8 && all_digits(text) && text[0] == '2');
     }},
    {"month", Field::ignored, is_month},
    {"unit", Field::ignored, is_time_unit},
    {"duration", Field::ignored, is_duration},
    {"letter", Field::ignored, is_variable},
    {"word", Field::ignored, is_plain_word},
    {"model", Field::ignored,
     [](std::string_view text) {
       return is_digit(text[0]) && text.size() <= 6 && (text.size() <= 4 || !all_digits(text));
     }},  // of a device
    {"short", Field::ignored, [](std::string_view text) { return all_digits(text) && text.size() <= 3; }},
    {"kernel", Field::ignored, [](std::string_view text) { return contains(text, "_"); }},
    {"quiet", Field::ignored, is_quiet},
    {"any", Field::ignored, [](std::string_view) { return true; }},
    {"glued", Field::ignored, [](std::string_view) { return true; }, Spacing::glued},
};

constexpr Phrase kPhrases[] = {
    {"time", "<{clock}|{duration}|{real} {unit}> <{clock}|{duration}>*"},
    {"percent", "{real} %"},
    {"user", "{any} <{glued}>*"},  // any one word
    // Only for lines that claim nothing: the same words would not set off the alarm by themselves.
    {"chatter", "<{quiet}>*"},
    {"moment", "<{date}|<mon|tue|wed|thu|fri|sat|sun>? {month} {n}>? {clock} <z|utc>?"},
    // Prime95 names a window too.
    {"stamp",
     "<[<worker|main|work|comm> <thread|window>? <#{n}>? <{moment}>?]>? <{moment}|[{moment} <20{short}>?]>?"},
    {"factors", "<{product}|{factor} <<,|;|and|, and>? {factor}>*>"},
    {"uid", "<uid: {user},>?"},
    {"aid", "<, aid: <{hex32}|n/a|0>>?"},
    {"colon", R"(<:|=|-\>|=\>|-|,|...>)"},
    // Each verdict has the mark {=prime}, and each denial of it a {=not}.
    {"prime_word",
     "<<known|new|{family}>? prime <number>?|mersenneprime|<nombre|número|numero>? <premier|primo> <de "
     "{family}>?|<{family} <->?>? <primzahl|priemgetal>|prim|priem|pierwsza|простое>"},
    {"prp_word", "{=probable} <<probable|probably> <a>? prime|<base>? <{base}->? <fermat>? prp>"},
    {"composite_word",
     "{=not} <composite "
     "<number>?|not_prime|notprime|nonprime|composé|composto|compuesto|zusammengesetzt|złożona|составное>"},
    {"verdict",
     "{=prime} <<not|non <->?|pas|nicht|kein|keine|geen|niet|не> {=not}>? <a|an|un|um|eine|een>? "
     "<{prime_word}|{prp_word}|{composite_word}>"},
    {"is",
     "<<is|was|est|es|é|ist|jest> <indeed|also|definitely|certainly|proven|proved|found to "
     "be>?|n'est|<isn't|no es|não é|nao e|nie jest> {=not}>"},
    {"yes_or_no", "<true|yes|oui|vrai|sim|sí|ja|<false|no|non|faux|não|falso|nein> {=not}>"},
    {"answer", "<{verdict}|{=prime} <{yes_or_no}|p|y|<c|n> {=not}>>"},

};

}  // namespace

std::span<const TokenType> token_types() { return kTypes; }
std::span<const Phrase> common_phrases() { return kPhrases; }

}  // namespace lehmer::verify::formats
