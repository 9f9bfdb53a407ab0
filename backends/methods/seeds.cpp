#include "backends/methods/seeds.hpp"

namespace lehmer {

SeedSymbols seed_symbols(Ring& ring, const Residue& seed) {
  return seed_symbols(ring, seed, Residue::from_integer(ring.exponent(), 1));
}

SeedSymbols seed_symbols(Ring& ring, const Residue& numerator, const Residue& denominator) {
  const ScopedRegister d(ring, denominator);
  const auto symbol = [&](std::int32_t sign) {  // (sign * n - 2d|M) (d|M)
    const ScopedRegister top(ring, numerator);
    ring.scale_add(top, sign, 0);
    ring.subtract(top, d);
    ring.subtract(top, d);
    return ring.jacobi(top) * ring.jacobi(d);
  };
  return {symbol(1), symbol(-1)};
}

}  // namespace lehmer
