// One reference value.
#pragma once

#include <optional>
#include <string>

#include "backends/backend.hpp"
#include "backends/methods/sequence.hpp"
#include "verify/model/seed.hpp"

namespace lehmer::verify {

struct ResidueRequest {
  Number number;
  Method method;
  /// Nothing stands for the whole test, or the whole of stage 1.
  std::optional<std::uint64_t> iterations;
  std::optional<Seed> seed;
  const Backend* backend;
  unsigned threads;
  std::optional<std::uint64_t> b1 = {};  ///< for pm1
};

/// Throws InputError at once for work that the backend or the machine cannot take.
Term compute_residue(const ResidueRequest& request);

}  // namespace lehmer::verify
