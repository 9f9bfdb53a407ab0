#include "verify/jobs/certify/out_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "properties/formal/coq_certificate.hpp"
#include "reports/writers.hpp"
#include "verify/evidence/audit.hpp"
#include "verify/formats/certificate/page.hpp"
#include "verify/formats/certificate/writer.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::certify {
namespace {

constexpr const char* kLockFile = ".lock";
constexpr std::uint64_t kIndexSlot = 0;
constexpr const char* kVerifierPage = "verify.html";

std::string rendered(const reports::Report& report, reports::Format format) {
  std::ostringstream out;
  reports::write_report(out, report, format);
  return out.str();
}

reports::Fact browser_fact(const std::string& files) {
  return {.label = "Check in a browser", .value = "Drop " + files + " on", .link = kVerifierPage};
}

/// Ascending.
std::vector<Exponent> exponents_with_certificates(const Path& folder) {
  std::vector<Exponent> exponents;
  std::error_code error;
  for (const auto& file : std::filesystem::directory_iterator(folder, error)) {
    const std::string name = file.path().filename().string();
    Exponent p = 0;
    std::from_chars(name.data() + 1, name.data() + name.size(), p);
    if (name == subject_of(p) + ".json") exponents.push_back(p);
  }
  std::ranges::sort(exponents);
  return exponents;
}

}  // namespace

OutFolder::OutFolder(Path path) : path_(std::move(path)) {
  if (path_.empty()) throw InputError("--out needs the name of a folder");
  std::error_code error;
  std::filesystem::create_directories(path_, error);
  if (error) throw InputError(fmt::format("cannot make the folder {}: {}", path_.string(), error.message()));
  try {
    try_lock(path_ / kLockFile, kIndexSlot);
  } catch (const StorageError& refusal) {
    throw InputError(refusal.what());
  }
}

Path OutFolder::certificate_path(Exponent p) const { return path_ / (subject_of(p) + ".json"); }

Lock OutFolder::lock(Exponent p) const {
  if (Lock held = try_lock(path_ / kLockFile, p)) return held;
  announce(fmt::format("{}: waiting for another run in {}", Number(p).name(), path_.string()));
  return wait_for_lock(path_ / kLockFile, p);
}

std::optional<formats::StoredCertificate> OutFolder::stored(Exponent p) const {
  std::error_code error;
  if (!is_regular_file(certificate_path(p), error)) return std::nullopt;
  try {
    const auto all = formats::read_certificates(certificate_path(p).string()).certificates;
    return all.size() == 1 && all[0].complete && all[0].certificate.p == p ? std::optional(all[0])
                                                                           : std::nullopt;
  } catch (const formats::NewerVersion&) {
    throw;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<formats::StoredCertificate> OutFolder::finished(Exponent p) const {
  auto earlier = stored(p);
  if (earlier && earlier->certificate.outcome() != Outcome::pass) earlier.reset();
  return earlier;
}

bool OutFolder::holds(const formats::StoredCertificate& earlier, unsigned threads) const {
  const Exponent p = earlier.certificate.p;
  Budget endless;
  Certificate found{.p = p, .failure = earlier.flaw};
  if (!found.failure)
    found = Audit(earlier.certificate, true, path_, Backends{&quickest_backend(p)}).run(threads, endless);
  if (found.statement) return true;
  announce(fmt::format("{}: its stored certificate is not reused: {}", Number(p).name(),
                       found.failure ? *found.failure : found.obstacle->text));
  return false;
}

reports::Report OutFolder::write_page(const Certificate& certificate, const reports::Json& versions) const {
  const Exponent p = certificate.p;
  reports::Report report{
      "certify", subject_of(p), {formats::certificate_result(certificate)}, {}, {{"versions", versions}}};
  reports::Details& page = report.results[0].details;
  formats::add_page(page, certificate, versions, certificate_path(p).filename());
  if (const auto& statement = certificate.statement) {
    page.facts.push_back(browser_fact(certificate_path(p).filename().string() +
                                      (statement->proof ? " and " + proof_file_name(p) : "")));
  }
  write_atomically(path_ / (subject_of(p) + ".html"), rendered(report, reports::Format::html),
                   Durability::kill);
  return report;
}

void OutFolder::store(const Decision& decision, const reports::Json& versions, Durability durability) const {
  const Exponent p = decision.certificate.p;
  if (!decision.proof.empty()) write_atomically(path_ / proof_file_name(p), decision.proof, durability);
  const reports::Report report = write_page(decision.certificate, versions);
  write_atomically(certificate_path(p), rendered(report, reports::Format::json), durability);
}

void OutFolder::renew_page(Exponent p) const {
  const formats::CertificateFile file = formats::read_certificates(certificate_path(p).string());
  for (const formats::StoredCertificate& only : file.certificates)
    write_page(only.certificate, file.versions);
}

void OutFolder::store_coq(const Certificate& certificate) const {
  const auto& statement = certificate.statement;
  if (!statement || statement->verdict == Verdict::probable_prime) return;
  const auto factor = statement->factor ? std::optional(statement->factor->get_str()) : std::nullopt;
  write_atomically(path_ / (subject_of(certificate.p) + ".v"),
                   properties::coq_certificate(certificate.p, statement->verdict == Verdict::prime, factor),
                   Durability::kill);
}

void OutFolder::write_index() const {
  const Lock held = wait_for_lock(path_ / kLockFile, kIndexSlot);
  reports::Report index{"certify", "Mersenne certificates"};
  std::vector<Certificate> certificates;
  for (const Exponent p : exponents_with_certificates(path_)) {
    reports::Result result{
        subject_of(p), Outcome::unchecked, "the certificate is damaged", {{"exponent", p}}};
    Certificate& certificate = certificates.emplace_back(Certificate{p});
    try {
      const auto file = stored(p);
      if (file && !file->flaw) result = formats::certificate_result(certificate = file->certificate);
    } catch (const formats::NewerVersion&) {
      result.summary = "the certificate is of a newer version";
    }
    result.link = subject_of(p) + ".html";
    index.results.push_back(std::move(result));
  }
  formats::add_overview(index, certificates);
  if (!certificates.empty()) {
    index.details.facts.push_back(browser_fact("any certificate, with its proof,"));
    write_atomically(path_ / kVerifierPage, reports::verifier_page(), Durability::kill);
  }
  write_atomically(path_ / "index.html", rendered(index, reports::Format::html), Durability::kill);
}

}  // namespace lehmer::verify::certify
