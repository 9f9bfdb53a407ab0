#include "verify/jobs/validate/plan/start.hpp"

#include <bit>
#include <tuple>

#include "backends/methods/known_primes.hpp"
#include "properties/random.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/integer.hpp"
#include "verify/base/parse.hpp"

namespace lehmer::verify::validate {
namespace {

using properties::Random;

Integer low_bits(Integer value, std::uint64_t bits) {
  mpz_fdiv_r_2exp(value.get_mpz_t(), value.get_mpz_t(), bits);
  return value;
}

/// M = 3 mod 4, so for prime M the power (M+1)/4 is a square root of the value or of its negative.
Integer root_mod_mersenne(Integer value, Exponent p) {
  const Integer power = Integer(1) << (p - 2);
  mpz_powm(value.get_mpz_t(), value.get_mpz_t(), power.get_mpz_t(), mersenne_number(p).get_mpz_t());
  return value;
}

/// √t mod 2^p, which exists for t = 1 mod 8, by Newton's iteration for 1/√t.
Integer root_mod_power_of_two(const Integer& t, Exponent p) {
  Integer inverse = 1;
  for (std::uint64_t good = 3; good < p + 2; good = 2 * good - 2) {
    inverse = low_bits(inverse * (3 - t * inverse * inverse) / 2, 2 * good);
  }
  return low_bits(inverse * t, p);
}

Integer term_value(std::string_view term, Exponent p) {
  const auto drawn = [&](std::string_view kind, auto pattern, std::uint64_t bits) {
    Random random(Random(parse_number(term.substr(kind.size()), "the number of a start")).next() + p);
    return to_integer(pattern(bits, random));
  };
  const auto size_in = [](std::string_view text) { return parse_number(text, "the bits of a start", 1); };
  using properties::bit_runs;
  for (const auto& [kind, pattern] : {std::pair{"random", &properties::uniform_bits},
                                      {"limbs", &properties::extreme_limbs},
                                      {"runs", &bit_runs}}) {
    if (!term.starts_with(kind)) continue;
    const std::size_t mark = term.find('_');
    if (mark == std::string_view::npos) return drawn(kind, pattern, p);
    const Exponent bits = std::min(p, size_in(term.substr(mark + 1)));
    return term_value(term.substr(0, mark), bits) | Integer(1) << (bits - 1);
  }
  if (term.starts_with("ones")) return mersenne_number(std::min(p - 1, size_in(term.substr(4))));
  if (term.starts_with("root")) return root_mod_mersenne(drawn("root", bit_runs, p), p);
  if (term.starts_with("high")) return sqrt(drawn("high", bit_runs, 2 * p));
  if (term.starts_with("low")) return root_mod_power_of_two(8 * drawn("low", bit_runs, p) + 1, p);
  if (term == "M") return 0;
  if (term.starts_with("M/")) return mersenne_number(p) / parse_number(term.substr(2), "the divisor of M", 1);
  if (term.starts_with("2^")) return Integer(1) << (parse_number(term.substr(2), "the power of 2") % p);
  if (const auto number = parse_integer(term)) return *number;
  throw InputError("unknown start value " + quote(term));
}

/// 2 + √3, to the power n.
Term power_of_alpha(std::uint64_t n, Exponent p) {
  const Integer modulus = mersenne_number(p);
  Integer a = 1, b = 0;
  for (int bit = static_cast<int>(std::bit_width(n)) - 1; bit >= 0; --bit) {
    b = 2 * a * b % modulus;
    a = (2 * a * a - 1) % modulus;
    if ((n >> bit & 1) != 0) std::tie(a, b) = std::pair<Integer, Integer>(2 * a + 3 * b, a + 2 * b);
  }
  return {to_residue(p, a), to_residue(p, b)};
}

/// (t + √3) / (t - √3) = (t^2 + 3 + 2t√3) / (t^2 - 3). Every element of norm 1 but 1 is of this form mod a
/// prime.
Term element_of_parameter(Integer t, Exponent p) {
  const Integer modulus = mersenne_number(p);
  Integer inverse;
  while (mpz_invert(inverse.get_mpz_t(), Integer(t * t - 3).get_mpz_t(), modulus.get_mpz_t()) == 0) ++t;
  return {to_residue(p, (t * t + 3) * inverse), to_residue(p, 2 * t * inverse)};
}

/// For an odd p and a prime M, where square roots can be taken.
Term element_with_part(bool is_a, Integer part, Exponent p) {
  const Integer modulus = mersenne_number(p);
  const Integer third = (2 * modulus + 1) / 3;
  for (;; ++part) {
    const Integer square =
        to_integer(to_residue(p, is_a ? Integer((part * part - 1) * third) : Integer(3 * part * part + 1)));
    if (mpz_jacobi(square.get_mpz_t(), modulus.get_mpz_t()) < 0) continue;
    const Residue given = to_residue(p, part), other = to_residue(p, root_mod_mersenne(square, p));
    return is_a ? Term{given, other} : Term{other, given};
  }
}

Term element_value(std::string_view name, Exponent p) {
  if (name.starts_with("-alpha^")) {
    const Term power = element_value(name.substr(1), p);
    return {power[0].negated(), power[1].negated()};
  }
  if (name.starts_with("alpha^"))
    return power_of_alpha(parse_number(name.substr(6), "the power of alpha"), p);
  if (name.starts_with("random")) return element_of_parameter(to_integer(start_value(name, p)), p);
  if (!name.starts_with("t=") && !name.starts_with("a=") && !name.starts_with("b="))
    throw InputError("unknown element of norm 1 " + quote(name) + ": write A:B, alpha^N or randomN");
  const Integer value = to_integer(start_value(name.substr(2), p));
  return name[0] == 't' || p == 2 || !is_known_mersenne_exponent(p)
             ? element_of_parameter(value, p)
             : element_with_part(name[0] == 'a', value, p);
}

}  // namespace

Term start_term(Op op, std::string_view name, Exponent p) {
  if (const std::size_t colon = name.find(':'); colon != std::string_view::npos)
    return {start_value(name.substr(0, colon), p), start_value(name.substr(colon + 1), p)};
  return op == Op::frobenius ? element_value(name, p) : Term{start_value(name, p)};
}

bool has_norm_one(const Term& element) {
  const Integer a = to_integer(element[0]), b = to_integer(element[1]);
  return to_residue(element[0].exponent(), a * a - 3 * b * b).is(1);
}

Residue start_value(std::string_view name, Exponent p) {
  Integer sum;
  for (int sign = 1;;) {
    const std::size_t end = name.find_first_of("+-");
    sum += sign * term_value(name.substr(0, end), p);
    if (end == std::string_view::npos) return to_residue(p, sum);
    sign = name[end] == '-' ? -1 : 1;
    name.remove_prefix(end + 1);
  }
}

}  // namespace lehmer::verify::validate
