#include "verify/evidence/short_proof/verifier.hpp"

#include <algorithm>

#include "backends/methods/seeds.hpp"

namespace lehmer::verify::proof {
namespace {

/// The y of the last round: the end, times each middle to the power of its challenge.
QuadraticValue last_y(const Proof& proof, std::span<const Challenge> challenges,
                      const Calculator& calculator) {
  QuadraticValue y = proof.end;
  for (std::size_t first = 0; first < challenges.size(); first += kMostJointPowers) {
    const std::size_t count = std::min<std::size_t>(kMostJointPowers, challenges.size() - first);
    calculator.spend(1, joint_power_squarings(proof.shape, count), [&](std::uint64_t) {
      y = times_powers(calculator.ring(), y, std::span(proof.middles).subspan(first, count),
                       challenges.subspan(first, count));
    });
  }
  return y;
}

QuadraticValue last_x(const Proof& proof, std::span<const Challenge> challenges,
                      const Calculator& calculator) {
  Quadratic x(calculator.ring(), QuadraticValue::alpha(proof.shape.p));
  for (std::size_t i = 0; i < challenges.size(); ++i) {
    calculator.spend(1, joint_power_squarings(proof.shape, 1), [&](std::uint64_t) {
      fold(x, challenges[i], Quadratic(calculator.ring(), proof.middles[i]));
    });
  }
  return x.get();
}

}  // namespace

double verifying_squarings(Shape shape) {
  double squarings = static_cast<double>(shape.tail()) + shape.power * joint_power_squarings(shape, 1) +
                     kDoubleAngleSquarings * static_cast<double>(shape.span());
  for (unsigned first = 0; first < shape.power; first += kMostJointPowers)
    squarings += joint_power_squarings(shape, std::min(kMostJointPowers, shape.power - first));
  return squarings;
}

/// The claim y = x^(2^n), with μ = x^(2^(n/2)), becomes μ^r y = (x^r μ)^(2^(n/2)), until n is one span.
std::optional<std::string> objection(const Proof& proof, const Calculator& calculator) {
  const Shape& shape = proof.shape;
  Ring& ring = calculator.ring();
  const auto has_norm_one = [&](const QuadraticValue& value) { return Quadratic(ring, value).norm().is(1); };
  if (!seed_symbols(ring, Residue::from_integer(shape.p, 4)).valid()) return "seed 4 is not valid";
  if (!has_norm_one(proof.end)) return "the end of the chain does not have norm 1";
  const Residue trace = Quadratic(ring, proof.end).trace();
  if (walk(calculator, Chain::usual(Method::ll, shape.p), {trace}, shape.tail())[0] != proof.result())
    return "the end of the chain does not lead to the claimed residue";
  if (!std::ranges::all_of(proof.middles, has_norm_one)) return "a middle does not have norm 1";

  Challenges source(proof);
  std::vector<Challenge> challenges;
  challenges.reserve(shape.power);
  for (const QuadraticValue& middle : proof.middles) challenges.push_back(source.next(middle));
  const Term squared =
      walk(calculator, Chain::usual(Method::frobenius, shape.p),
           term_of(last_x(proof, challenges, calculator)), shape.span(), Walk::Squaring::norm_one);
  if (squared != term_of(last_y(proof, challenges, calculator))) return "the halved claim is false";
  return std::nullopt;
}

/// It keeps its own loop, so that a fault in the engine's walk cannot hide in both the test and its audit.
Residue recompute_stretch(const Proof& proof, std::uint64_t i, const Calculator& calculator) {
  Ring& ring = calculator.ring();
  const ScopedRegister s(ring, i == 0 ? Residue::from_integer(proof.shape.p, 4) : proof.milestones.at(i - 1));
  calculator.spend(proof.shape.milestone(i + 1) - proof.shape.milestone(i), 1, [&](std::uint64_t steps) {
    ring.iterate(s, {1, -2}, steps);
  });
  return ring.get(s);
}

}  // namespace lehmer::verify::proof
