// A certificate has two parts. Its statement is what it claims of M = 2^p - 1, and an audit can make that
// again from the evidence. Its history says how it came about, and no arithmetic can check that.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/report.hpp"
#include "verify/model/chain.hpp"
#include "verify/model/unchecked.hpp"

namespace lehmer::verify {

using reports::Outcome;
using reports::RestsOn;

enum class Evidence { definition, algebraic_factor, factor, matrix, short_proof };

enum class Verdict { composite, probable_prime, prime };

/// "composite", "probable prime" or "prime"
std::string_view verdict_name(Verdict verdict);

/// The last term of a chain.
struct TermDigest {
  std::string chain;
  std::uint64_t iterations;
  Word res64;
  std::optional<Word> res64_b;
  std::string sha256;

  static TermDigest of(const Chain& chain, std::uint64_t iterations, const Term& term);
  bool operator==(const TermDigest&) const = default;
};

/// Of a short proof. Each value is the version in the file, and the name is that of its challenges.
enum class ProofFormat { narrow = 1, wide = 2 };

inline unsigned version_of(ProofFormat format) { return static_cast<unsigned>(format); }
inline unsigned challenge_bits(ProofFormat format) { return format == ProofFormat::narrow ? 64 : 128; }
std::optional<ProofFormat> find_proof_format(std::uint64_t version);

struct ProofDigest {
  std::uint64_t bytes;
  std::string sha256;
  unsigned power;
  std::uint64_t length;

  bool operator==(const ProofDigest&) const = default;
};

struct Conclusion {
  Verdict verdict;
  std::optional<Integer> factor = {};
  std::optional<Word> res64 = {};  ///< of LL from seed 4
  /// Where ll started. Both of its Jacobi symbols are 1, or there would be no verdict.
  std::optional<std::string> seed = {};
  std::vector<TermDigest> residues = {};
  std::optional<ProofDigest> proof = {};  ///< if it was kept
};

/// Backends that gave different terms. No vote is taken: every side is named, the smallest first.
struct Disagreement {
  struct Side {
    std::vector<std::string> backends;
    Word res64;
    std::optional<Word> res64_b;
  };

  std::string chain;
  std::uint64_t iteration;
  /// It is iteration - 1, unless the difference did not come back when the steps were taken one by one.
  std::uint64_t agreed_until;
  std::vector<Side> sides;
};

/// What one backend made of one method, of the factor or of the proof.
struct MatrixCell {
  std::string backend;
  std::string column;
  Outcome outcome;
};

struct Certificate {
  Exponent p;
  /// Exactly one of these three is set.
  std::optional<Conclusion> statement = {};
  std::optional<std::string> failure = {};
  std::optional<Unchecked> obstacle = {};

  Evidence evidence = Evidence::definition;
  /// Of its short proof, kept or not. A certificate from before format 2 names none.
  std::optional<ProofFormat> proof_format = {};
  std::vector<std::string> backends = {};  ///< for a short proof, the prover first
  std::vector<Method> methods = {};
  std::vector<MatrixCell> cells = {};
  std::vector<std::string> laws = {};
  std::optional<Disagreement> disagreement = {};
  std::uint64_t modelled_milliseconds = 0;
  std::vector<std::string> notes = {};

  /// A pass needs a proved verdict, and more than one backend.
  Outcome outcome() const;
  /// What an auditor gets. Whoever knows a factor can forge the residue in a short proof, but no verdict.
  RestsOn rests_on() const;
  /// A whole test stands behind it, and not just a factor.
  bool was_tested() const { return statement && !statement->residues.empty(); }
  /// Sets or replaces a cell.
  void mark(const std::string& backend, std::string_view column, Outcome outcome);
};

/// "M521"
std::string subject_of(Exponent p);
std::string proof_file_name(Exponent p);
/// "23", or for a composite exponent "2^3-1".
std::string factor_name(Exponent p, const Integer& factor);
/// A factor is found by the sieve for a prime exponent, and is algebraic for any other.
Evidence evidence_of_factor(Exponent p);
/// One Res64, or those of a and b with a space between them.
std::string res64_text(Word res64, std::optional<Word> res64_b);

}  // namespace lehmer::verify
