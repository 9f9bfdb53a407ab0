// What a line on factoring leaves out, and other lines or files tell.
#include <algorithm>
#include <map>
#include <set>

#include "verify/evidence/factoring/anatomy.hpp"
#include "verify/settle/evaluator.hpp"

namespace lehmer::verify::settle {
namespace {

/// Up to here Prime95 goes on after a factor to seek a smaller one, and then reports the range as empty.
constexpr std::size_t kMostBitsSoughtAgain = 56;
/// Each may cost a whole stage 1.
constexpr std::size_t kMostStages = 4;

struct Told {
  std::set<std::uint64_t> b1s;  ///< of stages that were run with Mlucas's exponent
  std::vector<const Claim*> finds;
  std::vector<const Claim*> results;  ///< of P-1, that name their known factors
  std::vector<const PlannedTest*> work;
};

void add_known(const std::vector<std::string>& factors, Number number, NoSmoothFactor& said) {
  for (const std::string& text : factors) {
    const Integer factor(text, 10);
    if (factor > 1 && number.is_multiple_of(factor) && !number.is_all_in(factor) &&
        std::ranges::count(said.known, text) == 0)
      said.known.push_back(text);
  }
}

void complete(NoSmoothFactor& said, const Claim& claim, const Told& told) {
  const Number number = claim.number();
  for (const PlannedTest* work : told.work) {
    // A program may raise a B1 that it finds too low.
    if (work->pm1->b1 > said.b1) continue;
    add_known(work->subject.known, number, said);
    said.bounds.b2_start = std::max(said.bounds.b2_start, work->pm1->b2_start);
    // Prime95 adds the known factors of a Fermat number by itself.
    said.may_omit_known = said.may_omit_known && number.is_fermat();
  }
  for (const Claim* result : told.results) {
    const NoSmoothFactor& other = *result->find<NoSmoothFactor>();
    if (!said.is_text || result->software != claim.software || other.b1 != said.b1) continue;
    if (said.bounds.has_stage_two() && other.bounds.b2 != said.bounds.b2) continue;
    add_known(result->subject->known, number, said);
    said.may_omit_known = result->subject->has_unnamed_factors;
  }
  if (!claim.software->reports_stages_apart || !said.bounds.has_stage_two()) return;
  for (const Claim* find : told.finds) {
    if (find->software != claim.software) continue;
    for (const std::string& text : find->find<Divides>()->factors) {
      if (Integer(text, 10) <= 1) continue;
      for (const PrimeFactor& prime : anatomy_of(Integer(text, 10), number).primes) {
        if (prime.least && prime.least->are_within_stage_one(said.bounds))
          add_known({prime.q.get_str()}, number, said);
      }
    }
  }
}

void complete(NoFactorIn& said, const Claim& claim, const Told& told) {
  for (const Claim* find : told.finds) {
    const Divides& found = *find->find<Divides>();
    if (!claim.software->seeks_smaller_factor || find->software != claim.software || !found.by_trial)
      continue;
    for (const std::string& text : found.factors) {
      const Integer factor(text, 10);
      const std::size_t bits = mpz_sizeinbase(factor.get_mpz_t(), 2);
      const bool within = bits > said.from && bits <= std::min<std::size_t>(said.to, kMostBitsSoughtAgain);
      if (within && factor > 1 && claim.number().is_multiple_of(factor) &&
          (said.below.empty() || factor < Integer(said.below.str(), 10)))
        said.below = text;
    }
  }
}

}  // namespace

void add_factoring_context(std::vector<Claim>& claims, const std::vector<PlannedTest>& planned) {
  std::map<Number, Told> told;
  for (const Claim& claim : claims) {
    if (claim.omits.b1 || claim.kind == ClaimKind::no_factor) told[claim.number()];
  }
  for (const PlannedTest& test : planned) {
    if (test.pm1) told[test.subject.number].work.push_back(&test);
  }
  for (const Claim& claim : claims) {
    if (!claim.subject || !told.contains(claim.number())) continue;
    Told& of_number = told[claim.number()];
    if (claim.has<Divides>()) of_number.finds.push_back(&claim);
    if (const auto* said = claim.find<NoSmoothFactor>(); said != nullptr && !said->is_text)
      of_number.results.push_back(&claim);
    const auto* const exponent = claim.find<ExponentIs>();
    const StageOne stage = exponent != nullptr      ? exponent->stage
                           : claim.readings.empty() ? StageOne{}
                                                    : claim.readings.chain().stage_one;
    if (stage.recipe == StageOne::Recipe::mlucas && of_number.b1s.size() < kMostStages)
      of_number.b1s.insert(stage.b1);
  }
  for (Claim& claim : claims) {
    for (Statement& statement : claim.says) {
      if (auto* said = std::get_if<NoSmoothFactor>(&statement)) complete(*said, claim, told[claim.number()]);
      if (auto* said = std::get_if<NoFactorIn>(&statement)) complete(*said, claim, told[claim.number()]);
    }
    if (!claim.omits.b1) continue;
    for (const std::uint64_t b1 : told[claim.number()].b1s)
      claim.readings.push_back(stage_one_reading(claim.number(), {b1, claim.software->recipe}, claim.label));
    claim.omits.b1 = claim.readings.empty();
  }
}

}  // namespace lehmer::verify::settle
