// Brings each statement to its judge.
#include <fmt/format.h>

#include <algorithm>

#include "verify/engine/attempt.hpp"
#include "verify/engine/backends.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/engine/memory.hpp"
#include "verify/engine/schedule.hpp"
#include "verify/evidence/prp_proof.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

/// A Jacobi check no dearer than this counts as free.
constexpr double kFreeSeconds = 2;

using settle::judge;

/// A result with a broken seal is still computed, to show what was changed. It fails in the end.
Needs judge(const Flawed& said, const Claim& claim, Finding& finding) {
  if (claim.kind != ClaimKind::result) finding.condemn(said.why);
  return Needs::nothing;
}

Needs judge(const NotCovered& said, const Claim& /*claim*/, Finding& finding) {
  return finding.lacks(said.why);
}
Needs judge(const Unread& said, const Claim& /*claim*/, Finding& finding) { return finding.lacks(said.why); }

/// The digits of one number must never be set against the chain of another.
bool has_foreign_reading(const Claim& claim) {
  for (std::size_t r = 0; r < claim.readings.size(); ++r) {
    if (claim.readings.chain(r).number != claim.number() && claim.readings[r].number() != claim.number())
      return true;
  }
  return false;
}

void judge_claim(Claim& claim, Finding& finding) {
  if (claim.subject) check_known_factors(claim, finding);
  finding.needs = claim.says.empty() ? finding.lacks("it states nothing") : Needs::nothing;
  if (claim.omits.b1)
    finding.needs = finding.lacks(
        "it does not name the B1 of its P-1: give the run's whole log or its .s1_prod file too");
  if (has_foreign_reading(claim)) {
    claim.readings = {};
    finding.needs = finding.lacks("this kind of line is covered for Mersenne numbers only");
  }
  for (const Statement& statement : claim.says) {
    const Needs needs = std::visit([&](const auto& said) { return judge(said, claim, finding); }, statement);
    finding.needs = std::max(finding.needs, needs);
  }
  if (finding.needs == Needs::nothing) claim.readings = {};
}

void work_on(const OwnWork& work) {
  try {
    // A copy, since the work adds statements.
    for (const Statement& statement : std::vector(work.claim.says)) {
      const auto obstacle = attempt([&] {
        std::visit(
            [&](const auto& said) {
              if constexpr (requires { work_out(said, work); }) work_out(said, work);
            },
            statement);
      });
      if (obstacle) work.finding.obstacle = *obstacle;
    }
  } catch (const BackendsDisagree& error) {
    work.finding.condemn(error.what());
  }
}

}  // namespace

void judge_claims(Ledger& ledger) {
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) judge_claim(ledger.claims[i], ledger.findings[i]);
}

void OwnWork::require_jacobi(std::size_t products) const {
  const RingSize ring = claim.number().ring();
  const double seconds =
      seconds_for(integer_backend(), ring, kJacobiSquarings + static_cast<double>(products));
  if (seconds > kFreeSeconds) budget.require(seconds);
  feasible_backend(ring, 2, &integer_backend());
}

Calculator OwnWork::calculator() const {
  const RingSize ring = claim.number().ring();
  const Backend& engine = feasible_backend(ring, SecondOpinion::kRegisters, limits.backend);
  require_time(budget, engine, ring, kSetUpSquarings + own_squarings(claim), SecondOpinion::kRegisters,
               limits.backend);
  return {engine, ring, budget, threads};
}

double own_squarings(const Claim& claim) {
  if (claim.has<ProofHolds>()) return proof_squarings(*claim.proof());
  const auto* const save = claim.find<SaveHolds>();
  return save != nullptr && save->product ? static_cast<double>(save->product->block) : 0;
}

void do_own_work(Ledger& ledger, const Limits& limits, Budget& budget) {
  std::vector<Task> tasks;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    const bool has_work = claim.has<ProofHolds>() || claim.has<SaveHolds>();
    if (!has_work || !ledger.findings[i].is_open() || claim.readings.empty()) continue;
    const RingSize ring = claim.number().ring();
    tasks.push_back({quickest_seconds(ring, own_squarings(claim)), SecondOpinion::bytes(ring, limits.backend),
                     [&, i](Turn& turn) {
                       work_on({i, ledger.claims[i], ledger.findings[i], limits, budget, turn.threads});
                     }});
  }
  run_tasks(std::move(tasks), limits.threads, Order::cheapest_first);
}

}  // namespace lehmer::verify::settle
