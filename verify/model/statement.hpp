// The things that a line or a file can say about a number, each a type of its own. A reader only makes them.
// Each has a judge in verify/settle/, and a type without one does not compile.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "verify/base/shared.hpp"
#include "verify/model/stage_one.hpp"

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

/// What is shown of a term.
struct Observed {
  std::optional<Res64> res64 = {};
  Shared<Res64> res64_b = {};  ///< of b in a + b√3
  std::optional<Word> mod35m1 = {};
  std::optional<Word> mod36m1 = {};
  Shared<Digits> res2048 = {};
  Shared<Digits> whole = {};
  Shared<Digits> whole_b = {};

  static Observed of(const Residue& value) { return {.whole = Digits{value.words()}}; }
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
  Number number;
  ProofIdentity identity;
  std::uint32_t base;
  /// For each part its result B, then its `power` middles.
  std::vector<Residue> values = {};

  const Residue& result(std::size_t part) const { return values[part * (identity.power + 1)]; }
  const Residue& last_result() const { return result(identity.parts - 1); }
};

/// What gpuowl saves in place of x_k: D with x_k = 3 D^(2^block - 1).
struct GerbiczProduct {
  Residue product;
  std::uint64_t block;
};

/// The claim's term has these digits.
struct TermIs {
  Observed value;
};

/// The test that ends in the claim's term gives this verdict.
struct VerdictIs {
  bool prime;
};

/// Each of these, in decimal, is a proper factor.
struct Divides {
  std::vector<std::string> factors;
  bool as_product = false;  ///< so is their product, or it is the number
  bool by_trial = false;    ///< trial factoring found them
};

/// The product of these is the number. A single one is its value.
struct FactorsAre {
  std::vector<std::string> factors;
};

/// Trial factoring found no factor from 2^from to 2^to.
struct NoFactorIn {
  std::uint8_t from;
  std::uint8_t to;
  Text below = {};  ///< if not empty, a factor in that range: it found no smaller one
};

/// P-1 found no factor.
struct NoSmoothFactor {
  std::uint64_t b1;      ///< as stated
  Pm1Bounds bounds;      ///< what its program is sure to cover
  bool is_text = false;  ///< it is no JSON result, so it has no place for known factors
  /// Its program passes over known factors, and no input has told which.
  bool may_omit_known = false;
  std::vector<std::string> known = {};  ///< beside those of the claim's subject
};

/// This is the exponent E of a stage 1 of P-1.
struct ExponentIs {
  StageOne stage;
  Shared<Words> value;
};

/// In decimal.
struct HasDigits {
  std::uint64_t count;
};

struct ProofHolds {
  Shared<PrpProof> proof;
};

/// The test's proof is the file with this MD5.
struct ProofIs {
  Shared<ProofIdentity> identity;
};

/// A save file holds the claim's term, or a product that gives it.
struct SaveHolds {
  Shared<GerbiczProduct> product = {};
};

/// Something that the reader itself saw to be false, such as a checksum.
struct Flawed {
  Text why;
};

/// Something that is understood, and that lehmer cannot check.
struct NotCovered {
  Text why;
};

/// Something that is not understood.
struct Unread {
  Text why;
};

using Statement = std::variant<TermIs, VerdictIs, Divides, FactorsAre, NoFactorIn, NoSmoothFactor, ExponentIs,
                               HasDigits, ProofHolds, ProofIs, SaveHolds, Flawed, NotCovered, Unread>;

}  // namespace lehmer::verify
