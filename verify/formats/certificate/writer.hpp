// A certificate as one result of a JSON report. The keys that make up its statement are fixed by the version,
// and a checksum covers them and the history.
#pragma once

#include "verify/engine/backends.hpp"
#include "verify/model/certificate.hpp"

namespace lehmer::verify::formats {

inline constexpr std::uint64_t kCertificateVersion = 1;
inline constexpr std::string_view kFailurePrefix = "no verdict: ";
inline constexpr std::array<std::string_view, 5> kEvidenceNames{"definition", "algebraic_factor", "factor",
                                                                "matrix", "short_proof"};

/// With its summary, keys, checksum and notes, but without its page.
reports::Result certificate_result(const Certificate& certificate);

/// The keys that an audit holds a certificate to.
reports::Json statement_json(Exponent p, const Conclusion& statement);

/// The start of a summary: "prime", "composite, factor 23", "composite, LL residue 00000000000006C8".
std::string headline(Exponent p, const Conclusion& statement);

/// "about 2^127 hashes": what a false verdict costs a forger.
std::string forgery_cost(ProofFormat format);
/// For the end of a summary: "format 2, about 2^127 hashes to forge the verdict".
std::string strength_text(ProofFormat format);

/// Of a result in a JSON report, whatever the order of its keys and the layout of its file.
std::string checksum_of(const reports::Json& entry);

/// Of lehmer and of each of these backends.
reports::Json versions_of(const Backends& backends);

}  // namespace lehmer::verify::formats
