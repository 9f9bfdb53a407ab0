// Every cause that lehmer can name for a wrong value or a failing program.
#pragma once

#include <string_view>

namespace lehmer::verify {

/// After `unknown` they stand in the order of their names, and ties between causes go to the earlier.
enum class Cause {
  unknown,
  backends_disagree,  ///< lehmer's own backends differ, so nothing is known of the subject
  byte_order,         ///< the bytes of the Res64 are reversed
  carried_state,      ///< a step is wrong within a run, and right alone from the same value
  composite_called_prime,
  conjugate,      ///< a - b√3 in place of a + b√3
  contradiction,  ///< one output holds opposite verdicts
  crash,
  decimal_for_hex,  ///< right, but printed in decimal
  equal_operands,   ///< a product is wrong when its factors are equal
  exponent_band,    ///< wrong from one exponent to another, and right on both sides
  exponent_class,   ///< wrong at even or at composite exponents
  few_bits,         ///< only a few bits differ
  flood,            ///< output without end
  from_exponent,    ///< right below some exponent, and wrong from it on
  high_bits_wrong,
  input_output,        ///< wrong after no steps
  iteration_count,     ///< wrong at one count of iterations, whatever the value
  leftover_processes,  ///< the program left children running
  lost_carry,          ///< off by a power of two
  low_bits_wrong,
  missing_subtraction,  ///< the constant of the step is left out
  narrow_printing,      ///< printed through a 32-bit integer
  negated,
  not_divided,        ///< a PRP residue that was not divided by the base
  not_reduced,        ///< right mod M, but not below M
  not_repeatable,     ///< the same question gets different answers
  off_by_iterations,  ///< the value of another iteration
  operand_size,       ///< a product is wrong when its factors have a certain size
  overflow,           ///< the step outgrows a machine type
  prime_called_composite,
  rare_operand,     ///< wrong for certain values only
  reduction,        ///< a product is wrong only where it must be reduced
  residue_type,     ///< a PRP residue of another convention
  shift,            ///< wrong only with a shift
  short_residue,    ///< the Res64 is right, and a residue mod 2^35-1 or 2^36-1 is not
  single_exponent,  ///< wrong for one exponent only
  stalled,          ///< the value never left its start
  state_leak,       ///< wrong only after certain other cases
  still_shifted,    ///< the right value, rotated
  swapped,          ///< b + a√3 in place of a + b√3
  timeout,
  truncated,        ///< only the low bits are given
  underflow,        ///< wrong when the square is less than what is subtracted
  unequal_sizes,    ///< a product is wrong when one factor is the longer
  unexpected_pass,  ///< listed as a known failure, and passes
  unreadable,       ///< the output holds no answer
  wrong_constant,   ///< a + b√3 is squared by a formula with another constant
  wrong_start,
  wrong_step,       ///< another recurrence
  zero_as_modulus,  ///< zero is left as M
  zeroed,           ///< the state was wiped
  zeros_dropped,    ///< words are printed without their leading zeros
};

/// The stable name that reports give it, which is that of the enumerator.
std::string_view cause_name(Cause cause);

}  // namespace lehmer::verify
