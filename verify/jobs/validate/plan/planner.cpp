#include "verify/jobs/validate/plan/planner.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>

#include "verify/jobs/validate/plan/boundaries.hpp"

namespace lehmer::verify::validate {
namespace {

/// The cost and the index of each item. Equal costs keep their order.
auto cheapest_first(const auto& items, auto cost) {
  std::vector<std::pair<double, std::size_t>> order(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) order[i] = {std::invoke(cost, items[i]), i};
  std::ranges::sort(order);
  return order;
}

}  // namespace

CandidateLimits planned_limits(CandidateLimits limits, const PlanOptions& options) {
  limits.min_p = std::max(limits.min_p, options.min_exponent);
  limits.prime_exponents_only |= options.prime_exponents_only;
  // A program with chosen exponents is a fast one, for which the level's spread would be no test.
  const bool chosen = !limits.chosen_exponents.empty();
  const Exponent spread =
      chosen ? limits.usual_max_p : std::min(sizes_of(options.level).spread, limits.usual_max_p);
  const Exponent usual = std::max({spread, 2 * limits.min_p, options.max_whole_exponent.value_or(0)});
  if (!options.max_exponent) limits.max_product_p = std::min(limits.max_p, sizes_of(options.level).products);
  limits.max_p = std::min(limits.max_p, options.max_exponent.value_or(usual));
  return limits;
}

Planner::Planner(const CandidateLimits& planned, const PlanOptions& options)
    : limits(planned),
      level(options.level),
      sizes(sizes_of(options.level)),
      max_whole(whole_reach(planned, options)),
      sparse(limits.costly_questions || options.level == Level::quick),
      random(options.seed),
      cheapest_first_(options.cheapest_first) {}

std::uint64_t Planner::count(Op op, std::uint64_t dense, std::uint64_t few) const {
  const auto base = static_cast<double>(limits.costly_questions ? few : dense);
  const double scale =
      sizes.effort * (sparse && !limits.costly_questions ? 0.25 : 1) * (is_main(op) ? 1 : 0.4);
  return 1 + static_cast<std::uint64_t>(base * scale);
}

std::vector<Exponent> Planner::exponents(Exponent low, Exponent high) const {
  std::vector<Exponent> found;
  for (Exponent p = std::max(low, limits.min_p); p <= std::min(high, limits.max_p); ++p) {
    if (limits.allows(p)) found.push_back(p);
  }
  return found;
}

std::vector<Exponent> Planner::primes(Exponent low, Exponent high) const {
  std::vector<Exponent> found = exponents(low, high);
  std::erase_if(found, [](Exponent p) { return !is_prime_exponent(p); });
  return found;
}

Exponent Planner::prime_near(Exponent p) const {
  p = std::clamp(p, limits.min_p, limits.max_p);
  for (const Exponent prime : {prime_from(p), prime_up_to(p)}) {
    if (limits.allows(prime)) return prime;
  }
  return p;
}

Exponent Planner::random_exponent() {
  const Exponent high = std::min(limits.max_p, std::max<Exponent>(2047, limits.min_p + limits.min_p / 2));
  const Exponent low = std::max<Exponent>(limits.min_p, high > 32 ? 16 : 2);
  const Exponent top = Exponent{1} << random.between(std::bit_width(low), std::bit_width(high));
  const Exponent p = random.between(std::max(low, top / 2), std::min(high, top - 1));
  return limits.prime_exponents_only || random.one_in(2) ? prime_near(p) : p;
}

std::string Planner::random_start(std::string_view kind) {
  return std::string(kind) + std::to_string(random.below(1'000'000));
}

Case Planner::full_size(Op op, Exponent p, std::uint64_t steps) {
  return limits.full_size(op, p, steps,
                          limits.usual_start_only && op != Op::mul ? "" : random_start("random"));
}

void Planner::add(const Family& family, Case test) {
  if (!limits.allows(test) || !ids_.insert(test.id()).second) return;
  test.family = family.name;
  blocks_.push_back({std::move(test)});
}

void Planner::add_optional(const Family& family, Case test, double urgency) {
  test.optional = true;
  test.urgency = urgency;
  add(family, std::move(test));
}

void Planner::add_within(const Family& family, std::vector<Case> cases, double seconds,
                         std::size_t at_least) {
  std::erase_if(cases, [&](const Case& test) { return !limits.allows(test); });
  double left = seconds * sizes.effort;
  std::size_t taken = 0;
  for (const auto& [cost, i] : cheapest_first(cases, &Case::seconds)) {
    left -= cost;
    if (++taken > at_least && left < 0) break;
    add(family, std::move(cases[i]));
  }
}

void Planner::add_in_order(const Family& family, std::vector<Case> cases) {
  std::erase_if(cases, [&](const Case& test) { return !limits.allows(test); });
  for (Case& test : cases) test.family = family.name;
  if (!cases.empty()) blocks_.push_back(std::move(cases));
}

std::vector<Case> Planner::ordered_cases() {
  // Long cases go last and ascend, so that a failure shows early and the timeouts learn the candidate's pace.
  constexpr double kLongSeconds = 0.002;
  random.shuffle(blocks_);
  const auto order = cheapest_first(blocks_, [&](const auto& block) {
    const Case& test = block[0];
    const double seconds = test.seconds() / test.urgency;
    if (seconds >= kLongSeconds || !cheapest_first_) return std::max(kLongSeconds, seconds);
    // Only a prime can show that a verdict is too often "composite".
    const bool rare = test.is_whole() && is_known_mersenne_exponent(test.p);
    return std::exp2(std::floor(std::log2(rare ? seconds / 16 : seconds)));
  });
  std::vector<Case> cases = limits.opening_cases;
  for (Case& test : cases) test.family = family::kOpening.name;
  for (const auto& [seconds, i] : order) cases.insert(cases.end(), blocks_[i].begin(), blocks_[i].end());
  return cases;
}

}  // namespace lehmer::verify::validate
