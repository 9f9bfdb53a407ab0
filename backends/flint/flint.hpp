// Products by FLINT: fmpz, and its Schönhage-Strassen FFT when large. The only backend that reaches GMP's
// products, and the only one with a subquadratic Jacobi symbol.
#pragma once

#include "backends/backend.hpp"

namespace lehmer::flint {

Backend backend();

}  // namespace lehmer::flint
