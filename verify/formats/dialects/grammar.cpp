#include "verify/formats/dialects/grammar.hpp"

#include <algorithm>

#include "verify/formats/fields.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/alarm.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

/// What two forms must both find in a line to mean the same by it.
std::vector<std::pair<Field, std::string>> gist_of(const Fields& fields) {
  std::vector<std::pair<Field, std::string>> gist;
  for (const auto& [field, text] : fields.entries) {
    const auto name = field == Field::number ? parse_name(text) : std::nullopt;
    if (name && name->is_whole() && name->number.is_mersenne()) {
      gist.emplace_back(Field::exponent, std::to_string(name->number.n()));
    } else if (field != Field::negation && field != Field::next) {
      gist.emplace_back(field,
                        field == Field::prime ? std::to_string(fields.count(Field::negation) % 2) : text);
    }
  }
  std::ranges::sort(gist);
  return gist;
}

void read_taught(Log& log, const Line& line) {
  const Fields& fields = line.fields;
  if (fields.has(Field::iteration) && (fields.has(Field::prime) || fields.has(Field::factor)))
    refuse("a line with an iteration can give only a residue: use {{ignore}} for a count");
  const bool tested = fields.has(Field::prime) || fields.has(Field::res64) || fields.has(Field::residue);
  (fields.has(Field::iteration) ? kInterim : tested ? kBesideResult : kFactorFound).read(log, line);
}

const Meaning kTaught{Shape::claim, "a claim, by --form", read_taught};
const Meaning kTaughtSilent{Shape::silent, "no claim, by --form",
                            [](Log& log, const Line& line) { log.turn_to(line); }};
const Form kTaughtClaim{"", kTaught, ""};
const Form kTaughtNothing{"", kTaughtSilent, ""};

}  // namespace

TestKind Line::test() const {
  TestKind kind = form->test;
  if (fields.has(Field::ll)) kind.method = Method::ll;
  if (fields.has(Field::base)) kind.base = read_base(fields[Field::base]);
  if (fields.has(Field::type)) kind.type = read_residue_type(fields[Field::type]);
  if (fields.has(Field::prp) || fields.has(Field::probable) || kind.base || kind.type)
    kind.method = Method::prp;
  if (fields.has(Field::ll) && kind.method == Method::prp) refuse("the line names both LL and PRP");
  if (std::ranges::count(fields.all(Field::base), fields[Field::base]) != std::ssize(fields.all(Field::base)))
    refuse("the line names two bases");
  kind.gerbicz = fields.has(Field::gerbicz);
  return kind;
}

Grammar::Grammar(std::span<const Dialect* const> dialects) {
  for (const Dialect* dialect : dialects) {
    groups_.push_back({dialect, Pattern(dialect->prefix, dialect->phrases)});
    for (const Form& form : dialect->forms)
      groups_.back().entries.push_back({&form, Pattern(form.pattern, dialect->phrases)});
  }
}

const Grammar& Grammar::usual() {
  static const Grammar grammar(kDialects);
  return grammar;
}

void Grammar::teach(std::string_view text) {
  std::string pattern;
  bool claims = false;
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(1)) {
    const std::string_view name = rest[0] == '{' ? leading(rest.substr(1), is_word_character) : "";
    if (name.empty() || !rest.substr(name.size() + 1).starts_with('}')) {
      pattern += {'\\', rest[0]};
      continue;
    }
    const bool says = among(" verdict factor res64 residue ", name);
    if (!says && !among(" number exponent iteration ignore ", name)) {
      refuse(
          "--form has no field {{{}}}: use number, exponent, verdict, factor, res64, residue, iteration or "
          "ignore",
          name);
    }
    if (name == "verdict" && contains(pattern, "{answer}")) refuse("--form {} has two verdicts", quote(text));
    claims = claims || says;
    pattern += name == "verdict" ? "{answer}" : name == "ignore" ? "{user}" : fmt::format("{{{}}}", name);
    rest.remove_prefix(name.size() + 1);
  }
  if (trim(text).empty()) refuse("--form is empty");
  // Beside a unit, as in `{ignore}ms`, it is a part of one word.
  for (std::size_t at = 0; (at = pattern.find("{user}", at)) != std::string::npos; ++at) {
    const bool before = at > 0 && is_word_character(pattern[at - 1]);
    if (before || (at + 7 < pattern.size() && is_word_character(pattern[at + 7])))
      pattern.replace(at, 6, "{any}");
  }
  groups_.push_back(
      {&kSentences, Pattern(""), {{claims ? &kTaughtClaim : &kTaughtNothing, Pattern(pattern)}}});
  if (!claims) return;
  std::vector<std::string>& words = taught_words_.emplace_back();
  const Tokens tokens = tokens_of(text);
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (is_letter(tokens[i].text[0]) && (i == 0 || tokens[i - 1].text != "{"))
      words.push_back(tokens[i].text);
  }
}

bool Grammar::resembles_taught(const Tokens& tokens) const {
  const auto has_digit = [](const Token& token) { return std::ranges::any_of(token.text, is_digit); };
  const auto is_there = [&](const std::string& word) {
    return std::ranges::count(tokens, word, &Token::text) > 0;
  };
  return std::ranges::any_of(taught_words_, [&](const std::vector<std::string>& words) {
    return 2 * std::ranges::count_if(words, is_there) >= std::ssize(words) &&
           std::ranges::any_of(tokens, has_digit);
  });
}

template <typename Found>
void Grammar::for_each_match(const Tokens& tokens, Found found) const {
  const WordSet words = word_set(tokens);
  thread_local Fields fields;
  for (const Group& group : groups_) {
    std::vector<Pattern::Opening> openings;
    for (const Entry& entry : group.entries) {
      if (!entry.pattern.may_match(words)) continue;
      if (openings.empty()) openings = group.prefix.openings(tokens);
      if (entry.pattern.match_after(openings, tokens, fields)) found(*group.dialect, *entry.form, fields);
    }
  }
}

std::size_t Grammar::matches(const Tokens& tokens) const {
  std::size_t count = 0;
  for_each_match(tokens, [&](const Dialect&, const Form&, const Fields&) { ++count; });
  return count;
}

Line Grammar::read(std::string_view text, std::size_t number) const {
  Line line{number, std::string(trim(text)), std::make_unique<Tokens>()};
  try {
    line.tokens = std::make_unique<Tokens>(tokens_of(line.raw));
    for_each_match(*line.tokens, [&](const Dialect& dialect, const Form& form, const Fields& found) {
      const bool silent = form.meaning.shape == Shape::silent;
      if (line.form == nullptr) {
        line.dialect = &dialect;
        line.form = &form;
        line.fields = found;
      } else if (line.is(Shape::silent) != silent || (!silent && gist_of(found) != gist_of(line.fields))) {
        line.ambiguous = true;
        refuse("the line can be read in two ways, as {} and as {}: {}", line.form->meaning.name,
               form.meaning.name, quote(line.raw));
      }
    });
    if (line.form == nullptr && (sets_off_alarm(*line.tokens) || resembles_taught(*line.tokens)))
      refuse("the line may make a claim, but has no known form (--form teaches one): {}", quote(line.raw));
    if (line.fields.has(Field::res64) && !is_hidden(line[Field::res64])) read_res64(line[Field::res64]);
  } catch (const InputError& error) {
    line.form = nullptr;
    line.trouble = error.what();
  }
  return line;
}

}  // namespace lehmer::verify::formats
