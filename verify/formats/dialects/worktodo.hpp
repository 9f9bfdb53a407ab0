// A work line, such as `PRP=1,2,2699,-1`, tells a program what to test next. It claims nothing, but it names
// an exponent, and it may give the base and the known factors that a log or a save file leaves out.
#pragma once

#include <optional>
#include <string_view>

#include "verify/model/claim.hpp"

namespace lehmer::verify::formats {

bool is_work_line(std::string_view line);

/// The exponent that a work line names. Throws InputError if it is damaged or not about a Mersenne number.
Exponent exponent_of_work_line(std::string_view line);

/// The number and the known factors that it names. Nothing if it is damaged, or the number is not covered.
std::optional<Cofactor> subject_of_work_line(std::string_view line);

/// The run of P-1 that it asks for, if it does so readably.
std::optional<PlannedTest> p_minus_one_of_work_line(std::string_view line);

}  // namespace lehmer::verify::formats
