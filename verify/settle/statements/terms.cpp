// TermIs. These checks can show that a residue is wrong, but only a walk along its chain shows it right.
#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "backends/methods/known_primes.hpp"
#include "verify/settle/compare.hpp"
#include "verify/settle/conclude.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

/// Below this, a sequence may fall into a short cycle by chance.
constexpr Exponent kFewestRandomBits = 128;
/// The low bits of the first terms settle on 1 or 2, until the term outgrows M.
constexpr std::uint64_t kFirstRandomIteration = 40;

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

void check_dead_residue(const Claim& claim, Finding& finding) {
  const auto low = claim.observed().low();
  if (!low || !low->complete() || claim.prime()) return;
  if (!std::ranges::all_of(claim.readings, [](const Reading& reading) {
        return reading.standing != Reading::Standing::likely || looks_random(reading);
      })) {
    // From 3 or 4, even the first terms are never 0.
    const Reading& first = claim.readings.front();
    const bool early = first.iteration < 30 && claim.number().ring() > 4 * kFewestRandomBits &&
                       first.divisions == 0 &&
                       first.chain == Chain::usual(first.chain.method, claim.number().n());
    if (!early || low->value != 0) return;
  }
  if (low->value == 0) return finding.suspect("the residue is zeroed");
  if (low->value <= 2 || ~low->value <= 2) {
    finding.suspect(fmt::format("the residue is stuck at {}", low->text()));
  }
}

using Members = std::vector<std::size_t>;

/// `members` are on one chain.
void check_same_terms(Ledger& ledger, Members& members) {
  const auto key = [&](std::size_t i) { return ledger.claims[i].readings.iteration(); };
  std::ranges::stable_sort(members, {}, key);
  for (std::size_t i = 1, first = 0; i < members.size(); ++i) {
    if (key(members[i]) != key(members[first])) first = i;
    for (const std::size_t other : {first, i - 1}) {
      if (first != i &&
          values_agree(ledger.claims[members[other]], 0, ledger.claims[members[i]], 0) == false) {
        suspect_both(ledger, members[other], members[i], "the residue");
        if (first == i - 1) break;
      }
    }
  }
}

void check_repeats(Ledger& ledger, const Members& members) {
  std::vector<std::pair<Word, std::size_t>> values;
  values.reserve(members.size());
  for (std::size_t n = 0; n < members.size(); ++n) {
    const Claim& claim = ledger.claims[members[n]];
    const auto low = claim.observed().low();
    if (low->complete() && looks_random(claim.readings.front())) values.emplace_back(low->value, n);
  }
  std::ranges::sort(values);
  for (std::size_t n = 0, first = 0; n < values.size(); ++n) {
    const std::size_t i = members[values[n].second];
    const Claim& claim = ledger.claims[i];
    if (n == 0 || values[n].first != values[n - 1].first) first = i;
    const std::uint64_t iteration = ledger.claims[first].readings.iteration();
    if (iteration == claim.readings.iteration()) continue;
    ledger.findings[i].suspect(fmt::format("the residue repeats that of iteration {} at {}: the run is stuck",
                                           ledger.claims[first].label, ledger.place(first)));
  }
}

}  // namespace

bool looks_random(const Reading& reading) {
  const Chain& chain = reading.chain;
  const Number number = reading.number();
  const Exponent p = number.n();
  if (reading.shows != Suyama::a) return false;
  if (chain.method == Method::pm1)
    return p >= kFewestRandomBits && reading.iteration >= kFirstRandomIteration && chain.has_usual_seed();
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

Needs judge(const TermIs& said, const Claim& claim, Finding& finding) {
  check_fields_agree(said.value, finding);
  if (!claim.readings.empty() && std::ranges::all_of(claim.readings, is_past_stage_one))
    finding.condemn(fmt::format("stage 1 with this B1 has no step {}", claim.readings.iteration()));
  if (!claim.readings.empty() && !claim.run.redone && finding.is_open()) check_dead_residue(claim, finding);
  return Needs::term;
}

void check_terms_between(Ledger& ledger) {
  std::map<Chain, Members> certain;
  std::map<RunId, Members> other_runs;

  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (claim.readings.empty() || claim.run.redone || !claim.observed().low()) continue;
    if (!ledger.findings[i].is_open()) continue;
    if (has_one_meaning(claim)) {
      certain[claim.readings.chain()].push_back(i);
    } else if (claim.run.number != 0) {
      other_runs[claim.run_id()].push_back(i);
    }
  }
  const auto check_group = [&](Members& members) {
    check_same_terms(ledger, members);
    check_repeats(ledger, members);
  };
  for (auto& [chain, members] : certain) check_group(members);
  for (auto& [run, members] : other_runs) check_group(members);
  compare_runs(ledger);
}

}  // namespace lehmer::verify::settle
