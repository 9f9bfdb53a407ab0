// Keywords never make a claim. They serve only as an alarm, which turns a line that no form matches from
// "claims nothing" into "not understood". So a missing word here can hide only a line that names no number,
// and a word too many costs only an honest "not understood".
#pragma once

#include "verify/formats/text/lexer.hpp"

namespace lehmer::verify::formats {

/// Whether a line names a number, or may give a verdict, a factor or a residue.
bool sets_off_alarm(const Tokens& tokens);

/// Whether a line has a word such as "prime" or "false" that may be meant as a verdict.
bool may_give_verdict(const Tokens& tokens);

/// Whether one token may stand among words that are ignored: it is no name or residue, and speaks of no
/// verdict, outcome or factor.
bool is_quiet(std::string_view token);

/// What a word may say of a number.
enum class Leaning { none, prime, composite, yes, no };
Leaning leaning_of(std::string_view word);

/// Like m7, f14, 2^7-1 or 3*m7. It need not be a number that is covered.
bool is_name_like(std::string_view token);

/// Whether a text holds about 16 hex digits in a row, or some hundreds, that are no decimal number.
bool has_residue(std::string_view text);

/// Whether a program seems to say that something went wrong.
bool reports_error(const Tokens& tokens);

}  // namespace lehmer::verify::formats
