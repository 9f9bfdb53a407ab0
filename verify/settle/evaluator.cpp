#include "verify/settle/evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "verify/engine/backends.hpp"
#include "verify/settle/conclude.hpp"
#include "verify/settle/route.hpp"
#include "verify/settle/statements/statements.hpp"
#include "verify/settle/trust.hpp"

namespace lehmer::verify::settle {
namespace {

/// Longer than people wait without wondering.
constexpr double kLongSeconds = 1;

/// The next reading of each claim that has had `trials` trials, or any number if that is not given.
std::vector<Stop> open_stops(const Ledger& ledger, std::optional<std::size_t> trials) {
  const RunChains runs = chains_of_runs(ledger);
  std::vector<Stop> stops;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    if (trials && ledger.findings[i].trials.size() != *trials) continue;
    if (const auto reading = next_reading(ledger.claims[i], ledger.findings[i], runs)) {
      stops.push_back({ledger.claims[i].readings.iteration(*reading), static_cast<std::uint32_t>(i),
                       static_cast<std::uint16_t>(*reading)});
    }
  }
  return stops;
}

/// A trial from an unchecked save file shows only that the two are right or wrong together.
void record_stretch(Ledger& ledger, std::size_t i) {
  Finding& finding = ledger.findings[i];
  const Claim& claim = ledger.claims[i];
  if (finding.trials.empty()) return;
  const Trial trial = std::move(finding.trials.back());
  finding.trials.clear();
  if (trial.agrees()) {
    finding.follows_from = trial.basis;
  } else if ((claim.readings.size() == 1 || claim.kind == ClaimKind::save_file) && !claim.run.redone &&
             !claim.omits.cofactor) {
    suspect_broken_link(ledger, i, trial);
  }
}

/// Checks from one save file to the next, where `wanted` says that the walk from the start will not do it.
void walk_stretches(Ledger& ledger, const Limits& limits, Budget& budget, std::set<std::size_t>& walked,
                    const std::function<bool(const Route&)>& wanted) {
  const Anchors saves = saved_values(ledger);
  if (saves.empty()) return;
  std::vector<Route> routes = plan_routes(ledger, open_stops(ledger, 0), saves, true);
  std::erase_if(routes, [&](const Route& route) {
    return !wanted(route) || !walked.insert(route.anchor->claim).second;
  });
  walk_routes(routes, ledger, limits, budget);
  for (const Route& route : routes) {
    for (const Stop& stop : route.stops) record_stretch(ledger, stop.claim);
  }
}

/// Each round tries the next reading of every claim that is still open.
void walk_chains(Ledger& ledger, const Limits& limits, Budget& budget, const Anchors& proven) {
  for (std::size_t round = 0;; ++round) {
    std::vector<Stop> stops = open_stops(ledger, round);
    if (stops.empty()) break;
    walk_routes(plan_routes(ledger, std::move(stops), proven), ledger, limits, budget);
  }
}

double estimate_the_rest(Ledger& ledger, const Backend* backend, const Budget& budget,
                         const Anchors& proven) {
  double total = estimate_searches(ledger, backend);
  for (const Route& route : plan_routes(ledger, open_stops(ledger, std::nullopt), proven)) {
    const double step = budget.forecast(quickest_backend(route.chain.ring(), backend), route.chain.ring(), 1);
    for (const Stop& stop : route.stops)
      ledger.findings[stop.claim].seconds_needed = static_cast<float>(step * route.squarings_to(stop));
    total += step * route.squarings_to(route.stops.back());
  }
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (!claim.proof() || !ledger.findings[i].is_open() || ledger.findings[i].proof_holds) continue;
    const double seconds = budget.forecast(quickest_backend(claim.number().ring(), backend),
                                           claim.number().ring(), own_squarings(claim));
    ledger.findings[i].seconds_needed = static_cast<float>(seconds);
    total += seconds;
  }
  return total;
}

}  // namespace

std::map<Exponent, double> cost_by_exponent(const std::vector<Claim>& claims) {
  std::map<Exponent, double> costs;
  std::set<Chain> proven;
  for (const Claim& claim : claims) {
    costs[claim.subject ? claim.number().ring().bits : 0] += own_squarings(claim);
    if (claim.proof()) proven.insert(claim.readings.chain());
  }
  std::map<Chain, std::uint64_t> furthest;
  for (const Claim& claim : claims) {
    if (claim.readings.empty()) continue;
    const Reading& reading = claim.readings.front();
    if (reading.iteration >= claim.number().n() && proven.contains(reading.chain)) continue;
    std::uint64_t& reach = furthest[reading.chain];
    reach = std::max(reach, reading.iteration);
  }
  for (const auto& [chain, steps] : furthest) {
    costs[chain.ring().bits] += kSetUpSquarings + squarings_for(chain, steps);
  }
  for (auto& [p, cost] : costs) cost = cost > 0 ? quickest_seconds(p, cost) : 0;
  for (const Claim& claim : claims) {
    if (claim.kind == ClaimKind::no_factor) costs[claim.number().ring()] += search_seconds(claim, nullptr);
  }
  return costs;
}

double evaluate(Ledger& ledger, const Limits& limits, const Interlude& before_long_work) {
  ledger.findings.assign(ledger.claims.size(), {});
  judge_claims(ledger);
  gather_runs(ledger);

  double expected_work = 0;
  for (const auto& [p, cost] : cost_by_exponent(ledger.claims)) expected_work += cost;
  Budget budget("check", std::min(expected_work, limits.seconds * limits.threads), limits.seconds);
  const auto pause = [&] {
    if (before_long_work && std::min(expected_work, limits.seconds) > kLongSeconds) before_long_work(ledger);
  };
  pause();
  do_own_work(ledger, limits, budget);
  check_terms_between(ledger);
  check_verdicts_between(ledger);
  check_missed_factors(ledger);
  pause();
  // A short search must not wait behind a long walk, nor a short walk behind a long search.
  do_searches(ledger, limits, budget, limits.seconds / 20);
  Anchors proven = proven_values(ledger);

  // A stretch is cheap, so it must not wait behind a walk from the start that uses up the budget.
  std::set<std::size_t> walked;
  walk_stretches(ledger, limits, budget, walked, [&](const Route& route) {
    return quickest_seconds(route.chain.ring(), static_cast<double>(route.anchor->iteration),
                            limits.backend) > budget.remaining() / 3;
  });
  walk_chains(ledger, limits, budget, proven);
  const DoubtedProofs doubted(ledger, limits);
  for (const Chain& chain : doubted.chains()) proven.erase(chain);
  if (!doubted.chains().empty()) walk_chains(ledger, limits, budget, proven);
  doubted.restore(ledger);
  walk_stretches(ledger, limits, budget, walked, [](const Route&) { return true; });
  do_searches(ledger, limits, budget, HUGE_VAL);

  conclude(ledger);
  check_cited_proofs(ledger);
  study_factors(ledger, budget);
  return estimate_the_rest(ledger, limits.backend, budget, proven);
}

}  // namespace lehmer::verify::settle
