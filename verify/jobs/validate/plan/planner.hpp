// The state that the families of cases share while a plan is made.
#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "properties/random.hpp"
#include "verify/jobs/validate/plan/plan.hpp"

namespace lehmer::verify::validate {

class Planner {
 public:
  Planner(const CandidateLimits& planned, const PlanOptions& options);

  const CandidateLimits& limits;
  Level level;
  LevelSizes sizes;
  Exponent max_whole;
  /// Few cases: each is costly, or the level is quick.
  bool sparse;
  properties::Random random;

  /// The first residue request that the candidate serves gets more cases than the others.
  bool is_main(Op op) const { return op == limits.main_op(); }
  /// `dense` cases, or `few` in a sparse plan, scaled by the level and the importance of the request.
  std::uint64_t count(Op op, std::uint64_t dense, std::uint64_t few) const;

  /// The allowed exponents in low..high.
  std::vector<Exponent> exponents(Exponent low, Exponent high) const;
  std::vector<Exponent> primes(Exponent low, Exponent high) const;
  /// The allowed exponent nearest to p, and a prime if the range has one.
  Exponent prime_near(Exponent p) const;
  /// An allowed exponent of modest size; every bit length is about as likely.
  Exponent random_exponent();
  /// Such as `runs4711`.
  std::string random_start(std::string_view kind);
  /// `steps` full-size squarings: from a random start if the candidate takes one.
  Case full_size(Op op, Exponent p, std::uint64_t steps);

  /// Cases outside the limits, and those already planned, are dropped.
  void add(const Family& family, Case test);
  /// The same, for a case that is run only if the candidate is quick enough.
  void add_optional(const Family& family, Case test, double urgency = 1);
  /// Adds the cheapest cases until `seconds` of modelled time, scaled by the level, are spent; and the
  /// cheapest `at_least` whatever they cost.
  void add_within(const Family& family, std::vector<Case> cases, double seconds, std::size_t at_least);
  /// Cases that stay together and in order, repeats included.
  void add_in_order(const Family& family, std::vector<Case> cases);

  std::vector<Case> ordered_cases();

 private:
  bool cheapest_first_;
  std::vector<std::vector<Case>> blocks_;
  std::unordered_set<std::string> ids_;
};

void plan_verdicts(Planner& planner);
void plan_exponents(Planner& planner, Op op);
void plan_iterations(Planner& planner, Op op);
void plan_operands(Planner& planner, Op op);
void plan_elements(Planner& planner);
void plan_products(Planner& planner);
void plan_round_off(Planner& planner, Op op);
void plan_length_ends(Planner& planner, Op op);
void plan_shifts(Planner& planner, Op op);
void plan_order(Planner& planner);
void plan_chosen_exponents(Planner& planner, Op op);
/// The shortest full-size cases there are, on a few exponents that ascend to the top of the range.
std::vector<Case> spread_cases(const Planner& planner);

}  // namespace lehmer::verify::validate
