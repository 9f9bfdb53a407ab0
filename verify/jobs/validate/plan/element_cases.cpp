// Starts for frobenius. They must have norm 1, so the two parts cannot both be chosen: either the element is
// made from a parameter, or M is prime and the other part is a square root.
#include "verify/jobs/validate/plan/planner.hpp"

namespace lehmer::verify::validate {
namespace {

/// ±1 stay where they are, and have a part that is zero.
void plan_units(Planner& planner) {
  std::vector<Exponent> exponents = planner.exponents(2, planner.sparse ? 8 : 66);
  for (const Exponent p : {31, 61, 127, 521, 4'423}) exponents.push_back(planner.prime_near(p));
  std::vector<Case> cases;
  for (const Exponent p : exponents) {
    for (const char* name :
         {"1:0", "M-1:0", "2:M-1", "M-2:1", "M-2:M-1", "alpha^2", "alpha^3", "a=0", "b=0"}) {
      for (const std::uint64_t steps : {0, 1, 2}) cases.push_back({Op::frobenius, p, name, steps});
    }
  }
  planner.add_within(family::kStructured, cases, 0.5, 27);
}

void plan_powers_of_alpha(Planner& planner) {
  std::vector<Case> cases;
  for (auto left = planner.count(Op::frobenius, 1'600, 30); left > 0; --left) {
    const Word power = planner.random.next() >> planner.random.below(62);
    cases.push_back({Op::frobenius, planner.random_exponent(),
                     (left % 4 == 0 ? "-alpha^" : "alpha^") + std::to_string(power), left % 5});
  }
  planner.add_within(family::kSeeds, cases, 0.3, 4);
}

void plan_patterned_elements(Planner& planner) {
  const std::vector<std::string_view> kinds{"runs", "limbs", "limbs", "high", "low", "root"};
  std::vector<Exponent> primes;
  for (const Exponent p : known_mersenne_exponents()) {
    // Each element costs a square root, which is about a whole test.
    if (p > 7 && planner.limits.allows(p) && (p < 1'300 || (primes.empty() && p < 5'000)))
      primes.push_back(p);
  }
  std::vector<Case> cases;
  for (const Exponent p : primes) {
    for (const std::string& value : {"2^" + std::to_string(p - 1), "2^" + std::to_string((p + 1) / 2),
                                     "ones" + std::to_string(p), std::string("ones64"), std::string("2^32"),
                                     std::string("2^64"), std::string("M-8"), std::string("M/3")}) {
      for (const char* part : {"a=", "b="}) cases.push_back({Op::frobenius, p, part + value, 1});
    }
  }
  for (auto left = planner.count(Op::frobenius, 12'000, 100); left > 0; --left) {
    const bool by_part = !primes.empty() && left % 8 != 0;
    const Exponent p = by_part ? planner.random.pick(primes) : planner.random_exponent();
    const std::string form = !by_part ? "t=" : planner.random.one_in(2) ? "a=" : "b=";
    const std::string value = planner.random_start(by_part ? planner.random.pick(kinds) : "runs");
    // A Res64 hides an error in the high bits, until further steps have spread it.
    const std::uint64_t steps = planner.limits.res64_only       ? steps_to_wrap(p)
                                : planner.random.below(16) == 0 ? 0
                                                                : 1;
    cases.push_back({Op::frobenius, p, form + value, steps});
  }
  planner.add_within(family::kStructured, cases, 1, 4);
}

void plan_random_elements(Planner& planner) {
  std::vector<Case> cases;
  for (auto left = planner.count(Op::frobenius, 3'000, 60); left > 0; --left) {
    const Exponent p = planner.random_exponent();
    const std::uint64_t steps = planner.random.between(0, left % 4 == 0 ? 100 : 3);
    cases.push_back({Op::frobenius, p, planner.random_start("random"), steps});
  }
  planner.add_within(family::kRandom, cases, 0.5, 4);
}

}  // namespace

void plan_elements(Planner& planner) {
  plan_units(planner);
  plan_powers_of_alpha(planner);
  plan_patterned_elements(planner);
  plan_random_elements(planner);
}

}  // namespace lehmer::verify::validate
