#include "verify/formats/text/alarm.hpp"

#include <algorithm>

#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::string_view kPrimeWords =
    " prime isprime mersenneprime ismersenneprime probableprime probablyprime prp premier primo primzahl "
    "prim priem priemgetal pierwsza простое ";
constexpr std::string_view kCompositeWords =
    " composite iscomposite nonprime notprime semiprime pseudoprime composé composto compuesto "
    "zusammengesetzt złożona составное ";
constexpr std::string_view kYesWords = " true yes oui vrai sim verdadeiro sí ja ✓ ✔ ✅ ";
constexpr std::string_view kNoWords =
    " false no not non never nope pas faux não nao falso nein kein keine nicht geen niet nie не ✗ ✘ ❌ ";
/// "prime search" and "PRP proof" are no verdicts.
constexpr std::string_view kTopicWords =
    " test tests tester check checker search finder exponent exponents factor factors proof proofs powers "
    "pair pairs pairing map mode work base residue assignment assignments relocation testing save savefile "
    "psmall ";
constexpr std::string_view kFactorWords = " factor factors cofactor divides divisible divisor divisors ";
constexpr std::string_view kResidueWords = " res64 res2048 residue residues remainder ";
/// Beside a bare number, they may be meant as its verdict.
constexpr std::string_view kOutcomeWords = " ok okay passed passes pass failed fails fail success good bad ";
constexpr std::string_view kErrorWords =
    " failed failure error errors mismatch corrupt corrupted assertion segmentation exception roundoff "
    "exiting rolling ";

/// A verdict in such a script has no spaces to tell it by, and so has text in a mixed encoding. U+FFFD, which
/// stands for damage, is among them.
bool is_unreadable(std::string_view token) {
  return token.size() == 3 && token >= "\u3001" && token != "\uFE0F";
}

/// F32 and W2 are types and windows, P1 is a stage, and p80021 and m0001277 are files.
bool names_number(std::string_view token) {
  if (token.starts_with('m') && token.size() > 1 && is_digit(token[1])) return token[1] != '0';
  if (!is_name_like(token) || token.starts_with('p') || among(" f16 f32 f64 w1 ", token)) return false;
  const bool bare_power =
      token.starts_with("2^") && token.find_first_not_of("0123456789.", 2) == std::string_view::npos;
  return !bare_power && !(token[0] == 'w' && token.back() % 2 == 0);
}

bool is_sign(const Token& token) {
  return token.text.size() == 1 && !is_word_character(token.text[0]) && !among(" % / ", token.text);
}

/// Such as `11: 1`, `7 ok`, `p = 11`, `test(11) -> 0` or `LL passed for 11`.
bool has_bare_number(const Tokens& tokens) {
  std::vector<std::string_view> words;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const auto is = [&](std::size_t ahead, std::string_view any) {
      return i + ahead < tokens.size() && among(any, tokens[i + ahead].text);
    };
    const bool number = is_numeral(tokens[i].text);
    if (number && !words.empty() && among(" p exponent ", words.back()) &&
        !among(" - + ", tokens[i - 1].text))
      return true;
    const bool called = number && i > 1 && !tokens[i - 1].spaced && among(" ( [ ", tokens[i - 1].text);
    if (called && is(1, " ) ] ") && is(2, " = : - is returns returned ")) return true;
    if (!is_sign(tokens[i]) && !is_clock(tokens[i].text) && !is_date(tokens[i].text))
      words.emplace_back(tokens[i].text);
  }
  const auto is_answer = [](std::string_view word) {
    return is_numeral(replaced(word, "*", "")) || among(kOutcomeWords, word) ||
           leaning_of(word) != Leaning::none ||
           among(" result verdict answer n s mersenne primes exponents ", word);
  };
  const auto has = [&](std::string_view list) {
    return std::ranges::any_of(words, [&](auto word) { return among(list, word); });
  };
  if (has(" ll lucas mersenne ") && std::ranges::any_of(words, is_numeral) &&
      (has(kOutcomeWords) || has(" is yes ") || among(" 0 1 ", words.back())))
    return true;
  return !words.empty() && std::ranges::all_of(words, is_answer) &&
         (words.size() > 1 || is_numeral(words[0]) || leaning_of(words[0]) != Leaning::none);
}

}  // namespace

Leaning leaning_of(std::string_view word) {
  if (contains(word, "_")) return leaning_of(replaced(word, "_", ""));
  if (among(kPrimeWords, word)) return Leaning::prime;
  if (among(kCompositeWords, word)) return Leaning::composite;
  return among(kYesWords, word) ? Leaning::yes : among(kNoWords, word) ? Leaning::no : Leaning::none;
}

bool is_name_like(std::string_view token) {
  if (token.size() < 2 || token[0] == '{') return false;
  if (contains(token, "^")) return true;
  for (std::size_t at = 0; (at = token.find_first_of("mfwp", at)) != std::string_view::npos; ++at) {
    if (at > 0 && is_word_character(token[at - 1])) return false;
    const std::string_view index =
        token.substr(std::min(token.find_first_not_of("_({[", at + 1), token.size()));
    const std::string_view word = leading(index, is_word_character);
    if (all_digits(word)) return !index.substr(word.size()).starts_with('.') || token[at] == 'm';
  }
  return false;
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

bool is_quiet(std::string_view token) {
  return (leaning_of(token) == Leaning::none || token == "no") && !among(kFactorWords, token) &&
         !among(kOutcomeWords, token) && token != "found" && !names_number(token) && !has_residue(token) &&
         !is_unreadable(token) && !token.starts_with('{');
}

bool may_give_verdict(const Tokens& tokens) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string& word = tokens[i].text;
    if (among(" true false proved proven ", word) || is_unreadable(word) || tokens[i].is_json()) return true;
    const std::size_t next = i + (i + 2 < tokens.size() && tokens[i + 1].text == "-" ? 2 : 1);
    const bool topic = next < tokens.size() && among(kTopicWords, tokens[next].text);
    const Leaning leaning = leaning_of(word);
    if ((leaning == Leaning::prime && !topic) || leaning == Leaning::composite) return true;
  }
  return false;
}

bool sets_off_alarm(const Tokens& tokens) {
  bool factor = false;
  std::size_t residue = SIZE_MAX - 4;  // where the last word for one stands
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string& word = tokens[i].text;
    const bool processor = i > 0 && tokens[i - 1].text == "apple";
    if ((names_number(word) && !processor) || has_residue(word) ||
        (factor && is_numeral(word) && (word.size() > 1 || among(" = : ", tokens[i - 1].text))))
      return true;
    const bool labelled =
        i > residue && i <= residue + 3 && (i == residue + 1 || among(" = : is ", tokens[residue + 1].text));
    if (labelled && (word == "zero" || std::ranges::any_of(word, is_digit))) return true;
    factor = factor || among(kFactorWords, word);
    if (among(kResidueWords, word)) residue = i;
  }
  return may_give_verdict(tokens) || has_bare_number(tokens);
}

bool reports_error(const Tokens& tokens) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (!among(kErrorWords, tokens[i].text)) continue;
    const auto word = [&](std::size_t at) {
      return at < tokens.size() ? std::string_view(tokens[at].text) : "";
    };
    // "0 errors", "error check passed", "roundoff: 0.1" and a requested stop report none.
    const bool measured =
        among(" = : ", word(i + 1)) && (word(i + 2) == "0" || word(i + 2).starts_with("0."));
    if (!among(" 0 no max maximum ", word(i - 1)) && !among(" check checking checks - ", word(i + 1)) &&
        !measured && word(i + 2) != "stop")
      return true;
  }
  return false;
}

}  // namespace lehmer::verify::formats
