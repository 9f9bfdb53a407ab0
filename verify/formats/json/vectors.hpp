// Vector files in JSON, as `vectors` writes them.
#pragma once

#include "verify/formats/fields.hpp"

namespace lehmer::verify::formats {

inline constexpr std::string_view kVectorsFormat = "lehmer-vectors";

/// Throws InputError.
std::vector<Claim> read_json_vectors(std::string_view text);

}  // namespace lehmer::verify::formats
