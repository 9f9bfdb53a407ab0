// Reading certificates back. Each is read into typed values, and those are written out again and compared
// with the file. So once a certificate has been read without a flaw, auditing the values audits every key.
#pragma once

#include "verify/base/input_error.hpp"
#include "verify/model/certificate.hpp"

namespace lehmer::verify::formats {

/// A file that a later release wrote: it must be neither judged nor overwritten.
class NewerVersion : public InputError {
 public:
  using InputError::InputError;
};

struct StoredCertificate {
  Certificate certificate;
  /// It has a version, and so must hold every claim that its evidence gives.
  bool complete = false;
  std::string checksum = {};  ///< as it should be
  /// Whether it claims a verdict, readable or not.
  bool has_verdict = false;
  /// A key of the wrong type, keys at odds with each other, or a wrong checksum.
  std::optional<std::string> flaw = {};
  /// Its `rests_on` is not what its evidence gives. A fault in that evidence says more, and so comes first.
  bool misstates_basis = false;
  /// A key that this version of the format does not have.
  std::optional<std::string> unknown_key = {};
};

struct CertificateFile {
  std::vector<StoredCertificate> certificates;
  std::vector<std::string> errors;  ///< for results that name no exponent
  /// The outcome and the counts at its head, which people read too, are those of its results.
  bool head_holds;
  /// Of what made it, or null.
  reports::Json versions = {};
};

/// One result of `certify`. Nothing if it names no exponent.
std::optional<StoredCertificate> read_certificate(const reports::Json& entry);

/// A JSON report of `certify`. Throws InputError or NewerVersion.
CertificateFile read_certificates(const std::string& path);

}  // namespace lehmer::verify::formats
