// ExponentIs, and the end of a stage 1 of P-1.
#include <fmt/format.h>

#include "backends/methods/power.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

/// Up to here, working out E takes a second at most.
constexpr std::uint64_t kLargestFreeB1 = 10'000'000;

/// E is no further than this from its estimated length, in bits.
double slack_of(const StageOne& stage) { return 300 + stage.estimated_bits() / 10; }

}  // namespace

Needs judge(const ExponentIs& said, const Claim& claim, Finding& finding) {
  const auto bits = static_cast<double>(bit_length(*said.value));
  const bool plausible = std::abs(bits - said.stage.estimated_bits()) <= slack_of(said.stage);
  if (plausible && said.stage.b1 > 10 * kLargestFreeB1) return finding.lacks("its B1 is too large to check");
  if (!plausible || *said.stage.exponent(claim.number()) != *said.value)
    finding.condemn(fmt::format("it does not hold the exponent of stage 1 for B1 = {}", said.stage.b1));
  return Needs::nothing;
}

bool is_past_stage_one(const Reading& reading) {
  if (reading.chain.method != Method::pm1) return false;
  const StageOne& stage = reading.chain.stage_one;
  const double past = static_cast<double>(reading.iteration) - stage.estimated_bits();
  if (std::abs(past) > slack_of(stage)) return past > 0;
  return stage.b1 <= kLargestFreeB1 && reading.iteration > reading.chain.length();
}

}  // namespace lehmer::verify::settle
