// P-1 finds a factor q if q - 1 is made of small primes. Its two stages are tied here to plain powers, and to
// Fermat's little theorem.
#include "backends/methods/known_primes.hpp"
#include "backends/methods/power.hpp"
#include "backends/methods/stage_two.hpp"
#include "properties/law_context.hpp"
#include "properties/laws/groups.hpp"
#include "properties/words.hpp"

namespace lehmer::properties {
namespace {

/// base^exponent for an exponent above 0, in two runs of steps, the first of at most k.
Element stage_one(const LawContext& t, std::int32_t base, Word exponent) {
  const std::span words(&exponent, 1);
  const std::uint64_t steps = bit_length(words) - 1;
  const std::uint64_t first = std::min(steps, t.k());
  Element x = t.integer(base);
  power_steps(t.ring(), x, base, words, steps, first);
  power_steps(t.ring(), x, base, words, steps - first, steps - first);
  return x;
}

Residue stage_two(const LawContext& t, const Element& x, const Pairing& pairing) {
  StageTwo stage(t.ring(), x.value(), pairing);
  stage.fill_table(pairing.reach() / 2);
  stage.take_centres(pairing.centres());
  expect(stage.is_sound(), "the running powers of stage 2 to equal fresh ones");
  return stage.product();
}

void stage_one_is_a_power(const LawContext& t) {
  const Word exponent = t.h() + 1;
  for (const std::int32_t base : {3, t.m()}) {
    expect_equal(stage_one(t, base, exponent), t.integer(base).power({&exponent, 1}),
                 "stage 1 from " + std::to_string(base) + " = its power by h + 1");
  }
}

void stage_two_is_a_product(const LawContext& t) {
  const Pairing pairing{3 + t.k(), 4 + t.k() + t.n(), 6, static_cast<std::uint32_t>(1 + t.n() % 3)};
  const auto to_the_square_of = [&](Word n) {
    const Word square = n * n;
    return t.x().power({&square, 1});
  };
  Element expected = t.integer(1);
  PrimePairs pairs(pairing);
  for (std::uint64_t left = pairing.centres(); left > 0; --left) {
    const Word centre = pairs.centre();
    for (const Word offset : pairs.next())
      expected = expected * (to_the_square_of(centre) - to_the_square_of(offset));
  }
  expect_equal(expected, stage_two(t, t.x(), pairing), "stage 2 = the product of its x^(c^2) - x^(b^2)");
}

void stages_find_a_factor(const LawContext& t) {
  const Word factor = small_factor(t.p()).value_or(7);
  if (factor > UINT32_MAX) return;  // too long to split by trial division
  const Word q = smallest_prime_factor(factor);
  expect(stage_one(t, 3, q - 1).value().remainder(q) == 1, "3^(q-1) = 1 mod " + std::to_string(q));
  Word largest = q - 1;
  while (!is_prime_exponent(largest)) largest /= smallest_prime_factor(largest);
  const Word low = std::max<Word>(2, largest - std::min(largest, 1 + t.k()));
  const Pairing pairing = Pairing::cheapest(low, std::max(largest, low + 1) + t.n(), 4);
  expect(largest == 2 || stage_two(t, stage_one(t, 3, (q - 1) / largest), pairing).remainder(q) == 0,
         "stage 2 to find " + std::to_string(q) + " at the prime " + std::to_string(largest));
}

}  // namespace

std::vector<Law> p_minus_one_laws() {
  return {
      {"pm1.stage_one",
       "Stage 1 of P-1 is a power of its base, wherever it is interrupted",
       Domain::any,
       "hkm",
       {350},
       stage_one_is_a_power},
      {"pm1.stage_two",
       "Stage 2 of P-1 is the product of one term for each pair of primes",
       Domain::any,
       "xkn",
       {350},
       stage_two_is_a_product},
      {"pm1.finds",
       "For a prime factor q, stage 1 by q - 1 finds it, and stage 2 makes up for one missing prime",
       Domain::factored,
       "kn",
       {350},
       stages_find_a_factor},
  };
}

}  // namespace lehmer::properties
