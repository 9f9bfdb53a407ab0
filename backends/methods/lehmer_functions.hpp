// Lehmer's functions: the Lucas sequences U and V with P = √R, each divided by √R wherever that makes it
// an integer (U at even indices, V at odd ones). Reix's test is V for (R, Q) = (12, 1).
#pragma once

#include <span>

#include "backends/ring.hpp"

namespace lehmer {

struct LehmerParameters {
  std::int16_t r;
  std::int8_t q;  ///< 1 or -1
};

struct LehmerValues {
  Residue u;
  Residue v;
};

/// U_n and V_n mod M, in about 3 products for each bit of n.
LehmerValues lehmer_functions(Ring& ring, LehmerParameters parameters, std::span<const Word> n);

}  // namespace lehmer
