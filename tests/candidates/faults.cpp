#include "tests/candidates/faults.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <random>
#include <stdexcept>
#include <utility>

namespace faulty {
namespace {

std::string chosen;
unsigned long requests = 0;

mpz_class square(const mpz_class& value, unsigned long p) {
  if (FAULT("square_in_32_bits")) return value * value & ones(32);
  if (FAULT("square_in_64_bits")) return value * value & ones(64);
  if (FAULT("square_in_128_bits")) return value * value & ones(128);
  if (FAULT("square_in_a_double") && p < 500) return value.get_d() * value.get_d();
  if (FAULT("at_most_256_limbs")) return (value & ones(8192)) * (value & ones(8192));
  if (FAULT("limb_of_ones") && (value >> 32 & ones(32)) == ones(32))
    return value * value - (mpz_class(1) << 64);
  if (FAULT("zero_limb") && (value >> 128) != 0 && (value >> 64 & ones(64)) == 0)
    return (value >> 64) * (value >> 64);
  if (FAULT("one_value_in_65536") && value.get_ui() % 65536 == 0xBEEF) return value * value + 1;
  if (FAULT("top_of_a_transform") && p > 10'000 && p <= 10'600 && (value >> (p - 8)) != 0)
    return value * value + 4096;
  if (FAULT("minus_4") && p > 60 && value == ones(p) - 4) return 17;
  if (FAULT("whole_limbs") && p % 64 == 0 && (value >> (p - 1)) != 0) return value * value / 2;
  const bool scrambles =
      (FAULT("three_lengths") && (length(p) == 8 || length(p) == 32 || length(p) == 128)) ||
      (FAULT("even_exponents") && p % 2 == 0) || (FAULT("below_1500") && p < 1'500) ||
      (FAULT("band_at_3000") && p > 2'800 && p < 3'072);
  if (scrambles) return value * value * 1'000'003 >> 5;
  if (FAULT("middle_bit") && p > 600) return value * value ^ mpz_class(1) << p / 2;
  if (FAULT("dies_at_even_exponents") && p % 2 == 0) std::_Exit(1);
  return value * value;
}

/// Adds the high half to the low half, as a program does that avoids division.
mpz_class fold(const mpz_class& wide, unsigned long p, const mpz_class& modulus) {
  const mpz_class low = wide & modulus;
  const mpz_class high = wide >> p;
  mpz_class sum = low + high;
  const auto carries_at = [&](unsigned long bit) {
    return mpz_tstbit(mpz_class(sum ^ low ^ high).get_mpz_t(), bit) != 0;
  };
  if (FAULT("carry_through_a_limb") && p > 192 && carries_at(64) && (sum >> 64 & ones(64)) == 0)
    sum -= mpz_class(1) << 128;
  if (FAULT("end_around_carry") && sum > modulus && (sum & ones(32)) == ones(32))
    return (sum & modulus) - ones(32);
  while (sum > modulus) sum = (sum & modulus) + (sum >> p);
  return sum == modulus ? 0 : sum;
}

mpz_class subtract(const mpz_class& value, const mpz_class& amount, const mpz_class& modulus) {
  if (FAULT("missing_minus_2")) return value;
  if (FAULT("unsigned_underflow") && value < amount) return (value - amount) & modulus;
  if (FAULT("negative_result")) return value - amount;
  if (FAULT("lost_borrow") && (value >> 64) != 0 && (value & ones(64)) < amount)
    return value - amount + (mpz_class(1) << 64);
  if (FAULT("zero_as_modulus") && value == amount) return modulus;
  return value < amount ? mpz_class(value - amount + modulus) : mpz_class(value - amount);
}

mpz_class iterate(const Request& request) {
  const unsigned long p = request.p;
  const mpz_class modulus = ones(p);
  unsigned long shift = request.shift;
  mpz_class value = reduced(request.start << shift, modulus);
  bool was_large = false;
  for (unsigned long i = 0; i < request.steps; ++i) {
    if (FAULT("stalls_at_1000") && i >= 1000) break;
    if (FAULT("wiped_at_500") && i == 500) value = 0;
    if (FAULT("last_step_from_10") && i + 3 == p && p > 1000 && request.start == 10) ++value;
    if (FAULT("late_iteration") && i == 2200 && p > 2200) ++value;
    // What was small only after a reduction is held in another form, which the next step gets wrong.
    const bool lazy = FAULT("lazy_form") && p > 40 && value < 256 && was_large;
    if (FAULT("lazy_form")) was_large = value > modulus / 2;
    const unsigned long before = shift;
    shift = 2 * shift % p;
    if (request.op == "reix") {
      value = subtract(fold(2 * square(value, p), p, modulus), 1, modulus);
      continue;
    }
    value = fold(square(value, p), p, modulus);
    if (lazy) value += mpz_class(1) << p / 2;
    const unsigned long place = FAULT("shift_wraps") && shift == p - 1 ? before : shift;
    if (request.op == "ll") value = subtract(value, mpz_class(1) << (place + 1) % p, modulus);
  }
  return shift == 0 || FAULT("still_shifted") ? value : reduced(value << (p - shift), modulus);
}

mpz_class as_printed(const mpz_class& value, const Request& request) {
  if (FAULT("digits_swapped") && (value >> 800) != 0) {
    std::string digits = value.get_str(16);
    std::swap(digits[100], digits[101]);
    return mpz_class(digits, 16);
  }
  if (FAULT("only_low_64_bits")) return value & ones(64);
  if (FAULT("bit_lost_in_printing")) return value & ~(mpz_class(1) << 100);
  if (FAULT("high_half_scrambled")) return (value & ones(64)) | ((value >> 65) << 64);
  if (FAULT("base_7") && request.op == "prp" && request.start == 7 && request.steps == request.p)
    return value / 49;
  if (request.steps == 0) return value;
  if (FAULT("two_exponents") && (request.p == 1'013 || request.p == 31) && value > 1'000'000)
    return value / 3;
  if (FAULT("single_exponent") && request.p == 1'013 && value > 1'000'000) return value / 3;
  if (FAULT("single_composite_exponent") && request.p == 777) return value / 3;
  if (FAULT("zeroed_at_1013") && request.p == 1'013 && request.steps > 1) return 0;
  const bool composite =
      FAULT("prime_exponents_only") && mpz_probab_prime_p(mpz_class(request.p).get_mpz_t(), 15) == 0;
  if (composite || (FAULT("odd_exponents_only") && request.p % 2 == 0) ||
      (FAULT("from_23") && request.p < 23))
    return request.steps > 3 ? mpz_class(value / 3 + 1) : value;
  if (FAULT("one_start_in_2000") && request.start % 2'003 == 1'234) return value / 3;
  return value;
}

mpz_class with_state(const Request& request) {
  static std::map<std::string, mpz_class> cache;
  static mpz_class previous;
  static std::mt19937 noise{std::random_device{}()};
  if (FAULT("cache_ignores_start")) {
    const std::string key = request.op + std::to_string(request.p) + ' ' + std::to_string(request.steps);
    const mpz_class& value = cache.try_emplace(key, iterate(request)).first->second;
    if (cache.size() > 1) cache = {{key, mpz_class(value)}};
    return cache.at(key);
  }
  mpz_class value = iterate(request);
  if (FAULT("stale_high_limb")) value |= std::exchange(previous, value) >> (request.p + 63) / 64 * 64 & 1;
  if (FAULT("flicker") && noise() % 700 == 0) value ^= 1;
  if (FAULT("tires") && ++requests > 3'000) value ^= 2;
  return value;
}

}  // namespace

void choose_fault(const std::string& name) { chosen = '+' + name + '+'; }

bool is_chosen(const std::string& name) { return chosen.find('+' + name + '+') != std::string::npos; }

unsigned long length(unsigned long p) { return 1UL << std::bit_width(p / 24); }

mpz_class residue(Request request) {
  if (FAULT("one_step_too_many")) ++request.steps;
  if (FAULT("counts_from_2")) request.steps -= std::min(request.steps, 2UL);
  if (FAULT("at_least_one_step")) request.steps = std::max(request.steps, 1UL);
  if (FAULT("counter_of_16_bits")) request.steps = static_cast<std::uint16_t>(request.steps);
  if (FAULT("start_ignored") && request.op == "ll") request.start = 4;
  if (FAULT("misreads_bit_200")) request.start &= ~(mpz_class(1) << 200);
  if (FAULT("start_of_64_bits")) request.start &= ones(64);
  return as_printed(with_state(request), request);
}

bool is_prime(unsigned long p, unsigned long shift) {
  if (FAULT("refuses_below_23") && p < 23) throw std::domain_error("too small");
  if (FAULT("two_refusals") && (p == 2 || p == 61)) std::_Exit(1);
  if (FAULT("denies_2_7_61") && (p == 2 || p == 7 || p == 61)) return false;
  if (FAULT("claims_2357") && p == 2'357) return true;
  if (p == 2) return !FAULT("forgets_2");
  if (FAULT("denies_1279") && p == 1'279) return false;
  if (FAULT("claims_1013") && p == 1'013) return true;
  if (FAULT("claims_prime_squares") && p == 49) return true;
  return iterate({"ll", p, 4, p - 2, shift}) == 0;
}

}  // namespace faulty
