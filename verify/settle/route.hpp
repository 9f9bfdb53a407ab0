// A route is one pass along a chain, with a stop for each claim on it. It starts from the seed, or from an
// anchor: a value that a proof or a save file holds. Routes share the threads, and the cheapest stop of any
// route comes next, so a budget is spent on the cheapest claims.
#pragma once

#include <map>

#include "verify/engine/budget.hpp"
#include "verify/settle/evaluator.hpp"
#include "verify/settle/finding.hpp"

namespace lehmer::verify::settle {

struct Stop {
  std::uint64_t iteration;
  std::uint32_t claim;
  std::uint16_t reading;
  /// Set on the way to a proof's own stop, at the end of each of its earlier parts.
  std::optional<std::uint8_t> part = {};

  auto operator<=>(const Stop&) const = default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 misreads it
};

struct Anchor {
  std::uint64_t iteration;
  std::size_t claim;  ///< the proof or save file that holds it
  std::span<const Word> value;
  int divisions = 0;  ///< `value` is the term divided this often by the seed
};

using Anchors = std::map<Chain, std::vector<Anchor>>;

struct Route {
  Chain chain;
  std::optional<Anchor> anchor;
  std::vector<Stop> stops;  ///< ascending

  double squarings_to(const Stop& stop) const {
    return kSetUpSquarings + squarings_for(chain, stop.iteration - (anchor ? anchor->iteration : 0));
  }
};

/// The values of the proofs that hold.
Anchors proven_values(const Ledger& ledger);
/// The whole values of save files that are neither settled nor under suspicion.
Anchors saved_values(const Ledger& ledger);

/// Puts each stop on a route from the last anchor at or before it, or else from the seed. For `stretches` the
/// anchor must come before the stop, and a stop without one is left out.
std::vector<Route> plan_routes(const Ledger& ledger, std::vector<Stop> stops, const Anchors& anchors,
                               bool stretches = false);

/// Adds a trial to the finding of each stop reached, and says why each other one was not. A claim may be on
/// only one of the routes.
void walk_routes(const std::vector<Route>& routes, Ledger& ledger, const Limits& limits, Budget& budget);

/// Why a residue is wrong: the diagnoses of `validate`, and a wider search for the iteration that it belongs
/// to, since a log may be off by any number. `term` is the true one,
/// and `earlier` a value of the chain before it. Each search takes up to `seconds` by
/// the cost model. Nothing if the fault is not in the residue.
std::optional<diagnosis::Diagnosis> explain(const Claim& claim, std::size_t reading, const Term& term,
                                            const Position& earlier, double seconds);

}  // namespace lehmer::verify::settle
