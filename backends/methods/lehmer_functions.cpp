#include "backends/methods/lehmer_functions.hpp"

#include <stdexcept>

#include "backends/methods/power.hpp"

namespace lehmer {

LehmerValues lehmer_functions(Ring& ring, LehmerParameters parameters, std::span<const Word> n) {
  if (parameters.q != 1 && parameters.q != -1)
    throw std::invalid_argument("Lehmer functions need Q = 1 or -1");
  const Exponent p = ring.exponent();
  const ScopedRegister u(ring, Residue::from_integer(p, 0));
  const ScopedRegister v(ring, Residue::from_integer(p, 2));
  const ScopedRegister half(ring, Residue::from_integer(p, 1).rotated_right(1));
  const ScopedRegister du(ring);

  bool odd = false;
  for (std::uint64_t i = bit_length(n); i-- > 0;) {
    // U_2k = U_k V_k and V_2k = V_k^2 - 2 Q^k
    ring.multiply(u, v);
    ring.iterate(v, odd ? Step{parameters.r, -2 * parameters.q} : Step{1, -2}, 1);
    odd = bit_at(n, i);
    if (!odd) continue;
    // For even k: 2 U_(k+1) = R U_k + V_k and 2 V_(k+1) = V_k + D U_k, where D = R - 4Q
    ring.copy(du, u);
    ring.scale_add(du, parameters.r - 4 * parameters.q, 0);
    ring.scale_add(u, parameters.r, 0);
    ring.add(u, v);
    ring.add(v, du);
    ring.multiply(u, half);
    ring.multiply(v, half);
  }
  return {ring.get(u), ring.get(v)};
}

}  // namespace lehmer
