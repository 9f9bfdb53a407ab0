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
  if (chain_.is_powering()) exponent_ = chain_.powering_exponent();
}

void Walk::advance_to(std::uint64_t iteration) {
  if (iteration < iteration_) throw std::logic_error("a walk cannot go back");
  if (exponent_ && iteration > iteration_ && iteration >= bit_length(*exponent_))
    throw std::logic_error("a walk cannot go past the end of its exponent");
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
  if (!exponent_) return sequence_.advance_to(sequence_.iteration() + steps);
  power_steps(ring, sequence_.value(), std::stoi(chain_.seed), *exponent_,
              bit_length(*exponent_) - 1 - iteration_, steps);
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
