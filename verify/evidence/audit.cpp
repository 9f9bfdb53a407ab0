#include "verify/evidence/audit.hpp"

#include <fmt/format.h>

#include <map>

#include "backends/hex.hpp"
#include "backends/methods/known_primes.hpp"
#include "verify/base/encoding.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/evidence/factor.hpp"
#include "verify/evidence/short_proof/verifier.hpp"
#include "verify/model/number.hpp"
#include "verify/model/seed.hpp"

namespace lehmer::verify {
namespace {

/// Each claim under its name in the file, so that two statements can be told apart in words.
std::map<std::string, std::string> named_claims(const Conclusion& statement) {
  std::map<std::string, std::string> claims{{"verdict", std::string(verdict_name(statement.verdict))}};
  if (statement.factor) claims["factor"] = statement.factor->get_str();
  if (statement.res64) claims["res64"] = res64_hex(*statement.res64);
  if (statement.seed) claims["seed"] = *statement.seed;
  for (const TermDigest& term : statement.residues) {
    const std::string name = "residues." + term.chain;
    claims[name + ".iterations"] = std::to_string(term.iterations);
    claims[name + ".res64"] = res64_text(term.res64, term.res64_b);
    claims[name + ".sha256"] = term.sha256;
  }
  if (const auto& proof = statement.proof)
    claims["proof"] = fmt::format("{} bytes, power {}, length {}, SHA-256 {}", proof->bytes, proof->power,
                                  proof->length, proof->sha256);
  return claims;
}

}  // namespace

Audit::Audit(Certificate stated, bool complete, const Path& folder, const std::optional<Backends>& backends)
    : stated_(std::move(stated)),
      complete_(complete),
      plan_{stated_.p, Evidence::definition, backends.value_or(library_backends())} {
  const Conclusion& statement = *stated_.statement;
  if (plan_.p == 2) {
    plan_.backends.clear();
  } else if (statement.factor || !is_prime_exponent(plan_.p)) {
    plan_factor();
  } else {
    plan_.obstacle = attempt(
        [&] { statement.proof ? plan_proof(folder / proof_file_name(plan_.p)) : plan_recomputation(); });
    if (!backends) {
      const double squarings = plan_.seconds() / seconds_for(plan_.backends, plan_.p, 1);
      plan_.backends = audit_backends(plan_.p, squarings, proof::kVerifierRegisters);
    }
    plan_.settle_backends();
  }
}

void Audit::plan_factor() {
  const Exponent p = plan_.p;
  plan_.evidence = evidence_of_factor(p);
  plan_.factor = is_prime_exponent(p) ? stated_.statement->factor : find_factor(p, 0);
  const Integer& q = *plan_.factor;
  if (is_prime_exponent(p) && (q < 3 || q > 2 * p * kDeepestSieve + 1 || q % (2 * p) != 1))
    failure_ = fmt::format("the factor {:.80} is no 2kp+1 that the sieve tries", q.get_str());
}

void Audit::plan_proof(const Path& file) {
  auto bytes = read_bytes(file, proof::Shape{plan_.p, proof::kMaxPower}.file_bytes() + 1);
  if (!bytes)
    throw CannotCheck({Unchecked::Why::no_evidence, fmt::format("the proof {} is missing", file.string())});
  try {
    const proof::Shape shape = proof::decode(*bytes).shape;
    if (shape.p != plan_.p) throw Malformed(fmt::format("it is of {}", Number(shape.p).name()));
    if (sha256_hex(*bytes) != stated_.statement->proof->sha256) throw Malformed("its SHA-256 differs");
    plan_ = {.p = plan_.p,
             .evidence = Evidence::short_proof,
             .backends = plan_.backends,
             .methods = {Method::frobenius},
             .shape = shape,
             .proof = std::move(*bytes)};
  } catch (const Malformed& damage) {
    failure_ = fmt::format("{} is no proof of this certificate: {}", file.string(), damage.what());
  }
}

/// The sequences to recompute are those whose residues the certificate gives.
void Audit::plan_recomputation() {
  plan_.evidence = Evidence::matrix;
  for (const Method method : kAllMethods) {
    if (std::ranges::count(stated_.statement->residues, method_name(method), &TermDigest::chain) > 0)
      plan_.methods.push_back(method);
  }
  if (plan_.methods.empty()) plan_.methods = {Method::ll};
  const auto unusable = attempt([&] {
    const Seed seed = parse_seed(stated_.statement->seed.value_or("4"));
    if (seed.denominator != 1) seed.value(plan_.p);
    plan_.seed = seed.text();
  });
  if (unusable && unusable->why == Unchecked::Why::bad_input) failure_ = unusable->text;
}

std::optional<std::string> Audit::difference(const Conclusion& found) const {
  if (plan_.evidence == Evidence::factor &&
      find_factor(plan_.p, plan_.factor->get_ui() / (2 * plan_.p)) != plan_.factor)
    return "the factor is not the least proper factor";
  auto given = named_claims(found);
  for (const auto& [name, value] : named_claims(*stated_.statement)) {
    const auto backed = given.extract(name);
    if (!backed) return "nothing backs the certificate's " + name;
    if (backed.mapped() != value)
      return fmt::format("the certificate has {} {:.140}, and the evidence gives {}", name, value,
                         backed.mapped());
  }
  if (complete_ && !given.empty()) return "the certificate has lost its " + given.begin()->first;
  return std::nullopt;
}

Certificate Audit::run(unsigned threads, Budget& budget) const {
  if (failure_) return {.p = plan_.p, .failure = failure_};
  Certificate found = decide(plan_, threads, budget).certificate;
  if (found.statement) found.failure = difference(*found.statement);
  if (!found.failure && found.proof_format && stated_.proof_format &&
      found.proof_format != stated_.proof_format) {
    found.failure = fmt::format("the certificate has proof_version {}, and its proof is of format {}",
                                version_of(*stated_.proof_format), version_of(*found.proof_format));
  }
  if (found.failure) found.statement.reset();
  return found;
}

}  // namespace lehmer::verify
