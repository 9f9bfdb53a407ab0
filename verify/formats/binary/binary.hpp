// The readers of proofs and save files, each of which makes one claim. A file that is cut short or malformed
// throws InputError. One with a wrong checksum can still be read, so its claim gets a flaw and fails. No
// header is trusted for the size of an allocation.
#pragma once

#include "verify/formats/dialects/dialect.hpp"
#include "verify/formats/text/source.hpp"

namespace lehmer::verify::formats {

/// Each gives nothing if the source is not of its format, and has then used none of it.
std::optional<Claim> read_proof(Source& source);
std::optional<Claim> read_prime95_save(Source& source);
std::optional<Claim> read_gpuowl_save(Source& source);
/// The exponent is not in the file. It is `exponent`, or if that is 0, it comes from the name or the size.
std::optional<Claim> read_mlucas_save(Source& source, Exponent exponent);
std::optional<Claim> read_cudalucas_save(Source& source);

/// The longest file that is read whole: its values need room too.
std::uint64_t most_binary_bytes();
/// What p bits take as words of 32 bits.
constexpr std::size_t word32_bytes(Exponent p) { return (p + 31) / 32 * 4; }

/// The little-endian number in `size` bytes at `offset`. Throws InputError if they are not there.
Word number_at(std::string_view bytes, std::size_t offset, std::size_t size = 4);

/// Little-endian bytes, if no bit at or above p is set. M itself gives 0.
std::optional<Residue> residue_of_bytes(Exponent p, std::string_view bytes);

/// All that is left of the source, which must be `size` bytes, or with `exact` false at least that.
std::string read_body(Source& source, std::uint64_t size, bool exact = true);

/// A save file's claim that `stored`, rotated right by `shift`, is the reading's value.
Claim saved_value(const Software& software, const Reading& reading, std::string_view stored,
                  std::uint64_t shift = 0);

/// For a save file of other work, such as "P-1".
Claim uncovered_save(const Software& software, std::string_view work);

/// Records that a checksum is wrong, if it is.
void check_checksum(Claim& claim, Word stored, Word computed, std::string_view name = "checksum");

}  // namespace lehmer::verify::formats
