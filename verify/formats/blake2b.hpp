// BLAKE2b (RFC 7693) with an 8-byte digest. The length is hashed too, and libcrypto 3.0 offers only 64 bytes.
#pragma once

#include <cstdint>
#include <string_view>

namespace lehmer::verify::formats {

/// The digest as a little-endian number.
std::uint64_t blake2b_64(std::string_view message);

}  // namespace lehmer::verify::formats
