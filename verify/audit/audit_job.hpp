// `audit`: re-checks certificates from their files alone.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/report.hpp"
#include "verify/certify/plan.hpp"
#include "verify/support/shard.hpp"

namespace lehmer::verify::audit {

/// The exact backends that are not quadratic, and so those that do not make proofs by default.
certify::Backends default_backends();

struct Request {
  std::vector<std::string> files;
  certify::Backends backends = default_backends();
  /// Also recompute every stretch of each short proof, on the quickest of the backends.
  bool full = false;
  std::optional<Shard> shard = {};
  unsigned threads = 1;
};

reports::Report run(const Request& request);

}  // namespace lehmer::verify::audit
