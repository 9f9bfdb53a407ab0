// Faults that act all along a run. The value that they leave bears no likeness to the right one, so each
// hypothesis is run as the faulty program would have run it: for another count of iterations, from another
// start, with another step, or in arithmetic that is too narrow. That takes time, so there is a budget.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "verify/engine/backends.hpp"
#include "verify/engine/walk.hpp"
#include "verify/evidence/diagnosis/hypotheses.hpp"

namespace lehmer::verify::diagnosis {
namespace {

constexpr std::int64_t kFarthestOffset = 8;

Step step_of(Method method) {
  if (method == Method::ll) return kLucasLehmerStep;
  return method == Method::reix ? kReixStep : kPrpStep;
}

/// 0, ±1 and ±2 lead to fixed points, which every later iteration shares.
bool is_near_fixed_point(const Residue& value) {
  return value.is(0) || value.is(1) || value.is(-1) || value.is(2) || value.is(-2);
}

/// The budget is spent by the cost model and not by the clock, so that every machine names the same cause.
struct Search {
  const Mismatch& wrong;
  const Calculator& calculator;
  double seconds_left;

  bool pay_for(std::uint64_t steps) {
    const double seconds = seconds_for(calculator.backend(), wrong.p(), static_cast<double>(steps + 1));
    if (seconds > seconds_left) return false;
    seconds_left -= seconds;
    return true;
  }

  std::optional<Residue> after(const Residue& from, std::uint64_t steps) {
    if (!pay_for(steps)) return std::nullopt;
    return walk(calculator, Chain::usual(wrong.method, wrong.p()), {from}, steps).front();
  }
};

std::optional<Diagnosis> find_other_iteration(const Mismatch& wrong, Search& search) {
  std::optional<Residue> value = wrong.right;
  for (std::int64_t offset = 1; value && offset <= kFarthestOffset; ++offset) {
    value = search.after(*value, 1);
    if (value && predicts(wrong.printed, *value)) return off_by_iterations(wrong.iteration, offset);
  }

  const auto reach = static_cast<std::int64_t>(std::min<std::uint64_t>(kFarthestOffset, wrong.steps()));
  value = search.after(wrong.start, wrong.steps() - reach);
  for (std::int64_t offset = reach; value && offset > 0; --offset) {
    // A value that never left its start is better called stalled.
    const bool stalled = std::cmp_equal(offset, wrong.steps()) && offset > 2;
    if (!stalled && predicts(wrong.printed, *value)) return off_by_iterations(wrong.iteration, -offset);
    value = search.after(*value, 1);
  }
  if (value || !wrong.printed.whole || is_near_fixed_point(wrong.right)) return std::nullopt;

  // The start is too far back, but a whole value can be walked forward to meet the right one.
  value = Residue::reduce(wrong.p(), *wrong.printed.whole);
  for (std::int64_t offset = 1; value && offset <= reach; ++offset) {
    value = search.after(*value, 1);
    if (value == wrong.right) return off_by_iterations(wrong.iteration, -offset);
  }
  return std::nullopt;
}

std::optional<Diagnosis> find_other_step(const Mismatch& wrong, Search& search) {
  // After one step, another constant cannot be told from a small slip at the end.
  if (wrong.steps() < 2) return std::nullopt;
  const Step own = step_of(wrong.method);
  Ring& ring = search.calculator.ring();  // a wrong step makes no chain that the engine could walk
  for (const Step step :
       {Step{own.multiplier, 0}, kLucasLehmerStep, Step{own.multiplier, -own.addend}, Step{1, -1}}) {
    if ((step.multiplier == own.multiplier && step.addend == own.addend) || !search.pay_for(wrong.steps()))
      continue;
    const ScopedRegister run(ring, wrong.start);
    ring.iterate(run, step, wrong.steps());
    const Residue value = ring.get(run);
    if (is_near_fixed_point(value) || !shows(wrong.printed, value)) continue;
    if (step.addend == 0 && !predicts(wrong.printed, value) && shows(wrong.printed, Integer(0))) {
      return Diagnosis{
          Cause::zeroed,
          fmt::format("the low bits are zero: the state was wiped, or the {} is missing", own.addend)};
    }
    if (step.addend == 0)
      return Diagnosis{Cause::missing_subtraction, fmt::format("the {} is missing", own.addend)};
    return Diagnosis{Cause::wrong_step,
                     fmt::format("the step is x -> {}x^2 {} {}", step.multiplier == 1 ? "" : "2",
                                 step.addend < 0 ? '-' : '+', std::abs(step.addend))};
  }
  return std::nullopt;
}

std::optional<Diagnosis> find_other_start(const Mismatch& wrong, Search& search) {
  if (wrong.start_iteration > 0) return std::nullopt;
  for (const std::int32_t seed : {default_seed(wrong.method), 10, 3, 4, 5}) {
    // The squares of 4 are powers of 2, and the first of them pass for many other things.
    if (wrong.start.is(seed) || (wrong.method == Method::prp && seed == 4)) continue;
    const auto value = search.after(Residue::from_integer(wrong.p(), seed), wrong.iteration);
    if (value && !is_near_fixed_point(*value) && predicts(wrong.printed, *value)) {
      return Diagnosis{Cause::wrong_start, fmt::format("this is the value from the start {}", seed), seed};
    }
  }
  return std::nullopt;
}

/// `value` as a C integer of this width holds it.
Integer wrapped(const Integer& value, unsigned width, bool is_signed) {
  Integer low;
  mpz_fdiv_r_2exp(low.get_mpz_t(), value.get_mpz_t(), width);
  return is_signed && mpz_tstbit(low.get_mpz_t(), width - 1) != 0 ? Integer(low - (Integer(1) << width))
                                                                  : low;
}

/// The run as a program does it that forms each step in one integer of this width, or in a double for 53.
Integer narrow_run(const Mismatch& wrong, unsigned width, bool is_signed) {
  const Step step = step_of(wrong.method);
  const Integer modulus = mersenne_number(wrong.p());
  Integer value = to_integer(wrong.start);
  for (std::uint64_t i = wrong.start_iteration; i < wrong.iteration; ++i) {
    if (width == 53) {
      const volatile double square = step.multiplier * value.get_d() * value.get_d();  // never fused
      value = square + step.addend;
    } else {
      value = wrapped(step.multiplier * value * value + step.addend, width, is_signed);
    }
    value %= modulus;
  }
  return value < 0 ? Integer(value + modulus) : value;
}

}  // namespace

std::optional<Diagnosis> find_other_sequence(const Mismatch& wrong, double budget_seconds) {
  if (!is_telling(wrong, 4) || wrong.iteration < wrong.start_iteration) return std::nullopt;
  const Backend& backend = quickest_backend(wrong.p());
  if (seconds_for(backend, wrong.p(), 1) > budget_seconds) return std::nullopt;
  Budget endless;
  const Calculator calculator(backend, wrong.p(), endless);
  Search search{wrong, calculator, budget_seconds};
  if (auto found = find_other_iteration(wrong, search)) return found;
  if (auto found = find_other_step(wrong, search)) return found;
  return find_other_start(wrong, search);
}

std::optional<Diagnosis> find_overflow(const Mismatch& wrong, double budget_seconds) {
  constexpr double kSecondsPerStep = 3e-6;  // all seven narrow runs together
  const Exponent p = wrong.p();
  const auto steps = static_cast<double>(wrong.steps());
  if (p > 128 || !is_telling(wrong, 7) || steps * kSecondsPerStep > budget_seconds) return std::nullopt;
  for (const unsigned width : {32, 64, 128, 53}) {
    if (2 * p + 1 < width || p > width) continue;
    if (!shows(wrong.printed, narrow_run(wrong, width, false)) &&
        !shows(wrong.printed, narrow_run(wrong, width, true))) {
      continue;
    }
    return Diagnosis{Cause::overflow,
                     width == 53 ? std::string("overflow: the square is rounded to the 53 bits of a double")
                                 : fmt::format("overflow: the step wraps round in a {}-bit integer", width),
                     width};
  }
  return std::nullopt;
}

std::optional<Diagnosis> find_product_overflow(const Mismatch& wrong, const Residue& x, const Residue& y) {
  const Exponent p = wrong.p();
  if (p > 128 || !is_telling(wrong, 7)) return std::nullopt;
  const Integer product = to_integer(x) * to_integer(y);
  const auto gives = [&](const Integer& value) {
    const Residue reduced = to_residue(p, value);
    // Many a slip gives a value of nearly all zeros or ones.
    const Exponent ones = mpz_popcount(to_integer(reduced).get_mpz_t());
    return std::min(ones, p - ones) >= 3 && shows(wrong.printed, reduced);
  };
  for (const unsigned width : {32, 64, 128}) {
    // Losing the sign bit alone changes the value by a power of 2, as any lost carry does.
    if ((product >> width) == 0 ||
        (!gives(wrapped(product, width, false)) && !gives(wrapped(product, width, true))))
      continue;
    return Diagnosis{Cause::overflow,
                     fmt::format("overflow: the product wraps round in a {}-bit integer", width), width};
  }
  if (!gives(Integer(to_integer(x).get_d() * to_integer(y).get_d()))) return std::nullopt;
  return Diagnosis{Cause::overflow, "overflow: the product is rounded to the 53 bits of a double", 53};
}

}  // namespace lehmer::verify::diagnosis
