// What the transform asks of each instruction set. The kernels are one source, compiled for each set with its
// own arithmetic modulo a prime: Montgomery's on 52-bit integers, or fused multiply-adds on doubles. Either
// way an element is one Word in memory.
#pragma once

#include <bit>
#include <cstring>
#include <string_view>
#include <utility>
#include <vector>

#include "backends/ntt/lengths.hpp"
#include "backends/ring.hpp"

namespace lehmer::ntt {

inline constexpr std::size_t kMostLanes = 8;
/// The largest multiplier and addend that a kernel takes, so that a carry stays within kDigitSlack.
inline constexpr std::int32_t kLargestMultiplier = 128;
inline constexpr std::int32_t kLargestAddend = 1 << 16;

struct Modulus {
  Word q;
  Word inverse;  ///< of q, mod 2^52
};

/// What each kind of value stays below, in hundredths of q. Integers are never negative, and doubles have
/// either sign. The formal tests give these figures to Coq, which proves that the arithmetic keeps to them.
struct Ranges {
  int constant;     ///< in a table or a cursor
  int weight;       ///< as it moves on from a cursor; also the c of a leaf
  int term;         ///< as it enters the products of a leaf
  int down;         ///< between passes on the way down
  int down_inside;  ///< after the top level of such a pass
  int up;           ///< between passes on the way up; also a weighted digit
  int up_inside;    ///< before the top level of such a pass
};

/// The tree of factors of y^N - 2^-p modulo one prime. Node 1 is the root. If node n is y^(2h) - t(n)^2, then
/// its children 2n and 2n + 1 are y^h - t(n) and y^h + t(n).
struct Tree {
  Modulus modulus;
  const Word* twiddles;  ///< t(n). In the levels that go across the lanes, they are in the order of loading.
  const Word* inverse_twiddles;
  std::size_t leaf_size;
};

/// What happens between the way down a tree and the way back up.
struct Product {
  enum class Kind { none, square, by_spectrum };

  Kind kind;
  /// The other factor. For the other kinds, where this one's own leaves are kept, if anywhere.
  Word* spectrum = nullptr;

  /// The same, for the part of the data that starts at `offset`.
  Product from(std::size_t offset) const { return {kind, spectrum != nullptr ? spectrum + offset : nullptr}; }
};

/// Where a run of digits starts, with a lane for each of its first digits j.
struct Cursor {
  Word excess[kMostLanes];        ///< N E(j) - p j
  Word weights[2][kMostLanes];    ///< 2^E(j), for each prime
  Word unweights[2][kMostLanes];  ///< their inverses, with every constant factor that a product leaves
};

/// How the digits' widths and weights change along a value.
struct DigitRule {
  Modulus moduli[2];
  Word count;      ///< N
  Word bits;       ///< floor(p / N)
  Word remainder;  ///< p mod N: a digit whose excess is below it has one bit more
  /// Likewise from one vector of digits to the next, with the factors for the shorter and the longer way.
  Word vector_remainder;
  Word weight_steps[2][2];
  Word unweight_steps[2][2];
  Word first_prime_inverse;  ///< mod the second
};

/// What each of the three rounds of carries passes on to the next digit.
using Carries = std::array<std::array<Word, kMostLanes>, 3>;

/// Digits that follow each other, and their weighted values or coefficients for each prime.
struct Run {
  const Cursor* cursor;
  std::size_t count;
  Word* work[2];
  Word* digits;
};

struct Kernels {
  std::string_view name;
  std::size_t lanes;
  bool uses_doubles;
  /// A pass over a node goes this many levels down.
  unsigned levels;
  Ranges ranges;

  /// One pass down or up from a node of `size` words, on columns `from` to `to` of its descendants.
  void (*split)(const Tree&, Word* data, std::size_t node, std::size_t size, std::size_t from,
                std::size_t to);
  void (*join)(const Tree&, Word* data, std::size_t node, std::size_t size, std::size_t from, std::size_t to);
  /// Down from a node, the product, and back up unless there is no product.
  void (*convolve)(const Tree&, Word* data, std::size_t node, std::size_t size, Product);
  /// x = x y, or without y its square, for one leaf in each lane. It lets tests choose a leaf's terms.
  void (*leaf_product)(const Tree&, Word* x, const Word* y, const Word* c);
  /// From digits to weighted values.
  void (*weigh)(const DigitRule&, const Run&);
  /// From coefficients c to the digits of multiplier * c + addend. Without `digits` they are weighed again.
  void (*carry)(const DigitRule&, const Run&, Step, Carries&);
  /// r = a r + b x + addend, on whole values. `last` is at their last vector.
  void (*combine)(const DigitRule&, const Cursor& first, const Cursor& last, Word* r, std::int32_t a,
                  const Word* x, std::int32_t b, std::int32_t addend);
};

/// The first two exist on x86-64 only.
extern const Kernels kAvx512Kernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kPortableKernels;

/// Those that this processor can run, the best first.
std::vector<const Kernels*> available_kernels();

}  // namespace lehmer::ntt
