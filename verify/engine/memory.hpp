// What work needs of memory. It is counted before the work starts, so that what cannot fit is refused with a
// reason, and is never killed halfway.
#pragma once

#include <optional>

#include "backends/backend.hpp"
#include "backends/methods/method.hpp"
#include "verify/model/stage_one.hpp"
#include "verify/model/unchecked.hpp"

namespace lehmer::verify {

/// For a walk: a term, and the temporaries of a pair's products or of a large multiplier.
inline unsigned registers_for(Method method) {
  return method == Method::frobenius ? 4 : method == Method::pm1 ? 2 : 1;
}

/// For working out E, whose last product takes several times its length.
inline std::uint64_t bytes_for(const StageOne& stage) { return stage.b1 + stage.b1 / 2; }

/// One ring, with the few values that its user holds outside it.
std::uint64_t bytes_for(const Backend& backend, Exponent p, unsigned registers);

/// What is left for work, once the program itself is counted.
std::uint64_t usable_memory();

/// Why a ring cannot run here, beside `more_bytes` of other things; nothing if it can.
std::optional<Unchecked> why_not_feasible(const Backend& backend, Exponent p, unsigned registers,
                                          std::uint64_t more_bytes = 0);
/// Throws that reason as an InputError, for a job that has nothing else to do.
void require_feasible(const Backend& backend, Exponent p, unsigned registers, std::uint64_t more_bytes = 0);

}  // namespace lehmer::verify
