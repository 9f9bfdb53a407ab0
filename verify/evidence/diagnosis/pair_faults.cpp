// Faults in squaring a + b√3. The right square is (a^2 + 3b^2) + 2ab√3, and at norm 1 its first part is also
// 2a^2 - 1 and 6b^2 + 1. Each formula is acted out with other constants. On a small value such as 2 + √3
// several of them agree, and then none is named.
#include <fmt/format.h>

#include "verify/engine/backends.hpp"
#include "verify/evidence/diagnosis/hypotheses.hpp"

namespace lehmer::verify::diagnosis {
namespace {

/// a -> aa a^2 + bb b^2 + constant, and b -> ab a b.
struct PairStep {
  int aa = 1;
  int bb = 3;
  int constant = 0;
  int ab = 2;
  bool b_from_new_a = false;
};

using Pair = std::array<Integer, 2>;

Pair pair_after(const Term& start, const PairStep& step, std::uint64_t count) {
  const Integer modulus = mersenne_number(start[0].exponent());
  Integer a = to_integer(start[0]);
  Integer b = to_integer(start[1]);
  for (; count > 0; --count) {
    const Integer next = (step.aa * a * a + step.bb * b * b + step.constant) % modulus;
    b = step.ab * (step.b_from_new_a ? next : a) * b % modulus;
    a = next;
  }
  return {a, b};
}

struct PairGuess {
  PairStep step;
  Diagnosis diagnosis;
};

std::vector<PairGuess> pair_guesses() {
  std::vector<PairGuess> guesses{
      {{.b_from_new_a = true}, {Cause::wrong_step, "b is multiplied by the new a, and not by the old one"}},
      {{2, 0, -1, 2, true}, {Cause::wrong_step, "b is multiplied by the new a, and not by the old one"}}};
  const auto add = [&](const PairStep& step, int constant, std::string_view used, std::string_view right) {
    guesses.push_back(
        {step,
         {Cause::wrong_constant,
          fmt::format("a wrong constant: a squaring takes {} in place of {}", used, right), constant}});
  };
  for (int c = -9; c <= 13; ++c) {
    const auto plus = fmt::format("{} {}", c < 0 ? '-' : '+', std::abs(c));
    if (c != 3) add({.bb = c}, c, fmt::format("a^2 {}b^2", plus), "a^2 + 3b^2");
    if (std::abs(c) > 4) continue;
    if (c != -1) add({2, 0, c}, c, "2a^2 " + plus, "2a^2 - 1");
    if (c != 1) add({0, 6, c}, c, "6b^2 " + plus, "6b^2 + 1");
    if (c != 0) add({.constant = c}, c, "a^2 + 3b^2 " + plus, "a^2 + 3b^2");
    if (c != 2 && c > 0) add({c, 0, -1}, c, fmt::format("{}a^2 - 1", c), "2a^2 - 1");
    if (c == 2) continue;
    // Once b is wrong, the formulas for a part ways.
    for (const PairStep& step : {PairStep{.ab = c}, PairStep{2, 0, -1, c}})
      add(step, c, c == 1 ? "ab" : fmt::format("{}ab", c), "2ab");
  }
  return guesses;
}

}  // namespace

std::optional<Diagnosis> find_pair_fault(const PairMismatch& wrong, double budget_seconds) {
  constexpr std::uint64_t kMostGuessedSteps = 4;  // a failure is first traced to its first wrong step
  constexpr double kSquaringsPerStep = 8;         // three products and two divisions
  const Exponent p = wrong.right[0].exponent();
  const Mismatch part{Method::frobenius, wrong.start[0], wrong.steps, wrong.right[0], wrong.printed[0]};
  const auto gives = [&](const Pair& value) {
    return shows(wrong.printed[0], to_residue(p, value[0])) &&
           shows(wrong.printed[1], to_residue(p, value[1]));
  };
  const auto affordable = [&](std::uint64_t steps) {
    return seconds_for(integer_backend(), p, kSquaringsPerStep * static_cast<double>(steps)) <=
           budget_seconds;
  };
  if (!is_telling(part, 4)) return std::nullopt;
  const auto [a, b] = pair_after(wrong.right, {}, 0);
  if (gives({a, -b})) return Diagnosis{Cause::conjugate, "this is the conjugate: b has the wrong sign"};
  if (gives({b, a})) return Diagnosis{Cause::swapped, "a and b are swapped"};
  if (affordable(1) && gives(pair_after(wrong.right, {}, 1))) return off_by_iterations(wrong.steps, 1);
  if (wrong.steps > 0 && affordable(wrong.steps) && gives(pair_after(wrong.start, {}, wrong.steps - 1)))
    return off_by_iterations(wrong.steps, -1);
  const Term alpha = default_start(Method::frobenius, p);
  if (affordable(wrong.steps) && wrong.start != alpha && gives(pair_after(alpha, {}, wrong.steps)))
    return Diagnosis{Cause::wrong_start, "this is the value from the start 2 + sqrt(3)"};

  static const std::vector<PairGuess> guesses = pair_guesses();
  if (wrong.steps > kMostGuessedSteps || !is_telling(part, guesses.size()) ||
      !affordable(wrong.steps * guesses.size()))
    return std::nullopt;
  std::optional<Diagnosis> found;
  for (const PairGuess& guess : guesses) {
    if (!gives(pair_after(wrong.start, guess.step, wrong.steps))) continue;
    if (found && found != guess.diagnosis) return std::nullopt;
    found = guess.diagnosis;
  }
  return found;
}

}  // namespace lehmer::verify::diagnosis
