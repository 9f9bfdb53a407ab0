// The tests that are made from the example of each form. The examples' values come from Python's integers.
#include "tests/formats/reading.hpp"
#include "verify/formats/tables/prime_list.hpp"
#include "verify/formats/tables/trace.hpp"
#include "verify/settle/evaluator.hpp"

namespace lehmer::testing {
namespace {

using namespace verify;
using namespace verify::formats;

enum class Outcome { passes, fails, unchecked, unread };

struct Example {
  const Dialect* dialect;
  const Form* form;
  const Grammar* grammar;

  std::string context() const { return std::string(form->example.substr(0, form->example.rfind('\n') + 1)); }
  std::string line() const { return std::string(form->example.substr(context().size())); }

  /// Of the example with another last line.
  Outcome outcome(const std::string& last) const {
    const Line read = grammar->read(last);
    if (read.form == nullptr && !read.trouble.empty()) return Outcome::unread;
    // A list is of the primes that it names, and a bare verdict or a trace needs its exponent.
    Hints hints{.range = dialect == &kLists ? "7..7" : ""};
    if (read.fields.has(Field::bare) && dialect != &kLists) hints.exponent = 11;
    settle::Ledger ledger{{"file"}, contents_of(context() + last, hints).claims, {}, {}, {}};
    settle::evaluate(ledger, {600, nullptr, 1});
    const auto any = [&](settle::Status status) {
      return std::ranges::count(ledger.findings, status, &settle::Finding::status) > 0;
    };
    if (std::ranges::any_of(ledger.claims, &Claim::has<Unread>)) return Outcome::unread;
    if (any(settle::Status::wrong)) return Outcome::fails;
    return any(settle::Status::unchecked) || ledger.claims.empty() ? Outcome::unchecked : Outcome::passes;
  }
};

std::vector<Example> all_examples() {
  static constexpr const Dialect* kOwn[] = {&kLists, &kTraces, &kSeries};
  static const Grammar own[] = {Grammar({kOwn, 1}), Grammar({kOwn + 1, 1}), Grammar({kOwn + 2, 1})};
  std::vector<Example> examples;
  for (const Dialect* dialect : kDialects) {
    for (const Form& form : dialect->forms) examples.push_back({dialect, &form, &Grammar::usual()});
  }
  for (std::size_t i = 0; i < std::size(kOwn); ++i) {
    for (const Form& form : kOwn[i]->forms) examples.push_back({kOwn[i], &form, &own[i]});
  }
  return examples;
}

/// The line that the tokens make, with `more` put in before one of them.
std::string spelled(const Tokens& tokens, std::size_t at = SIZE_MAX, const std::string& more = "") {
  std::string text;
  for (std::size_t i = 0; i <= tokens.size(); ++i) {
    if (i == at) text += " " + more + " ";
    if (i < tokens.size()) text += (tokens[i].spaced ? " " : "") + tokens[i].text;
  }
  return text;
}

/// The line with the last digit of a field raised by `step`.
std::string with_changed_field(const Line& line, std::string_view field, int step) {
  Tokens tokens = *line.tokens;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string& text = (*line.tokens)[i].text;
    if (std::less()(field.data(), text.data()) || !std::less()(field.data(), text.data() + text.size()))
      continue;
    // The exponent of a name, and not its -1 or its factors.
    const std::size_t end =
        field.find_first_of("-+/", field.find('^') == std::string::npos ? 1 : field.find('^'));
    const bool hex = field.find_first_of("0123456789") == std::string::npos;
    char& digit =
        tokens[i]
            .text[field.data() - text.data() + (hex ? 0 : field.substr(0, end).find_last_of("0123456789"))];
    digit = static_cast<char>('0' + (hex ? 1 : (digit - '0' + step) % 10));
  }
  return spelled(tokens);
}

TEST_CASE("the example of each form matches that form alone, and is true") {
  for (const Example& example : all_examples()) {
    CAPTURE(example.form->example);
    const Line line = example.grammar->read(example.line());
    CHECK(line.form == example.form);
    CHECK(example.grammar->matches(*line.tokens) == 1);
    const Meaning& meaning = example.form->meaning;
    const bool covered = &meaning != &kOtherProgress && &meaning != &kOtherResult;
    if (meaning.shape == Shape::silent || meaning.name.starts_with("the heading")) continue;
    CHECK(example.outcome(example.line()) == (covered ? Outcome::passes : Outcome::unchecked));
  }
}

TEST_CASE("a change in any field of an example keeps it from passing") {
  for (const Example& example : all_examples()) {
    const Line line = example.grammar->read(example.line());
    if (line.is(Shape::silent) || example.outcome(example.line()) != Outcome::passes) continue;
    for (const auto& [field, text] : line.fields.entries) {
      const bool setting = field >= Field::shift && field <= Field::seconds;
      const bool of_list = field == Field::to || (field == Field::label && example.dialect == &kLists);
      // Work that finds no factor may well find none with other bounds, or for other numbers.
      if (line.means(kNoFactor) || line.means(kNoSmoothFactor)) continue;
      if (text.empty() || setting || of_list || field == Field::family || field == Field::json) continue;
      CAPTURE(example.form->example, text);
      // Another number or base may have the same verdict, but not each of nine does.
      const bool subject = field <= Field::base && field != Field::iteration && field != Field::known;
      int passes = 0;
      for (int step = 1; step <= (subject ? 9 : 1) && passes == step - 1; ++step)
        passes += example.outcome(with_changed_field(line, text, step)) == Outcome::passes ? 1 : 0;
      CHECK(passes < (subject ? 9 : 1));
    }
  }
}

TEST_CASE("a word, a sign or a number put into an example keeps it from passing") {
  for (const Example& example : all_examples()) {
    const Line line = example.grammar->read(example.line());
    if (line.is(Shape::silent)) continue;
    const Tokens& tokens = *line.tokens;
    for (std::size_t at = 0; at <= tokens.size(); ++at) {
      // A device may have any name, and so may a list or a series.
      const bool titled =
          example.dialect == &kGpuowl || example.dialect == &kLists || example.dialect == &kSeries;
      for (const std::string more : {"not", "+", "97", titled ? "false" : "hardly"}) {
        const std::string changed = spelled(tokens, at, more);
        CAPTURE(changed);
        if (changed.starts_with(" + ")) continue;  // a bullet
        CHECK(example.outcome(changed) != Outcome::passes);
      }
    }
  }
}

TEST_CASE("a verdict put into a line that claims nothing is never passed over") {
  for (const Example& example : all_examples()) {
    const Line line = example.grammar->read(example.line());
    for (std::size_t at = 0; line.is(Shape::silent) && at <= line.tokens->size(); ++at) {
      const Line changed = example.grammar->read(spelled(*line.tokens, at, "is composite"));
      CAPTURE(changed.raw);
      CHECK((!changed.trouble.empty() || changed.is(Shape::claim)));
    }
  }
}

}  // namespace
}  // namespace lehmer::testing
