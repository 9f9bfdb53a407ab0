#include "verify/certify/certificate.hpp"

#include <fmt/core.h>

#include <set>

#include "reports/writers.hpp"
#include "verify/certify/claims.hpp"
#include "verify/formats/text_file.hpp"
#include "verify/support/machine.hpp"
#include "verify/support/parse.hpp"

namespace lehmer::verify::certify {
namespace {

constexpr std::size_t kLargestReportBytes = std::size_t{1} << 30;
constexpr int kDeepestNesting = 32;

/// A repeated key could show a reader one verdict and the audit another.
Json parse_strictly(const std::string& text, const std::string& path) {
  if (text.empty()) throw InputError(path + " is empty");
  std::vector<std::set<std::string>> keys;
  const auto watch = [&](int depth, Json::parse_event_t event, const Json& value) {
    if (depth > kDeepestNesting) throw InputError(path + " is nested too deeply to be a certificate");
    if (event == Json::parse_event_t::object_start) keys.emplace_back();
    if (event == Json::parse_event_t::object_end) keys.pop_back();
    if (event == Json::parse_event_t::key && !keys.back().insert(value.get<std::string>()).second) {
      throw InputError(fmt::format("{} repeats the key {}", path, quote(value.get<std::string>())));
    }
    return true;
  };
  try {
    return Json::parse(text, watch);
  } catch (const Json::parse_error& error) {
    throw InputError(fmt::format("{} is not a certificate: its JSON breaks at byte {}", path, error.byte));
  } catch (const Json::exception&) {
    throw InputError(path + " is not a certificate: it holds a number out of range");
  }
}

void require_known_version(const Json& object, const char* key, const std::string& path) {
  const auto version = object.find(key);
  if (version == object.end() || *version == kCertificateVersion) return;
  throw NewerVersion(fmt::format("{} has {} {}, and this lehmer reads version {}", path, key,
                                 version->dump().substr(0, 40), kCertificateVersion));
}

}  // namespace

void seal(reports::Result& result) {
  if (!result.data.contains("certificate_version")) return;
  result.data["checksum"] = checksum_of(reports::to_json({"certify", "", {result}})["results"][0]);
}

Json read_certificates(const std::string& path) {
  Json report = parse_strictly(formats::read_text_file(path, kLargestReportBytes), path);
  require_known_version(report, "schema", path);
  if (!report.is_object() || !report["results"].is_array()) {
    throw InputError(path + " is not a certificate: it has no list of results");
  }
  if (report["command"] != "certify") {
    throw InputError(path + " is not a certificate: it is no report of `lehmer certify`");
  }
  for (const Json& entry : report["results"]) {
    if (!entry.is_object()) throw InputError(path + " is not a certificate: a result is no object");
    require_known_version(entry, "certificate_version", path);
  }
  return report;
}

bool is_intact(const Json& entry) {
  return entry.contains("checksum") && entry["checksum"] == checksum_of(entry);
}

reports::Result result_of(const Json& entry) {
  reports::Result result{entry.at("subject"), reports::Outcome::unchecked, entry.at("summary"), entry};
  if (entry.at("outcome") == "pass") result.outcome = reports::Outcome::pass;
  if (entry.at("outcome") == "fail") result.outcome = reports::Outcome::fail;
  result.details.notes = entry.value("notes", std::vector<std::string>{});
  for (const char* key : {"subject", "outcome", "summary", "notes"}) result.data.erase(key);
  return result;
}

Json versions_of(const Backends& backends) {
  Json versions{{"lehmer", LEHMER_VERSION}, {"platform", platform_name()}};
  for (const Backend* backend : backends) versions[backend->name] = backend->description;
  return versions;
}

}  // namespace lehmer::verify::certify
