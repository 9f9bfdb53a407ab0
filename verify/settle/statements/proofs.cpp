// ProofHolds and ProofIs. How far a proof that holds is believed is for trust.hpp.
#include <fmt/format.h>

#include <filesystem>

#include "verify/engine/attempt.hpp"
#include "verify/engine/backends.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/evidence/prp_proof.hpp"
#include "verify/settle/compare.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

void reject_proof(std::size_t part, const Backend& engine, const OwnWork& work) {
  const std::string fault =
      (work.claim.proof()->identity.parts == 1 ? "" : fmt::format("part {} of ", part + 1)) +
      "the proof does not hold";
  if (const Suspicion* other = work.finding.own_suspicion())
    return work.finding.condemn(fault + "; " + other->text.str());
  const auto obstacle = attempt([&] {
    SecondOpinion opinion(engine, work.claim.number().ring(), work.budget, work.threads);
    opinion.confirm(own_squarings(work.claim), [&](const Calculator& second) {
      return first_false_part(*work.claim.proof(), second) == part;
    });
    work.finding.note(
        fmt::format("Found on {}, and confirmed on {}.", engine.name, describe({&opinion.backend()})));
  });
  if (!obstacle) return work.finding.condemn(fault);
  work.finding.obstacle = {Unchecked::Why::unconfirmed, fmt::format("on {} {}, which is not confirmed: {}",
                                                                    engine.name, fault, obstacle->text)};
}

void check_cited_proof(Ledger& ledger, std::size_t result, const std::vector<std::size_t>& proofs) {
  const Claim& claim = ledger.claims[result];
  const ProofIdentity& cited = *claim.find<ProofIs>()->identity;
  Finding& finding = ledger.findings[result];
  const auto folder = [&](const Claim& c) {
    return std::filesystem::path(ledger.files[c.place.file]).parent_path();
  };
  std::optional<std::size_t> rival;
  for (const std::size_t i : proofs) {
    const Claim& other = ledger.claims[i];
    const ProofIdentity& real = other.proof()->identity;
    const bool same_shape = real.power == cited.power && real.parts == cited.parts &&
                            (cited.hash_bits == 0 || real.hash_bits == cited.hash_bits);
    const bool same_test = other.readings.chain() == claim.readings.chain();
    if (real.md5 == cited.md5) {
      if (same_shape && same_test) {
        return finding.note(fmt::format("The proof's MD5 is that of {}.", ledger.place(i)));
      }
      return finding.condemn(fmt::format("the power, hash size or base is not that of {}", ledger.place(i)));
    }
    // A test has one right proof of each shape, but for the way its header spells the factors.
    const bool same_header = *other.subject == *claim.subject;
    const bool may_be_right = ledger.findings[i].status != Status::wrong;
    if (may_be_right && same_shape && same_test && same_header &&
        (claim.subject->is_whole() || folder(other) == folder(claim))) {
      rival = i;
    }
  }
  if (!rival) return finding.note("Its proof file was not given, so the MD5 was not compared.");
  finding.condemn(fmt::format("the proof's MD5 is given as {}, but {} has MD5 {}", cited.md5,
                              ledger.place(*rival), ledger.claims[*rival].proof()->identity.md5));
}

}  // namespace

void work_out(const ProofHolds& said, const OwnWork& work) {
  const PrpProof& proof = *said.proof;
  work.require_jacobi(proof.values.size());
  if (!has_only_units(proof))
    return work.finding.condemn("the proof is degenerate: one of its values shares a factor with " +
                                (!work.claim.number().is_mersenne() ? work.claim.number().name() : "M"));
  const Calculator engine = work.calculator();
  if (const auto part = first_false_part(proof, engine)) return reject_proof(*part, engine.backend(), work);
  const bool negated = has_negated_result(proof);
  const bool guarded = negated || work.claim.number().ring() > kLargestAlwaysRecomputed;
  if (guarded && hides_a_prime(proof, work.claim.readings.front().verdict_divisor, engine)) {
    return work.finding.condemn(
        "the equations hold, but the result was multiplied by a root of unity to disguise a probable "
        "prime");
  }
  if (negated) return work.finding.condemn("the equations hold, but the result is no square: it was negated");

  Trial& trial = work.finding.trials.emplace_back(compare(work.claim, 0, {proof.last_result()}));
  trial.engine = &engine.backend();
  trial.basis = work.index;
  work.claim.put(VerdictIs{*trial.prime});
  // A new prime would be news, and no reason to condemn a proof that holds. It is recomputed.
  if (*work.claim.prime()) work.finding.suspicions.clear();
  work.finding.proof_holds = true;
}

void check_cited_proofs(Ledger& ledger) {
  std::map<Number, std::vector<std::size_t>> proofs;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    if (ledger.claims[i].has<ProofHolds>()) proofs[ledger.claims[i].number()].push_back(i);
  }
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (claim.has<ProofIs>() && !claim.readings.empty()) check_cited_proof(ledger, i, proofs[claim.number()]);
  }
}

}  // namespace lehmer::verify::settle
