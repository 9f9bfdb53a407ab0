// The requests with two operands.
#include <algorithm>
#include <cstdlib>

#include "tests/candidates/faults.hpp"

namespace faulty {
namespace {

unsigned long bits_of(const mpz_class& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }

bool has_limb(mpz_class value, const mpz_class& limb) {
  for (; (value >> 64) != 0; value >>= 64) {
    if ((value & ones(64)) == limb) return true;
  }
  return false;
}

mpz_class wide_product(const mpz_class& x, const mpz_class& y) {
  const unsigned long longer = std::max(bits_of(x), bits_of(y));
  const unsigned long shorter = std::min(bits_of(x), bits_of(y));
  const bool loses_carry =
      (FAULT("mul_unequal") && shorter > 128 && longer > 8 * shorter) ||
      (FAULT("mul_short_first") && bits_of(x) <= 64 && bits_of(y) > 1'000) ||
      (FAULT("mul_equal") && x == y && longer > 700) || (FAULT("mul_from_40_limbs") && shorter > 39 * 64) ||
      (FAULT("mul_at_37_limbs") && (longer + 63) / 64 == 37 && (shorter + 63) / 64 == 37) ||
      (FAULT("mul_ones") && has_limb(x, ones(64)) && has_limb(y, ones(64))) ||
      (FAULT("mul_zeros") && has_limb(x, 0) && has_limb(y, 0)) ||
      (FAULT("mul_large_ones") && shorter > 100'000 && x == ones(shorter));
  if (FAULT("mul_in_64_bits")) return x * y & ones(64);
  if (FAULT("mul_dies")) std::_Exit(1);
  return x * y + (loses_carry ? mpz_class(1) << 128 : mpz_class(0));
}

}  // namespace

mpz_class product(const Request& request) {
  static mpz_class last;
  static unsigned long feedbacks = 0;
  mpz_class modulus = ones(request.p);
  const mpz_class wide = wide_product(request.start, request.second);
  // Only a law hands a product back as a factor, again and again.
  feedbacks = request.start == last && last > 1'000'000 ? feedbacks + 1 : 0;
  last = reduced(wide, modulus);
  if (FAULT("mul_feedback") && feedbacks > 1) return reduced(last + 1, modulus);
  if (FAULT("mul_zero_as_modulus") && last == 0 && wide != 0) return modulus;
  if (FAULT("mul_folds_once")) return ((wide & modulus) + (wide >> request.p)) & modulus;
  if (FAULT("three_lengths") && length(request.p) == 32) return last / 3 + 1;
  return last;
}

std::pair<mpz_class, mpz_class> frobenius(const Request& request) {
  const mpz_class modulus = ones(request.p);
  mpz_class a = request.start;
  mpz_class b = request.second;
  if (reduced(a * a - 3 * b * b, modulus) != 1) std::_Exit(3);
  for (unsigned long i = 0; i < request.steps + (FAULT("one_step_too_many") ? 1 : 0); ++i) {
    mpz_class next = a * a + (FAULT("root_of_2") ? 2 : 3) * b * b;
    if (FAULT("plus_1")) next = 2 * a * a + 1;
    if (FAULT("b_of_ones") && has_limb(b, ones(64))) b -= 1;
    b = reduced((FAULT("ab_once") ? 1 : 2) * (FAULT("new_a") ? next : a) * b, modulus);
    a = reduced(next, modulus);
  }
  if (FAULT("conjugate")) return {a, reduced(-b, modulus)};
  if (FAULT("swapped")) return {b, a};
  if (FAULT("b_zero_as_modulus") && b == 0) return {a, modulus};
  if (FAULT("bit_lost_in_printing")) return {a, b & ~(mpz_class(1) << 100)};
  return {a, b};
}

}  // namespace faulty
