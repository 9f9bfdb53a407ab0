#include "verify/evidence/decide.hpp"

#include <fmt/format.h>

#include "backends/methods/known_primes.hpp"
#include "verify/base/encoding.hpp"
#include "verify/base/text.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/evidence/factor.hpp"
#include "verify/evidence/matrix.hpp"
#include "verify/evidence/short_proof/prover.hpp"

namespace lehmer::verify {
namespace {

void confirm_factor(const Plan& plan, Certificate& certificate) {
  std::vector<std::string> deniers;
  for (const Backend* backend : plan.backends) {
    const bool confirmed = confirms(*backend, *plan.factor, plan.p);
    certificate.mark(backend->name, "factor", confirmed ? Outcome::pass : Outcome::fail);
    if (!confirmed) deniers.push_back(backend->name);
  }
  if (deniers.empty()) {
    certificate.statement = {Verdict::composite, plan.factor};
  } else {
    certificate.failure = fmt::format("the factor {} is not confirmed on {}",
                                      factor_name(plan.p, *plan.factor), listed(deniers));
  }
}

/// The bytes of a proof, or none if the prover failed. Its ring is gone before the verifiers make theirs.
std::string make_proof(const Plan& plan, unsigned threads, Budget& budget, Certificate& certificate) {
  const Backend& prover = *plan.backends.front();
  try {
    const proof::Proved proved = proof::prove(*plan.shape, prover, threads, plan.folder, budget);
    certificate.mark(prover.name, "frobenius", Outcome::pass);
    if (proved.rollbacks > 0) {
      certificate.notes.push_back(
          fmt::format("Rollbacks after a failed check: {}. The work was redone; suspect the hardware.",
                      proved.rollbacks));
    }
    return proof::encode(proved.proof);
  } catch (const proof::ChainFailure& failure) {
    certificate.mark(prover.name, "frobenius", Outcome::fail);
    certificate.failure = failure.what();
    if (const auto kept = proof::proof_checkpoints(*plan.shape, plan.folder).companion("*"))
      certificate.notes.push_back(fmt::format("To start afresh, delete {}.", kept->string()));
    return "";
  }
}

/// It starts from the bytes, so that what is verified is what is stored.
void verify_proof(const Plan& plan, std::string_view bytes, unsigned threads, Budget& budget,
                  Certificate& certificate) {
  const proof::Proof proof = proof::decode(bytes);
  const Backends verifiers = plan.verifiers();
  const auto objections = on_each(verifiers, plan.p, proof::kVerifierRegisters, budget, threads,
                                  [&](const Calculator& calculator) { return objection(proof, calculator); });
  std::string rejections;
  std::string acceptances;
  for (std::size_t i = 0; i < verifiers.size(); ++i) {
    certificate.mark(verifiers[i]->name, "proof", objections[i] ? Outcome::fail : Outcome::pass);
    if (objections[i])
      rejections += fmt::format(", {} rejects the proof ({})", verifiers[i]->name, *objections[i]);
    if (!objections[i]) acceptances += fmt::format(", {} accepts it", verifiers[i]->name);
  }
  if (!rejections.empty()) {
    const std::string maker =
        plan.makes_proof() ? plan.backends.front()->name + " made a short proof, and " : "";
    certificate.failure = maker + rejections.substr(2) + acceptances;
    return;
  }
  certificate.proof_format = proof.shape.format;
  certificate.laws = {"seed", "gerbicz", "norm", "halving", "tail"};
  certificate.statement = {
      .verdict = proof.result().is_zero() ? Verdict::prime : Verdict::composite,
      .res64 = proof.result().res64(),
      .seed = "4",
      .residues = {TermDigest::of(Chain::usual(Method::ll, plan.p), plan.p - 2, {proof.result()})},
      .proof = ProofDigest{bytes.size(), sha256_hex(bytes), proof.shape.power, proof.shape.length()}};
}

/// The published primes give no verdict, but a run that misses one has gone wrong.
void compare_with_known_primes(Certificate& certificate) {
  const bool known = is_known_mersenne_exponent(certificate.p);
  if (certificate.statement->verdict == Verdict::prime && !known) {
    certificate.notes.emplace_back("This is not a published Mersenne prime. Run `lehmer audit --full`.");
  } else if (certificate.statement->verdict == Verdict::composite && known) {
    certificate.statement.reset();
    certificate.failure = "the run finds a published Mersenne prime composite";
  }
}

}  // namespace

Decision decide(const Plan& plan, unsigned threads, Budget& budget) {
  Decision decision{{.p = plan.p,
                     .evidence = plan.evidence,
                     .backends = names_of(plan.backends),
                     .methods = plan.methods,
                     .modelled_milliseconds = static_cast<std::uint64_t>(std::ceil(1000 * plan.seconds())),
                     .notes = plan.notes}};
  Certificate& certificate = decision.certificate;
  const auto work = [&] {
    if (plan.evidence == Evidence::definition) certificate.statement = {Verdict::prime};
    if (plan.factor) confirm_factor(plan, certificate);
    if (plan.evidence == Evidence::matrix) run_matrix(plan, threads, budget, certificate);
    if (plan.makes_proof()) decision.proof = make_proof(plan, threads, budget, certificate);
    if (plan.shape && !certificate.failure)
      verify_proof(plan, plan.makes_proof() ? decision.proof : plan.proof, threads, budget, certificate);
  };
  try {
    if (const auto obstacle = plan.obstacle ? plan.obstacle : attempt(work))
      return {{.p = plan.p, .obstacle = obstacle}};
  } catch (const BackendsDisagree& error) {
    certificate.failure = error.what();
  }
  if (certificate.statement) compare_with_known_primes(certificate);
  if (certificate.failure) decision.proof.clear();
  return decision;
}

std::vector<Path> work_files(const Plan& plan) {
  if (plan.shape) return proof::proof_checkpoints(*plan.shape, plan.folder).files();
  return plan.methods.empty() ? std::vector<Path>{} : matrix_checkpoints(plan).files();
}

}  // namespace lehmer::verify
