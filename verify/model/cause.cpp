#include "verify/model/cause.hpp"

#include <algorithm>
#include <array>

namespace lehmer::verify {

std::string_view cause_name(Cause cause) {
  // clang-format off
  static constexpr auto kNames = std::to_array<std::string_view>({
      "unknown", "backends_disagree", "byte_order", "carried_state", "composite_called_prime", "conjugate",
      "contradiction", "crash", "decimal_for_hex", "equal_operands", "exponent_band", "exponent_class",
      "few_bits", "flood", "from_exponent", "high_bits_wrong", "input_output", "iteration_count",
      "leftover_processes", "lost_carry", "low_bits_wrong", "missing_subtraction", "narrow_printing",
      "negated", "not_divided", "not_reduced", "not_repeatable", "off_by_iterations", "operand_size",
      "overflow", "prime_called_composite", "rare_operand", "reduction", "residue_type", "shift",
      "short_residue", "single_exponent", "stalled", "state_leak", "still_shifted", "swapped", "timeout",
      "truncated", "underflow", "unequal_sizes", "unexpected_pass", "unreadable", "wrong_constant",
      "wrong_start", "wrong_step", "zero_as_modulus", "zeroed", "zeros_dropped"});
  // clang-format on
  static_assert(kNames.size() == static_cast<std::size_t>(Cause::zeros_dropped) + 1);
  static_assert(std::is_sorted(kNames.begin() + 1, kNames.end()));
  return kNames.at(static_cast<std::size_t>(cause));
}

}  // namespace lehmer::verify
