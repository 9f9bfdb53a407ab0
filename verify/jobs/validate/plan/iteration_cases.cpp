// Cases that vary the length of a run, and the order of questions.
#include <algorithm>

#include "verify/jobs/validate/plan/planner.hpp"

namespace lehmer::verify::validate {
namespace {

/// A prime exponent near p whose sequence does not die: on a Mersenne prime it is 2 for ever after step p.
Exponent lively_exponent(const Planner& planner, Exponent wanted) {
  const Exponent nearest = planner.prime_near(wanted);
  const std::vector<Exponent> around = planner.primes(nearest - std::min<Exponent>(nearest, 12), nearest);
  const auto found = std::find_if_not(around.rbegin(), around.rend(), is_known_mersenne_exponent);
  return found == around.rend() ? nearest : *found;
}

void plan_counts(Planner& planner, Op op) {
  const Exponent p = lively_exponent(planner, 101);
  std::vector<Case> cases;
  for (std::uint64_t steps = 0; steps <= (planner.sparse ? 12 : planner.is_main(op) ? 260 : 130); ++steps) {
    cases.push_back(Case::usual(op, p, steps));
  }
  for (std::uint64_t power = 16; power <= 1 << 15; power *= 2) {
    cases.push_back(Case::usual(op, p, power + 1));
    if (!planner.sparse)
      cases.insert(cases.end(), {Case::usual(op, p, power - 1), Case::usual(op, p, power)});
  }
  for (const std::uint64_t steps : {100, 400, 500, 999, 1'000, 1'001, 2'000, 10'000, 10'001}) {
    cases.push_back(Case::usual(op, p, steps));
  }
  planner.add_within(family::kCounts, cases, 0.3, 4);
}

/// Besides wrapping counters, these feed a great many operands to faults that few operands show.
void plan_long_runs(Planner& planner, Op op) {
  std::vector<Case> cases{Case::usual(op, lively_exponent(planner, 101), (1 << 16) + 5)};
  if (planner.sizes.effort >= 1) {
    cases.push_back(Case::usual(op, lively_exponent(planner, 59), 1 << 16));
    cases.push_back(Case::usual(op, lively_exponent(planner, 137), (1 << 17) + 3));
    cases.push_back(planner.full_size(op, planner.prime_near(31), 100'003));
  }
  if (planner.is_main(op) && planner.sizes.effort >= 1) {
    cases.push_back(Case::usual(op, lively_exponent(planner, 523), 70'001));
    cases.push_back(Case::usual(op, lively_exponent(planner, 67), (1 << 20) + 7));
  }
  if (planner.sizes.effort > 1) cases.push_back(Case::usual(op, lively_exponent(planner, 1'277), 1'000'003));
  const bool first_is_affordable = cases.front().seconds() < 5 * planner.sizes.effort;
  planner.add_within(family::kCounts, cases, 0.6, first_is_affordable ? 1 : 0);
}

void plan_whole_runs(Planner& planner, Op op) {
  const bool main = planner.is_main(op);
  std::vector<Case> optional;
  for (const Exponent p : known_mersenne_exponents()) {
    if (p > planner.max_whole) break;
    const Case whole = Case::whole(op, p);
    // The verdicts run the largest already, and chosen starts can stand in for their last step.
    const Exponent share = planner.limits.usual_start_only ? 1 : 2;
    const bool covered = planner.limits.serves(Op::isprime) && p > planner.sizes.every_prime / share;
    main && !covered ? planner.add(family::kWhole, whole) : optional.push_back(whole);
    if (p == 2 || (planner.sparse && p > 127)) continue;
    for (const int offset : {-1, 1, 2}) {
      if (p <= 1'279) optional.push_back(Case::usual(op, p, whole.iterations + offset));
    }
  }
  planner.add_within(family::kWhole, optional, 0.1, 0);

  // Late iterations on large exponents. Without verdicts to pay for, there is time for many more.
  const Exponent top =
      planner.prime_near(std::min(planner.max_whole, planner.sizes.every_prime * (main ? 6 : 5) / 6));
  if (top <= planner.max_whole) planner.add(family::kWhole, Case::whole(op, top));
  std::vector<Case> composites;
  for (const Exponent p : planner.primes(planner.sizes.every_exponent, std::min(top, planner.max_whole))) {
    if (!planner.sparse || planner.random.one_in(16)) composites.push_back(Case::whole(op, p));
  }
  const double main_seconds = planner.limits.serves(Op::isprime) ? 0.1 : 2;
  planner.add_within(family::kWhole, composites, main ? main_seconds : 0.03, 0);
}

void plan_random_lengths(Planner& planner, Op op) {
  std::vector<Case> cases;
  for (auto left = planner.count(op, planner.limits.usual_start_only ? 4'000 : 400, 30); left > 0; --left) {
    const Exponent p = planner.random_exponent();
    cases.push_back(Case::usual(op, p, planner.random.between(0, std::min<Exponent>(2 * p, 300))));
  }
  planner.add_within(family::kRandom, cases, planner.limits.usual_start_only ? 0.4 : 0.1, 2);
}

/// Each question differs from the one before in one thing, which a stale buffer or a careless cache ignores.
std::vector<Case> near_repeats(Planner& planner, Op op) {
  const Exponent p = planner.random_exponent();
  const Exponent other = planner.random_exponent();
  if (op == Op::isprime) {
    const Exponent prime =
        planner.random.pick<Exponent>({3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607});
    const Exponent composite = planner.prime_near(std::min<Exponent>(p, 700));
    if (composite > planner.max_whole) return {};
    return {Case::whole(op, prime), Case::whole(op, prime), Case::whole(op, composite),
            Case::whole(op, composite), Case::whole(op, prime)};
  }
  if (op == Op::mul) {
    const std::string x = planner.random_start("random"), y = planner.random_start("random");
    return {Case::product(p, x, y),       Case::product(p, x, y),   Case::product(p, x, x),
            Case::product(p, y, x),       Case::product(p, x, "3"), Case::product(p, "3", y),
            Case::product(other, "3", y), Case::product(p, x, y)};
  }
  const Case base = planner.full_size(op, p, 3);
  std::vector<Case> cases{base, base, base, base, base, base, planner.full_size(op, p, 3), base};
  cases[2].iterations += 2;
  cases[3].iterations -= 1;
  cases[4].iterations = 0;
  for (const Op next : planner.limits.ops) {
    if (next == op || !is_sequence(next)) continue;
    cases.push_back(base);
    cases.back().op = next;
    if (base.has_usual_start()) cases.back() = Case::usual(next, p, base.iterations);
  }
  cases.insert(cases.end(), {Case::usual(op, p, 12), Case::usual(op, other, 12), Case::usual(op, p, 12)});
  return cases;
}

}  // namespace

void plan_iterations(Planner& planner, Op op) {
  plan_counts(planner, op);
  plan_long_runs(planner, op);
  plan_whole_runs(planner, op);
  plan_random_lengths(planner, op);
}

void plan_order(Planner& planner) {
  for (const Op op : kAllOps) {
    if (!planner.limits.serves(op)) continue;
    const bool only_verdicts = op == Op::isprime && !planner.limits.takes_steps();
    double seconds_left = (only_verdicts ? 1 : 0.1) * planner.sizes.effort;
    for (auto left = planner.count(op, only_verdicts ? 1'200 : 40, 3); left > 0 && seconds_left > 0; --left) {
      std::vector<Case> cases = near_repeats(planner, op);
      for (const Case& test : cases) seconds_left -= test.seconds();
      planner.add_in_order(family::kOrder, std::move(cases));
    }
  }
}

}  // namespace lehmer::verify::validate
