#include "verify/jobs/validate/failing_class.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "backends/methods/known_primes.hpp"
#include "verify/base/parse.hpp"
#include "verify/jobs/validate/plan/plan.hpp"

namespace lehmer::verify::validate {
namespace {

struct Tally {
  double bad = 0;
  double passed = 0;

  Tally operator+(const Tally& other) const { return {bad + other.bad, passed + other.passed}; }
  Tally operator-(const Tally& other) const { return {bad - other.bad, passed - other.passed}; }
  double rate() const { return bad / (bad + passed); }
  /// The logarithm of the chance of these outcomes, if each case fails at this rate.
  double likelihood() const {
    return bad == 0 || passed == 0 ? 0 : bad * std::log(rate()) + passed * std::log(1 - rate());
  }
};

/// How much better two rates of failure explain the trials than one does. 0 for a class that is of no use.
double merit(const Tally& inside, const Tally& all, ClassDemands demands) {
  constexpr double kFewestPassesOutside = 3;
  const Tally outside = all - inside;
  if (inside.bad < demands.share * all.bad || outside.passed < kFewestPassesOutside) return 0;
  if (inside.rate() < demands.rate || inside.rate() < 2 * outside.rate()) return 0;
  return inside.likelihood() + outside.likelihood() - all.likelihood();
}

bool has_equal_factors(const Case& test) {
  const std::vector<std::string> names = split(test.start, ':');
  return test.op == Op::mul && names[0] == names[1];
}

std::vector<CaseClass> kinds_of_case(std::uint64_t fewest_bad_steps) {
  return {
      {"", [](const Case&) { return true; }},
      {"at even exponents", [](const Case& test) { return test.p % 2 == 0; }},
      {"at composite exponents", [](const Case& test) { return !is_prime_exponent(test.p); }},
      {"with a shift", [](const Case& test) { return test.shift != 0; }},
      {"on ordinary values", [](const Case& test) { return test.is_ordinary() && test.full_steps() > 0; }},
      {"on chosen values", [](const Case& test) { return !test.is_ordinary(); }},
      {"from other starts than the usual", [](const Case& test) { return !test.has_usual_start(); }},
      {"on equal factors", has_equal_factors},
      {"on factors of unequal size", [](const Case& test) { return test.family == family::kUnequal.name; }},
      {"after no steps", [](const Case& test) { return test.iterations == 0; }},
      {"in whole runs", [](const Case& test) { return test.is_whole(); }},
      {fmt::format("from iteration {} on", fewest_bad_steps),
       [=](const Case& test) { return test.iterations >= fewest_bad_steps; }}};
}

struct Ranked {
  double merit = 0;
  std::optional<CaseClass> found = {};
};

/// The cases of this kind, in the best span of exponents or in all. `by_exponent` tallies that kind.
Ranked best_of_kind(const CaseClass& kind, const std::map<Exponent, Tally>& by_exponent, const Tally& all,
                    ClassDemands demands) {
  // There are so many spans that one of them fits a little by chance.
  constexpr double kSpanHandicap = 2;
  struct Mark {
    Exponent p;
    Tally below;
    Tally through;
  };
  std::vector<Mark> marks;  // where something was bad
  Tally sum;
  for (const auto& [p, tally] : by_exponent) {
    if (tally.bad > 0) marks.push_back({p, sum, sum + tally});
    sum = sum + tally;
  }
  Ranked best{merit(sum, all, demands), kind};
  for (auto low = marks.begin(); low != marks.end(); ++low) {
    for (auto high = low; high != marks.end(); ++high) {
      const double own = merit(high->through - low->below, all, demands) - kSpanHandicap;
      if (own <= best.merit) continue;
      const bool open = high->through.passed == sum.passed;
      std::string where = fmt::format("{} p = {}", open ? "from" : "at", low->p);
      if (open || high != low) where += open ? " up" : fmt::format("..{}", high->p);
      CaseClass span{kind.name.empty() ? where : kind.name + ' ' + where,
                     [from = low->p, is_like = kind.is_like](const Case& test) {
                       return test.p >= from && is_like(test);
                     },
                     high->p, open};
      if (open) span.reach_past(high->p);
      best = {own, std::move(span)};
    }
  }
  return best;
}

}  // namespace

std::optional<CaseClass> find_failing_class(std::span<const Trial> trials, bool Trial::*bad,
                                            ClassDemands demands) {
  const auto tally_of = [&](const Trial& trial) {
    return Tally{trial.*bad ? 1.0 : 0.0, trial.wrong || trial.broke_down ? 0.0 : 1.0};
  };
  Tally all;
  std::uint64_t fewest_bad_steps = UINT64_MAX;
  for (const Trial& trial : trials) {
    all = all + tally_of(trial);
    if (trial.*bad) fewest_bad_steps = std::min(fewest_bad_steps, trial.test.iterations);
  }
  Ranked best;
  for (const CaseClass& kind : kinds_of_case(fewest_bad_steps)) {
    std::map<Exponent, Tally> by_exponent;
    for (const Trial& trial : trials) {
      if (kind.holds(trial.test)) by_exponent[trial.test.p] = by_exponent[trial.test.p] + tally_of(trial);
    }
    if (Ranked own = best_of_kind(kind, by_exponent, all, demands); own.merit > best.merit)
      best = std::move(own);
  }
  return best.found;
}

}  // namespace lehmer::verify::validate
