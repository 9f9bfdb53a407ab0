// Times P-1 and trial factoring on one core, each beside a rival in interleaved rounds. The times are
// processor times, which other work on the machine disturbs least.
#pragma once

#include <optional>
#include <string>

#include "reports/report.hpp"
#include "verify/engine/backends.hpp"
#include "verify/model/stage_one.hpp"

namespace lehmer::verify::bench {

struct FactoringRequest {
  std::vector<Exponent> exponents;
  unsigned rounds;
  /// Null for the one that `check` would take.
  const Backend* backend;
  std::optional<Pm1Bounds> bounds;
  /// Trial factoring from 2^first to 2^second.
  std::optional<std::pair<unsigned, unsigned>> bits;
  /// The paths of rivals: for stage 2, and for trial factoring.
  std::optional<std::string> mlucas;
  std::optional<std::string> mfactor;
};

reports::Report run_factoring_bench(const FactoringRequest& request);

}  // namespace lehmer::verify::bench
