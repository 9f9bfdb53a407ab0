// A pattern matches a line from its first token to its last. There is no wildcard: each token is either
// spelled out or has a type. Case and spaces do not matter.
//   {res64}     one token of that type, or a part of one as in `2^{to}`. A Field is kept for the line's
//   meaning {stamp}     a phrase: a named piece of pattern
//   {=prime}    a mark, which matches nothing and is kept as a Field
//   <a|b c>     a choice; `<a>?` may be left out, and `<a>*` may come any number of times
// A backslash makes the next character plain. Matching takes time linear in the line.
#pragma once

#include <cstdint>
#include <span>

#include "verify/formats/text/lexer.hpp"

namespace lehmer::verify::formats {

// clang-format off
enum class Field : std::uint8_t {
  ignored,
  // What the line is about.
  number, exponent, bare, family, known, iteration, base, type,
  // What it says.
  res64, other_res64, low_bits, res2048, residue, mod35m1, mod36m1, mod36, factor, product, value, digits,
  from, to, json,
  // How it was done.
  shift, b1, b2, length, radix, seconds,
  // Of lists and traces.
  count, label, term, before, modulus,
  // Marks.
  prime, probable, negation, ll, prp, gerbicz, next
};
// clang-format on

/// The parts of a line that a pattern kept, in their order. They point into its tokens.
struct Fields {
  using Entry = std::pair<Field, std::string_view>;
  std::vector<Entry> entries;

  std::size_t count(Field field) const;
  bool has(Field field) const { return count(field) > 0; }
  /// The first, or an empty text.
  std::string_view operator[](Field field) const;
  std::vector<std::string_view> all(Field field) const;
};

struct Phrase {
  std::string_view name;
  std::string_view pattern;
};

/// Whether a blank comes before a token.
enum class Spacing : std::uint8_t { any, apart, glued };

struct TokenType {
  std::string_view name;
  Field field;
  bool (*accepts)(std::string_view text) = nullptr;  ///< null for a mark
  Spacing spacing = Spacing::any;
};

/// The types and phrases that all patterns can use, from vocabulary.cpp.
std::span<const TokenType> token_types();
std::span<const Phrase> common_phrases();

/// A set of words in a few bits, which rules out most patterns for a line at once.
using WordSet = std::uint64_t;
WordSet word_set(const Tokens& tokens);

class Pattern {
 public:
  /// Throws InputError.
  explicit Pattern(std::string_view text, std::span<const Phrase> phrases = {});

  bool may_match(WordSet words) const;
  /// Where there is a choice, the earlier branch counts, and a repeat is as short as can be.
  bool match(const Tokens& tokens, Fields& fields) const;

  /// The start of a line, as one pattern took it and the next may go on from it.
  struct Opening {
    std::size_t tokens = 0;
    Fields fields = {};
  };
  /// Each start of the line that it matches, the preferred first. Many forms can then share that work.
  std::vector<Opening> openings(const Tokens& tokens) const;
  bool match_after(std::span<const Opening> openings, const Tokens& tokens, Fields& fields) const;

 private:
  class Compiler;

  /// Plain text, and then perhaps a typed part that reaches to the next piece's text.
  struct Piece {
    std::string text;
    const TokenType* type = nullptr;
  };

  struct Step {
    enum class Kind : std::uint8_t { token, mark, fork, jump } kind;
    std::vector<Piece> pieces = {};
    std::size_t target = 0;  ///< of a jump, or of the branch that a fork tries second
    std::size_t fork = 0;    ///< its number among the forks
  };

  static bool match_token(const Step& step, const Token& token, Fields& fields);
  /// Tries each way through the steps until `accept` takes the count of tokens at which one ends.
  template <typename Accept>
  bool search(std::span<const Opening> openings, const Tokens& tokens, Fields& fields, Accept accept) const;

  std::vector<Step> steps_;
  std::size_t forks_ = 0;
  std::vector<WordSet> needed_;  ///< a line that matches has a word of each
};

}  // namespace lehmer::verify::formats
