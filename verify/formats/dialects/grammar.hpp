// Finds the form of a line among those of some dialects. That needs no other line, so it can be asked of
// lines that are joined on trial.
#pragma once

#include <memory>

#include "verify/formats/dialects/dialect.hpp"

namespace lehmer::verify::formats {

/// A line has a form, or has trouble and is not understood, or has neither and claims nothing.
struct Line {
  std::size_t number;
  std::string raw = {};
  /// The fields point into these.
  std::unique_ptr<const Tokens> tokens = {};
  const Dialect* dialect = nullptr;
  const Form* form = nullptr;
  Fields fields = {};
  std::string trouble = {};
  bool ambiguous = false;  ///< its trouble is that it has two forms

  std::string_view operator[](Field field) const { return fields[field]; }
  bool means(const Meaning& meaning) const { return form != nullptr && &form->meaning == &meaning; }
  bool is(Shape shape) const { return form != nullptr && form->meaning.shape == shape; }
  /// That of its form, with what its fields say. Throws InputError.
  TestKind test() const;
};

class Grammar {
 public:
  explicit Grammar(std::span<const Dialect* const> dialects);
  /// That of all dialects.
  static const Grammar& usual();

  /// Adds a form as `check --form` takes it. Throws InputError.
  void teach(std::string_view text);

  Line read(std::string_view text, std::size_t number = 0) const;
  /// The forms that match, of which there should be one.
  std::size_t matches(const Tokens& tokens) const;

 private:
  struct Entry {
    const Form* form;
    Pattern pattern;
  };

  /// Forms that may follow one prefix.
  struct Group {
    const Dialect* dialect;
    Pattern prefix;
    std::vector<Entry> entries = {};
  };

  /// Calls found(dialect, form, fields) for each form that matches.
  template <typename Found>
  void for_each_match(const Tokens& tokens, Found found) const;

  /// Whether a line has a number and half the words of a claim that was taught.
  bool resembles_taught(const Tokens& tokens) const;

  std::vector<Group> groups_;
  std::vector<std::vector<std::string>> taught_words_;
};

}  // namespace lehmer::verify::formats
