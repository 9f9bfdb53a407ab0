// Programs differ in which term they mean by "iteration 1000", and in what they do to it before they print
// it. A reading is one such meaning. A line that leaves its test open has several.
#pragma once

#include <initializer_list>

#include "verify/base/shared.hpp"
#include "verify/model/chain.hpp"

namespace lehmer::verify {

/// Suyama's test of the cofactor C = N/F, where F is the product of the known factors. With A = base^(N-1)
/// and B = base^(F-1), both mod N, C is a probable prime if it divides A - B. A line may show any of these
/// values.
enum class Suyama : std::uint8_t {
  a,  ///< the term itself, as on every line of another test
  b,
  difference,  ///< (A - B) mod N
  cofactor,
  quotient,  ///< of that difference by C
  remainder,
  gcd,  ///< of that difference and C; 1 shows that C is no prime power
};

/// One way to understand a claim: it shows term / seed^divisions + addend.
struct Reading {
  enum class Standing {
    likely,
    guess,    ///< a match passes, but a failure need not wait until it is tried
    doubtful  ///< a match only leaves the claim unchecked
  };

  Chain chain;
  std::uint64_t iteration;
  int divisions = 0;
  int addend = 0;
  bool mod_cofactor = false;  ///< reduced mod M/F, on a chain of powering
  /// If not empty, a product F of factors: the verdict is on M/F.
  std::string verdict_divisor = {};
  Standing standing = Standing::likely;
  std::string_view note = {};  ///< reported if this reading is the one that matches
  Suyama shows = Suyama::a;
  /// The test is of this number 2^n + 1, but the value is shown mod 2^(2n) - 1, which the chain is on.
  std::optional<Number> unreduced = {};

  /// The number that the verdict is on, before any factors are taken out.
  Number number() const { return unreduced.value_or(chain.number); }

  bool operator==(const Reading&) const = default;
};

/// The readings of one claim. Those of a run's lines differ only in their iteration, so the lines share one
/// list, and each keeps what it adds to the list's iterations.
class Readings {
 public:
  struct Iterator {
    using value_type = Reading;
    using difference_type = std::ptrdiff_t;

    const Readings* readings = nullptr;
    std::size_t index = 0;

    Reading operator*() const { return (*readings)[index]; }
    Iterator& operator++() { return ++index, *this; }
    Iterator operator++(int) { return {readings, index++}; }
    bool operator==(const Iterator&) const = default;
  };

  Readings() = default;
  Readings(std::vector<Reading> readings);
  Readings(std::initializer_list<Reading> readings) : Readings(std::vector(readings)) {}

  bool empty() const { return !list_; }
  std::size_t size() const { return empty() ? 0 : list_->size(); }
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }
  std::vector<Reading> all() const;

  /// A copy, and constant so that nobody takes it for the reading itself.
  const Reading operator[](std::size_t i) const;      // NOLINT(readability-const-return-type)
  const Reading front() const { return (*this)[0]; }  // NOLINT(readability-const-return-type)
  /// Parts of a reading, without the copy.
  const Chain& chain(std::size_t i = 0) const { return (*list_)[i].chain; }
  std::uint64_t iteration(std::size_t i = 0) const { return (*list_)[i].iteration + offset_; }
  bool is_likely(std::size_t i) const { return (*list_)[i].standing == Reading::Standing::likely; }

  void push_back(Reading reading);
  void share() { *this = all(); }

 private:
  Shared<std::vector<Reading>> list_;
  std::uint64_t offset_ = 0;
};

/// Term `iteration` of a method, from its usual seed.
Reading plain_reading(Method method, Exponent p, std::uint64_t iteration);

// An exponent serves as the `number` of each of the following, and then means 2^p - 1.

/// x_iteration / base^divisions, mod N
Reading prp_reading(Number number, std::uint32_t base, std::uint64_t iteration, int divisions = 0);

/// base^(the top steps+1 bits of N/divisor - 1), mod N/divisor. Nothing if there are not so many bits.
std::optional<Reading> powering_reading(Number number, std::uint32_t base, const Integer& divisor,
                                        std::uint64_t steps);

/// 3^(the top steps+1 bits of E), mod N. Throws InputError if B1 is out of range.
inline Reading stage_one_reading(Number number, StageOne stage, std::uint64_t steps) {
  return {Chain::of_stage_one(number, stage), steps};
}

/// The steps of a whole powering to N/divisor - 1.
std::uint64_t powering_steps(Number number, const Integer& divisor);

/// A residue of GIMPS's types 1 to 4 for N = 2^n + c: base^(N-1), base^((N-1)/2), base^(N-c) or
/// base^((N-c)/2), mod N.
Reading whole_test_reading(Number number, std::uint32_t base, unsigned type);

/// 3^((N-1)/2) mod N. For a Fermat number its verdict is certain.
inline Reading pepin_reading(Number number) { return whole_test_reading(number, 3, 2); }

/// A value of Suyama's test, with the verdict on N/divisor. Its A is GIMPS's residue of type 5.
Reading cofactor_reading(Number number, std::uint32_t base, const Integer& divisor, Suyama shows = Suyama::a);

/// What PrMers prints in a test of (2^n + 1)/3: x_iteration mod 2^(2n) - 1. It "divides" that by 3 though 3
/// divides the modulus, by adding the multiple of 2^(2n) that makes the division exact.
Reading unreduced_wagstaff_reading(Number number, std::uint64_t iteration, int divisions = 0);

}  // namespace lehmer::verify
