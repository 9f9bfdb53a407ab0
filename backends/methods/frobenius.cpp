#include "backends/methods/frobenius.hpp"

namespace lehmer {

void frobenius_map(Quadratic& x) {
  const Quadratic base(x);
  for (Exponent i = 1; i < x.ring().exponent(); ++i) {
    x.square();
    x.multiply(base);
  }
}

void one_plus_root3_steps(Quadratic& x, std::uint64_t count) {
  for (std::uint64_t i = 0; i < count; ++i) {
    x.square();
    x.multiply_small(1, 1);
  }
}

}  // namespace lehmer
