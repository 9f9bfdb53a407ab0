// The values that claims are made of: residues, exponents, factors and names of numbers. All formats read
// them here, and strictly, since a damaged digit that was guessed at could pass. Each reader throws
// InputError.
#pragma once

#include "verify/formats/words.hpp"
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

/// Whether a line holds about 16 hex digits in a row, or some hundreds, that are no decimal number.
bool has_residue(std::string_view text);
/// Whether every digit is masked.
bool is_hidden(std::string_view residue);

Exponent read_exponent(std::string_view text);
std::uint64_t read_iteration(std::string_view text);
std::uint32_t read_base(std::string_view text);
std::uint8_t read_residue_type(std::string_view text);
std::uint32_t read_digit_count(std::string_view text);
/// The 39 of "is prime (39 digits)" in a line in normal form, or 0.
std::uint32_t stated_digit_count(std::string_view line);

/// In decimal, without leading zeros.
std::string read_factor(std::string_view text);

/// The p for which these decimal digits are 2^p-1, or 0.
Exponent exponent_of_value(std::string_view digits);

struct NumberName {
  Number number;
  std::vector<std::string> factors = {};
  bool factors_hidden = false;  ///< there are more than are named
};

/// `M2699`, `2^2699-1`, `M2699/5399/307687` or `(M2699)/5399`, and likewise `F14`, `W3539`, `P101` or
/// `2^101+1`. Nothing for a number of another form.
std::optional<NumberName> read_number_name(std::string_view text);

/// Why a number for which read_number_name gives nothing is not covered.
std::string why_not_covered(std::string_view text);

/// Stand-ins for what cannot be checked, so that it is still reported.
Claim unreadable_claim(std::string_view why, std::size_t line = 0);
Claim uncovered_claim(std::string_view why, std::string_view program = {}, Exponent p = 0);

}  // namespace lehmer::verify::formats
