// Cases that no plan holds, since they depend on the clock.
#include <cmath>

#include "properties/random.hpp"
#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/runner.hpp"

namespace lehmer::verify::validate {
namespace {

/// A longer transform takes longer, so the last exponent of a length lies between these two.
struct TimeJump {
  Exponent low;
  Exponent high;
  double ratio;
  double dividing_seconds;  ///< a step that is quicker belongs to the shorter length
};

/// The clearest first. Medians of the neighbours keep one slow case from passing for a jump.
std::vector<TimeJump> find_time_jumps(const std::map<Exponent, double>& step_seconds) {
  constexpr std::ptrdiff_t kNeighbours = 3;
  constexpr double kLeastJump = 1.15;
  constexpr double kNoiseOfOneCase = 1.3;
  constexpr double kShortestStep = 2e-6;  // below it, a case is mostly overhead
  std::vector<Exponent> exponents;
  std::vector<double> times;
  for (const auto& [p, seconds] : step_seconds) {
    exponents.push_back(p);
    times.push_back(seconds);
  }
  std::vector<TimeJump> jumps;
  for (std::ptrdiff_t i = 1; i < std::ssize(times); ++i) {
    const std::ptrdiff_t first = std::max<std::ptrdiff_t>(0, i - kNeighbours);
    const std::ptrdiff_t end = std::min(std::ssize(times), i + kNeighbours);
    const double before = median_of({times.begin() + first, times.begin() + i});
    const double after = median_of({times.begin() + i, times.begin() + end});
    const double dividing = std::sqrt(before * after);
    // Without any jump the time may grow as the square of p.
    const double growth =
        static_cast<double>(exponents[(i + end) / 2]) / static_cast<double>(exponents[(first + i) / 2]);
    // Where time allowed only a few exponents, that hides any jump, so a steep one between two of them counts
    // too.
    const double gap = static_cast<double>(exponents[i]) / static_cast<double>(exponents[i - 1]);
    const double steepest = std::min(after / before, times[i] / times[i - 1] / gap) / kNoiseOfOneCase;
    const double ratio = std::max(after / before / growth / growth, steepest);
    if (before > kShortestStep && ratio > kLeastJump && times[i - 1] < dividing && dividing < times[i])
      jumps.push_back({exponents[i - 1], exponents[i], ratio, dividing});
  }
  std::ranges::sort(jumps, std::greater{}, &TimeJump::ratio);
  return jumps;
}

}  // namespace

std::vector<Exponent> follow_time_jumps(Runner& runner) {
  constexpr Exponent kPrecision = 4'000;  // one part in this many
  CandidateLimits limits = runner.run().limits;
  // A fault of the even or the composite exponents would end the search at the first of them.
  limits.prime_exponents_only |= !runner.run().failures.empty();
  const Level level = runner.options().plan.level;
  const Op op = limits.main_op();
  std::vector<Exponent> tops;
  for (TimeJump jump : find_time_jumps(runner.pace().ladder_step_seconds(op))) {
    while (runner.can_go_on() && jump.high - jump.low > jump.low / kPrecision) {
      const auto p = limits.allowed_between(jump.low, jump.high);
      if (!p) break;
      const JudgedCase judged =
          runner.take_extra(family::kTimeJumps, limits.full_size(op, *p, sizes_of(level).round_off_steps));
      if (!judged.passed()) break;
      (runner.pace().step_seconds(judged) < jump.dividing_seconds ? jump.low : jump.high) = *p;
    }
    tops.push_back(jump.low);
  }
  for (const Exponent p : tops) {
    const Case test = limits.full_size(op, p, steps_at_length_end(p, level), "random2");
    if (runner.is_worth_asking(test) &&
        runner.take_extra(family::kTimeJumps, test).state == CaseState::not_run)
      runner.leave_out(family::kRoundOff, test);
  }
  return tops;
}

void spend_budget(Runner& runner, std::vector<Exponent> tops) {
  // Round 20 asks for runs of 10^8 steps. Only a candidate that takes a handful of exponents gets so far.
  constexpr int kMostRounds = 20;
  const CandidateLimits& limits = runner.run().limits;
  const PlanOptions& plan = runner.options().plan;
  const LevelSizes sizes = sizes_of(plan.level);
  // The plan's own failures are no reason to stop, since they may hide what these cases look for.
  const std::vector<JudgedCase>& failures = runner.run().failures;
  const auto known_failures = static_cast<std::size_t>(std::ranges::count_if(
      failures, [](const JudgedCase& failure) { return failure.test.family != family::kTimeJumps.name; }));
  const auto wants_more = [&] { return runner.can_go_on() && failures.size() == known_failures; };
  const auto take = [&](const Case& test) {
    if (wants_more()) runner.take_extra(family::kBudget, test);
  };
  for (const Case& test : std::vector(runner.run().too_slow_for)) take(test);

  const Op main = limits.main_op();
  if (limits.serves(Op::isprime) && !limits.takes_steps() && !limits.final_residue) {
    // A wrong value shows in a verdict only on a prime.
    for (const Exponent p : known_mersenne_exponents()) take(Case::whole(Op::isprime, p));
  }
  for (const Length& length : limits.lengths)
    tops.push_back(known_failures == 0 ? length.last : prime_up_to(length.last));
  tops.push_back(prime_up_to(limits.max_p));
  properties::Random random(plan.seed);
  for (int round = 1; round <= kMostRounds && wants_more(); ++round) {
    const std::size_t before = runner.run().cases.size();
    const std::string start = "random" + std::to_string(random.below(1'000'000));
    const double phase = static_cast<double>(random.between(1, 100)) / 100;
    std::vector<Exponent> rungs =
        prime_ladder(limits.min_p, limits.max_p, std::ldexp(sizes.round_off_gap, -round), phase);
    std::ranges::reverse(rungs);
    for (const Exponent p : rungs) take(limits.full_size(main, p, sizes.round_off_steps << round, start));
    for (const Op op : limits.ops) {
      for (const Exponent p : op == Op::isprime ? std::vector<Exponent>{} : tops)
        take(limits.full_size(op, p, steps_at_length_end(p, plan.level) << round, start));
    }
    if (runner.run().cases.size() == before) return;  // nothing is left that fits
  }
}

}  // namespace lehmer::verify::validate
