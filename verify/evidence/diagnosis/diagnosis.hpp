// Names the likely cause of a wrong residue. A wrong value looks random, but the faults that make one are
// few. So each known fault is acted out, and if it gives the very value that the program printed, that is the
// cause.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "backends/methods/sequence.hpp"
#include "verify/model/cause.hpp"

namespace lehmer::verify::diagnosis {

/// What a program gave: the whole value, or some of its low 64 bits.
struct Printed {
  Word res64 = 0;
  Word known_bits = ~Word{0};
  /// As printed, so perhaps not below M.
  std::optional<Words> whole = {};

  static Printed of_whole(Words natural);
  static Printed of_res64(Word res64, Word known_bits = ~Word{0}) { return {res64, known_bits}; }
};

struct Mismatch {
  Method method;
  Residue start;  ///< the right value at `start_iteration`, which gives the exponent too
  std::uint64_t iteration;
  Residue right;  ///< the right value at `iteration`
  Printed printed;
  /// A later start makes the search for neighbouring iterations cheaper.
  std::uint64_t start_iteration = 0;

  Exponent p() const { return right.exponent(); }
  std::uint64_t steps() const { return iteration - start_iteration; }
};

struct Diagnosis {
  Cause cause;
  /// One clause in lower case, without a full stop.
  std::string text;
  /// The iteration offset, the width, the rotation or the number of wrong bits, where the cause has one.
  std::optional<std::int64_t> amount = {};

  bool known() const { return cause != Cause::unknown; }
  bool operator==(const Diagnosis&) const = default;
};

/// A value that was given for `iteration`, and belongs to `iteration + offset`.
Diagnosis off_by_iterations(std::uint64_t iteration, std::int64_t offset);

/// Recomputes for no longer than `budget_seconds` by the backends' cost model, so the answer is reproducible.
/// With a budget of 0 only the checks that take linear time are made, and for frobenius only those.
Diagnosis diagnose(const Mismatch& wrong, double budget_seconds);

/// Of a wrong product of x and y, in linear time.
Diagnosis diagnose_product(const Residue& x, const Residue& y, const Residue& right, const Printed& printed);

/// Both parts of a + b√3, after `steps` squarings of an element of norm 1.
struct PairMismatch {
  Term start;
  std::uint64_t steps;
  Term right;
  std::array<Printed, 2> printed;
};

/// A fault that shows only in the two parts together. `diagnose` finds those of one part.
std::optional<Diagnosis> find_pair_fault(const PairMismatch& wrong, double budget_seconds);

}  // namespace lehmer::verify::diagnosis
