#include "verify/settle/compare.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "backends/hex.hpp"
#include "backends/methods/known_primes.hpp"

namespace lehmer::verify::settle {
namespace {

constexpr std::size_t kRes2048Words = 32;

Integer divisor_of(const Reading& reading) {
  return reading.verdict_divisor.empty() ? Integer(1) : Integer(reading.verdict_divisor);
}

Integer power_of_seed(const Chain& chain, const Integer& exponent, const Integer& modulus) {
  Integer power;
  mpz_powm(power.get_mpz_t(), Integer(chain.seed).get_mpz_t(), exponent.get_mpz_t(), modulus.get_mpz_t());
  return power;
}

/// The test's verdict, from its last term, or for PRP types 2 and 4 from the one before.
bool passes_test(const Reading& reading, const Residue& value) {
  const Chain& chain = reading.chain;
  if (chain.number == Number(2)) return true;
  if (chain.method != Method::prp) return value.is_zero();
  const Number number = reading.number();
  const Integer cofactor = number.cofactor(reading.verdict_divisor);
  const Integer divisor = divisor_of(reading);
  const Integer found = to_integer(value) % cofactor;
  // Modulo a prime of the base both sides are 0, and 27 would pass to base 3.
  if (const Integer base(chain.seed); gcd(base, cofactor) != 1)
    return base % cofactor == 0 && is_prime_exponent(cofactor.get_ui());
  if (is_pepin_test(reading)) return found == cofactor - 1;
  const bool powering = !chain.divisor.empty();
  const bool last = reading.iteration == (powering ? powering_steps(number, divisor) : number.n());
  // For a prime cofactor C of 2^n ∓ 1, x_n = a^(FC ± 1) = a^(F ± 1) mod C.
  const Integer exponent = powering ? Integer(0) : Integer((divisor - number.c()) / (last ? 1 : 2));
  const Integer expected = power_of_seed(chain, exponent, cofactor);
  return found == expected || (!last && found == cofactor - expected);
}

/// value / seed^divisions
Residue divided(const Reading& reading, Residue value) {
  const Chain& chain = reading.chain;

  for (int i = 0; i < reading.divisions; ++i) {
    if (reading.unreduced) {
      const Integer lacking = (3 - value.remainder(3)) % 3;
      value = to_residue(chain.ring(), (to_integer(value) + (lacking << chain.ring().bits)) / 3);
      continue;
    }
    const auto quotient = value.divided_by(static_cast<std::uint32_t>(std::stoul(chain.seed)));
    if (!quotient) throw std::runtime_error(fmt::format("base {} shares a factor with M", chain.seed));
    value = *quotient;
  }
  return value;
}

Integer suyama_value(const Reading& reading, const Integer& a) {
  const Integer whole = reading.number().value();
  Integer cofactor = whole / divisor_of(reading);
  if (reading.shows == Suyama::cofactor) return cofactor;
  Integer b = power_of_seed(reading.chain, divisor_of(reading) - 1, whole);
  if (reading.shows == Suyama::b) return b;
  Integer difference = (a + whole - b) % whole;
  if (reading.shows == Suyama::difference) return difference;
  if (reading.shows == Suyama::quotient) return difference / cofactor;
  if (reading.shows == Suyama::remainder) return difference % cofactor;
  return gcd(difference, cofactor);
}

bool has_wrong_res64(const Observed& observed, const Residue& right) {
  const auto low = observed.low();
  return low && !low->is(right.res64());
}

/// What differs beside the res64. Where that is wrong the other fields follow, and are left out.
std::string other_differences(const Observed& observed, const Term& shown) {
  std::string text;
  const auto add = [&](const std::string& clause) { text += (text.empty() ? "" : "; ") + clause; };
  const Residue& value = shown.front();
  if (observed.res64_b && !observed.res64_b->is(shown.back().res64())) {
    add(fmt::format("res64 of b is {} but should be {}", observed.res64_b->text(),
                    res64_hex(shown.back().res64())));
  }
  if (!text.empty() || has_wrong_res64(observed, value)) return text;

  if (observed.res2048 && !observed.res2048->is(value.words(), kRes2048Words)) {
    add("res2048 is wrong, though its low 64 bits are right");
  }
  if (observed.whole && !observed.whole->is(value.words())) {
    add("the whole value is wrong, though res64 is right");
  }
  if (observed.whole_b && !observed.whole_b->is(shown.back().words())) add("the whole value of b is wrong");
  if (observed.mod35m1 && *observed.mod35m1 != value.mod35m1()) {
    add(fmt::format("mod35m1 is {} but should be {}", *observed.mod35m1, value.mod35m1()));
  }
  if (observed.mod36m1 && *observed.mod36m1 != value.mod36m1()) {
    add(fmt::format("mod36m1 is {} but should be {}", *observed.mod36m1, value.mod36m1()));
  }
  return text;
}

/// A program's last LL term may be left as M. In a table of residues that is an error.
bool shows_zero_as_modulus(const Claim& claim, const Reading& reading, const Residue& right) {
  const bool last_term = reading.chain.method == Method::ll && reading.iteration + 2 == claim.number().ring();
  if (claim.kind == ClaimKind::row || !last_term || !right.is_zero()) return false;
  const Residue modulus(claim.number().ring(), to_words(mersenne_number(claim.number().ring())));
  return shows(claim.observed(), {modulus});
}

template <typename Field>
bool both_differ(const Field& a, const Field& b) {
  return a && b && *a != *b;
}

bool digits_differ(const Shared<Digits>& a, const Shared<Digits>& b) {
  return a && b && a->unknown.empty() && b->unknown.empty() && !a->is(b->value);
}

}  // namespace

bool shows(const Observed& observed, const Term& right) {
  return observed.low() && !has_wrong_res64(observed, right.front()) &&
         other_differences(observed, right).empty();
}

Term shown_value(const Reading& reading, Term term) {
  const Chain& chain = reading.chain;
  Residue& value = term.front();
  value = chain.number.reduced(divided(reading, std::move(value)));
  if (reading.shows != Suyama::a) value = to_residue(chain.ring(), suyama_value(reading, to_integer(value)));
  if (reading.addend != 0) value = to_residue(chain.ring(), to_integer(value) + reading.addend);
  if (reading.mod_cofactor) {
    value = to_residue(chain.ring(), to_integer(value) % chain.number.cofactor(chain.divisor));
  }
  return term;
}

bool is_pepin_test(const Reading& reading) {
  const Number number = reading.number();
  return number.is_fermat() && reading.chain.has_usual_seed() && reading.verdict_divisor.empty() &&
         reading.iteration + 1 == number.n();
}

std::string_view verdict_words(bool prime, const Reading& reading) {
  if (!prime) return "composite";
  return reading.chain.method == Method::prp && !is_pepin_test(reading) ? "a probable prime" : "prime";
}

Trial compare(const Claim& claim, std::size_t reading, const Term& term) {
  const Reading& read = claim.readings[reading];
  const Term shown = shown_value(read, term);
  Trial trial{.reading = static_cast<std::uint32_t>(reading),
              .wrong_res64 = has_wrong_res64(claim.observed(), shown[0]),
              .res64 = shown[0].res64(),
              .other_difference = other_differences(claim.observed(), shown)};
  if (!trial.agrees() && shows_zero_as_modulus(claim, read, shown[0])) {
    trial.wrong_res64 = false;
    trial.other_difference.clear();
    trial.remark().note = "The residue is zero left as 2^p-1, not reduced. The verdict is right.";
  }
  if (claim.has<VerdictIs>() || claim.has<ProofHolds>()) trial.prime = passes_test(read, term.front());
  if (claim.prime() && claim.prime() != trial.prime) {
    trial.other_difference = fmt::format("called {} but is {}{}{}", verdict_words(*claim.prime(), read),
                                         verdict_words(*trial.prime, read),
                                         trial.other_difference.empty() ? "" : "; ", trial.other_difference);
  }
  if (trial.prime == true && read.chain.has_useless_base()) {
    trial.remark().note =
        !claim.number().is_mersenne()
            ? "Every Fermat and Wagstaff number passes this base, so the test gives no verdict."
            : "Every Mersenne number of prime exponent passes this base, so the test gives no verdict.";
  }
  return trial;
}

bool has_one_meaning(const Claim& claim) {
  for (std::size_t r = 1; r < claim.readings.size(); ++r) {
    if (claim.readings.is_likely(r)) return false;
  }
  return !claim.readings.empty() && !claim.omits.base && !claim.omits.cofactor;
}

std::optional<bool> values_agree(const Claim& a, std::size_t reading_of_a, const Claim& b,
                                 std::size_t reading_of_b) {
  const Reading first = a.readings[reading_of_a];
  const Reading second = b.readings[reading_of_b];
  if (first.divisions > second.divisions) return values_agree(b, reading_of_b, a, reading_of_a);
  const auto x = a.observed().low();
  const auto y = b.observed().low();
  if (!x || !y || first.addend != second.addend || first.mod_cofactor != second.mod_cofactor) return {};
  if (first.shows != second.shows) return {};
  if (first.shows != Suyama::a && first.verdict_divisor != second.verdict_divisor) return {};
  if (first.divisions != second.divisions) {
    if (!x->complete() || !y->complete() || a.number().n() <= 64 || !a.number().is_mersenne()) return {};
    // x = c y - j M for some j below c, and M = -1 mod 2^64.
    const Word base = std::stoul(first.chain.seed);
    const Word c = second.divisions - first.divisions == 1 ? base : base * base;
    return x->value - c * y->value < c;
  }
  const bool zero_and_modulus = (x->value == 0 && ~y->value == 0) || (y->value == 0 && ~x->value == 0);
  if (zero_and_modulus) return {};
  return ((x->value ^ y->value) & x->known & y->known) == 0 &&
         !both_differ(a.observed().mod35m1, b.observed().mod35m1) &&
         !both_differ(a.observed().mod36m1, b.observed().mod36m1) &&
         !digits_differ(a.observed().res2048, b.observed().res2048) &&
         !digits_differ(a.observed().whole, b.observed().whole);
}

void suspect_both(Ledger& ledger, std::size_t a, std::size_t b, std::string_view what) {
  const Text text = fmt::format("{} contradicts ", what);
  ledger.findings[a].suspect(text, b);
  ledger.findings[b].suspect(text, a);
}

}  // namespace lehmer::verify::settle
