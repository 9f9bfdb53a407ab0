// The verdicts in a program's output. The dialects read it first, as `check` would. For other wordings the
// first cases show the shape of each verdict: the whole line, less its numbers. A shape is learnt only where
// the true verdicts and its own words agree, so a program that swaps its answers is never taught to be right.
#include <fmt/format.h>

#include <algorithm>

#include "backends/methods/known_primes.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/alarm.hpp"
#include "verify/formats/text/words.hpp"
#include "verify/jobs/validate/programs/output_reader.hpp"

namespace lehmer::verify::validate {
namespace {

using formats::among;
using formats::Leaning;
using formats::leaning_of;

/// What the words of a line that is not understood suggest.
struct LineShape {
  std::string text = {};
  bool may_give_verdict = false;
  bool asserts = false;  ///< it says that something is so, unlike a title or a prompt
  bool says_composite = false;
  int affirmations = 0;
  int denials = 0;

  int lean() const { return affirmations - denials; }
};

LineShape shape_of(std::string_view line, Exponent p) {
  formats::Tokens tokens;
  try {
    tokens = formats::tokens_of(replaced(replaced(line, "{", "("), "\"", " "));
  } catch (const InputError&) {
    return {.may_give_verdict = true};
  }
  LineShape shape{.may_give_verdict = formats::may_give_verdict(tokens)};
  const std::string names =
      lower_case(fmt::format(" {0} {1} ({1}) m({2}) m_{2} ", Number(p).name(), Number(p).formula(), p));
  bool doubts = false;
  bool after_verdict = false;  // with only signs and numbers since
  std::string previous;
  for (const formats::Token& token : tokens) {
    std::string word = token.text;
    const bool last = &token == &tokens.back();
    const bool answers = among(" 0 1 ", word) &&
                         (after_verdict ? among(" : = > ) ? ", previous) : last && !shape.may_give_verdict);
    const bool hex = std::ranges::all_of(word, is_hex_digit) && among(" : = residue ", previous);
    if (among(names, word)) {
      word = "M{p}";
    } else if (!answers && word != "res64" && (hex || std::ranges::any_of(word, is_digit))) {
      word = formats::is_name_like(word) ? "M#" : "#";
    }
    const Leaning leaning = word == "t" && previous == "'" ? Leaning::no : leaning_of(word);
    const bool verdict = leaning == Leaning::prime || leaning == Leaning::composite;
    shape.affirmations += leaning == Leaning::prime || leaning == Leaning::yes || word == "1" ? 1 : 0;
    shape.denials += leaning == Leaning::composite || leaning == Leaning::no || word == "0" ? 1 : 0;
    if (among(" factor factors divisible ", word)) shape.denials += among(" no not ", previous) ? -1 : 1;
    shape.says_composite = shape.says_composite || leaning == Leaning::composite;
    shape.asserts = shape.asserts || word == "is" ||
                    (verdict && (previous.empty() || among(" # M{p} ", previous) || last));
    doubts = doubts || among(" if whether must ", word);
    after_verdict = verdict || (after_verdict && !is_letter(word[0]));
    shape.text += (token.spaced && !shape.text.empty() ? " " : "") + word;
    previous = word;
  }
  shape.asserts = shape.asserts && !doubts;
  return shape;
}

/// What the dialects make of an output.
struct Understood {
  std::vector<bool> verdicts;
  std::vector<std::pair<std::string, LineShape>> unread;
};

Understood understand(std::vector<std::string> lines, Exponent p,
                      const std::vector<std::string>& constant_lines) {
  std::erase_if(lines, [&](const std::string& line) { return std::ranges::count(constant_lines, line) > 0; });
  Understood result;
  bool probable = false;
  for (const Claim& claim : formats::read_output(lines, p).claims) {
    if (claim.has<Unread>()) {
      const std::string& line = lines.at(claim.place.line - 1);
      result.unread.emplace_back(line, shape_of(line, p));
    }
    if (!claim.subject || *claim.subject != Cofactor{p} ||
        !(claim.prime() || claim.kind == ClaimKind::factor))
      continue;
    // On the way to its result a program may say that M probably is prime.
    if (probable) result.verdicts.pop_back();
    probable = claim.prime() == true && contains(lower_case(lines.at(claim.place.line - 1)), "probabl");
    result.verdicts.push_back(claim.prime().value_or(false));
  }
  return result;
}

/// Where a shape came among the first cases.
struct Sightings {
  LineShape shape;
  std::set<Exponent> primes = {};
  std::set<Exponent> composites = {};

  bool of_prime() const {
    return primes.size() != composites.size() ? primes.size() > composites.size() : shape.lean() > 0;
  }
};

/// Its words must lean further to its own verdict than those of any shape of the other do.
bool leans_rightly(const Sightings& seen, const std::map<std::string, Sightings>& all) {
  const LineShape& shape = seen.shape;
  const int side = seen.of_prime() ? 1 : -1;
  if (seen.of_prime() ? shape.says_composite || shape.affirmations == 0 : shape.denials == 0) return false;
  bool has_rival = false;
  for (const auto& [text, other] : all) {
    if (other.of_prime() == seen.of_prime() || other.shape.affirmations + other.shape.denials == 0) continue;
    has_rival = true;
    if (side * shape.lean() <= side * other.shape.lean() || (other.of_prime() && other.shape.says_composite))
      return false;
  }
  return has_rival || (seen.of_prime() ? shape.lean() > 0 : shape.lean() <= 0);
}

}  // namespace

Verdicts OutputReader::verdicts(std::string_view output, Exponent p) const {
  Verdicts result;
  const std::vector<std::string> lines = formats::clean_lines(output);
  if (prime_ || composite_) {
    for (const std::string& line : lines) {
      const bool composite = composite_ && composite_(line);
      if (composite || (prime_ && prime_(line))) result.found = {!composite};
    }
    return result;
  }
  Understood understood = understand(lines, p, constant_lines_);
  result.found = std::move(understood.verdicts);
  for (const auto& [line, shape] : understood.unread) {
    const auto learnt = shapes_.find(shape.text);
    if (learnt == shapes_.end() && shape.may_give_verdict) result.unread = line;
    if (learnt != shapes_.end() && learnt->second) result.found.push_back(*learnt->second);
  }
  return result;
}

bool OutputReader::may_be_answer(std::string_view line, Exponent p) const {
  const LineShape shape = shape_of(line, p);
  const bool by_words =
      shape.may_give_verdict ? shape.asserts : shape.text.ends_with('0') || shape.text.ends_with('1');
  return !verdicts(line, p).found.empty() || (!prime_ && !composite_ && by_words);
}

void OutputReader::learn_verdicts(const std::vector<Output>& outputs) {
  if (prime_ || composite_) return;
  const auto is_prime = [](const Output& output) { return is_known_mersenne_exponent(output.p); };
  const bool has_both = std::ranges::any_of(outputs, is_prime) && !std::ranges::all_of(outputs, is_prime);
  std::vector<std::string> constant =
      has_both ? formats::clean_lines(outputs.front().text) : std::vector<std::string>{};
  constant.resize(std::min<std::size_t>(constant.size(), 200));
  std::size_t prime_exponents = 0;
  for (const Output& output : outputs) {
    if (!is_prime_exponent(output.p) || output.p == 2) continue;
    ++prime_exponents;
    std::erase_if(constant, [&](const std::string& line) { return !contains(output.text, line); });
  }

  std::map<std::string, Sightings> all;
  for (const Output& output : outputs) {
    const Understood understood = understand(formats::clean_lines(output.text), output.p, constant);
    for (const auto& [line, shape] : understood.unread) {
      // Beside a verdict in words, a bare 0 or 1 may be anything.
      if (!shape.may_give_verdict && !understood.verdicts.empty()) continue;
      Sightings& seen = all.try_emplace(shape.text, Sightings{shape}).first->second;
      (is_prime(output) ? seen.primes : seen.composites).insert(output.p);
    }
  }
  // What comes with both verdicts, and in every test, is neither.
  std::vector<LineShape> neither;
  std::erase_if(all, [&](const auto& entry) {
    const Sightings& seen = entry.second;
    const bool always = has_both && seen.primes.size() + seen.composites.size() >= prime_exponents &&
                        !seen.primes.empty() && !seen.composites.empty();
    if (always) neither.push_back(seen.shape);
    return always;
  });
  for (const auto& [text, seen] : all) {
    if (leans_rightly(seen, all)) shapes_[text] = seen.of_prime();
  }

  // A line that asserts something may be passed over only if the verdict stands elsewhere.
  constant_lines_ = constant;
  const bool answered = std::ranges::none_of(
      outputs, [&](const Output& output) { return verdicts(output.text, output.p).found.empty(); });
  std::erase_if(constant_lines_,
                [&](const std::string& line) { return !answered && shape_of(line, 2).asserts; });
  for (const LineShape& shape : neither) {
    if (shape.may_give_verdict && (!shape.asserts || (answered && !contains(shape.text, "M{p}"))))
      shapes_[shape.text] = std::nullopt;
  }
}

std::vector<std::string> OutputReader::notes_on_shapes() const {
  std::vector<std::string> notes;
  for (const auto& [text, prime] : shapes_) {
    notes.push_back(fmt::format("A whole line '{:.200}' is read as {}.", text,
                                !prime   ? "no verdict"
                                : *prime ? "prime"
                                         : "composite"));
  }
  return notes;
}

std::optional<bool> OutputReader::verdict_of_silence() const {
  if (!prime_ == !composite_) return std::nullopt;
  return !prime_;
}

}  // namespace lehmer::verify::validate
