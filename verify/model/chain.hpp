// A chain is one sequence mod a number M: a method, that number and a seed. Nearly everything that lehmer
// computes or checks is a term of some chain.
#pragma once

#include <string>

#include "backends/methods/sequence.hpp"
#include "verify/model/stage_one.hpp"

namespace lehmer::verify {

struct Position {
  std::uint64_t iteration;
  Term term;
};

inline constexpr const char* kFrobeniusTakesNoSeed = "frobenius takes no seed: it starts from 2 + sqrt(3)";

struct Chain {
  Method method;
  Number number;     ///< only prp and pm1 run on 2^n + 1
  std::string seed;  ///< as Seed::text gives it
  /// If not empty, a product F of factors: term k is then seed^(the top k+1 bits of M/F - 1).
  std::string divisor = {};
  /// The second chain of frobenius: term k is (1 + √3)^(2^k - 1), so that it ends at the M-th power.
  bool frobenius_map = false;
  /// For pm1, which E it is. Term k is seed^(the top k+1 bits of E).
  StageOne stage_one = {};

  /// From 4, 5, α or 3.
  static Chain usual(Method method, Number number) {
    return {method, number, std::to_string(default_seed(method))};
  }

  /// Stage 1 of P-1. Throws InputError unless B1 is in range, and the seed a whole number from 2 to 2^31 - 1.
  static Chain of_stage_one(Number number, StageOne stage, const std::string& seed = "3");

  RingSize ring() const { return number.ring(); }
  bool has_usual_seed() const { return seed == std::to_string(default_seed(method)); }
  /// Every M with a prime exponent is a probable prime to such a base, and so is each of its factors.
  bool has_useless_base() const;
  /// Each term is the square of the one before.
  bool only_squares() const;
  /// Its steps follow the bits of an exponent, and end with them.
  bool is_powering() const { return method == Method::pm1 || !divisor.empty(); }
  /// That exponent. For pm1 it throws InputError if B1 is out of range.
  std::shared_ptr<const Words> powering_exponent() const;

  std::string_view name() const { return frobenius_map ? "frobenius_map" : method_name(method); }
  /// The steps of a whole test, or of a whole stage 1.
  std::uint64_t length() const;
  /// Throws InputError if the chain ends before this term, as only stage 1 does.
  void require_term(std::uint64_t iteration) const;
  /// Throws InputError if the seed has no value mod M.
  Position start() const;
  /// By the last term of a whole test. For prp, probably prime.
  bool says_prime(const Term& last) const;

  auto operator<=>(const Chain&) const = default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 misreads it
};

/// The name of a test, or pm1. Throws InputError.
Method parse_chain_method(std::string_view name);
/// Throws InputError if a request has one without the other.
void require_b1_for_pm1(bool has_pm1, bool has_b1);

}  // namespace lehmer::verify
