// A short proof of a Lucas-Lehmer residue: Pietrzak's halving, on the chain of squares of α = 2 + √3.
//
// For prime M the elements of norm 1 are a cyclic group of order 2^p, and by trying challenges a forger can
// cancel as many bits of an error's order in each halving as a challenge has. So the halving stops short of
// the end by that many squarings a round, and the verifier does that tail itself: an error that can be
// cancelled dies in the tail. The formats differ only in the width of a challenge.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/methods/sequence.hpp"
#include "verify/model/certificate.hpp"

namespace lehmer::verify::proof {

inline constexpr unsigned kMaxPower = 12;

using Challenge = DoubleWord;

/// Every length in a proof follows from the exponent, the number of halvings and the format.
struct Shape {
  Exponent p;
  unsigned power;
  ProofFormat format = ProofFormat::wide;

  unsigned challenge_bits() const { return verify::challenge_bits(format); }
  std::uint64_t shortest_tail() const { return std::uint64_t{challenge_bits()} * power; }
  /// The chain is cut into this many spans, and the prover keeps the point at the end of each.
  std::uint64_t spans() const { return std::uint64_t{1} << power; }
  std::uint64_t span() const { return (p - 2 - shortest_tail()) / spans(); }
  /// The squarings that the halving covers.
  std::uint64_t length() const { return span() * spans(); }
  std::uint64_t tail() const { return p - 2 - length(); }
  /// The parts in which a full audit recomputes the test.
  std::uint64_t stretches() const { return power < 5 ? spans() : 32; }
  /// The iteration at which stretch i starts; p - 2 after the last.
  std::uint64_t milestone(std::uint64_t i) const {
    return i == stretches() ? p - 2 : i * (length() / stretches());
  }
  bool is_valid() const { return power >= 1 && power <= kMaxPower && p >= 2 + shortest_tail() + spans(); }
  std::uint64_t file_bytes() const;
};

/// With the power asked for or else the usual one, lowered until it fits, and in format 2 if that
/// power leaves room for its tail. Nothing if p is too small for any.
std::optional<Shape> choose_shape(Exponent p, std::optional<unsigned> power);

struct Proof {
  Shape shape;
  /// s_k at milestones 1 to stretches(). The last is the claimed result, s_(p-2).
  std::vector<Residue> milestones;
  /// α^(2^length)
  QuadraticValue end;
  /// One for each halving.
  std::vector<QuadraticValue> middles;

  const Residue& result() const { return milestones.back(); }
};

inline Term term_of(const QuadraticValue& x) { return {x.a, x.b}; }

std::string encode(const Proof& proof);

/// Throws Malformed.
Proof decode(std::string_view bytes);

/// The Fiat-Shamir challenges. Each depends on every byte of the file up to the end of its middle.
class Challenges {
 public:
  /// Reads all but the middles.
  explicit Challenges(const Proof& proof);
  /// Odd.
  Challenge next(const QuadraticValue& middle);

 private:
  unsigned bits_;
  std::string hash_;
};

}  // namespace lehmer::verify::proof
