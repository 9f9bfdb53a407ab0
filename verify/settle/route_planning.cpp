#include "verify/settle/route.hpp"

#include <algorithm>

#include "verify/evidence/prp_proof.hpp"

namespace lehmer::verify::settle {
namespace {

Anchors in_order(Anchors anchors) {
  for (auto& [chain, list] : anchors) std::ranges::stable_sort(list, {}, &Anchor::iteration);
  return anchors;
}

}  // namespace

std::vector<Route> plan_routes(const Ledger& ledger, std::vector<Stop> stops, const Anchors& anchors,
                               bool stretches) {
  std::map<Chain, std::vector<Stop>> by_chain;
  for (const Stop& stop : stops) {
    const Claim& claim = ledger.claims[stop.claim];
    if (stretches && claim.proof()) continue;
    std::vector<Stop>& list = by_chain[claim.readings.chain(stop.reading)];
    list.push_back(stop);
    for (std::uint8_t part = 0; claim.proof() && part + 1U < claim.proof()->identity.parts; ++part)
      list.push_back({end_of_part(*claim.proof(), part), stop.claim, stop.reading, part});
  }
  std::vector<Stop>().swap(stops);
  std::vector<Route> routes;
  for (auto& [chain, list] : by_chain) {
    std::ranges::sort(list);
    const auto found = anchors.find(chain);
    if (found == anchors.end()) {
      if (!stretches) routes.push_back({chain, std::nullopt, std::move(list)});
      continue;
    }
    const std::vector<Anchor>& starts = found->second;
    std::size_t passed = 0;
    bool fresh = true;
    for (const Stop& stop : list) {
      const auto precedes = [&](const Anchor& anchor) {
        return anchor.iteration < stop.iteration || (!stretches && anchor.iteration == stop.iteration);
      };
      for (; passed < starts.size() && precedes(starts[passed]); ++passed) fresh = true;
      if (stretches && passed == 0) continue;
      if (fresh)
        routes.push_back({chain, passed == 0 ? std::nullopt : std::optional(starts[passed - 1]), {}});
      fresh = false;
      routes.back().stops.push_back(stop);
    }
  }
  return routes;
}

Anchors proven_values(const Ledger& ledger) {
  Anchors anchors;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    const Finding& finding = ledger.findings[i];
    if (!finding.proof_holds || finding.own_suspicion() != nullptr) continue;
    for (std::size_t part = 0; part < claim.proof()->identity.parts; ++part) {
      anchors[claim.readings.chain()].push_back(
          {end_of_part(*claim.proof(), part), i, claim.proof()->result(part).words()});
    }
  }
  return in_order(std::move(anchors));
}

Anchors saved_values(const Ledger& ledger) {
  Anchors anchors;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    const Finding& finding = ledger.findings[i];
    if (claim.kind != ClaimKind::save_file || !claim.observed().whole || claim.readings.empty()) continue;
    const Reading& reading = claim.readings.front();
    if (!finding.is_open() || !finding.trials.empty() || !finding.suspicions.empty()) continue;
    if (!claim.omits.cofactor) {
      anchors[reading.chain].push_back(
          {reading.iteration, i, claim.observed().whole->value, reading.divisions});
    }
  }
  return in_order(std::move(anchors));
}

}  // namespace lehmer::verify::settle
