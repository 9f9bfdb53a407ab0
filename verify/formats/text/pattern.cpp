#include "verify/formats/text/pattern.hpp"

#include <algorithm>

#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

/// The lexer cuts patterns too, so that they agree with lines. It sees each type as this numeral.
constexpr std::string_view kStandIn = "7000000007";

WordSet bit_of(std::string_view word) { return WordSet{1} << std::hash<std::string_view>{}(word) % 64; }

template <typename Named>
const Named* find_named(std::span<const Named> list, std::string_view name) {
  const auto found = std::ranges::find(list, name, &Named::name);
  return found == list.end() ? nullptr : &*found;
}

}  // namespace

class Pattern::Compiler {
 public:
  Compiler(Pattern& pattern, std::span<const Phrase> phrases) : pattern_(pattern), phrases_(phrases) {}

  /// Takes `rest` to its end or, in a choice, to the end of the branch. Returns the words that it needs.
  WordSet sequence(std::string_view& rest, bool in_choice) {
    WordSet needed = 0;
    while (!rest.empty() && !(in_choice && (rest[0] == '|' || rest[0] == '>'))) {
      const char c = rest[0];
      rest.remove_prefix(1);
      if (c == '<') {
        needed |= flush();
        needed |= choice(rest);
      } else if (c == '{') {
        needed |= named(rest);
      } else if (c == '\\' && !rest.empty()) {
        text_ += rest[0];
        rest.remove_prefix(1);
      } else {
        text_ += c;
      }
    }
    return needed | flush();
  }

 private:
  std::size_t add(Step::Kind kind, std::size_t target = 0) {
    steps().push_back({kind, {}, target, kind == Step::Kind::fork ? pattern_.forks_++ : 0});
    return steps().size() - 1;
  }

  WordSet choice(std::string_view& rest) {
    // Two places are kept for a repeat or a way round, which only the choice's end tells.
    const std::size_t start = add(Step::Kind::jump, steps().size() + 2);
    add(Step::Kind::jump);
    std::vector<std::size_t> exits{start + 1};
    WordSet needed = ~WordSet{0};
    for (bool more = true; more; rest.remove_prefix(1)) {
      const std::size_t fork = add(Step::Kind::fork);
      needed &= sequence(rest, true);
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
    if (!optional) return needed;
    rest.remove_prefix(1);
    steps()[start] = {Step::Kind::fork, {}, start + 2, pattern_.forks_++};
    return 0;
  }

  WordSet named(std::string_view& rest) {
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
      return 0;
    }
    const WordSet needed = flush();
    if (type != nullptr) {
      steps().push_back({Step::Kind::mark, {{"", type}}});
      return needed;
    }
    std::string_view inner = phrase->pattern;
    return needed | sequence(inner, false);
  }

  /// Turns the text so far into a step for each token.
  WordSet flush() {
    WordSet needed = 0;
    std::size_t used = 0;
    for (const Token& token : tokens_of(std::exchange(text_, {}))) {
      std::vector<Piece>& pieces = steps()[add(Step::Kind::token)].pieces;
      std::string_view rest = token.text;
      for (std::size_t at = 0;
           used < types_.size() && (at = rest.find(kStandIn)) != std::string_view::npos;) {
        pieces.push_back({std::string(rest.substr(0, at)), types_[used++]});
        rest.remove_prefix(at + kStandIn.size());
      }
      if (pieces.empty()) needed |= bit_of(rest);
      pieces.push_back({std::string(rest)});
    }
    types_.clear();
    return needed;
  }

  std::vector<Step>& steps() { return pattern_.steps_; }

  Pattern& pattern_;
  std::span<const Phrase> phrases_;
  std::string text_;
  std::vector<const TokenType*> types_;
};

Pattern::Pattern(std::string_view text, std::span<const Phrase> phrases) {
  needed_ = Compiler(*this, phrases).sequence(text, false);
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

bool Pattern::match(const Tokens& tokens, Fields& fields) const {
  struct Way {
    std::size_t step, token, fields;
  };
  thread_local std::vector<Way> ways;
  // A fork that was reached at a token before has led nowhere, and to skip it keeps the time linear.
  thread_local std::vector<std::uint64_t> reached;
  const std::size_t row = forks_ / 64 + 1;
  reached.clear();
  for (ways = {{0, 0, 0}}; !ways.empty();) {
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
        if ((word >> step.fork % 64 & 1) != 0) break;
        word |= std::uint64_t{1} << step.fork % 64;
        ways.push_back({step.target, token, fields.entries.size()});
      }
      if (at == steps_.size() && token == tokens.size()) return true;
    }
  }
  return false;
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
