#include "backends/methods/stage_two.hpp"

#include <numeric>

#include "backends/methods/power.hpp"

namespace lehmer {
namespace {

/// r = x^(ab)
void power_by_product(Ring& ring, Register r, Register x, Word a, Word b) {
  ring.copy(r, x);
  power(ring, r, a);
  power(ring, r, b);
}

}  // namespace

StageTwo::Squares::Squares(Ring& ring, Register x, std::uint64_t first, std::uint64_t step)
    : ring_(ring), n_(first), step_(step), value_(ring), ratio_(ring), ratio_of_ratios_(ring) {
  power_by_product(ring, value_, x, 2 * step, step);
  ring.prepare(ratio_of_ratios_, value_);
  power_by_product(ring, ratio_, x, 2 * first + step, step);
  power_by_product(ring, value_, x, first, first);
}

void StageTwo::Squares::advance() {
  ring_.multiply(value_, ratio_);
  ring_.multiply_prepared(ratio_, ratio_of_ratios_);
  n_ += step_;
}

bool StageTwo::Squares::is_sound(Register x) {
  const ScopedRegister afresh(ring_);
  power_by_product(ring_, afresh, x, n_, n_);
  return ring_.get(afresh) == ring_.get(value_);
}

StageTwo::StageTwo(Ring& ring, const Residue& x, const Pairing& pairing)
    : ring_(ring),
      stride_(pairing.stride),
      pairs_(pairing),
      x_(ring, x),
      offset_(ring, x_, 1, 2),
      centre_(ring, x_, pairing.first_centre(), pairing.stride),
      product_(ring, Residue::from_integer(ring.exponent(), 1)) {}

void StageTwo::fill_table(std::uint64_t steps) {
  for (; steps > 0; --steps, offset_.advance()) {
    if (std::gcd(offset_.n(), stride_) == 1) table_.emplace_back(ring_, offset_.value());
    by_offset_.push_back(table_.back());
  }
}

void StageTwo::take_centres(std::uint64_t steps) {
  const ScopedRegister term(ring_);
  for (; steps > 0; --steps, centre_.advance()) {
    for (const std::uint32_t offset : pairs_.next()) {
      ring_.copy(term, centre_.value());
      ring_.subtract(term, by_offset_.at(offset / 2));
      ring_.multiply(product_, term);
    }
  }
}

bool StageTwo::is_sound() { return offset_.is_sound(x_) && centre_.is_sound(x_); }

}  // namespace lehmer
