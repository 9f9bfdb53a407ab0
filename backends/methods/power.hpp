// Powers by a natural number, given as little-endian words.
#pragma once

#include <span>

#include "backends/ring.hpp"

namespace lehmer {

std::uint64_t bit_length(std::span<const Word> natural);

inline bool bit_at(std::span<const Word> natural, std::uint64_t i) {
  return (natural[i / 64] >> (i % 64) & 1) != 0;
}

/// r = r^exponent
void power(Ring& ring, Register r, std::span<const Word> exponent);
inline void power(Ring& ring, Register r, Word exponent) { power(ring, r, std::span(&exponent, 1)); }

/// r = r^2 * base^bit, for the bits of `exponent` from number `end` - 1 down to number `end` - `count`. So if
/// r was base^(exponent >> end), it becomes base^(exponent >> (end - count)), at little more than a squaring
/// a bit.
void power_steps(Ring& ring, Register r, std::int32_t base, std::span<const Word> exponent, std::uint64_t end,
                 std::uint64_t count);

}  // namespace lehmer
