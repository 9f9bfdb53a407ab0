// Walks, and their confirmation on a second backend.
#include "tests/properties/faulty_ring.hpp"
#include "tests/support/catch.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/confirm.hpp"

namespace lehmer::testing {
namespace {

using namespace verify;

Term walked(const Chain& chain, std::uint64_t steps, const Backend& backend = *find_backend("dwt")) {
  Budget endless;
  return walk(Calculator(backend, chain.ring(), endless), chain, chain.start().term, steps);
}

Residue power_by_gmp(Exponent p, int base, const Integer& exponent) {
  Integer power;
  mpz_powm(power.get_mpz_t(), Integer(base).get_mpz_t(), exponent.get_mpz_t(),
           mersenne_number(p).get_mpz_t());
  return to_residue(p, power);
}

TEST_CASE("each kind of chain reaches its published or plainly computed term") {
  CHECK(walked(Chain::usual(Method::ll, 22679), 100)[0].res64() == 0x27F79B322B31FDA9);  // Mlucas
  CHECK(walked(Chain::usual(Method::reix, 11), 9)[0].is(1295));                          // Reix
  CHECK(walked({Method::ll, 7, "10"}, 1)[0].is(98));
  CHECK(walked({Method::prp, 101, "5"}, 40)[0] == power_by_gmp(101, 5, Integer(1) << 40));
  const Chain powering{Method::prp, 113, "3", "3391"};
  CHECK(walked(powering, 101)[0] == power_by_gmp(113, 3, mersenne_number(113) / 3391 - 1));
  for (const Exponent p : {101, 107}) {
    const Chain map{Method::frobenius, p, "2", "", true};
    CHECK(map.says_prime(walked(map, map.length())) == (p == 107));
  }
}

TEST_CASE("a walk that stops on the way reaches the same term, and cannot go back") {
  const Chain chain = GENERATE(Chain{Method::prp, 113, "3", "3391"}, Chain::usual(Method::frobenius, 113));
  Budget endless;
  const Calculator calculator(*find_backend("ntl"), chain.ring(), endless);
  Walk walk(calculator, chain, chain.start(), Walk::Squaring::norm_one);
  for (const std::uint64_t stop : {0, 1, 50, 50, 90}) walk.advance_to(stop);
  CHECK(walk.term() == walked(chain, 90));
  CHECK_THROWS_AS(walk.advance_to(89), std::logic_error);
}

TEST_CASE("no value is given when the backends disagree") {
  const Backend liar =
      faulty_backend({[](Operation, const Residue& right) { return right.rotated_left(1); }});
  const Chain chain = Chain::usual(Method::ll, 101);
  const std::uint64_t steps = 20;
  Budget endless;
  CHECK_THROWS_AS(
      confirmed_terms({find_backend("ntl"), &liar}, chain, chain.start().term, {&steps, 1}, endless),
      BackendsDisagree);
}

/// The short stretch is recomputed, and the long ones go under Gerbicz's check.
TEST_CASE("a second opinion accepts the true terms of a walk and no other") {
  const Chain chain = Chain::usual(GENERATE(Method::ll, Method::reix, Method::frobenius, Method::prp), 9689);
  Budget endless;
  SecondOpinion opinion(*find_backend("dwt"), chain.ring(), endless);

  for (const std::uint64_t k : {0, 3, 1000, 1000, 2500})
    CHECK_NOTHROW(opinion.confirm_term(chain, chain.start(), {k, walked(chain, k)}));
  CHECK(opinion.backend().exact);
  CHECK_THROWS_AS(opinion.confirm_term(chain, chain.start(), {4000, walked(chain, 4001)}), BackendsDisagree);
}

TEST_CASE("a backend that repeats its fault does not confirm itself") {
  Backend faulty = faulty_backend({[](Operation operation, const Residue& right) {
    return operation == Operation::iterate ? right.rotated_left(1) : right;
  }});
  faulty.seconds_per_squaring = [](Exponent) { return 1e-12; };
  const Chain chain = Chain::usual(Method::prp, 521);
  Budget endless;
  CHECK_THROWS_AS(SecondOpinion(faulty, chain.ring(), endless)
                      .confirm_term(chain, chain.start(), {400, walked(chain, 400, faulty)}),
                  BackendsDisagree);
}

}  // namespace
}  // namespace lehmer::testing
