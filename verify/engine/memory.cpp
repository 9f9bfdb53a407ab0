#include "verify/engine/memory.hpp"

#include <fmt/format.h>

#include "verify/base/input_error.hpp"
#include "verify/base/machine.hpp"
#include "verify/base/units.hpp"

namespace lehmer::verify {
namespace {

/// The code, the libraries and the stacks.
constexpr std::uint64_t kProgramBytes = 64 << 20;
/// The start, the term in hand, the one before it, and a copy on its way in or out.
constexpr std::uint64_t kValuesOutside = 4;

}  // namespace

std::uint64_t bytes_for(const Backend& backend, Exponent p, unsigned registers) {
  return backend.memory_bytes(p, registers) + kValuesOutside * byte_count(p);
}

std::uint64_t usable_memory() { return available_memory() - std::min(available_memory(), kProgramBytes); }

std::optional<Unchecked> why_not_feasible(const Backend& backend, Exponent p, unsigned registers,
                                          std::uint64_t more_bytes) {
  if (p > backend.max_exponent) {
    return Unchecked{Unchecked::Why::size,
                     fmt::format("exponent {} is beyond the {} backend, whose limit is {}", p, backend.name,
                                 backend.max_exponent)};
  }
  const std::uint64_t needed = bytes_for(backend, p, registers) + more_bytes;
  if (needed <= usable_memory()) return std::nullopt;
  return Unchecked{
      Unchecked::Why::size,
      fmt::format("exponent {} needs {} of memory on the {} backend, and {} is available", p,
                  format_bytes(kProgramBytes + needed), backend.name, format_bytes(available_memory()))};
}

void require_feasible(const Backend& backend, Exponent p, unsigned registers, std::uint64_t more_bytes) {
  if (const auto reason = why_not_feasible(backend, p, registers, more_bytes)) throw InputError(reason->text);
}

}  // namespace lehmer::verify
