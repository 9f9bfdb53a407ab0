// VerdictIs. A factor beside it settles "composite". Any other verdict needs its test, and the list of known
// primes can only speak against it.
#include <fmt/format.h>

#include <algorithm>

#include "backends/methods/known_primes.hpp"
#include "verify/settle/compare.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

/// What is published of 2^n + 1. It is composite unless n is a power of two, and F5 to F32 are composite.
bool is_plus_one_prime(Number number) {
  constexpr Exponent kBitsOfF4 = 16;
  return number.is_fermat() && number.n() <= kBitsOfF4;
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
  return reading.iteration == chain.number.n() ? std::vector{base * base} : std::vector{base, ~base};
}

void check_status_against_residue(const Claim& claim, Finding& finding) {
  const auto low = claim.observed().low();
  if (!claim.prime() || !low || claim.number().n() <= 64 || claim.proof()) return;
  const auto contradicts = [&](const Reading& reading) {
    const std::vector<Word> residues = prime_residues(reading);
    const bool fits = std::ranges::any_of(residues, [&](Word residue) { return low->is(residue); });
    return !residues.empty() && (*claim.prime() ? !fits : fits && low->complete());
  };
  if (!std::ranges::all_of(claim.readings, contradicts)) return;
  const bool known = !*claim.prime() && claim.subject->is_whole() && claim.number().is_mersenne() &&
                     is_known_mersenne_exponent(claim.number().n());
  finding.condemn(fmt::format("the status says {}, but res64 {} says {}{}",
                              *claim.prime() ? "prime" : "composite", low->text(),
                              *claim.prime() ? "composite" : "prime",
                              known ? fmt::format(": {} is prime", claim.number().name()) : ""));
}

void check_status_against_known_primes(bool prime, const Claim& claim, Finding& finding) {
  const Number number = claim.number();
  if (!claim.subject->is_whole() || (prime && claim.readings.chain().has_useless_base())) return;
  if (!number.is_mersenne()) {
    if (prime == is_plus_one_prime(number) || !claim.readings.front().verdict_divisor.empty()) return;
    finding.suspect(fmt::format("called {}, but {} is known to be {}", prime ? "prime" : "composite",
                                number.name(), prime ? "composite" : "prime"));
  } else if (!prime && is_known_mersenne_exponent(number.n())) {
    const bool missing = claim.kind == ClaimKind::listed && claim.place.line == 0;
    finding.suspect(fmt::format("{}, but {} is a known Mersenne prime",
                                missing ? "missing from the list" : "called composite", number.name()));
  } else if (prime && !is_prime_exponent(number.n())) {
    finding.suspect("called prime, but its exponent is composite");
  } else if (prime && is_known_composite(number.n())) {
    finding.suspect(
        fmt::format("called prime, but {} is not among the known Mersenne primes", number.name()));
  }
}

}  // namespace

bool is_known_composite(Exponent p) {
  return p < known_mersenne_exponents().back() && !is_known_mersenne_exponent(p);
}

Needs judge(const VerdictIs& said, const Claim& claim, Finding& finding) {
  if (claim.readings.empty() || claim.run.redone || !finding.is_open()) return Needs::term;
  // A composite number may still pass a PRP test.
  const Chain& chain = claim.readings.chain();
  const auto factor = chain.method == Method::prp && !said.prime ? std::nullopt : proper_factor(claim);
  if (factor && !said.prime) return Needs::nothing;
  if (factor && !chain.has_useless_base())
    finding.suspect(fmt::format("called prime, but it has the factor {:.100}", *factor));
  check_status_against_residue(claim, finding);
  check_status_against_known_primes(said.prime, claim, finding);
  return Needs::term;
}

void check_verdicts_between(Ledger& ledger) {
  std::map<std::pair<Number, std::string>, std::size_t> first_verdict;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    const bool tested = claim.prime() && !claim.readings.empty();
    if (!ledger.findings[i].is_open() || claim.run.redone) continue;
    if (tested ? claim.readings.chain().has_useless_base() : !proper_factor(claim)) continue;
    const std::string divisor = tested ? claim.readings.front().verdict_divisor : "";
    const std::size_t first = first_verdict.emplace(std::pair(claim.number(), divisor), i).first->second;
    if (ledger.claims[first].prime().value_or(false) != claim.prime().value_or(false))
      suspect_both(ledger, first, i, "the verdict");
  }
}

}  // namespace lehmer::verify::settle
