#include "verify/formats/certificate/writer.hpp"

#include <fmt/format.h>

#include <map>

#include "backends/hex.hpp"
#include "backends/methods/known_primes.hpp"
#include "reports/writers.hpp"
#include "verify/base/encoding.hpp"
#include "verify/base/machine.hpp"
#include "verify/base/text.hpp"
#include "verify/model/decimal.hpp"

namespace lehmer::verify::formats {
namespace {

using reports::Json;

/// Without blanks, and with the keys of each object in byte order.
std::string canonical_text(const Json& value) {
  if (!value.is_object()) {
    if (!value.is_array()) return value.dump();
    std::string text;
    for (const Json& item : value) text += (text.empty() ? "" : ",") + canonical_text(item);
    return "[" + text + "]";
  }
  std::map<std::string, std::string> members;
  for (const auto& member : value.items()) members[member.key()] = canonical_text(member.value());
  std::string text;
  for (const auto& [key, member] : members)
    text += (text.empty() ? "" : ",") + Json(key).dump() + ":" + member;
  return "{" + text + "}";
}

void add_res64(Json& object, Word res64, std::optional<Word> res64_b) {
  object["res64"] = res64_hex(res64);
  if (res64_b) object["res64_b"] = res64_hex(*res64_b);
}

std::string what_backs_it(const Certificate& certificate) {
  const std::span backends(certificate.backends);
  if (certificate.evidence == Evidence::definition)
    return "3 is too small for the tests, and has no divisor to try";
  if (backends.size() == 1) return fmt::format("not cross-checked: only {} ran", backends[0]);
  if (certificate.evidence == Evidence::matrix) {
    return fmt::format("recomputed in full, and the {} x {} matrix of backends and methods is in agreement",
                       backends.size(), certificate.methods.size());
  }
  if (certificate.evidence != Evidence::short_proof || backends.empty())
    return "confirmed on " + listed(backends);
  return fmt::format("short proof by {}, verified on {}; {}", backends[0], listed(backends.subspan(1)),
                     strength_text(certificate.proof_format.value_or(ProofFormat::narrow)));
}

Json history_json(const Certificate& certificate) {
  Json data{{"certificate_version", kCertificateVersion},
            {"exponent", certificate.p},
            {"evidence", kEvidenceNames.at(static_cast<std::size_t>(certificate.evidence))},
            {"backends", certificate.backends},
            {"methods", Json::array()},
            {"modelled_milliseconds", certificate.modelled_milliseconds}};
  for (const Method method : certificate.methods) data["methods"].push_back(method_name(method));
  for (const MatrixCell& cell : certificate.cells)
    data["matrix"][cell.backend][cell.column] = outcome_name(cell.outcome);
  if (certificate.proof_format) data["proof_version"] = version_of(*certificate.proof_format);
  if (certificate.statement && !certificate.methods.empty()) data["laws"] = certificate.laws;
  if (const auto& seen = certificate.disagreement) {
    Json& json = data["disagreement"] = {
        {"sequence", seen->chain}, {"iteration", seen->iteration}, {"agreed_until", seen->agreed_until}};
    for (const Disagreement::Side& side : seen->sides)
      add_res64(json["sides"].emplace_back(Json{{"backends", side.backends}}), side.res64, side.res64_b);
  }
  return data;
}

}  // namespace

reports::Result certificate_result(const Certificate& certificate) {
  const Exponent p = certificate.p;
  if (certificate.obstacle)
    return {
        subject_of(p), Outcome::unchecked, "not tested: " + certificate.obstacle->text, {{"exponent", p}}};
  reports::Result result{subject_of(p), certificate.outcome(), "", history_json(certificate)};
  if (const auto& statement = certificate.statement) {
    result.summary = headline(p, *statement) + "; " + what_backs_it(certificate);
    if (statement->verdict == Verdict::probable_prime) result.summary += "; prp alone proves no prime";
    result.data.update(statement_json(p, *statement));
    if (p != 2) result.data["cross_checked"] = certificate.backends.size() > 1;
  } else {
    result.summary = std::string(kFailurePrefix) + certificate.failure.value();
  }
  if (result.outcome == Outcome::pass) result.rests_on = certificate.rests_on();
  result.data["checksum"] = checksum_of(reports::to_json(result));
  result.details.notes = certificate.notes;
  return result;
}

Json statement_json(Exponent p, const Conclusion& statement) {
  Json json = statement.verdict == Verdict::probable_prime
                  ? Json{{"probable_prime", true}}
                  : Json{{"verdict", verdict_name(statement.verdict)}};
  if (statement.factor) json["factor"] = statement.factor->get_str();
  if (statement.factor && !is_prime_exponent(p)) json["factor_exponent"] = smallest_prime_factor(p);
  if (statement.res64) json["res64"] = res64_hex(*statement.res64);
  if (statement.seed) json.update({{"seed", *statement.seed}, {"seed_symbols", {1, 1}}});
  for (const TermDigest& term : statement.residues) {
    Json& entry = json["residues"][term.chain] = {{"iterations", term.iterations}};
    add_res64(entry, term.res64, term.res64_b);
    entry["sha256"] = term.sha256;
  }
  if (const auto& proof = statement.proof) {
    json["proof"] = {{"file", proof_file_name(p)},
                     {"bytes", proof->bytes},
                     {"sha256", proof->sha256},
                     {"power", proof->power},
                     {"length", proof->length}};
  }
  const DecimalEnds ends = decimal_ends(p);
  json.update({{"digits", ends.digits}, {"first_digits", ends.first}, {"last_digits", ends.last}});
  return json;
}

std::string headline(Exponent p, const Conclusion& statement) {
  std::string verdict(verdict_name(statement.verdict));
  if (statement.factor) return verdict + ", factor " + factor_name(p, *statement.factor);
  if (statement.verdict != Verdict::composite || !statement.res64) return verdict;
  return verdict + ", LL residue " + res64_hex(*statement.res64);
}

/// A challenge is odd, so one of its bits is no secret.
std::string forgery_cost(ProofFormat format) {
  return fmt::format("about 2^{} hashes", challenge_bits(format) - 1);
}

std::string strength_text(ProofFormat format) {
  return fmt::format("format {}, {} to forge the verdict", version_of(format), forgery_cost(format));
}

std::string checksum_of(const Json& entry) {
  Json covered = entry;
  for (const char* key : {"checksum", "notes", "reused"}) covered.erase(key);
  return sha256_hex(canonical_text(covered));
}

Json versions_of(const Backends& backends) {
  Json versions{{"lehmer", LEHMER_VERSION}, {"platform", platform_name()}};
  for (const Backend* backend : backends) versions[backend->name] = backend->description;
  return versions;
}

}  // namespace lehmer::verify::formats
