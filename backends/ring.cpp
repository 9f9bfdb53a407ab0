#include "backends/ring.hpp"

namespace lehmer {

Register Ring::allocate() {
  if (free_.empty()) {
    free_.reserve(register_count_ + 1);  // so that release(), which destructors call, cannot throw
    add_register();
    return {register_count_++};
  }
  const Register reused = free_.back();
  free_.pop_back();
  return reused;
}

void Ring::iterate(Register r, Step step, std::uint64_t count) {
  for (std::uint64_t i = 0; i < count; ++i) {
    multiply(r, r);
    if (step.multiplier != 1 || step.addend != 0) scale_add(r, step.multiplier, step.addend);
  }
}

void Ring::double_angle(Register a, Register b, std::uint64_t count) {
  for (std::uint64_t i = 0; i < count; ++i) {
    multiply(b, a);
    add(b, b);
    iterate(a, {2, -1}, 1);
  }
}

}  // namespace lehmer
