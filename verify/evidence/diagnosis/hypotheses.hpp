// A hypothesis is a guess at the fault, which predicts what the program printed. With few bits to compare and
// many guesses, one of them fits by luck, so a hypothesis is tried only where the bits far outnumber the
// guesses.
#pragma once

#include "verify/base/integer.hpp"
#include "verify/evidence/diagnosis/diagnosis.hpp"

namespace lehmer::verify::diagnosis {

/// Whether a program that held `value` would have printed what was observed.
bool shows(const Printed& printed, const Integer& value);
bool shows(const Printed& printed, const Residue& value);
/// The same, by more than chance. A Res64 of nearly all zeros or ones is that of every large power of 2, and
/// of a wiped state.
bool predicts(const Printed& printed, const Residue& value);

/// Whether one match among this many guesses is more than chance: luck gives it under once in 500 times.
bool is_telling(const Mismatch& wrong, std::uint64_t guesses);

/// The value is right, and was not reduced or was printed wrongly.
std::optional<Diagnosis> find_presentation_fault(const Mismatch& wrong);
/// The last step was left unfinished, or the value follows another convention.
std::optional<Diagnosis> find_last_step_fault(const Mismatch& wrong);
/// Another iteration, start or recurrence gives the value.
std::optional<Diagnosis> find_other_sequence(const Mismatch& wrong, double budget_seconds);
/// Arithmetic in a machine word or a double gives the value.
std::optional<Diagnosis> find_overflow(const Mismatch& wrong, double budget_seconds);
/// The same, for the one product of x and y.
std::optional<Diagnosis> find_product_overflow(const Mismatch& wrong, const Residue& x, const Residue& y);
/// The value is the start, or a fixed point of the step.
std::optional<Diagnosis> find_dead_state(const Mismatch& wrong);
/// Says how the bits differ, and so always has an answer.
Diagnosis describe_bits(const Mismatch& wrong);

}  // namespace lehmer::verify::diagnosis
