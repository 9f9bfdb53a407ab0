#include "verify/jobs/validate/plan/plan.hpp"

#include "verify/jobs/validate/plan/planner.hpp"

namespace lehmer::verify::validate {

LevelSizes sizes_of(Level level) {
  if (level == Level::quick) return {64, 500, 2'300, 4'500, 10'000, 0.125, 0.08, kTellingSteps, 140'000};
  if (level == Level::standard) return {300, 5'000, 12'000, 25'000, 140'000, 1, 0.02, kTellingSteps, 500'000};
  return {1'000, 20'000, 25'000, 140'000, 600'000, 8, 0.01, 3 * kTellingSteps, 2'500'000};
}

Exponent whole_reach(const CandidateLimits& limits, const PlanOptions& options) {
  const LevelSizes sizes = sizes_of(options.level);
  return std::min(limits.max_p, options.max_whole_exponent.value_or(
                                    options.max_exponent ? sizes.whole_on_request : sizes.whole));
}

std::uint64_t steps_at_length_end(Exponent p, Level level) {
  // A short transform has few words that can go wrong in a step, and makes up for it in cheap steps.
  constexpr double kBitSteps = 1e8;
  const double steps = std::clamp(kBitSteps / static_cast<double>(p), 1'000.0, 10'000.0);
  return static_cast<std::uint64_t>(steps * std::max(0.5, sizes_of(level).effort));
}

double allowance_of(std::string_view family, const PlanOptions& options) {
  const LevelSizes sizes = sizes_of(options.level);
  // Someone who asks for larger exponents than the level's expects to wait for them.
  const double reach = options.max_exponent > sizes.spread ? 5 : 1;
  return std::ranges::find(family::kAll, family, &Family::name)->allowance * sizes.effort * reach;
}

std::vector<Case> plan_cases(const CandidateLimits& limits, const PlanOptions& options) {
  if (limits.min_p > limits.max_p) return {};
  Planner planner(limits, options);
  const bool chosen = !limits.chosen_exponents.empty();
  for (const Op op : kAllOps) {
    if (!limits.serves(op)) continue;
    if (chosen) {
      plan_chosen_exponents(planner, op);
      plan_length_ends(planner, op);
      continue;
    }
    if (op == Op::isprime) {
      plan_verdicts(planner);
    } else if (op == Op::mul) {
      plan_products(planner);
    } else {
      plan_exponents(planner, op);
      plan_iterations(planner, op);
      if (!limits.usual_start_only) op == Op::frobenius ? plan_elements(planner) : plan_operands(planner, op);
    }
    if (limits.takes_shift) plan_shifts(planner, op);
    if (!limits.gives_residues(op)) continue;
    plan_length_ends(planner, op);
    if (op != Op::mul) plan_round_off(planner, op);
  }
  if (!chosen) plan_order(planner);
  std::vector<Case> cases = planner.ordered_cases();
  const std::vector<Case> spread =
      options.cheapest_first && !chosen ? spread_cases(planner) : std::vector<Case>{};
  cases.insert(cases.begin() + std::ssize(limits.opening_cases), spread.begin(), spread.end());
  return cases;
}

}  // namespace lehmer::verify::validate
