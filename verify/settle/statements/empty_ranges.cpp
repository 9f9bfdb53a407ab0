// NoFactorIn. Only a factor that another claim gives can refute it.
#include <fmt/format.h>

#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

/// Up to here Prime95 goes on after a factor to seek a smaller one, and then reports the range as empty.
constexpr std::size_t kMostBitsSoughtAgain = 56;

/// Trial factoring finds composite factors too, but for the multiples of a prime that it sieves with.
bool is_sieved_out(const Integer& factor, Exponent p) {
  constexpr Word kLargestSievePrime = Word{1} << 24;
  for (Word q = 2 * p + 1; q < kLargestSievePrime && q < factor; q += 2 * p) {
    if (mpz_divisible_ui_p(factor.get_mpz_t(), q) != 0) return true;
  }
  return false;
}

}  // namespace

Needs judge(const NoFactorIn& /*said*/, const Claim& /*claim*/, Finding& finding) {
  return finding.lacks("trial factoring without a factor is not covered");
}

void check_empty_ranges(Ledger& ledger) {
  // By the bits of the factor: the factor, and the claim that gives it.
  std::map<Number, std::map<std::size_t, std::pair<std::string, std::size_t>>> found;
  for (const Claim& claim : ledger.claims) {
    if (claim.has<NoFactorIn>()) found[claim.number()];
  }
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (!claim.has<Divides>() || !ledger.findings[i].is_open() || !found.contains(claim.number())) continue;
    for (const std::string& text : claim.find<Divides>()->factors) {
      const Integer factor(text, 10);
      if (!is_sieved_out(factor, claim.number().n()))
        found[claim.number()].try_emplace(mpz_sizeinbase(factor.get_mpz_t(), 2), text, i);
    }
  }
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    const auto* range = claim.find<NoFactorIn>();
    if (range == nullptr) continue;
    const auto& factors = found[claim.number()];
    const auto factor = factors.upper_bound(
        std::max<std::size_t>(range->from, claim.software->seeks_smaller_factor ? kMostBitsSoughtAgain : 0));
    if (factor == factors.end() || factor->first > range->to) continue;
    ledger.findings[i].condemn(fmt::format(
        "it says that no factor lies between 2^{} and 2^{}, but {} at {} divides, and has {} bits",
        range->from, range->to, factor->second.first, ledger.place(factor->second.second), factor->first));
  }
}

}  // namespace lehmer::verify::settle
