#include "verify/engine/walk.hpp"

#include "backends/methods/frobenius.hpp"
#include "backends/methods/power.hpp"

namespace lehmer::verify {

void Calculator::square(Register r, std::uint64_t count) const {
  spend(count, 1, [&](std::uint64_t steps) { ring_->square(r, steps); });
}

void Calculator::power(Register r, Word exponent) const {
  spend(1, kWordPowerSquarings, [&](std::uint64_t) { lehmer::power(*ring_, r, exponent); });
}

Walk::Walk(const Calculator& calculator, Chain chain, const Position& from, Squaring squaring)
    : calculator_(calculator),
      chain_(std::move(chain)),
      iteration_(from.iteration),
      norm_one_(squaring == Squaring::norm_one && chain_.method == Method::frobenius),
      sequence_(calculator.ring(), chain_.method, from.term) {
  if (!chain_.divisor.empty()) exponent_ = chain_.number.cofactor(chain_.divisor) - 1;
}

void Walk::advance_to(std::uint64_t iteration) {
  if (iteration < iteration_) throw std::logic_error("a walk cannot go back");
  calculator_.spend(iteration - iteration_, norm_one_ ? kDoubleAngleSquarings : squarings_for(chain_, 1),
                    [this](std::uint64_t steps) {
                      take(steps);
                      iteration_ += steps;
                    });
}

void Walk::take(std::uint64_t steps) {
  Ring& ring = calculator_.ring();
  if (chain_.frobenius_map) return one_plus_root3_steps(sequence_.pair(), steps);
  if (norm_one_) return ring.double_angle(sequence_.pair().a(), sequence_.pair().b(), steps);
  if (chain_.divisor.empty()) return sequence_.advance_to(sequence_.iteration() + steps);
  // Each run of equal bits in the exponent is one call.
  const std::int32_t base = std::stoi(chain_.seed);
  const std::uint64_t top = mpz_sizeinbase(exponent_.get_mpz_t(), 2) - 1 - iteration_;
  const auto bit = [&](std::uint64_t step) { return mpz_tstbit(exponent_.get_mpz_t(), top - 1 - step) != 0; };
  for (std::uint64_t step = 0, end = 0; step < steps; step = end) {
    while (end < steps && bit(end) == bit(step)) ++end;
    ring.iterate(sequence_.value(), {bit(step) ? base : 1, 0}, end - step);
  }
}

void Walk::multiply(Walk& other) {
  if (chain_.method == Method::frobenius) return sequence_.pair().multiply(other.sequence_.pair());
  calculator_.ring().multiply(sequence_.value(), other.sequence_.value());
}

Term walk(const Calculator& calculator, const Chain& chain, const Term& from, std::uint64_t steps,
          Walk::Squaring squaring) {
  Walk walk(calculator, chain, {0, from}, squaring);
  walk.advance_to(steps);
  return walk.term();
}

}  // namespace lehmer::verify
