// The numbers that lehmer covers, 2^n - 1 and 2^n + 1, with the only parser and printer of their names.
#pragma once

#include <compare>
#include <string>
#include <vector>

#include "verify/base/integer.hpp"

namespace lehmer::verify {

/// The ring mod 2^bits - 1 in which a number's chains run. 2^n + 1 divides 2^(2n) - 1, so its ring has 2n
/// bits, and a term is reduced only when it is looked at. It serves where a backend asks for an exponent, but
/// never converts to a Number.
struct RingSize {
  Exponent bits;

  operator Exponent() const { return bits; }
};

class Number {
 public:
  /// 2^p - 1
  Number(Exponent p) : Number(p, Sign::minus) {}
  /// 2^n + 1. Throws InputError if no ring holds it.
  static Number two_to_the_plus_one(std::uint64_t n);
  /// 2^(2^m) + 1. Throws likewise.
  static Number fermat(std::uint64_t m);

  Exponent n() const { return n_; }
  /// The c of 2^n + c.
  int c() const { return static_cast<int>(sign_); }
  bool is_mersenne() const { return sign_ == Sign::minus; }
  bool is_fermat() const;
  RingSize ring() const { return {is_mersenne() ? n() : 2 * n()}; }

  Integer value() const;
  /// N / divisor, for a divisor in decimal; N itself for an empty one.
  Integer cofactor(const std::string& divisor) const;
  /// For a divisor above 1, at any size of N.
  bool is_multiple_of(const Integer& divisor) const;
  /// Whether a divisor of N is N itself.
  bool is_all_in(const Integer& divisor) const;
  /// A value of the ring, in 0..N-1.
  Residue reduced(const Residue& value) const;

  /// "2^127-1" or "2^101+1"
  std::string formula() const;
  /// "M127", "F14" or "2^101+1"
  std::string name() const;

  auto operator<=>(const Number&) const =
      default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 misreads it

 private:
  enum class Sign : std::int8_t { minus = -1, plus = 1 };

  Number(Exponent n, Sign sign) : n_(n), sign_(sign) {}

  Exponent n_;
  Sign sign_;
};

/// A number with some of its factors divided out, as in M2699/5399. A Wagstaff number is (2^n + 1)/3.
struct Cofactor {
  Number number;
  std::vector<std::string> known = {};  ///< in decimal
  bool has_unnamed_factors = false;     ///< more were divided out than are named

  bool is_whole() const { return known.empty() && !has_unnamed_factors; }
  Integer divisor() const;
  /// "M127", "M2699/5399" or "W3539", with a long list of factors cut short.
  std::string name() const;

  bool operator==(const Cofactor&) const = default;
};

Integer product_of(std::span<const std::string> factors);

/// Reads all of `M521`, `M(521)`, `M_521`, `2^521-1`, `F14`, `2^(2^14)+1`, `W3539`, `P101` or `2^101+1`, in
/// either case and perhaps in brackets, and then any `/5399` or `/(5399*307687)`. Nothing for any other text.
/// Throws InputError for a name that is out of range.
std::optional<Cofactor> parse_name(std::string_view text);

/// What users type for a number: a name without factors, or the p of 2^p - 1. For `W3539` it is 2^3539 + 1.
/// This and the following throw InputError.
Number parse_whole_number(std::string_view text);
/// `521`, `M521` or `2^521-1`, in 2..kMaxExponent.
Exponent parse_exponent(std::string_view text);
/// One exponent, or the primes of a range `2..5000`, ends included.
std::vector<Exponent> parse_exponents(std::string_view text);

}  // namespace lehmer::verify
