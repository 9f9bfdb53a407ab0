// The backend to audit by eye: its own limbs and the O(n^2) loop. It is never tuned.
#pragma once

#include "backends/backend.hpp"

namespace lehmer::schoolbook {

Backend backend();

/// (value|M), by the binary algorithm.
int jacobi(const Residue& value);

}  // namespace lehmer::schoolbook
