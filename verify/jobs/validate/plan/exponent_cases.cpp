// Cases that vary the exponent and the shift. Budgets are seconds of a plain Python program at the standard
// level.
#include <algorithm>
#include <cmath>

#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/plan/planner.hpp"

namespace lehmer::verify::validate {
namespace {

/// A plain case may land on a shift too, so that shifts meet every size.
Case with_any_shift(Planner& planner, Case test) {
  if (planner.limits.takes_shift && planner.random.one_in(2)) {
    test.shift = planner.random.between(0, test.p - 1);
  }
  return test;
}

void plan_small_exponents(Planner& planner, Op op) {
  const Exponent top = planner.sizes.every_exponent;
  for (const Exponent p : planner.exponents(2, top)) {
    planner.add(family::kSmall, Case::whole(op, p));
    // A whole run on a Mersenne prime ends in 0, which hides a wrong sign or a leftover shift.
    if (!planner.sparse || p <= 16 || is_known_mersenne_exponent(p)) {
      planner.add(family::kSmall, Case::usual(op, p, steps_to_wrap(p) + 3));
    }
    if (p > (planner.sparse ? 5 : planner.is_main(op) ? top : 32)) continue;
    for (const std::uint64_t steps : {0, 1, 2, 3}) planner.add(family::kSmall, Case::usual(op, p, steps));
  }
}

void plan_sweep(Planner& planner, Op op) {
  const Exponent top = planner.sizes.every_prime;
  for (const Exponent p : planner.exponents(planner.sizes.every_exponent + 1, top)) {
    if (is_prime_exponent(p)) {
      const std::uint64_t steps = steps_to_wrap(p) + (planner.is_main(op) ? 20 : 6);
      planner.add(family::kSweep, with_any_shift(planner, Case::usual(op, p, steps)));
      if (!planner.sparse && planner.is_main(op)) planner.add(family::kSweep, planner.full_size(op, p, 2));
    } else if (!planner.sparse && planner.is_main(op) && p <= 5'000) {
      planner.add(family::kSweep, planner.full_size(op, p, 2));
    }
  }
  // A candidate whose range starts high still gets a dense stretch.
  std::vector<Case> lowest;
  for (const Exponent p : planner.primes(top, planner.limits.min_p + top / 10)) {
    lowest.push_back(planner.full_size(op, p, 4));
  }
  planner.add_within(family::kSweep, lowest, 0.5, 2);
}

/// Short runs, which even a slow candidate can afford: 4% apart, or 25% where they are costly.
void plan_boundaries(Planner& planner, Op op) {
  constexpr Exponent kCostly = 150'000;
  const CandidateLimits& limits = planner.limits;
  std::vector<Exponent> exponents = boundary_exponents(limits.min_p, limits.max_p);
  exponents.insert(exponents.end(), {limits.min_p, planner.prime_near(limits.min_p), limits.max_p,
                                     planner.prime_near(limits.max_p)});
  const Exponent closeness = planner.is_main(op) && planner.sizes.effort >= 1 ? 25 : 6;
  for (Exponent p = std::max(planner.sizes.every_prime, limits.min_p); p < limits.max_p;
       p += p / (p < kCostly ? closeness : 4)) {
    exponents.push_back(planner.prime_near(p + planner.random.between(0, p / 100)));
  }
  for (const Exponent p : exponents) {
    const std::uint64_t steps = p < 20'000 ? 16 : 2;
    const bool affordable = planner.is_main(op) && p < kCostly;
    planner.add(family::kBoundaries,
                with_any_shift(planner, planner.full_size(op, p, affordable ? steps : 2)));
    if (affordable && !planner.sparse)
      planner.add(family::kBoundaries, Case::usual(op, p, steps_to_wrap(p) + 2));
  }
}

/// A prime from each gap between the known Mersenne primes, and the largest in reach.
std::vector<Exponent> exponents_between_known(Planner& planner) {
  std::vector<Exponent> found{planner.prime_near(planner.limits.min_p)};
  const Exponent top = std::max(planner.max_whole, planner.limits.min_p);
  Exponent previous = 2;
  for (const Exponent known : known_mersenne_exponents()) {
    if (known > top) break;
    if (known > planner.limits.min_p)
      found.push_back(prime_up_to(planner.random.between(previous, known - 1)));
    previous = known;
  }
  found.push_back(planner.prime_near(std::min(top, planner.sizes.every_prime)));
  return found;
}

}  // namespace

void plan_verdicts(Planner& planner) {
  const auto add = [&](Exponent p) { planner.add(family::kVerdicts, Case::whole(Op::isprime, p)); };
  for (const Exponent p : planner.exponents(2, planner.sizes.every_exponent * (planner.sparse ? 1 : 2)))
    add(p);

  // A range that starts above the usual reach still gets one prime, if any can be had in minutes.
  constexpr Exponent kFarthestFirst = 140'000;
  const auto known = known_mersenne_exponents();
  const auto first = std::ranges::lower_bound(known, planner.limits.min_p);
  for (auto p = first; p != known.end() && *p <= (p == first ? kFarthestFirst : 0) + planner.max_whole; ++p)
    add(*p);
  for (const Exponent p : exponents_between_known(planner)) {
    if (p <= std::max(planner.max_whole, kFarthestFirst)) add(p);
  }

  // A verdict may take its own path through the code, whatever the residues show. Where those can be asked,
  // a slow candidate is spared the larger exponents.
  const bool only_verdicts = !planner.limits.takes_steps();
  std::vector<Case> rest;
  for (const Exponent p : planner.primes(2, std::min(planner.sizes.every_prime, planner.max_whole))) {
    rest.push_back(Case::whole(Op::isprime, p));
  }
  planner.add_within(family::kVerdicts, rest, only_verdicts ? 60 : 1.3, 0);

  std::vector<Case> edges;
  for (const Exponent p : boundary_exponents(planner.limits.min_p, planner.max_whole)) {
    edges.push_back(Case::whole(Op::isprime, p));
  }
  planner.add_within(family::kVerdicts, edges, 0.2, 0);
  for (const Case& test : rest) planner.add_optional(family::kVerdicts, test);
}

void plan_exponents(Planner& planner, Op op) {
  plan_small_exponents(planner, op);
  plan_sweep(planner, op);
  plan_boundaries(planner, op);
}

void plan_shifts(Planner& planner, Op op) {
  std::vector<Case> cases;
  const auto add = [&](Exponent p, std::uint64_t shift, bool whole) {
    cases.push_back(whole || op == Op::isprime ? Case::whole(op, p)
                                               : Case::usual(op, p, steps_to_wrap(p) + 24));
    cases.back().shift = shift;
  };
  // Shifts double at each step, so a run on a prime for which 2 is a primitive root visits them all.
  for (const Exponent wanted : {5, 13, 61, 67, 127, 521, 1'277, 4'253}) {
    const Exponent p = planner.prime_near(wanted);
    for (const Exponent shift : {0, 1, 2, 3, 31, 32, 63, 64}) add(p, shift, p < 100);
    for (const Exponent shift : {p / 2 - 1, p / 2, p / 2 + 1, p - 2, p - 1}) add(p, shift, p < 600);
  }
  if (planner.sizes.effort >= 1) {
    const Exponent p = planner.prime_near(89);
    for (Exponent shift = 0; shift < std::min<Exponent>(p, 128); ++shift) add(p, shift, false);
  }
  for (const Exponent p : known_mersenne_exponents()) {
    if (p <= planner.max_whole) add(p, planner.random.between(1, p - 1), true);
  }
  if (op == Op::isprime) std::erase_if(cases, [&](const Case& test) { return test.p > planner.max_whole; });
  planner.add_within(family::kShifts, cases, 2, 8);

  const Exponent top = planner.prime_near(planner.limits.max_p);
  if (op != Op::isprime) planner.add(family::kShifts, Case::usual(op, top, steps_to_wrap(top) + 2, top - 1));
}

std::vector<Case> spread_cases(const Planner& planner) {
  constexpr int kRungs = 8;
  const CandidateLimits& limits = planner.limits;
  std::vector<Op> ops = limits.ops;
  std::stable_partition(ops.begin(), ops.end(), [&](Op op) { return planner.is_main(op); });
  std::vector<Case> cases;
  for (const Op op : ops) {
    if (op == Op::isprime && !planner.is_main(op)) continue;  // no verdict is short
    const auto top = static_cast<double>(op == Op::isprime ? planner.max_whole : limits.max_p);
    const double ratio = std::min(2.0, std::pow(top / static_cast<double>(limits.min_p), 1.0 / (kRungs - 1)));
    for (int rung = kRungs - 1; rung >= 0 && ratio >= 1; --rung) {
      Case test = limits.full_size(op, planner.prime_near(std::llround(top / std::pow(ratio, rung))), 1);
      test.family = family::kSpread.name;
      test.optional = true;
      if (limits.allows(test) && (cases.empty() || cases.back().id() != test.id())) cases.push_back(test);
    }
  }
  return cases;
}

void plan_chosen_exponents(Planner& planner, Op op) {
  std::vector<Exponent> exponents = planner.limits.chosen_exponents;
  std::erase_if(exponents, [&](Exponent p) { return !planner.limits.allows(p); });
  if (exponents.empty()) return;
  const auto add = [&](const Family& family, Exponent p, std::uint64_t steps, std::uint64_t shift) {
    planner.add(family, Case::usual(op, p, steps, shift));
  };
  const double effort = planner.sizes.effort;
  const std::size_t stride = std::size_t{effort < 1 ? 5U : 1U} * (planner.is_main(op) ? 1 : 3);
  for (std::size_t i = 0; i < exponents.size(); i += stride) {
    const Exponent p = exponents[i];
    const std::uint64_t steps = planner.full_size(op, p, planner.sizes.round_off_steps).iterations;
    add(family::kBoundaries, p, steps, 0);
    add(family::kShifts, p, steps, planner.random.between(1, p - 1));
  }
  // The shortest lengths are the likeliest to be missing from a build.
  const Exponent p = exponents[planner.limits.tells_length ? 0 : exponents.size() / 2];
  for (const std::uint64_t steps : {1, 2, 3}) add(family::kCounts, p, steps, 0);
  if (!planner.is_main(op) && effort < 1) return;
  for (const Exponent shift : {Exponent{1}, p / 2, p - 1}) add(family::kShifts, p, 100, shift);
  add(family::kCounts, p, static_cast<std::uint64_t>(2'000 * effort), p / 3);
}

}  // namespace lehmer::verify::validate
