// Why a residue is wrong: the diagnoses of `validate`, and a wider search for the iteration that it belongs
// to, since a log may be off by any number.
#pragma once

#include "verify/settle/finding.hpp"

namespace lehmer::verify::settle {

/// `term` is the true one, and `earlier` a value of the chain before it. Each search takes up to `seconds` by
/// the cost model. Nothing if the fault is not in the residue.
std::optional<diagnosis::Diagnosis> explain(const Claim& claim, std::size_t reading, const Term& term,
                                            const Position& earlier, double seconds);

}  // namespace lehmer::verify::settle
