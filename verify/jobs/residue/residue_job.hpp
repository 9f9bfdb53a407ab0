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
  std::uint64_t iterations;
  std::optional<Seed> seed;
  const Backend* backend;
  unsigned threads;
};

/// Throws InputError at once for work that the backend or the machine cannot take.
Term compute_residue(const ResidueRequest& request);

}  // namespace lehmer::verify
