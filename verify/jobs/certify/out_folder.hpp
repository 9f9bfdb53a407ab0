// The folder of --out. Any number of runs may share it: each holds a lock on the exponent it works on, and
// the index is made from all the certificates that are there.
#pragma once

#include <memory>
#include <optional>

#include "verify/evidence/decide.hpp"
#include "verify/formats/certificate/reader.hpp"

namespace lehmer::verify::certify {

class OutFolder {
 public:
  /// Makes the folder. Throws InputError if nothing can be written there.
  explicit OutFolder(Path path);

  Path certificate_path(Exponent p) const;

  /// Waits for any other run to finish with p.
  Lock lock(Exponent p) const;

  /// The stored certificate of p, if it says that it passed.
  std::optional<formats::StoredCertificate> finished(Exponent p) const;
  /// Anyone can mend a checksum, so it is audited on the quickest backend. Says why if it does not hold.
  bool holds(const formats::StoredCertificate& earlier, unsigned threads) const;

  /// Writes the proof, the page and last the certificate.
  void store(const Decision& decision, const reports::Json& versions, Durability durability) const;
  /// A page from an earlier release does not say all that today's does. The certificate must have been read.
  void renew_page(Exponent p) const;
  void store_coq(const Certificate& certificate) const;
  /// With verify.html, once there is a certificate to check.
  void write_index() const;

 private:
  std::optional<formats::StoredCertificate> stored(Exponent p) const;
  /// Returns the report that the page shows.
  reports::Report write_page(const Certificate& certificate, const reports::Json& versions) const;

  Path path_;
};

}  // namespace lehmer::verify::certify
