// The irrational-base discrete weighted transform of Crandall and Fagin, in double precision.
#pragma once

#include "backends/backend.hpp"

namespace lehmer::dwt {

/// With the best instruction set of this processor, or the one that LEHMER_SIMD names. Throws
/// std::invalid_argument if it has no such set.
Backend backend();

/// For each instruction set that this processor has, the best first.
std::vector<Backend> backend_for_each_instruction_set();

/// The exponents at which one transform length ends, ascending: the next exponent starts the next length.
std::vector<Exponent> length_limits();

}  // namespace lehmer::dwt
