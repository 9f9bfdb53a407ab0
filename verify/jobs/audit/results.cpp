#include "verify/jobs/audit/results.hpp"

#include <fmt/format.h>

#include "backends/hex.hpp"
#include "verify/base/parse.hpp"

#include "verify/engine/attempt.hpp"
#include "verify/evidence/short_proof/verifier.hpp"
#include "verify/formats/certificate/writer.hpp"
#include "verify/formats/json/saved_report.hpp"

namespace lehmer::verify::audit {

reports::Result audit_result(const formats::StoredCertificate& stored, const Certificate& found,
                             const Backends& backends) {
  // In the order of Evidence.
  constexpr std::array kCheckedBy{"definition", "factor", "factor", "recomputation", "short_proof"};
  constexpr std::array kDone{"", "factor confirmed", "factor confirmed", "recomputed in full",
                             "short proof verified"};
  const auto evidence = static_cast<std::size_t>(found.evidence);
  reports::Result result{.subject = "", .data = {{"exponent", found.p}}};
  formats::add_backends(result.data, found.backends.empty() ? Backends{} : backends);
  if (!found.statement) {
    result.outcome = found.outcome();
    result.summary = found.failure ? *found.failure : found.obstacle->text;
    return result;
  }
  const Conclusion& statement = *found.statement;
  result.summary = formats::headline(found.p, statement) + "; ";
  if (stored.misstates_basis) {
    result.outcome = Outcome::fail;
    result.summary = "its rests_on is not what its evidence gives";
  } else if (stored.unknown_key) {
    result.summary = fmt::format("the rest holds, but the key {} is unknown", quote(*stored.unknown_key));
  } else if (statement.verdict == Verdict::probable_prime) {
    result.summary += "prp alone proves no prime";
  } else if (found.backends.size() == 1 && stored.certificate.backends == found.backends) {
    result.summary += fmt::format("not cross-checked: only {} ever ran", found.backends[0]);
  } else {
    result.outcome = Outcome::pass;
    result.rests_on = found.rests_on();
    result.summary += found.p == 2 ? "3 has no divisor to try"
                                   : fmt::format("{} on {}", kDone.at(evidence), describe(backends));
    result.data.update(
        {{"checked_by", kCheckedBy.at(evidence)}, {"verdict", verdict_name(statement.verdict)}});
    if (statement.res64) result.data["res64"] = res64_hex(*statement.res64);
    if (found.proof_format) result.data["proof_version"] = version_of(*found.proof_format);
    if (statement.factor) result.data["factor"] = statement.factor->get_str();
  }
  return result;
}

reports::Result stretch_result(const proof::Proof& proof, std::uint64_t i, const Backend& backend,
                               unsigned threads, Budget& budget) {
  const proof::Shape& shape = proof.shape;
  reports::Result result{.subject = "", .data = {{"exponent", shape.p}}};
  formats::add_backends(result.data, {&backend});
  result.data.update({{"from_iteration", shape.milestone(i)}, {"to_iteration", shape.milestone(i + 1)}});
  const auto recompute = [&] {
    const Residue end = proof::recompute_stretch(
        proof, i, Calculator(feasible_backend(shape.p, 1, &backend), shape.p, budget, threads));
    const bool same = end == proof.milestones[i];
    result.outcome = same ? Outcome::pass : Outcome::fail;
    if (same) result.rests_on = RestsOn::arithmetic;
    result.summary =
        same ? "recomputed on " + describe({&backend})
             : fmt::format("{} ends at another residue: its Res64 is {}, and the proof's is {}", backend.name,
                           res64_hex(end.res64()), res64_hex(proof.milestones[i].res64()));
  };
  try {
    if (const auto obstacle = attempt(recompute)) result.summary = obstacle->text;
  } catch (const BackendsDisagree& error) {
    result.outcome = Outcome::fail;
    result.summary = error.what();
  }
  return result;
}

}  // namespace lehmer::verify::audit
