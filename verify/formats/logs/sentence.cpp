// Lines of programs that have no table here, and of people: "M127 is prime", "2^11 - 1 = 23 * 89". Such a
// line is a claim only if each number that it names has a verdict, and each residue has a label.
#include <algorithm>

#include "verify/formats/logs/log.hpp"
#include "verify/formats/verdicts.hpp"

namespace lehmer::verify::formats {
namespace {

using WordList = std::vector<std::string>;

constexpr std::string_view kAnnouncements =
    " testing checking trying starting running computing calculating resuming stopping processing working "
    "verifying generating ";
/// They may be meant as verdicts, or as news of something else.
constexpr std::string_view kOutcomeWords =
    " failed fails fail passed passes pass ok okay success succeeded yes no true false good bad nope error "
    "result verdict semiprime pseudoprime ✓ ✔ ✗ ✘ ✅ ❌ ";

/// Leaves out the 2^64 of a modulus, and words such as f32 and w2 that do not start the line.
WordList names_in(WordList words) {
  const std::string first = words.empty() ? "" : words[0];
  std::erase_if(words, [&](const std::string& word) {
    const std::size_t power = word.find('^');
    const bool likely = power != std::string::npos ? word.find_first_of("+-", power) != std::string::npos
                                                   : word.starts_with('m') || word.starts_with("(m") ||
                                                         (word == first && word.size() < 8);
    return !likely || !is_number_name(word);
  });
  return words;
}

/// M7 and 2^7-1 give the same.
std::string short_name(std::string name) {
  std::erase_if(name, [](char c) { return c == '(' || c == ')'; });
  const std::string_view exponent = exponent_named(name);
  return exponent.empty() ? name : "m" + std::string(exponent);
}

/// The verdicts of a line, with `p = 7` taken as M7.
std::vector<StatedVerdict> verdicts_of_sentence(std::string_view text) {
  std::vector<StatedVerdict> verdicts = verdicts_in(text);
  for (const LinePattern& pattern :
       {LinePattern("p = #"), LinePattern("exponent = #"), LinePattern("exponent: #")}) {
    const auto found = verdicts.size() == 1 ? find_pattern(text, pattern) : std::nullopt;
    // "p = 11 is prime" is about p.
    if (found && verdicts[0].subject == (*found)[0] && !text.substr(found->end).starts_with(" is"))
      verdicts[0].subject.insert(0, "m");
  }
  return verdicts;
}

std::vector<StatedResidue> residues_of_sentence(std::string_view text) {
  std::vector<StatedResidue> residues = residues_in(text);
  std::erase_if(residues, [&](const StatedResidue& residue) {
    return !residue.is_sure() || (contains(text, "result") && residue.digits.size() == 1);
  });
  return residues;
}

/// The number after "factor" or "divisible by", and each product, as lists of factors that multiply.
std::vector<WordList> factors_in(std::string_view text) {
  std::vector<WordList> products;
  for (const std::string_view word : words_of(text, " ,;:=().!")) {
    const std::vector<std::string_view> parts = words_of(word, "*");
    if (parts.size() < 2 || !std::ranges::all_of(parts, all_digits)) continue;
    if (parts.size() > kMostFactors || products.size() == kMostFactors)
      refuse("there are over {} factors", kMostFactors);
    std::ranges::transform(parts, std::back_inserter(products.emplace_back()), read_factor);
  }
  for (const LinePattern& pattern :
       {LinePattern("factor #"), LinePattern("factor: #"), LinePattern("factor = #"),
        LinePattern("factors #"), LinePattern("factors: #"), LinePattern("divisible by #")}) {
    const auto found = find_pattern(text, pattern);
    if (!found) continue;
    const std::string factor = read_factor((*found)[0]);
    if (products.empty() || std::ranges::count(products.front(), factor) == 0) products.push_back({factor});
  }
  return products;
}

void observe_stated(const StatedResidue& residue, Claim& claim) {
  const std::string& digits = residue.digits;
  if (residue.res64) {
    claim.observed.res64 = read_short_res64(digits, "res64");
  } else if (const auto value = parse_integer(digits); value && *value >= 0) {
    claim.observed.whole = Digits{to_words(*value)};
  } else {
    claim.observed.whole = read_hex(digits, "the residue");
  }
}

bool is_value_of(std::string_view text, Number number) {
  const std::string digits = plain_digits(text).value_or("0");
  return number.n() <= 4 * digits.size() && Integer(digits, 10) == number.value();
}

void add_sentence_claims(Log& log, const LogLine& line, const StatedVerdict& verdict, std::string_view name,
                         bool only_verdict = true) {
  auto claim = log.claim(ClaimKind::result, {}, name);
  if (!claim) return;
  for (const WordList& factors : factors_in(line.text)) {
    Claim found = *claim;
    found.set_found_factors(factors);
    found.factors_multiply = true;
    log.add(std::move(found));
  }
  claim->prime = verdict.prime;
  if (only_verdict) claim->digits = stated_digit_count(line.text);
  for (const StatedResidue& residue : residues_of_sentence(line.text)) observe_stated(residue, *claim);
  const auto equal = line.find("@ = # ");
  if (equal && (*equal)[0] == name && claim->factors.empty() &&
      !line.text.substr(equal->end).starts_with('*') && !is_value_of((*equal)[1], claim->number()) &&
      !verdict.bare) {
    claim->flaw = fmt::format("{} is not {}", claim->number().name(), quote((*equal)[1]));
  }
  TestKind test;
  if (verdict.probable && verdict.prime) {
    const auto base = line.find("#-prp") ? line.find("#-prp") : line.find("base #");
    test = {Method::prp, base ? read_base((*base)[0]) : 3};
  }
  log.runs.add_beside_result(std::move(*claim), test);
}

void read_sentence(Log& log, const LogLine& line) {
  const std::vector<StatedVerdict> verdicts = verdicts_of_sentence(line.text);
  for (const StatedVerdict& verdict : verdicts)
    add_sentence_claims(log, line, verdict, verdict.subject, verdicts.size() == 1);
}

/// Only the user can say which number is meant.
void read_bare_verdict(Log& log, const LogLine& line) {
  const StatedVerdict verdict = verdicts_in(line.text).front();
  const std::string& subject = verdict.subject;
  const bool meant = subject.empty() ||
                     (subject == std::to_string(log.given) && !contains(line.text, " is prime")) ||
                     (all_digits(subject) && is_value_of(subject, log.given));
  if (log.given == 0 || !meant) {
    refuse("the verdict names no number as M521 or 2^521-1 does: {}", quote(line.raw));
  }
  add_sentence_claims(log, line, verdict, "m" + std::to_string(log.given));
}

/// For a line without a verdict on a named number.
bool may_hide_verdict(std::string_view text, const WordList& words, const WordList& names) {
  if (names.empty()) return false;
  const bool ends_in_verdict = among(" prime composite ", words.back()) && !any_among(" if whether ", words);
  if (is_announcement(text) && !any_among(kOutcomeWords, words) && !ends_in_verdict) return false;
  const auto name = std::ranges::find(words, names.front());
  const bool leads =
      std::all_of(words.begin(), name, [](const std::string& word) { return all_digits(word); });
  const bool described = name + 1 != words.end() && among(" is isn was has ", name[1]);
  const std::string_view after =
      trim(text.substr(std::min(text.find(*name), text.size())).substr(name->size()));
  const bool found = words.size() <= 3 && any_among(" found discovered ", words);
  return leads || described || found || after.starts_with(':') || after.starts_with('=') ||
         after.starts_with("->") || any_among(kOutcomeWords, words) ||
         has_verdict_word(replaced(std::string(text), "prp test", ""));
}

}  // namespace

bool is_announcement(std::string_view text) { return any_among(kAnnouncements, plain_words(text)); }

Shape shape_of_sentence(std::string_view text) {
  const WordList words = plain_words(text);
  const WordList names = names_in(words);
  const std::vector<StatedVerdict> verdicts = verdicts_of_sentence(text);
  // "M7: 0" may be a residue or an answer, and they mean the opposite.
  const auto is_clear = [&](const StatedVerdict& verdict) {
    const bool answers =
        !all_digits(words.back()) && (words.size() <= 3 - names.size() || has_verdict_word(text));
    return verdict.certain && (!verdict.bare || answers);
  };
  const std::vector<StatedResidue> residues = residues_of_sentence(text);
  const bool loose_residue = residues.empty()
                                 ? has_residue(text) || contains(text, "res64") || contains(text, "res2048")
                                 : residues.size() * verdicts.size() > 1 || !residues[0].labelled;
  const bool clear =
      std::ranges::all_of(verdicts, is_clear) && !loose_residue && !any_among(" failed error ", words);

  if (std::ranges::any_of(verdicts, &StatedVerdict::names_number)) {
    const auto has_verdict = [&](const std::string& name) {
      return std::ranges::any_of(verdicts,
                                 [&](const auto& v) { return short_name(v.subject) == short_name(name); });
    };
    const bool whole = std::ranges::all_of(verdicts, &StatedVerdict::names_number) &&
                       std::ranges::all_of(names, has_verdict) &&
                       (verdicts.size() == 1 || factors_in(text).empty());
    if (clear && whole) return Shape::claim;
    return may_hide_verdict(text, words, names) || !verdicts[0].bare ? Shape::broken : Shape::silent;
  }
  if (may_hide_verdict(text, words, names)) return Shape::broken;
  if (verdicts.empty()) {
    const bool numbered = (words.size() == 2 && all_digits(words[0])) || find_pattern(text, "<p = #") ||
                          find_pattern(text, "<exponent #");
    const bool alone = words.size() == 1 && !any_among(" ok error result success ", words);
    const bool number_and_outcome = (numbered || alone) && any_among(kOutcomeWords, words);
    const bool labelled =
        std::ranges::any_of(residues, &StatedResidue::assigned) && contains(text, "residue");
    const bool term = find_pattern(text, "<s(#) = #$") || find_pattern(text, "<s[#] = #$") ||
                      find_pattern(text, "<s_# = #$");
    if (term || std::ranges::any_of(residues, &StatedResidue::res64)) return Shape::broken;
    return number_and_outcome || labelled ? Shape::broken : Shape::silent;
  }
  // Titles and settings have verdict words too, as in "Mersenne prime search" and "Mode: PRP".
  const bool short_line =
      words.size() <= 2 || (words.size() <= 4 && any_among(" not result verdict ", words));
  const bool stated =
      verdicts[0].bare
          ? !all_digits(words.back()) &&
                (words.size() == 1 ||
                 (!verdicts[0].subject.empty() && (words.size() == 2 || contains(text, "prim"))))
          : any_among(" is isn ", words) || (short_line && !any_among(" prp txt log ini ", words)) ||
                (!verdicts[0].subject.empty() && verdicts[0].certain && !verdicts[0].probable);
  if (!stated) return Shape::silent;
  return clear && verdicts.size() == 1 && names.empty() ? Shape::sequel : Shape::broken;
}

const Meaning kSentence{Shape::claim, "a verdict", read_sentence};
const Meaning kBareVerdict{Shape::sequel, "a verdict on the given exponent", read_bare_verdict};

}  // namespace lehmer::verify::formats
