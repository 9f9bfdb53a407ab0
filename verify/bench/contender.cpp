#include "verify/bench/contender.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "backends/methods/method.hpp"
#include "verify/support/integer.hpp"
#include "verify/support/units.hpp"

namespace lehmer::verify::bench {
namespace {

/// The first terms from a seed are short, and would flatter the integer libraries.
Integer full_size_start(Exponent p) {
  gmp_randclass random(gmp_randinit_default);
  return random.get_z_bits(p) % mersenne_number(p);
}

/// One untimed step pages everything in, and tells how many steps fill a sample.
Contender timed(std::string name, std::function<void(std::uint64_t steps)> run) {
  const Stopwatch first;
  run(1);
  return {std::move(name), [run = std::move(run), estimate = first.seconds()](double seconds) mutable {
            std::uint64_t done = 0;
            const Stopwatch watch;
            do {
              const auto steps =
                  std::max<std::uint64_t>(1, std::llround((seconds - watch.seconds()) / estimate));
              run(steps);
              done += steps;
              estimate = watch.seconds() / static_cast<double>(done);
            } while (watch.seconds() < seconds / 2);
            return estimate;
          }};
}

}  // namespace

Contender gmp_loop(Exponent p) {
  return timed("gmp", [p, modulus = mersenne_number(p), s = full_size_start(p), square = Integer(),
                       high = Integer()](std::uint64_t steps) mutable {
    for (; steps > 0; --steps) {
      mpz_mul(square.get_mpz_t(), s.get_mpz_t(), s.get_mpz_t());
      mpz_tdiv_q_2exp(high.get_mpz_t(), square.get_mpz_t(), p);
      mpz_tdiv_r_2exp(s.get_mpz_t(), square.get_mpz_t(), p);
      s += high;
      if (s >= modulus) s -= modulus;
      s -= 2;
    }
  });
}

Contender backend_loop(const Backend& backend, Exponent p, unsigned threads) {
  const std::shared_ptr<Ring> ring = backend.make_ring(p, threads);
  const Register s = ring->allocate();
  ring->set(s, to_residue(p, full_size_start(p)));
  return timed(threads == 1 ? backend.name : backend.name + " x" + std::to_string(threads),
               [ring, s](std::uint64_t steps) { ring->iterate(s, kLucasLehmerStep, steps); });
}

}  // namespace lehmer::verify::bench
