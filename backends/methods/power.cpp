#include "backends/methods/power.hpp"

#include <array>
#include <bit>
#include <utility>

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

/// A transform must leave its run of squarings to scale a value. So the bits are gathered into windows, each
/// as long as its power of the base fits in a multiplier: about five bits for the base 3.
void power_steps(Ring& ring, Register r, std::int32_t base, std::span<const Word> exponent, std::uint64_t end,
                 std::uint64_t count) {
  std::array<std::int32_t, 32> powers{1};
  std::size_t known = 1;
  for (std::int64_t next = base; known < powers.size() && std::in_range<std::int32_t>(next); next *= base)
    powers[known++] = static_cast<std::int32_t>(next);

  const std::uint64_t last = end - count;
  while (end > last) {
    std::size_t window = 0;
    std::uint64_t window_end = last;
    for (std::uint64_t i = end, bits = 0; i-- > last;) {
      bits = 2 * bits + (bit_at(exponent, i) ? 1 : 0);
      if (bits >= known) break;
      if (bits % 2 == 0) continue;
      window = bits;
      window_end = i;
    }
    ring.square(r, end - window_end);
    if (window != 0) ring.scale_add(r, powers[window], 0);
    end = window_end;
  }
}

}  // namespace lehmer
