#include "verify/engine/sampling.hpp"

#include "tests/properties/faulty_ring.hpp"
#include "tests/support/catch.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/confirm.hpp"

namespace lehmer::testing {
namespace {

using namespace verify;

TEST_CASE("no second opinion rests on our two transforms alone") {
  const Backend& dwt = *find_backend("dwt");
  for (const Exponent p : {127, 5003, 86243, 1257787, 136279841}) {
    for (const double steps : {1.0, 100.0, 1e6}) {
      CAPTURE(p, steps);
      for (const Backends& chosen : {reference_backends(p, static_cast<std::uint64_t>(steps)),
                                     audit_backends(p, steps, 1), Backends{&second_backend(p, steps, 1, dwt)},
                                     Backends{&second_backend(p, steps, 1, *find_backend("ntt"))}}) {
        CHECK(std::ranges::any_of(chosen, [](const Backend* b) {
          return b->from_library || b->quadratic || !b->samplers.empty();
        }));
      }
    }
  }
  CHECK(describe(audit_backends(9689, 1000, 1)) == "ntl and flint");
  CHECK(describe(audit_backends(216091, 7000, 1)) ==
        "ntt, with a sample of its steps redone on ntl and flint");
  CHECK(names_of(reference_backends(1257787, 100)) == std::vector<std::string>{"dwt", "ntt"});
}

TEST_CASE("a sample changes no value, and is a small part of the steps") {
  static std::uint64_t redone = 0;
  static Backend counter = faulty_backend({[](Operation operation, const Residue& right) {
    redone += operation == Operation::multiply ? 1 : 0;
    return right;
  }});
  static const Backend& ntt = *find_backend("ntt");
  counter.seconds_per_squaring = [](Exponent p) { return 4 * ntt.seconds_per_squaring(p); };
  const Chain chain = Chain::usual(Method::ll, 4423);
  Budget endless;
  CHECK(walk(Calculator(sampled(ntt, {&counter}, Sample::of_the_job), chain.ring(), endless), chain,
             chain.start().term, chain.length())[0]
            .is_zero());
  // A tenth of the time, at four times the cost.
  CHECK((redone > 4421 / 80 && redone < 4421 / 30));
}

TEST_CASE("even one product is sampled where a result rests on it") {
  static const Backend faulty = faulty_backend({[](Operation operation, const Residue& right) {
    return operation == Operation::get || operation == Operation::set ? right
                                                                      : right.negated().rotated_left(1);
  }});
  const auto ring = sampled(faulty, library_backends(), Sample::of_each_ring).make_ring(521, 1);
  const ScopedRegister a(*ring, Residue::from_integer(521, 2));
  const ScopedRegister b(*ring, Residue::from_integer(521, 1));
  SECTION("multiply") { CHECK_THROWS_AS(ring->multiply(a, b), BackendsDisagree); }
  SECTION("iterate") { CHECK_THROWS_AS(ring->square(a), BackendsDisagree); }
  SECTION("double_angle") { CHECK_THROWS_AS(ring->double_angle(a, b, 1), BackendsDisagree); }
}

}  // namespace
}  // namespace lehmer::testing
