// Products by NTL's small-prime FFT, at every size. NTL's own integers multiply with GMP, so values are
// kept as polynomials in a power of two, and carried and folded here.
#pragma once

#include "backends/backend.hpp"

namespace lehmer::ntl {

Backend backend();

/// (value|M), without a product from GMP.
int jacobi(const Residue& value);

}  // namespace lehmer::ntl
