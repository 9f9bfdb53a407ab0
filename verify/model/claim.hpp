// A claim is one row, line, save file or proof: where it stands, what it is about, and the statements that it
// makes. It passes only if all of them do. Readers make claims, and verify/settle/ judges them.
#pragma once

#include <string_view>

#include "verify/model/reading.hpp"
#include "verify/model/statement.hpp"

namespace lehmer::verify {

/// Which term a program means by iteration n.
enum class Numbering : std::uint8_t {
  plain,    ///< s_n or x_n
  prime95,  ///< s_(n-2), or n steps of powering
  prmers,   ///< s_n + 2 or x_n
  /// As plain, but x_(n+1) / 9 in PrMers's builds of early 2025.
  prmers_progress
};

/// A program that writes claims, and the quirks that bear on judging them.
struct Software {
  std::string_view name = {};
  Numbering numbering = Numbering::plain;
  bool omits_base = false;            ///< its interim lines do not name the base, which need not be 3
  bool mislabels_type_2 = false;      ///< it may give the type-1 residue as type 2
  bool runs_only_pepin = false;       ///< on a Fermat number
  bool leaves_unreduced = false;      ///< it shows the terms for 2^n + 1 mod 2^(2n) - 1
  bool shows_failed_value = false;    ///< it prints the value that failed its check, and goes back at once
  bool seeks_smaller_factor = false;  ///< after a small factor, it reports the same range as empty
  std::string_view note_on_wrong_prp = {};
  StageOne::Recipe recipe = StageOne::Recipe::plain;
  bool omits_known_factors = false;   ///< from its text results of P-1
  bool reports_stages_apart = false;  ///< so "no factor" in stage 2 may follow a factor in stage 1
};

/// For what people write, and programs that have no quirks.
inline constexpr Software kAnySoftware;

/// What sort of thing makes the claim.
enum class ClaimKind : std::uint8_t {
  row,
  result,
  interim,
  factor,
  listed,
  save_file,
  proof,
  no_factor,
  other
};

struct Place {
  std::size_t file = 0;
  std::size_t line = 0;  ///< 0 for a whole file or an item
  Text item = {};        ///< names a claim that has no line of its own
};

/// A line such as `EE 1000 on-load: A vs. B` makes two claims: B as `saved`, then A as `loaded` and redone.
enum class Load : std::uint8_t { none, saved, loaded };

/// A line's part in the run of a test.
struct RunPart {
  std::uint32_t number = 0;  ///< lines of one test in one file share a number above 0
  bool redone = false;       ///< the program found an error, and took this line back
  bool shifted = false;
  Load load = Load::none;
};

/// A file, and the number of a run in it.
using RunId = std::pair<std::size_t, std::size_t>;

/// What a claim leaves open, and other files may tell.
struct Omissions {
  bool base = false;
  bool b1 = false;  ///< its term is of a stage 1 of P-1, so it has no reading without that bound
  /// It may be about a cofactor that it does not name, so a mismatch does not prove it wrong. The value is
  /// the steps of that cofactor's test, or 0 if they are not known.
  std::optional<std::uint32_t> cofactor = {};
};

/// A log may hold a million, so what most claims leave empty or have in common takes one word (`Shared`).
struct Claim {
  ClaimKind kind;
  Shared<Cofactor> subject = {};  ///< nothing if that is not known, or is not covered
  std::vector<Statement> says = {};
  /// The term that it speaks of. It is right if it is right under one of these, and the likeliest is first.
  Readings readings = {};
  std::uint64_t label = 0;  ///< the iteration as the program counts it
  const Software* software = &kAnySoftware;
  Place place = {};
  RunPart run = {};
  Omissions omits = {};
  SharedList<Text> notes = {};

  /// Its first statement of this type, or null.
  template <typename Type>
  const Type* find() const {
    for (const Statement& statement : says) {
      if (const auto* found = std::get_if<Type>(&statement)) return found;
    }
    return nullptr;
  }
  template <typename Type>
  bool has() const {
    return find<Type>() != nullptr;
  }
  /// Adds a statement, in place of any of its type.
  void put(Statement statement);

  /// Needs a subject.
  Number number() const { return subject->number; }
  RunId run_id() const { return {place.file, run.number}; }
  /// Empty if it shows no term.
  const Observed& observed() const;
  std::optional<bool> prime() const;
  const PrpProof* proof() const;
};

/// A PRP test or a run of P-1 that a work file asks for.
struct PlannedTest {
  Cofactor subject;
  std::uint32_t base;
  std::optional<Pm1Bounds> pm1 = {};  ///< with B1 = 0 if the program is to choose
};

}  // namespace lehmer::verify
