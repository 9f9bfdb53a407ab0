// The one comparison of values: a claim against the true term, or against another claim about that term.
#pragma once

#include "verify/settle/finding.hpp"

namespace lehmer::verify::settle {

/// Whether every field that is shown of a value is right.
bool shows(const Observed& observed, const Term& right);

/// `term` is the chain's value at the reading's iteration. Throws std::runtime_error if the reading has no
/// value, as when the base shares a factor with M.
Trial compare(const Claim& claim, std::size_t reading, const Term& term);

/// The term as the reading prints it. Throws likewise.
Term shown_value(const Reading& reading, Term term);

/// Whether it is the last term of the test that decides a Fermat number.
bool is_pepin_test(const Reading& reading);

/// "prime", "a probable prime" or "composite".
std::string_view verdict_words(bool prime, const Reading& reading);

/// A claim with two likely readings can agree with any other claim under one of them.
bool has_one_meaning(const Claim& claim);

/// Under one reading of each, which name the same term. Nothing if they print it in ways that cannot be
/// compared.
std::optional<bool> values_agree(const Claim& a, std::size_t reading_of_a, const Claim& b,
                                 std::size_t reading_of_b);

/// `what` is the part of each that contradicts the other, such as "the residue".
void suspect_both(Ledger& ledger, std::size_t a, std::size_t b, std::string_view what);

}  // namespace lehmer::verify::settle
