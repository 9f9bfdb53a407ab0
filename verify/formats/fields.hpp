// The values that claims are made of: residues, exponents, factors and names of numbers. All formats read
// them here, and strictly, since a damaged digit that was guessed at could pass. Each reader throws
// InputError.
#pragma once

#include "verify/formats/text/pattern.hpp"
#include "verify/formats/text/words.hpp"
#include "verify/model/claim.hpp"

namespace lehmer::verify::formats {

inline constexpr std::size_t kMostFactors = 100;

/// Hex digits after an optional `0x`, with `_` or `x` for an unknown digit.
Digits read_hex(std::string_view text, std::string_view what);

/// Exactly 16 digits, as programs print it.
Res64 read_res64(std::string_view text);
/// Up to 16 digits, since a spreadsheet drops leading zeros.
Res64 read_short_res64(std::string_view text, std::string_view what);

Digits read_res2048(std::string_view text, Exponent p);

/// Whether every digit is masked.
bool is_hidden(std::string_view residue);

Exponent read_exponent(std::string_view text);
std::uint64_t read_iteration(std::string_view text);
std::uint32_t read_base(std::string_view text);
std::uint8_t read_residue_type(std::string_view text);
/// In decimal, without leading zeros.
std::string read_factor(std::string_view text);

/// All of a text as a verdict, such as "not prime", "yes" or "C". Nothing for any other text.
std::optional<bool> read_verdict(std::string_view text);

/// The p for which these decimal digits are 2^p-1, or 0.
Exponent exponent_of_value(std::string_view digits);

/// The number less the factors in the fields of the type {known}.
Cofactor with_known_factors(Number number, const Fields& fields);

/// As parse_name, but a number of another form or beyond the rings gives nothing, and other text an error.
std::optional<Cofactor> read_name(std::string_view text);
/// Why a number for which read_name gives nothing is not covered.
std::string why_not_covered(std::string_view name);

/// Gives a claim a statement for each field of a line that says something, so that none can be dropped. It
/// adds to what the claim shows of its term already.
void add_statements(const Fields& fields, Claim& claim);

/// Stand-ins for what cannot be checked, so that it is still reported.
Claim unread_claim(std::string_view why, std::size_t line = 0);
Claim uncovered_claim(std::string_view why, const Software& software = kAnySoftware,
                      Shared<Cofactor> subject = {});

}  // namespace lehmer::verify::formats
