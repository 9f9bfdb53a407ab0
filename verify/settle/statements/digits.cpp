// HasDigits, by logarithms, as programs count them.
#include <fmt/format.h>

#include <cmath>

#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {

Needs judge(const HasDigits& said, const Claim& claim, Finding& finding) {
  if (claim.subject->has_unnamed_factors) return finding.lacks("its known factors are not all named");
  long bits = 0;
  const double fraction = mpz_get_d_2exp(&bits, claim.subject->divisor().get_mpz_t());
  const auto n = static_cast<double>(claim.number().n());
  const double last_bit = claim.number().c() * std::exp2(-n);
  const double logarithm =
      (n - static_cast<double>(bits)) * std::log10(2.0) + std::log10((1 + last_bit) / fraction);
  // Within rounding of a power of ten, either count will do.
  constexpr double kRounding = 1e-6;
  const auto count = static_cast<double>(said.count);
  if (count - 1 > logarithm + kRounding || logarithm - kRounding >= count)
    finding.condemn(
        fmt::format("the number has {:.0f} digits, not {}", std::floor(logarithm) + 1, said.count));
  return Needs::nothing;
}

}  // namespace lehmer::verify::settle
