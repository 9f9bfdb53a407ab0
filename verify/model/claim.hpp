// A claim is what one row, line, save file or proof says, as plain values: this term of this sequence,
// printed in this way, has these digits. Readers make claims, and the evaluator settles them.
#pragma once

#include <compare>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "verify/model/reading.hpp"

namespace lehmer::verify {

struct Res64 {
  Word value;
  Word known = ~Word{0};

  bool is(Word other) const { return ((value ^ other) & known) == 0; }
  bool complete() const { return known == ~Word{0}; }
  /// With `_` for an unknown digit.
  std::string text() const;
};

/// A natural number, perhaps with unknown digits.
struct Digits {
  Words value;
  Words unknown = {};

  /// Whether the low `count` words of `other` are these.
  bool is(std::span<const Word> other, std::size_t count = SIZE_MAX) const;
  Res64 low() const;
};

struct Observed {
  std::optional<Res64> res64 = {};
  Shared<Res64> res64_b = {};  ///< of b in a + b√3
  std::optional<Word> mod35m1 = {};
  std::optional<Word> mod36m1 = {};
  Shared<Digits> res2048 = {};
  Shared<Digits> whole = {};
  Shared<Digits> whole_b = {};

  static Observed of(const Residue& value);
  /// The low 64 bits, from whichever field has them.
  std::optional<Res64> low() const;
};

struct ProofIdentity {
  std::uint64_t power = 0;
  std::uint64_t parts = 1;
  std::uint64_t hash_bits = 0;
  std::string md5 = {};
};

struct PrpProof {
  ProofIdentity identity;
  std::uint32_t base;
  /// For each part its result B, then its `power` middles.
  std::vector<Residue> values;
  bool plus_one = false;

  Number number() const {
    return plus_one ? Number::two_to_the_plus_one(values.front().exponent() / 2)
                    : Number(values.front().exponent());
  }
  const Residue& result(std::size_t part) const { return values[part * (identity.power + 1)]; }
  const Residue& last_result() const { return result(identity.parts - 1); }
};

/// What gpuowl saves in place of x_k: D with x_k = 3 D^(2^block - 1).
struct GerbiczProduct {
  Residue product;
  std::uint64_t block;
};

enum class ClaimKind : std::uint8_t {
  row,
  result,
  interim,
  factor,
  listed,
  save_file,
  proof,
  not_covered,
  unreadable
};

/// A line such as `EE 1000 on-load: A vs. B` makes two claims: B as `saved`, then A as `loaded` and redone.
enum class Load : std::uint8_t { none, saved, loaded };

/// Trial factoring found no factor from 2^from to 2^to.
struct EmptyRange {
  std::uint8_t from;
  std::uint8_t to;
};

/// A file, and the number of a run in it.
using RunId = std::pair<std::size_t, std::size_t>;

/// A log may hold a million, so a member that most claims leave empty takes one word (`Shared`).
struct Claim {
  ClaimKind kind;
  Text program = {};
  Exponent p = 0;  ///< of the ring, so 2n for 2^n + 1. It is 0 for a number of neither form

  std::size_t file = 0;
  std::size_t line = 0;  ///< 0 for a whole file or an item
  Text item = {};        ///< names a claim that has no line of its own

  /// The claim is right if it is right under one of these. The likeliest is first.
  Readings readings = {};
  Observed observed = {};
  std::optional<bool> prime = {};
  /// Of a factor claim: this many of the last `factors` were known before, so the others are of the cofactor.
  std::uint8_t known_factors = 0;
  bool factors_multiply = false;  ///< those others are written as a product
  std::uint32_t digits = 0;  ///< the decimal digits of the number that the verdict is on, or 0 if not stated
  std::vector<std::string> factors = {};  ///< in decimal; each is said to divide N

  Text flaw = {};    ///< what the reader itself saw to be wrong, such as a checksum
  Text gap = {};     ///< why the claim cannot pass, even if all that can be checked is right
  Text excuse = {};  ///< why a mismatch would not prove the claim wrong
  SharedList<Text> notes = {};

  std::size_t run = 0;      ///< lines of one test in one file share a number above 0
  std::uint64_t label = 0;  ///< the iteration as the program counts it
  bool redone = false;      ///< the program found an error, and took this line back
  bool lacks_base = false;
  bool plus_one = false;
  bool shifted = false;  ///< the line says that its run used a shift
  Load load = Load::none;
  /// On a claim that is not covered, since only a factor refutes it.
  std::optional<EmptyRange> no_factor = {};
  /// It may come from powering to a cofactor that it does not name: of this many steps, or 0 if not known.
  std::optional<std::uint64_t> unnamed_cofactor = {};

  Shared<PrpProof> proof = {};
  Shared<ProofIdentity> cited_proof = {};
  Shared<GerbiczProduct> gerbicz = {};

  RunId run_id() const { return {file, run}; }
  Number number() const { return plus_one ? Number::two_to_the_plus_one(p / 2) : Number(p); }
  /// Makes it a factor claim on the number that it names, whose own factors become the known ones.
  void set_found_factors(const std::vector<std::string>& found);
  /// Its readings must be made for the same number.
  void set_number(Number number) { p = number.ring(), plus_one = !number.is_mersenne(); }
};

/// A PRP test that a work file asks for.
struct PlannedTest {
  Exponent p;
  std::uint32_t base;
  std::vector<std::string> factors;
};

/// Such as "M2699/5399", "F14" or "W3539", with a long list of factors cut short.
std::string number_name(const Claim& claim);

}  // namespace lehmer::verify
