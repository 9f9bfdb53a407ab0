// NoFactorIn and NoSmoothFactor, by doing their work again. A result often stands in several files, and is
// then worked out once.
#include <algorithm>

#include "verify/engine/attempt.hpp"
#include "verify/engine/memory.hpp"
#include "verify/engine/schedule.hpp"
#include "verify/evidence/factor.hpp"
#include "verify/evidence/factoring/p_minus_one.hpp"
#include "verify/settle/statements/no_factor.hpp"

namespace lehmer::verify::settle {
namespace {

Pm1Search p_minus_one_of(const Claim& claim, const Backend* backend, std::uint64_t memory) {
  return {claim.number(), claim.find<NoSmoothFactor>()->bounds, known_to(claim), backend, memory};
}

/// The claims that still need a search, in groups that need the same.
std::vector<std::vector<std::size_t>> open_searches(const Ledger& ledger) {
  using Key = std::tuple<Number, Integer, Integer, Integer, std::uint64_t, std::uint64_t, std::uint64_t>;
  std::map<Key, std::size_t> places;
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (!ledger.findings[i].is_open() || ledger.findings[i].needs != Needs::search) continue;
    const auto* const smooth = claim.find<NoSmoothFactor>();
    const TrialRange range =
        smooth != nullptr ? TrialRange{claim.number(), 0, 0, known_to(claim)} : range_of(claim);
    const Pm1Bounds bounds = smooth != nullptr ? smooth->bounds : Pm1Bounds{0};
    const auto [place, is_new] = places.try_emplace(
        {range.number, range.known, range.low, range.high, bounds.b1, bounds.b2, bounds.b2_start},
        groups.size());
    if (is_new) groups.emplace_back();
    groups[place->second].push_back(i);
  }
  return groups;
}

/// Stage 1 may settle the matter, so it runs even if stage 2 will not fit.
std::optional<Integer> search(const Claim& claim, const Limits& limits, Budget& budget, unsigned threads) {
  if (claim.has<NoFactorIn>()) {
    const TrialRange range = range_of(claim);
    range.require_reach();
    budget.require(range.seconds() / threads / 2);  // the model may be too high
    return least_trial_factor(range, &budget, threads);
  }
  const Pm1Search run = p_minus_one_of(claim, limits.backend, usable_memory());
  const Residue x = run.stage_one(budget, threads);
  if (auto factor = run.factor_of_stage_one(x, budget)) return factor;
  if (!claim.find<NoSmoothFactor>()->bounds.has_stage_two()) return std::nullopt;
  return run.factor_of_stage_two(run.stage_two(x, budget, threads), budget);
}

void settle_search(const std::vector<std::size_t>& group, Ledger& ledger, const Limits& limits,
                   Budget& budget, unsigned threads) {
  const Claim& first = ledger.claims[group.front()];
  std::optional<PrimeFactor> missed;
  std::optional<Unchecked> obstacle;
  try {
    obstacle = attempt([&] {
      const auto factor = search(first, limits, budget, threads);
      if (!factor) return;
      confirm_divisor(*factor, first.number());
      const Anatomy anatomy = anatomy_of(*factor, first.number());
      missed = anatomy.primes.empty() ? PrimeFactor{*factor} : anatomy.primes.front();
    });
  } catch (const BackendsDisagree& error) {
    for (const std::size_t i : group) ledger.findings[i].condemn(error.what());
    return;
  }
  for (const std::size_t i : group) {
    Finding& finding = ledger.findings[i];
    if (obstacle) {
      finding.obstacle = *obstacle;
    } else if (missed) {
      blame_for(*missed, "which the same work finds here", ledger.claims[i], finding);
    } else {
      finding.needs = Needs::nothing;
    }
  }
}

}  // namespace

double search_seconds(const Claim& claim, const Backend* backend) {
  if (claim.has<NoFactorIn>()) return range_of(claim).seconds();
  const auto* const said = claim.find<NoSmoothFactor>();
  if (said == nullptr || said->b1 < kLeastB1) return 0;
  // With the same table on every machine, so that shards agree.
  const Pm1Search run = p_minus_one_of(claim, backend, UINT64_MAX);
  return run.stage_one_seconds() + run.stage_two_seconds();
}

void do_searches(Ledger& ledger, const Limits& limits, Budget& budget, double most_seconds) {
  std::vector<Task> tasks;
  for (std::vector<std::size_t>& group : open_searches(ledger)) {
    const Claim& claim = ledger.claims[group.front()];
    const double seconds = search_seconds(claim, limits.backend);
    if (seconds > most_seconds) continue;
    const bool trial = claim.has<NoFactorIn>();
    tasks.push_back({seconds, trial ? 0 : p_minus_one_of(claim, limits.backend, usable_memory()).bytes(),
                     [&, group = std::move(group)](Turn& turn) {
                       settle_search(group, ledger, limits, budget, turn.threads);
                     },
                     trial});
  }
  run_tasks(std::move(tasks), limits.threads, Order::cheapest_first);
}

double estimate_searches(Ledger& ledger, const Backend* backend) {
  constexpr double kMostSeconds = 1e30;  // fits a float
  double total = 0;
  for (const std::vector<std::size_t>& group : open_searches(ledger)) {
    const double seconds = std::min(search_seconds(ledger.claims[group.front()], backend), kMostSeconds);
    for (const std::size_t i : group) ledger.findings[i].seconds_needed = static_cast<float>(seconds);
    total += seconds;
  }
  return total;
}

}  // namespace lehmer::verify::settle
