// Tries the hypotheses in turn, and takes the first that fits. Those that reproduce the value exactly come
// first, the cheaper before the dearer. If none fits, the wrong bits are only described.
#include "verify/evidence/diagnosis/diagnosis.hpp"

#include <fmt/format.h>

#include <bit>

#include "verify/evidence/diagnosis/hypotheses.hpp"

namespace lehmer::verify::diagnosis {

Printed Printed::of_whole(Words natural) {
  const Word low = natural.empty() ? 0 : natural.front();
  return {low, ~Word{0}, std::move(natural)};
}

bool shows(const Printed& printed, const Integer& value) {
  if (printed.whole) return to_integer(*printed.whole) == value;
  return ((mpz_getlimbn(value.get_mpz_t(), 0) ^ printed.res64) & printed.known_bits) == 0;
}

bool shows(const Printed& printed, const Residue& value) {
  if (((value.res64() ^ printed.res64) & printed.known_bits) != 0) return false;
  return !printed.whole || shows(printed, to_integer(value));
}

bool predicts(const Printed& printed, const Residue& value) {
  constexpr int kFewestOfEachBit = 3;
  if (!shows(printed, value)) return false;
  if (printed.whole || to_integer(value) == value.res64()) return true;
  return std::popcount(printed.res64 & printed.known_bits) >= kFewestOfEachBit &&
         std::popcount(~printed.res64 & printed.known_bits) >= kFewestOfEachBit;
}

bool is_telling(const Mismatch& wrong, std::uint64_t guesses) {
  constexpr std::uint64_t kMarginBits = 9;
  const Exponent p = wrong.p();
  const Word in_range = p < 64 ? (Word{1} << p) - 1 : ~Word{0};
  const std::uint64_t bits = wrong.printed.whole ? p : std::popcount(wrong.printed.known_bits & in_range);
  return bits >= std::bit_width(guesses) + kMarginBits;
}

Diagnosis off_by_iterations(std::uint64_t iteration, std::int64_t offset) {
  const std::int64_t steps = std::abs(offset);
  return {Cause::off_by_iterations,
          fmt::format("off by {} iteration{}: this is the value at iteration {}, not {}", steps,
                      steps == 1 ? "" : "s", static_cast<std::int64_t>(iteration) + offset, iteration),
          offset};
}

Diagnosis diagnose(const Mismatch& wrong, double budget_seconds) {
  if (auto found = find_presentation_fault(wrong)) return *found;
  if (wrong.method != Method::frobenius) {
    if (auto found = find_last_step_fault(wrong)) return *found;
    if (auto found = find_other_sequence(wrong, budget_seconds)) return *found;
    if (auto found = find_overflow(wrong, budget_seconds)) return *found;
    if (auto found = find_dead_state(wrong)) return *found;
  }
  return describe_bits(wrong);
}

Diagnosis diagnose_product(const Residue& x, const Residue& y, const Residue& right, const Printed& printed) {
  const Mismatch wrong{Method::prp, x, 1, right, printed};  // these hypotheses look at no sequence
  if (auto found = find_presentation_fault(wrong)) return *found;
  if (auto found = find_product_overflow(wrong, x, y)) return *found;
  return describe_bits(wrong);
}

}  // namespace lehmer::verify::diagnosis
