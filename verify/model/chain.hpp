// A chain is one sequence mod a number M: a method, that number and a seed. Nearly everything that lehmer
// computes or checks is a term of some chain.
#pragma once

#include <string>

#include "backends/methods/sequence.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify {

struct Position {
  std::uint64_t iteration;
  Term term;
};

inline constexpr const char* kFrobeniusTakesNoSeed = "frobenius takes no seed: it starts from 2 + sqrt(3)";

struct Chain {
  Method method;
  Number number;     ///< only prp runs on 2^n + 1
  std::string seed;  ///< as Seed::text gives it
  /// If not empty, a product F of factors: term k is then seed^(the top k+1 bits of M/F - 1).
  std::string divisor = {};
  /// The second chain of frobenius: term k is (1 + √3)^(2^k - 1), so that it ends at the M-th power.
  bool frobenius_map = false;

  /// From 4, 5, α or 3.
  static Chain usual(Method method, Number number) {
    return {method, number, std::to_string(default_seed(method))};
  }

  RingSize ring() const { return number.ring(); }
  bool has_usual_seed() const { return seed == std::to_string(default_seed(method)); }
  /// Every M with a prime exponent is a probable prime to such a base, and so is each of its factors.
  bool has_useless_base() const;
  /// Each term is the square of the one before.
  bool only_squares() const;

  std::string_view name() const { return frobenius_map ? "frobenius_map" : method_name(method); }
  /// The steps of a whole test.
  std::uint64_t length() const { return frobenius_map ? number.n() : full_iterations(method, number.n()); }
  /// Throws InputError if the seed has no value mod M.
  Position start() const;
  /// By the last term of a whole test. For prp, probably prime.
  bool says_prime(const Term& last) const;

  auto operator<=>(const Chain&) const = default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 misreads it
};

}  // namespace lehmer::verify
