#include "lehmer/certify.hpp"

#include "verify/front/api/boundary.hpp"
#include "verify/jobs/certify/certify_job.hpp"

namespace lehmer::api {

Certificate certify(std::uint64_t p, const CertifyOptions& options) {
  const auto [report, certificates] = refusing_bad_input([&] {
    verify::certify::Request request{{checked_exponent(p)}};
    request.options.sieve = options.sieve;
    request.options.full = options.full;
    request.options.threads = std::max(1U, options.threads);
    if (!options.folder.empty()) request.options.folder = options.folder;
    return verify::certify::run(request);
  });
  Certificate certificate{.report = published(report)};
  if (!certificate.report.ok()) return certificate;
  const verify::Conclusion& statement = *certificates.front().statement;
  certificate.verdict = statement.verdict == verify::Verdict::prime ? Verdict::prime : Verdict::composite;
  certificate.res64 = statement.res64;
  if (statement.factor) certificate.factor = statement.factor->get_str();
  return certificate;
}

}  // namespace lehmer::api
