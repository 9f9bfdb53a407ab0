// Which start values make Lucas-Lehmer a test: those with (s - 2|M) = (-s - 2|M) = 1 (Conrad, Remark 2.4).
#pragma once

#include "backends/ring.hpp"

namespace lehmer {

struct SeedSymbols {
  int s_minus_2;        ///< (s - 2|M)
  int minus_s_minus_2;  ///< (-s - 2|M)

  bool valid() const { return s_minus_2 == 1 && minus_s_minus_2 == 1; }
};

SeedSymbols seed_symbols(Ring& ring, const Residue& seed);

/// For the seed n/d. The symbol is multiplicative, so small n and d keep every argument small.
SeedSymbols seed_symbols(Ring& ring, const Residue& numerator, const Residue& denominator);

}  // namespace lehmer
