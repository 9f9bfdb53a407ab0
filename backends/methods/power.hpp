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

}  // namespace lehmer
