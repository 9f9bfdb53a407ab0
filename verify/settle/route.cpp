#include "verify/settle/route.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "verify/engine/attempt.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/settle/compare.hpp"

namespace lehmer::verify::settle {
namespace {

/// Later wrong lines of a run mostly follow from the first, so only the first few get a search for the cause.
constexpr unsigned kSearchedMismatches = 3;
constexpr unsigned kExplainedMismatches = 100;
/// Past those, mismatches are confirmed together, by the last of their terms.
constexpr std::size_t kMismatchesToABatch = 1000;
constexpr double kSearchSeconds = 1;
/// The search looks back to the last right value, so that value should not be too near.
constexpr std::uint64_t kShortestLookBack = 200;
/// A claim that something else speaks against too is confirmed only if it costs no more than this.
constexpr double kSecondsToConfirmASuspect = 0.1;

/// A route under way. It can be put aside between stops, and then holds no ring.
class RouteInProgress {
 public:
  RouteInProgress(const Route& route, Ledger& ledger, const Limits& limits, Budget& budget)
      : route_(route), ledger_(ledger), limits_(limits), budget_(budget) {}

  /// What the next claim would cost by itself.
  double next_cost() const { return step_seconds_ * route_.squarings_to(route_.stops[next_]); }

  void take_turn(Turn& turn) {
    // Some slack saves making a ring again for every stop.
    const auto obstacle = attempt([&] { visit_stops(1.5 * turn.cheapest_waiting + 0.01, turn.threads); });
    confirm();
    for (; obstacle && !done(); ++next_) ledger_.findings[route_.stops[next_].claim].obstacle = *obstacle;
    if (!done()) turn.unfinished = next_cost();
    if (!done()) return;
    here_.reset();
    last_right_.reset();
    last_wrong_.reset();
    second_opinion_.reset();
  }

 private:
  bool done() const { return next_ == route_.stops.size(); }

  Position start() const {
    if (!route_.anchor) return route_.chain.start();
    Integer value = to_integer(route_.anchor->value);
    for (int i = 0; i < route_.anchor->divisions; ++i) value *= Integer(route_.chain.seed);
    return {route_.anchor->iteration, {to_residue(route_.chain.ring(), value)}};
  }

  /// Visits the next stop, and those after it that cost no more than `limit`.
  void visit_stops(double limit, unsigned threads) {
    const Exponent p = route_.chain.ring();
    const unsigned registers = registers_for(route_.chain.method);
    const Backend& engine = feasible_backend(p, registers, limits_.backend);
    std::optional<Calculator> calculator;
    std::optional<Walk> walk;
    do {
      const Stop& stop = route_.stops[next_];
      if (!here_ || here_->iteration != stop.iteration) {
        const double behind = here_ ? route_.squarings_to(route_.stops[next_ - 1]) - kSetUpSquarings : 0;
        require_time(budget_, engine, p, route_.squarings_to(stop) - behind, registers, limits_.backend);
        if (!walk) budget_.require(exponent_seconds(route_.chain.stage_one));
        route_.chain.require_term(stop.iteration);
        if (!walk)
          walk.emplace(calculator.emplace(engine, p, budget_, threads), route_.chain,
                       here_ ? *here_ : start());
        walk->advance_to(stop.iteration);
        if (here_is_right_) last_right_ = std::move(here_);
        here_ = walk->position();
        here_is_right_ = false;
      }
      if (const auto obstacle = attempt([&] { try_claim(stop, engine); }))
        ledger_.findings[stop.claim].obstacle = *obstacle;
      ++next_;
    } while (!done() && next_cost() <= limit);
  }

  void try_claim(const Stop& stop, const Backend& engine) {
    const Claim& claim = ledger_.claims[stop.claim];
    Finding& finding = ledger_.findings[stop.claim];
    if (stop.part) {
      if (claim.proof()->result(*stop.part) != route_.chain.number.reduced(here_->term.front()))
        false_parts_.emplace(stop.claim, *stop.part);
      return;
    }
    Trial trial = compare(claim, stop.reading, here_->term);
    if (const auto part = false_parts_.find(stop.claim); part != false_parts_.end() && trial.agrees())
      trial.other_difference = fmt::format("the result of part {} is wrong", part->second + 1);
    trial.engine = &engine;
    trial.basis = basis_;
    here_is_right_ = here_is_right_ || trial.agrees();
    if (!trial.agrees() && finding.answers_for(claim, stop.reading)) {
      if (finding.suspicions.empty() || next_cost() <= kSecondsToConfirmASuspect) {
        unconfirmed_.push_back(stop.claim);
        last_wrong_ = here_;
      }
      if (auto cause = claim.proof() ? std::nullopt : find_cause(claim, stop))
        trial.remark().diagnosis = std::move(cause);
    }
    if (trial.agrees()) finding.trials.clear();
    finding.trials.push_back(std::move(trial));
    if (mismatches_ <= kExplainedMismatches || unconfirmed_.size() == kMismatchesToABatch) confirm();
  }

  void confirm() {
    if (unconfirmed_.empty()) return;
    const auto trial_of = [&](std::size_t claim) -> Trial& { return ledger_.findings[claim].trials.back(); };
    std::optional<Unchecked> obstacle;
    Text disagreement;
    try {
      obstacle = attempt([&] {
        if (!second_opinion_)
          second_opinion_.emplace(*trial_of(unconfirmed_.back()).engine, route_.chain.ring(), budget_);
        second_opinion_->confirm_term(route_.chain, start(), *last_wrong_);
      });
    } catch (const BackendsDisagree& error) {
      disagreement = error.what();
    }
    for (const std::size_t claim : std::exchange(unconfirmed_, {})) {
      Trial& trial = trial_of(claim);
      if (obstacle) {
        trial.remark().unconfirmed = obstacle;
        continue;
      }
      trial.second = &second_opinion_->backend();
      if (disagreement.empty()) continue;
      trial.wrong_res64 = false;
      trial.other_difference = disagreement;
    }
  }

  std::optional<diagnosis::Diagnosis> find_cause(const Claim& claim, const Stop& stop) {
    if (++mismatches_ > kExplainedMismatches) return std::nullopt;
    const double seconds =
        mismatches_ > kSearchedMismatches ? 0 : std::clamp(budget_.remaining() / 10, 0.0, kSearchSeconds);
    const bool far_enough = last_right_ && last_right_->iteration + kShortestLookBack <= stop.iteration;
    return explain(claim, stop.reading, here_->term, far_enough ? *last_right_ : start(), seconds);
  }

  const Route& route_;
  Ledger& ledger_;
  const Limits& limits_;
  Budget& budget_;
  double step_seconds_ = quickest_seconds(route_.chain.ring(), 1);
  Shared<std::size_t> basis_ = route_.anchor ? std::optional(route_.anchor->claim) : std::nullopt;
  std::size_t next_ = 0;
  std::optional<Position> here_;
  bool here_is_right_ = false;
  std::optional<Position> last_right_;
  std::vector<std::size_t> unconfirmed_;  ///< claims whose last trial is a mismatch
  std::optional<Position> last_wrong_;
  std::optional<SecondOpinion> second_opinion_;
  std::map<std::size_t, std::size_t> false_parts_;  ///< the first, for each proof that has one
  unsigned mismatches_ = 0;
};

}  // namespace

void walk_routes(const std::vector<Route>& routes, Ledger& ledger, const Limits& limits, Budget& budget) {
  std::deque<RouteInProgress> begun;
  std::vector<Task> tasks;
  for (const Route& route : routes) {
    RouteInProgress& walk = begun.emplace_back(route, ledger, limits, budget);
    tasks.push_back(
        {walk.next_cost(),
         SecondOpinion::bytes(route.chain.ring(), limits.backend) + bytes_for(route.chain.stage_one),
         [&walk](Turn& turn) { walk.take_turn(turn); }});
  }
  run_tasks(std::move(tasks), limits.threads, Order::cheapest_first);
}

}  // namespace lehmer::verify::settle
