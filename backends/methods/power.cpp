#include "backends/methods/power.hpp"

#include <bit>

namespace lehmer {

std::uint64_t bit_length(std::span<const Word> natural) {
  for (std::size_t i = natural.size(); i-- > 0;) {
    if (natural[i] != 0) return 64 * i + std::bit_width(natural[i]);
  }
  return 0;
}

void power(Ring& ring, Register r, std::span<const Word> exponent) {
  const std::uint64_t bits = bit_length(exponent);
  if (bits == 0) return ring.set_integer(r, 1);
  const ScopedRegister base(ring);
  ring.prepare(base, r);
  std::uint64_t squarings = 0;
  for (std::uint64_t i = bits - 1; i-- > 0;) {
    ++squarings;
    if (!bit_at(exponent, i)) continue;
    ring.square(r, squarings);
    ring.multiply_prepared(r, base);
    squarings = 0;
  }
  ring.square(r, squarings);
}

}  // namespace lehmer
