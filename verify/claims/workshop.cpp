#include "verify/claims/workshop.hpp"

#include <stdexcept>

#include "verify/support/machine.hpp"

namespace lehmer::verify::claims {
namespace {

/// Enough for a pair in (Z/M)[√3] with its products, and for the values held outside the ring.
constexpr unsigned kRegisters = 10;

const Backend& quickest_feasible(Exponent p, const Backend* except, unsigned rings) {
  std::optional<std::string> first_reason;
  for (const Backend* backend : backends_by_speed(p)) {
    if (backend == except) continue;
    const auto reason = why_not_feasible(*backend, p, kRegisters, rings);
    if (!reason) return *backend;
    if (!first_reason) first_reason = reason;
  }
  throw std::runtime_error(first_reason.value_or("no backend reaches this exponent"));
}

}  // namespace

const Backend& Workshop::engine(Exponent p) const {
  if (chosen_ == nullptr) return quickest_feasible(p, nullptr, 1);
  if (const auto reason = why_not_feasible(*chosen_, p, kRegisters)) throw std::runtime_error(*reason);
  return *chosen_;
}

const Backend& Workshop::second(Exponent p) const { return quickest_feasible(p, &engine(p), 3); }

void Workshop::with_memory_for(Exponent p, const std::function<void()>& task) {
  // A task holds up to three rings while it confirms a mismatch.
  if (why_not_feasible(engine(p), p, kRegisters, 3 * threads)) {
    const std::unique_lock alone(memory_);
    return task();
  }
  const std::shared_lock beside_others(memory_);
  task();
}

double model_seconds(const Backend* chosen, Exponent p, double squarings) {
  const std::vector<const Backend*> able = backends_by_speed(p);
  if (chosen == nullptr) chosen = able.empty() ? &default_backend() : able.front();
  return squarings * chosen->seconds_per_squaring(p);
}

int jacobi_symbol(const Residue& value, int addend) {
  // Only flint's symbol is subquadratic.
  const auto ring = find_backend("flint")->make_ring(value.exponent(), 1);
  const ScopedRegister r(*ring, value);
  ring->scale_add(r, 1, addend);
  return ring->jacobi(r);
}

}  // namespace lehmer::verify::claims
