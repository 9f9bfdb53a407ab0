// What people see of certificates: tables and facts, for the text and HTML reports.
#pragma once

#include "verify/base/files.hpp"
#include "verify/model/certificate.hpp"

namespace lehmer::verify::formats {

/// What a reader can rely on, for the verdict and for the residue. A proof that names no format has the
/// first.
reports::Fact reliance(RestsOn basis, bool has_residue, std::optional<ProofFormat> proof_format = {});

/// The number, the matrix, the laws, the seed, the versions and the command that re-checks the result.
/// `file` is where the certificate is stored, if it is.
void add_page(reports::Details& page, const Certificate& certificate, const reports::Json& versions,
              const std::optional<Path>& file);

/// The primes found, and a picture of verdicts and cost. The certificates are those of the report's results.
void add_overview(reports::Report& report, std::span<const Certificate> certificates);

}  // namespace lehmer::verify::formats
