#include "verify/jobs/check/settle/free_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "backends/methods/known_primes.hpp"
#include "verify/base/parse.hpp"
#include "verify/jobs/check/settle/compare.hpp"

namespace lehmer::verify::check {
namespace {

/// Below this, a sequence may fall into a short cycle by chance.
constexpr Exponent kFewestRandomBits = 128;
/// The low bits of the first terms settle on 1 or 2, until the term outgrows M.
constexpr std::uint64_t kFirstRandomIteration = 40;

/// Every exponent below the largest known one has been tested.
bool is_known_composite(Exponent p) {
  return p < known_mersenne_exponents().back() && !is_known_mersenne_exponent(p);
}

/// What is published of 2^n + 1. It is composite unless n is a power of two, and F5 to F32 are composite.
bool is_plus_one_prime(Number number) {
  constexpr Exponent kBitsOfF4 = 16;
  return number.is_fermat() && number.n() <= kBitsOfF4;
}

/// The product of the known factors. A line may take them from its run.
Integer known_divisor(const Claim& claim) {
  if (claim.kind == ClaimKind::factor) return product_of(std::span(claim.factors).last(claim.known_factors));
  const std::string divisor = claim.readings.empty() ? "" : claim.readings.front().verdict_divisor;
  return divisor.empty() ? product_of(claim.factors) : Integer(divisor);
}

/// For a divisor of the number.
bool is_all_of(Number number, const Integer& divisor) {
  return mpz_sizeinbase(divisor.get_mpz_t(), 2) == number.n() + (!number.is_mersenne() ? 1 : 0);
}

/// Each of them divides the number. They must also divide what the `known` ones leave of it.
void check_found_factors(const Claim& claim, const Integer& known, Finding& finding) {
  const Number number = claim.number();
  const std::span found(claim.factors.begin(), claim.factors.end() - claim.known_factors);
  const std::string cofactor =
      known == 1 ? number.formula() : fmt::format("({})/{:.80}", number.formula(), known.get_str());
  // A whole cofactor is still a proper factor of the number, but a Wagstaff number is a number in its own
  // right.
  const bool wagstaff = !number.is_mersenne() && known == 3;
  for (const std::string& factor : found) {
    const Integer both = Integer(factor, 10) * known;
    if (known > 1 && (!number.is_multiple_of(both) || (wagstaff && is_all_of(number, both))))
      return finding.condemn(fmt::format("{} is no proper factor of {}", quote(factor), cofactor));
  }
  if (claim.factors_multiply && !number.is_multiple_of(product_of(claim.factors)))
    finding.condemn(fmt::format("the product of the factors does not divide {}", cofactor));
}

void check_factors(const Claim& claim, Finding& finding) {
  const Number number = claim.number();
  for (const std::string& text : claim.factors) {
    const Integer factor(text, 10);
    if (factor <= 1) return finding.condemn(fmt::format("{} is no proper factor", text));
    if (!number.is_multiple_of(factor))
      return finding.condemn(fmt::format("the factor {} does not divide {}", quote(text), number.formula()));
    if (is_all_of(number, factor)) return finding.condemn("the factor is the number itself");
  }
  const Integer known = known_divisor(claim);
  if (known > 1 && !number.is_multiple_of(known))
    return finding.condemn(
        fmt::format("the product of the known factors does not divide {}", number.formula()));
  if (known > 1 && is_all_of(number, known)) return finding.condemn("the known factors leave no cofactor");
  if (claim.kind == ClaimKind::factor) check_found_factors(claim, known, finding);
}

/// By logarithms, as programs count them. Within their rounding of a power of ten, either count will do.
void check_digit_count(const Claim& claim, Finding& finding) {
  constexpr double kRounding = 1e-6;
  if (claim.digits == 0 || claim.p == 0 || claim.unnamed_cofactor || !finding.is_open()) return;
  long bits = 0;
  const double fraction = mpz_get_d_2exp(&bits, known_divisor(claim).get_mpz_t());
  const auto n = static_cast<double>(claim.number().n());
  const double last_bit = (claim.plus_one ? 1 : -1) * std::exp2(-n);
  const double logarithm =
      (n - static_cast<double>(bits)) * std::log10(2.0) + std::log10((1 + last_bit) / fraction);
  if (claim.digits - 1 <= logarithm + kRounding && logarithm - kRounding < claim.digits) return;
  finding.condemn(
      fmt::format("the number has {:.0f} digits, not {}", std::floor(logarithm) + 1, claim.digits));
}

/// The digits of one number must never be set against the chain of another.
void drop_foreign_readings(Claim& claim) {
  for (std::size_t r = 0; r < claim.readings.size(); ++r) {
    if (claim.readings.chain(r).number == claim.number() || claim.readings[r].number() == claim.number())
      continue;
    claim.readings = {};
    claim.gap = "this kind of line is covered for Mersenne numbers only";
  }
}

void check_fields_agree(const Observed& observed, Finding& finding) {
  for (const auto& [name, wide] : {std::pair{"res2048", observed.res2048}, {"the residue", observed.whole}}) {
    if (!wide || !observed.res64) continue;
    const Res64 low = wide->low();
    if (((low.value ^ observed.res64->value) & low.known & observed.res64->known) != 0) {
      finding.condemn(
          fmt::format("{} ends in {}, but res64 is {}", name, low.text(), observed.res64->text()));
    }
  }
}

/// The values of Res64 that a prime gives under this reading; none if they depend on the cofactor.
std::vector<Word> prime_residues(const Reading& reading) {
  const Chain& chain = reading.chain;
  if (chain.method == Method::ll) return {0, ~Word{0}};
  if (!chain.divisor.empty()) {
    const bool last = reading.iteration == powering_steps(chain.number, Integer(chain.divisor));
    return last ? std::vector<Word>{1} : std::vector<Word>{};
  }
  if (!reading.verdict_divisor.empty() || reading.shows != Suyama::a) return {};
  if (!chain.number.is_mersenne()) {
    if (reading.divisions != 0) return {};
    // -1 is 2^n.
    return is_pepin_test(reading)                  ? std::vector<Word>{0}
           : reading.iteration == chain.number.n() ? std::vector<Word>{1}
                                                   : std::vector<Word>{};
  }
  const Word base = reading.divisions > 0 ? 1 : std::stoul(chain.seed);
  return reading.iteration == chain.ring().bits ? std::vector{base * base} : std::vector{base, ~base};
}

void check_status_against_residue(const Claim& claim, Finding& finding) {
  const auto low = claim.observed.low();
  if (!claim.prime || !low || claim.number().n() <= 64 || claim.proof) return;
  const auto contradicts = [&](const Reading& reading) {
    const std::vector<Word> residues = prime_residues(reading);
    const bool fits = std::ranges::any_of(residues, [&](Word residue) { return low->is(residue); });
    return !residues.empty() && (*claim.prime ? !fits : fits && low->complete());
  };
  if (!std::ranges::all_of(claim.readings, contradicts)) return;
  const bool known =
      !*claim.prime && claim.factors.empty() && !claim.plus_one && is_known_mersenne_exponent(claim.p);
  finding.condemn(fmt::format(
      "the status says {}, but res64 {} says {}{}", *claim.prime ? "prime" : "composite", low->text(),
      *claim.prime ? "composite" : "prime", known ? fmt::format(": M{} is prime", claim.p) : ""));
}

void check_status_against_known_primes(const Claim& claim, Finding& finding) {
  const Reading& reading = claim.readings.front();
  if (!claim.prime || !claim.factors.empty() || claim.unnamed_cofactor) return;
  if (claim.plus_one) {
    const bool prime = is_plus_one_prime(claim.number());
    if (*claim.prime == prime || reading.chain.has_useless_base() || !reading.verdict_divisor.empty()) return;
    return finding.suspect(fmt::format("called {}, but {} is known to be {}", prime ? "composite" : "prime",
                                       claim.number().name(), prime ? "prime" : "composite"));
  }
  if (!*claim.prime && is_known_mersenne_exponent(claim.p)) {
    const bool missing = claim.kind == ClaimKind::listed && claim.line == 0;
    finding.suspect(fmt::format("{}, but M{} is a known Mersenne prime",
                                missing ? "missing from the list" : "called composite", claim.p));
  }
  if (*claim.prime && !reading.chain.has_useless_base() && is_known_composite(claim.p)) {
    finding.suspect(fmt::format("called prime, but M{} is not among the known Mersenne primes", claim.p));
  }
}

void check_dead_residue(const Claim& claim, Finding& finding) {
  const auto low = claim.observed.low();
  if (!low || !low->complete() || claim.prime) return;
  if (!std::ranges::all_of(claim.readings, [](const Reading& reading) {
        return reading.standing != Reading::Standing::likely || looks_random(reading);
      })) {
    // From 3 or 4, even the first terms are never 0.
    const Reading& first = claim.readings.front();
    const bool early = first.iteration < 30 && claim.p > 4 * kFewestRandomBits && first.divisions == 0 &&
                       first.chain == Chain::usual(first.chain.method, claim.p);
    if (!early || low->value != 0) return;
  }
  if (low->value == 0) return finding.suspect("the residue is zeroed");
  if (low->value <= 2 || ~low->value <= 2) {
    finding.suspect(fmt::format("the residue is stuck at {}", low->text()));
  }
}

}  // namespace

bool looks_random(const Reading& reading) {
  const Chain& chain = reading.chain;
  const Number number = reading.number();
  const Exponent p = number.n();
  if (reading.shows != Suyama::a) return false;
  const auto base = chain.method == Method::prp ? parse_integer(chain.seed) : std::nullopt;
  const bool small_base = base && *base > 2 && base->fits_sint_p() && !std::has_single_bit(base->get_ui());
  if (!(chain.has_usual_seed() || small_base) || chain.method == Method::frobenius) return false;
  const std::uint64_t last = chain.divisor.empty() ? p : powering_steps(number, Integer(chain.divisor));
  if (last < kFewestRandomBits || reading.iteration < kFirstRandomIteration) return false;
  // The last terms for a prime are powers of two and small numbers, and composite exponents may cycle.
  if (reading.iteration + 3 < last) return true;
  if (!number.is_mersenne()) return reading.iteration <= p && chain.divisor.empty() && number.is_fermat();
  return reading.iteration <= p && chain.divisor.empty() && is_known_composite(p) && is_prime_exponent(p);
}

void check_each_claim(Ledger& ledger) {
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    Claim& claim = ledger.claims[i];
    Finding& finding = ledger.findings[i];
    drop_foreign_readings(claim);
    // A result with a broken seal is still computed, to show what was changed.
    if (!claim.flaw.empty() && claim.kind != ClaimKind::result) finding.condemn(claim.flaw);
    check_factors(claim, finding);
    check_digit_count(claim, finding);
    check_fields_agree(claim.observed, finding);
    if (claim.readings.empty() || claim.redone || !finding.is_open()) continue;
    check_status_against_residue(claim, finding);
    check_status_against_known_primes(claim, finding);
    check_dead_residue(claim, finding);
  }
}

}  // namespace lehmer::verify::check
