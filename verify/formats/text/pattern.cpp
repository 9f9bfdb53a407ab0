#include "verify/formats/text/pattern.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

/// The lexer cuts patterns too, so that they agree with lines. It sees each type as this numeral.
constexpr std::string_view kStandIn = "7000000007";

/// A word with a digit has none, since the numbers of a log would fill the set by chance.
WordSet bit_of(std::string_view word) {
  return std::ranges::any_of(word, is_digit) ? 0 : WordSet{1} << std::hash<std::string_view>{}(word) % 64;
}

template <typename Named>
const Named* find_named(std::span<const Named> list, std::string_view name) {
  const auto found = std::ranges::find(list, name, &Named::name);
  return found == list.end() ? nullptr : &*found;
}

}  // namespace

class Pattern::Compiler {
 public:
  Compiler(Pattern& pattern, std::span<const Phrase> phrases) : pattern_(pattern), phrases_(phrases) {}

  /// Takes `rest` to its end or, in a choice, to the end of the branch.
  void sequence(std::string_view& rest, bool in_choice) {
    while (!rest.empty() && !(in_choice && (rest[0] == '|' || rest[0] == '>'))) {
      const char c = rest[0];
      rest.remove_prefix(1);
      if (c == '<') {
        flush();
        choice(rest);
      } else if (c == '{') {
        named(rest);
      } else if (c == '\\' && !rest.empty()) {
        text_ += rest[0];
        rest.remove_prefix(1);
      } else {
        text_ += c;
      }
    }
    flush();
  }

 private:
  std::size_t add(Step::Kind kind, std::size_t target = 0) {
    steps().push_back({kind, {}, target, kind == Step::Kind::fork ? pattern_.forks_++ : 0});
    return steps().size() - 1;
  }

  void choice(std::string_view& rest) {
    // Two places are kept for a repeat or a way round, which only the choice's end tells.
    const std::size_t start = add(Step::Kind::jump, steps().size() + 2);
    add(Step::Kind::jump);
    std::vector<std::size_t> exits{start + 1};
    std::vector<WordSet> before = std::exchange(needed(), {});
    WordSet of_any_branch = 0;
    for (bool more = true; more; rest.remove_prefix(1)) {
      const std::size_t fork = add(Step::Kind::fork);
      sequence(rest, true);
      const auto fewest =
          std::ranges::min_element(needed(), {}, [](WordSet set) { return std::popcount(set); });
      of_any_branch |= needed().empty() ? ~WordSet{0} : *fewest;
      needed().clear();
      if (rest.empty()) refuse("a < has no >");
      more = rest[0] == '|';
      if (more) exits.push_back(add(Step::Kind::jump));
      steps()[fork].target = more ? steps().size() : fork + 1;
      if (!more) steps()[fork].kind = Step::Kind::jump;
    }
    const bool repeats = rest.starts_with('*');
    const bool optional = repeats || rest.starts_with('?');
    if (repeats) add(Step::Kind::jump, start);
    for (const std::size_t exit : exits)
      steps()[exit].target = repeats && exit != start + 1 ? start : steps().size();
    if (!optional && of_any_branch != ~WordSet{0}) before.push_back(of_any_branch);
    needed() = std::move(before);
    if (!optional) return;
    rest.remove_prefix(1);
    steps()[start] = {Step::Kind::fork, {}, start + 2, pattern_.forks_++};
  }

  void named(std::string_view& rest) {
    const std::size_t end = rest.find('}');
    if (end == std::string_view::npos) refuse("a {{ has no }}");
    const std::string_view name = rest.substr(0, end);
    rest.remove_prefix(end + 1);
    const TokenType* type = find_named(token_types(), name);
    const Phrase* phrase = find_named(phrases_, name);
    if (phrase == nullptr) phrase = find_named(common_phrases(), name);
    if (type == nullptr && phrase == nullptr) refuse("there is no field {{{}}}", name);
    if (type != nullptr && phrase != nullptr) refuse("{{{}}} is both a type and a phrase", name);
    if (type != nullptr && type->accepts != nullptr) {
      text_ += kStandIn;
      types_.push_back(type);
      return;
    }
    flush();
    if (type != nullptr) {
      steps().push_back({Step::Kind::mark, {{"", type}}});
      return;
    }
    std::string_view inner = phrase->pattern;
    sequence(inner, false);
  }

  /// Turns the text so far into a step for each token.
  void flush() {
    std::size_t used = 0;
    for (const Token& token : tokens_of(std::exchange(text_, {}))) {
      std::vector<Piece>& pieces = steps()[add(Step::Kind::token)].pieces;
      std::string_view rest = token.text;
      for (std::size_t at = 0;
           used < types_.size() && (at = rest.find(kStandIn)) != std::string_view::npos;) {
        pieces.push_back({std::string(rest.substr(0, at)), types_[used++]});
        rest.remove_prefix(at + kStandIn.size());
      }
      if (pieces.empty() && bit_of(rest) != 0) needed().push_back(bit_of(rest));
      pieces.push_back({std::string(rest)});
    }
    types_.clear();
  }

  std::vector<Step>& steps() { return pattern_.steps_; }
  std::vector<WordSet>& needed() { return pattern_.needed_; }

  Pattern& pattern_;
  std::span<const Phrase> phrases_;
  std::string text_;
  std::vector<const TokenType*> types_;
};

Pattern::Pattern(std::string_view text, std::span<const Phrase> phrases) {
  Compiler(*this, phrases).sequence(text, false);
}

bool Pattern::may_match(WordSet words) const {
  return std::ranges::all_of(needed_, [&](WordSet set) { return (set & words) != 0; });
}

bool Pattern::match_token(const Step& step, const Token& token, Fields& fields) {
  if (step.pieces.size() == 1) return token.text == step.pieces[0].text;
  std::string_view rest = token.text;
  for (auto piece = step.pieces.begin(); piece->type != nullptr; ++piece) {
    if (!rest.starts_with(piece->text) ||
        piece->type->spacing == (token.spaced ? Spacing::glued : Spacing::apart))
      return false;
    rest.remove_prefix(piece->text.size());
    const Piece& next = piece[1];
    const std::size_t end = next.type != nullptr ? rest.find(next.text) : rest.size() - next.text.size();
    if (end == 0 || end > rest.size() || !piece->type->accepts(rest.substr(0, end))) return false;
    if (piece->type->field != Field::ignored)
      fields.entries.emplace_back(piece->type->field, rest.substr(0, end));
    rest.remove_prefix(end);
  }
  return rest == step.pieces.back().text;
}

template <typename Accept>
bool Pattern::search(std::span<const Opening> openings, const Tokens& tokens, Fields& fields,
                     Accept accept) const {
  struct Way {
    std::size_t step, token, fields;
  };
  thread_local std::vector<Way> ways;
  // A fork that was reached at a token before has led nowhere, and to skip it keeps the time linear.
  thread_local std::vector<std::uint64_t> reached;
  const std::size_t row = forks_ / 64 + 1;
  reached.clear();
  ways.clear();
  for (auto opening = openings.begin(); !ways.empty() || opening != openings.end();) {
    if (ways.empty()) {
      fields = opening->fields;
      ways.push_back({0, opening++->tokens, fields.entries.size()});
    }
    auto [at, token, kept] = ways.back();
    ways.pop_back();
    fields.entries.resize(kept);
    while (at < steps_.size()) {
      const Step& step = steps_[at++];
      if (step.kind == Step::Kind::token) {
        if (token == tokens.size() || !match_token(step, tokens[token++], fields)) at = SIZE_MAX;
      } else if (step.kind == Step::Kind::mark) {
        fields.entries.emplace_back(step.pieces[0].type->field, "");
      } else if (step.kind == Step::Kind::jump) {
        at = step.target;
      } else {
        if (reached.size() <= token * row) reached.resize((token + 16) * row);
        std::uint64_t& word = reached[token * row + step.fork / 64];
        if ((word >> step.fork % 64 & 1) != 0) {
          at = SIZE_MAX;
          break;
        }
        word |= std::uint64_t{1} << step.fork % 64;
        ways.push_back({step.target, token, fields.entries.size()});
      }
    }
    if (at == steps_.size() && accept(token)) return true;
  }
  return false;
}

std::vector<Pattern::Opening> Pattern::openings(const Tokens& tokens) const {
  std::vector<Opening> found;
  Fields fields;
  search(std::array{Opening{}}, tokens, fields, [&](std::size_t end) {
    found.push_back({end, fields});
    return false;
  });
  return found;
}

bool Pattern::match_after(std::span<const Opening> openings, const Tokens& tokens, Fields& fields) const {
  return search(openings, tokens, fields, [&](std::size_t end) { return end == tokens.size(); });
}

bool Pattern::match(const Tokens& tokens, Fields& fields) const {
  return match_after(std::array{Opening{}}, tokens, fields);
}

WordSet word_set(const Tokens& tokens) {
  WordSet words = 0;
  for (const Token& token : tokens) words |= bit_of(token.text);
  return words;
}

std::size_t Fields::count(Field field) const { return std::ranges::count(entries, field, &Entry::first); }

std::string_view Fields::operator[](Field field) const {
  const auto found = std::ranges::find(entries, field, &Entry::first);
  return found == entries.end() ? "" : found->second;
}

std::vector<std::string_view> Fields::all(Field field) const {
  std::vector<std::string_view> values;
  for (const auto& [kind, text] : entries) {
    if (kind == field) values.push_back(text);
  }
  return values;
}

}  // namespace lehmer::verify::formats
