// SaveHolds. An LL save file gets the Jacobi check, and gpuowl's product is turned into its term.
#include <fmt/format.h>

#include <bit>

#include "backends/hex.hpp"
#include "backends/methods/known_primes.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/backends.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

/// 3 D^(2^block - 1), working down the bits of `block`.
Residue unpack(const GerbiczProduct& saved, const Calculator& calculator) {
  Ring& ring = calculator.ring();
  const ScopedRegister product(ring, saved.product);
  const ScopedRegister x(ring, saved.product);
  for (int bit = static_cast<int>(std::bit_width(saved.block)) - 2; bit >= 0; --bit) {
    const ScopedRegister half(ring, Register(x));
    calculator.square(x, saved.block >> (bit + 1));
    ring.multiply(x, half);
    if ((saved.block >> bit & 1) == 0) continue;
    ring.square(x);
    ring.multiply(x, product);
  }
  ring.scale_add(x, default_seed(Method::prp), 0);
  return ring.get(x);
}

/// (s - 2 | M), which is -1 for each term of Lucas-Lehmer after the seed.
int jacobi_check_symbol(const Residue& term) {
  const auto ring = integer_backend().make_ring(term.exponent(), 1);
  const ScopedRegister s(*ring, term);
  ring->scale_add(s, 1, -2);
  return ring->jacobi(s);
}

void check_jacobi(const OwnWork& work) {
  if (work.claim.readings.iteration() == 0 || work.claim.number().ring() % 2 == 0) return;
  if (const auto obstacle = attempt([&] { work.require_jacobi(0); }))
    return work.finding.note(fmt::format("The Jacobi check is left out: {}.", obstacle->text));
  const int symbol =
      jacobi_check_symbol(Residue::reduce(work.claim.number().ring(), work.claim.observed().whole->value));
  if (symbol == -1) return work.finding.note("The Jacobi check passes.");
  if (symbol == 0 && !is_prime_exponent(work.claim.number().ring())) return;
  work.finding.suspect(fmt::format("the Jacobi check fails: (s - 2 | M) is {}, not -1", symbol));
}

void check_gerbicz_product(const GerbiczProduct& saved, const OwnWork& work) {
  const Calculator engine = work.calculator();
  const Residue value = unpack(saved, engine);
  if (!work.claim.observed().res64->is(value.res64())) {
    SecondOpinion(engine.backend(), work.claim.number().ring(), work.budget, work.threads)
        .confirm(own_squarings(work.claim),
                 [&](const Calculator& second) { return unpack(saved, second) == value; });
    work.finding.condemn(fmt::format("the header says res64 {}, but the data gives {}",
                                     work.claim.observed().res64->text(), res64_hex(value.res64())));
  }
  work.claim.put(TermIs{{.res64 = work.claim.observed().res64, .whole = Digits{value.words()}}});
}

}  // namespace

void work_out(const SaveHolds& said, const OwnWork& work) {
  if (said.product) return check_gerbicz_product(*said.product, work);
  if (work.claim.readings.chain().method == Method::ll) check_jacobi(work);
}

}  // namespace lehmer::verify::settle
