#include "verify/formats/certificate/reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "backends/hex.hpp"
#include "reports/writers.hpp"
#include "verify/base/parse.hpp"
#include "verify/formats/certificate/writer.hpp"
#include "verify/formats/json/saved_report.hpp"

namespace lehmer::verify::formats {
namespace {

using reports::Json;

constexpr std::array<std::string_view, 14> kStatementKeys{
    "subject", "exponent",        "digits", "first_digits", "last_digits",  "verdict",  "probable_prime",
    "factor",  "factor_exponent", "res64",  "seed",         "seed_symbols", "residues", "proof"};
constexpr std::array<std::string_view, 15> kHistoryKeys{"certificate_version",
                                                        "outcome",
                                                        "summary",
                                                        "rests_on",
                                                        "evidence",
                                                        "proof_version",
                                                        "backends",
                                                        "methods",
                                                        "matrix",
                                                        "laws",
                                                        "cross_checked",
                                                        "modelled_milliseconds",
                                                        "checksum",
                                                        "notes",
                                                        "reused"};

/// What cannot be read is taken as 0, and the comparison with the file then shows it.
std::optional<Word> res64_member(const Json& object, const char* key) {
  if (!object.contains(key)) return std::nullopt;
  return parse_hex(text_member(object, key)).value_or(Words{0}).front();
}

Json optional_object(const Json& entry, const char* key) {
  return entry.contains(key) ? member(entry, key, Json::value_t::object) : Json::object();
}

Conclusion read_statement(const Json& entry) {
  Conclusion statement{.verdict = Verdict::probable_prime, .res64 = res64_member(entry, "res64")};
  if (entry.contains("verdict"))
    statement.verdict = entry["verdict"] == "prime" ? Verdict::prime : Verdict::composite;
  if (entry.contains("factor")) statement.factor = parse_integer(text_member(entry, "factor")).value_or(0);
  if (entry.contains("seed")) statement.seed = text_member(entry, "seed");
  const Json residues = optional_object(entry, "residues");
  for (const auto& [chain, term] : residues.items()) {
    statement.residues.push_back({chain, number_member(term, "iterations"),
                                  res64_member(term, "res64").value_or(0), res64_member(term, "res64_b"),
                                  text_member(term, "sha256")});
  }
  if (entry.contains("proof")) {
    const Json& proof = entry["proof"];
    statement.proof = {number_member(proof, "bytes"), text_member(proof, "sha256"),
                       static_cast<unsigned>(number_member(proof, "power")), number_member(proof, "length")};
  }
  return statement;
}

void read_history(const Json& entry, Certificate& certificate) {
  const auto* const evidence = std::ranges::find(kEvidenceNames, text_member(entry, "evidence"));
  if (evidence == kEvidenceNames.end()) throw InputError("is damaged: its evidence is of no known kind");
  certificate.evidence = static_cast<Evidence>(evidence - kEvidenceNames.begin());
  for (const std::string& name : texts_member(entry, "methods"))
    certificate.methods.push_back(parse_method(name));
  const Json matrix = optional_object(entry, "matrix");
  for (const auto& [backend, row] : matrix.items()) {
    for (const auto& cell : row.items())
      certificate.mark(backend, cell.key(), outcome_member(row, cell.key().c_str()));
  }
  certificate.laws = texts_member(entry, "laws");
  certificate.modelled_milliseconds = number_member(entry, "modelled_milliseconds");
}

/// Objects are equal in any order of their keys.
std::optional<std::string> json_difference(const std::string& name, const Json& stated,
                                           const Json& expected) {
  if (stated.is_object() && expected.is_object() && stated.size() == expected.size()) {
    for (const auto& [key, value] : expected.items()) {
      if (auto text = json_difference(fmt::format("{}.{}", name, key), stated.value(key, Json()), value))
        return text;
    }
  } else if (stated != expected) {
    return fmt::format("the certificate has {} {:.70}, where its other claims give {:.70}", name,
                       stated.dump(-1, ' ', true), expected.dump(-1, ' ', true));
  }
  return std::nullopt;
}

std::optional<std::string> inconsistency(const Json& entry, const Certificate& certificate, bool complete) {
  Json expected = statement_json(certificate.p, *certificate.statement);
  expected.update({{"subject", subject_of(certificate.p)}, {"exponent", certificate.p}});
  for (const std::string_view name : kStatementKeys) {
    const std::string key(name);
    if (entry.contains(key) && !expected.contains(key)) return "nothing backs the certificate's " + key;
    if (!entry.contains(key) && expected.contains(key) && complete)
      return "the certificate has lost its " + key;
    if (!entry.contains(key)) continue;
    if (auto text = json_difference(key, entry[key], expected[key])) return text;
  }

  if (!entry.contains("summary")) return std::nullopt;
  const std::string summary = text_member(entry, "summary");
  return json_difference("summary", summary.substr(0, summary.find(';')),
                         headline(certificate.p, *certificate.statement));
}

void read_into(StoredCertificate& stored, const Json& entry) {
  Certificate& certificate = stored.certificate;
  certificate.backends = texts_member(entry, "backends");
  certificate.notes = texts_member(entry, "notes");
  if (stored.complete) read_history(entry, certificate);
  if (entry.contains("proof")) certificate.evidence = Evidence::short_proof;
  if (entry.contains("proof_version")) {
    certificate.proof_format = find_proof_format(number_member(entry, "proof_version"));
    if (!certificate.proof_format || certificate.evidence != Evidence::short_proof)
      throw InputError("is damaged: its proof_version is that of no proof");
  }
  const bool failed = entry.value("outcome", Json()) == "fail";
  if (stored.has_verdict) {
    certificate.statement = read_statement(entry);
    const Json basis = rests_on_name(certificate.rests_on());
    stored.misstates_basis = entry.value("rests_on", basis) != basis;
    stored.flaw =
        failed ? "the certificate records a failure" : inconsistency(entry, certificate, stored.complete);
  } else if (const std::string summary = text_member(entry, "summary"); failed) {
    certificate.failure = summary.substr(summary.starts_with(kFailurePrefix) ? kFailurePrefix.size() : 0);
  } else {
    certificate.obstacle = {Unchecked::Why::no_evidence, summary};
  }
}

void require_known_version(const Json& object, const char* key, const std::string& path) {
  const auto version = object.find(key);
  if (version == object.end() || *version == kCertificateVersion) return;
  throw NewerVersion(fmt::format("{} has {} {:.40}, and this lehmer reads version {}", path, key,
                                 version->dump(), kCertificateVersion));
}

}  // namespace

std::optional<StoredCertificate> read_certificate(const Json& entry) {
  const Json exponent = entry.value("exponent", Json());
  if (!exponent.is_number_unsigned() || exponent < 2 || exponent > kMaxExponent) return std::nullopt;
  StoredCertificate stored{.certificate = {exponent.get<Exponent>()},
                           .complete = entry.contains("certificate_version"),
                           .checksum = checksum_of(entry),
                           .has_verdict = entry.contains("verdict") || entry.contains("probable_prime")};
  try {
    read_into(stored, entry);
  } catch (const InputError& error) {
    stored.flaw = fmt::format("the certificate cannot be read: {}", error.what());
  }
  const bool sealed = stored.complete || entry.contains("checksum");
  if (!stored.flaw && sealed && entry.value("checksum", Json()) != stored.checksum)
    stored.flaw = "the certificate was changed: its checksum is wrong";
  for (const auto& [key, value] : entry.items()) {
    if (std::ranges::count(kStatementKeys, key) + std::ranges::count(kHistoryKeys, key) == 0)
      stored.unknown_key = key;
  }
  return stored;
}

CertificateFile read_certificates(const std::string& path) {
  Json json;
  read_saved_report(path, path, [&](Json read) { json = std::move(read); });
  require_known_version(json, "schema", path);
  if (!json["results"].is_array())
    throw InputError(path + " is not a certificate: it has no list of results");
  if (json["command"] != "certify")
    throw InputError(path + " is not a certificate: it is no report of `lehmer certify`");
  if (json["results"].empty()) throw InputError(path + " holds no result");
  CertificateFile file{};
  const Json versions = json.value("versions", Json());
  const auto is_text = [](const Json& value) { return value.is_string(); };
  if (versions.is_object() && std::all_of(versions.begin(), versions.end(), is_text))
    file.versions = versions;
  reports::Report outcomes{"certify"};
  for (const Json& entry : json["results"]) {
    if (!entry.is_object()) throw InputError(path + " is not a certificate: a result is no object");
    require_known_version(entry, "certificate_version", path);
    const Json outcome = entry.value("outcome", Json());
    outcomes.results.push_back({"", outcome == "pass"   ? Outcome::pass
                                    : outcome == "fail" ? Outcome::fail
                                                        : Outcome::unchecked});
    if (auto stored = read_certificate(entry)) {
      file.certificates.push_back(std::move(*stored));
    } else {
      file.errors.push_back(fmt::format("{} has a result without an exponent in 2..{}", path, kMaxExponent));
    }
  }
  const Json head = reports::to_json(outcomes);
  file.head_holds = !json_difference("", json.value("counts", head["counts"]), head["counts"]) &&
                    (json.contains("errors") || json.value("outcome", head["outcome"]) == head["outcome"]);
  return file;
}

}  // namespace lehmer::verify::formats
