// NoFactorIn and NoSmoothFactor, as far as they cost nothing: a factor that another claim gives, or that a
// moment's sieving finds, may lie within their bounds.
#include "verify/settle/statements/no_factor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "backends/methods/known_primes.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/evidence/factor.hpp"

namespace lehmer::verify::settle {
namespace {

/// The values of k that are sieved for free: about a second's worth in all, and 0.1 s for one claim.
constexpr Word kFreeCandidates = Word{1} << 29;
constexpr Word kMostFreeCandidates = Word{1} << 25;
constexpr Word kFewestFreeCandidates = Word{1} << 12;
/// Of the programs that do trial factoring.
constexpr Word kLargestSievePrime = Word{1} << 24;

bool rules_out(const Claim& claim, const PrimeFactor& factor) {
  const Integer known = known_to(claim);
  if (gcd(known, factor.q) != 1) return false;
  if (const auto* said = claim.find<NoSmoothFactor>()) {
    const Integer all = factor.q * known;
    const bool is_last =
        claim.number().is_all_in(all) ||
        (known % 3 != 0 && claim.number().is_all_in(3 * all) && claim.number().is_multiple_of(3 * all));
    return factor.least && factor.least->are_within(said->bounds) && !is_last;
  }
  const TrialRange range = range_of(claim);
  return factor.k && range.low <= factor.q && factor.q < range.high;
}

std::string why_within(const PrimeFactor& factor, const Claim& claim) {
  if (claim.has<NoFactorIn>()) return fmt::format("it has {} bits", mpz_sizeinbase(factor.q.get_mpz_t(), 2));
  if (!factor.least) return "P-1 finds it within these bounds";
  const bool first_stage = factor.least->are_within_stage_one(claim.find<NoSmoothFactor>()->bounds);
  const std::string k = factor.k ? fmt::format("its k is {}, and ", factor.k->get_str()) : "";
  if (first_stage)
    return fmt::format("{}stage 1 finds it from B1 = {}", k,
                       factor.least->b2.value_or(factor.least->b1).get_str());
  return fmt::format("{}stage 2 finds it from B1 = {} and B2 = {}", k, factor.least->b1.get_str(),
                     factor.least->b2.value_or(0).get_str());
}

/// The start of its range, or for P-1 the smallest candidates.
void sieve_a_moment(const Claim& claim, Finding& finding, Word candidates) {
  const Number number = claim.number();
  const bool trial = claim.has<NoFactorIn>();
  TrialRange range = trial ? range_of(claim) : TrialRange{number, 0, 0, known_to(claim)};
  const Integer end = range.low + Integer(2 * number.n()) * candidates;
  range.high = trial ? std::min(range.high, end) : end;
  if (range.high > Integer(1) << kMostTrialBits) return;
  Budget endless;
  while (const auto q = least_trial_factor(range, &endless)) {
    range.low = *q + 1;
    const PrimeFactor factor = anatomy_of(*q, number).primes.at(0);
    if (!rules_out(claim, factor)) continue;
    confirm_divisor(*q, number);
    return blame_for(factor, "which trial factoring finds", claim, finding);
  }
}

using Witnesses = std::map<Integer, std::pair<PrimeFactor, std::size_t>>;

/// For each number that some claim denies factors of: the factors that the inputs give, each with a claim.
std::map<Number, Witnesses> given_factors(const Ledger& ledger) {
  std::map<Number, Witnesses> given;
  for (const Claim& claim : ledger.claims) {
    if (denies_factors(claim)) given[claim.number()];
  }
  std::set<std::pair<Number, std::string>> seen;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (!claim.subject || !given.contains(claim.number())) continue;
    std::vector<std::string> factors = factors_of(claim);
    factors.insert(factors.end(), claim.subject->known.begin(), claim.subject->known.end());
    for (const std::string& text : factors) {
      const Integer factor(text, 10);
      if (factor <= 1 || !seen.emplace(claim.number(), text).second || !claim.number().is_multiple_of(factor))
        continue;
      Anatomy anatomy = anatomy_of(factor, claim.number());
      // Trial factoring finds a composite factor too, unless it sieves with one of its primes.
      if (anatomy.is_prime == false &&
          (anatomy.primes.empty() || anatomy.primes.front().q > kLargestSievePrime))
        anatomy.primes.push_back({factor, factor / (2 * claim.number().n())});
      for (const PrimeFactor& prime : anatomy.primes) {
        if (!claim.number().is_all_in(prime.q)) given[claim.number()].try_emplace(prime.q, prime, i);
      }
    }
  }
  return given;
}

}  // namespace

Integer known_to(const Claim& claim) {
  const auto* const said = claim.find<NoSmoothFactor>();
  return claim.subject->divisor() * (said != nullptr ? product_of(said->known) : 1);
}

TrialRange range_of(const Claim& claim) {
  const NoFactorIn& said = *claim.find<NoFactorIn>();
  return {claim.number(), Integer(1) << said.from,
          said.below.empty() ? Integer(1) << said.to : Integer(said.below.str(), 10), known_to(claim)};
}

void blame_for(const PrimeFactor& factor, std::string_view source, const Claim& claim, Finding& finding) {
  const std::string what =
      fmt::format("the factor {:.100}, {}: {}", factor.q.get_str(), source, why_within(factor, claim));
  const auto* const said = claim.find<NoSmoothFactor>();
  finding.missed = factor.q.get_str();
  if (!claim.subject->has_unnamed_factors && (said == nullptr || !said->may_omit_known))
    return finding.condemn("it missed " + what);
  finding.gap.clear();
  finding.needs = finding.lacks(fmt::format(
      "unless it was known before, it missed {}. The line does not name the known factors: give its JSON "
      "result or work line too",
      what));
}

Needs judge(const NoFactorIn& said, const Claim& claim, Finding& finding) {
  if (said.from >= said.to)
    return finding.lacks(said.from == said.to ? "its range is empty" : "its range is reversed");
  if (!is_prime_exponent(claim.number().n()) && !claim.number().is_fermat())
    return finding.lacks("trial factoring is covered only for a prime exponent, or a Fermat number");
  if (!said.below.empty()) {
    finding.note(fmt::format(
        "Prime95 writes this after it has found {} in the range. It is read as \"no smaller factor\".",
        said.below));
  }
  return Needs::search;
}

Needs judge(const NoSmoothFactor& said, const Claim& /*claim*/, Finding& finding) {
  if (said.b1 < kLeastB1) return finding.lacks("its B1 is below 2, so it covers no prime");
  if (said.bounds.b2 != 0 && said.bounds.b2 < said.b1)
    return finding.lacks("its bounds are reversed: B2 is below B1");
  return Needs::search;
}

void check_missed_factors(Ledger& ledger) {
  const std::map<Number, Witnesses> given = given_factors(ledger);
  const auto claims = static_cast<Word>(std::ranges::count_if(ledger.claims, denies_factors));
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    Finding& finding = ledger.findings[i];
    if (!denies_factors(claim) || !finding.is_open()) continue;
    for (const auto& [q, witness] : given.at(claim.number())) {
      if (finding.missed.empty() && rules_out(claim, witness.first))
        blame_for(witness.first, "which " + ledger.place(witness.second) + " gives", claim, finding);
    }
    if (!finding.missed.empty() || finding.needs != Needs::search) continue;
    // No longer than the whole work would take.
    const double worth =
        std::min(search_seconds(claim, nullptr) / sieve_seconds(1), double{kMostFreeCandidates});
    try {
      sieve_a_moment(
          claim, finding,
          std::max(kFewestFreeCandidates, std::min(kFreeCandidates / claims, static_cast<Word>(worth))));
    } catch (const CannotCheck&) {
      return;  // the job was interrupted
    } catch (const BackendsDisagree& error) {
      finding.condemn(error.what());
    }
  }
}

}  // namespace lehmer::verify::settle
