// A verdict on 2^p - 1 as a Coq theorem. The file holds no result of ours: Coq's kernel does the whole
// computation again, so a wrong verdict does not compile.
#pragma once

#include <optional>
#include <string>

#include "backends/residue.hpp"

namespace lehmer::properties {

/// The text of a .v file that proves `prime (2 ^ p - 1)` or its negation. A composite is shown by a divisor
/// of p if there is one, else by the factor if one is given, else by Lucas-Lehmer.
/// Throws std::invalid_argument unless 2 <= p <= kMaxExponent and the factor is all digits.
std::string coq_certificate(Exponent p, bool prime, const std::optional<std::string>& decimal_factor);

}  // namespace lehmer::properties
