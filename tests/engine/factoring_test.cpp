// Trial factoring and P-1, against published factors and plain integers.
#include <algorithm>
#include <numeric>

#include "tests/properties/faulty_ring.hpp"
#include "tests/support/catch.hpp"
#include "verify/engine/memory.hpp"
#include "verify/evidence/factor.hpp"
#include "verify/evidence/factoring/anatomy.hpp"
#include "verify/evidence/factoring/p_minus_one.hpp"
#include "verify/evidence/factoring/trial.hpp"

namespace lehmer::testing {
namespace {

using namespace verify;

Integer tried(const TrialRange& range, unsigned threads = 1) {
  Budget endless;
  return least_trial_factor(range, &endless, threads).value_or(0);
}

/// 0 for none.
Integer searched(Number number, Pm1Bounds bounds, const Integer& known = 1, const Backend* backend = nullptr,
                 std::uint64_t memory = UINT64_MAX) {
  Budget endless;
  const Pm1Search search(number, bounds, known, backend, memory);
  const Residue x = search.stage_one(endless, 1);
  if (const auto factor = search.factor_of_stage_one(x, endless)) return *factor;
  if (!bounds.has_stage_two()) return 0;
  return search.factor_of_stage_two(search.stage_two(x, endless, 1), endless).value_or(0);
}

LeastBounds least_of(const Integer& factor, Number number) {
  return anatomy_of(factor, number).primes.at(0).least.value_or(LeastBounds{0});
}

}  // namespace

TEST_CASE("trial factoring finds what trying every candidate finds") {
  for (Exponent n = 2; n < 70; ++n) {
    for (const Number number : {Number(n), Number::two_to_the_plus_one(n)}) {
      CAPTURE(number.name());
      TrialRange range{number, 0, 3000 * n};
      for (Word q = 2 * n + 1; q < range.high && q < number.value(); q += 2 * n) {
        if (number.value() % q != 0 || !is_probable_prime(q)) continue;
        REQUIRE(tried(range) == q);
        range.known *= q;
      }
      CHECK(tried(range) == 0);
    }
  }
}

TEST_CASE("trial factoring finds published factors of up to 96 bits, at each end of a range") {
  const auto [number, digits] = GENERATE(table<Number, const char*>({
      {67, "761838257287"},
      {Number::fermat(6), "67280421310721"},
      {Number::fermat(8), "1238926361552897"},
      {Number::fermat(7), "5704689200685129054721"},
      {Number::two_to_the_plus_one(83), "13455809771"},
      {101, "341117531003194129"},
      {103, "3976656429941438590393"},
      {109, "870035986098720987332873"},
      {137, "32032215596496435569"},
      {149, "8235109336690846723986161"},
      {97, "13842607235828485645766393"},
      {211, "60272956433838849161"},
      {179, "359"},
      {Number::two_to_the_plus_one(97), "1553"},
      {86001281, "2584121233253696435367257887"},
  }));
  const Integer q(digits);
  CAPTURE(digits);
  const Integer span = std::min<Integer>(q / 4, Integer(400'000) * number.n());
  CHECK(tried({number, q - span, q + 1}, 2) == q);
  CHECK(tried({number, q, q + span}) == q);
  CHECK(tried({number, q - span, q}) == 0);
  CHECK(tried({number, q + 1, q + span}) == 0);
  for (const Backend& backend : all_backends()) {
    CHECK(divides_on(backend, q, number));
    CHECK_FALSE(divides_on(backend, q + 2 * number.n(), number));
  }
}

TEST_CASE("the largest wheel loses no factor", "[slow]") {
  const Integer q("341117531003194129");
  CHECK(tried({101, q - Integer(202) * 130'000'000, q + 1}, 2) == q);
}

TEST_CASE("trial factoring stops at its limits") {
  CHECK(tried({13, 0, Integer(1) << 200}) == 0);  // a prime is no factor of itself
  CHECK_THROWS_AS(tried({1277, 0, (Integer(1) << 96) + 1}), CannotCheck);
  Budget none("", 0, 0);
  CHECK_THROWS_AS(least_trial_factor({1277, 0, Integer(1) << 90}, &none), CannotCheck);
}

TEST_CASE("a pairing covers each prime of its range") {
  const std::uint64_t low = GENERATE(2, 3, 7, 210, 1009);
  const std::uint64_t high = low + GENERATE(1, 4, 30'002);
  const Pairing pairing = Pairing::cheapest(low, high, GENERATE(1, 5, 1000));
  std::vector<bool> covered(high + 3 * pairing.reach());
  std::size_t terms = 0;
  PrimePairs pairs(pairing);
  for (std::uint64_t left = pairing.centres(); left > 0; --left) {
    const std::uint64_t centre = pairs.centre();
    for (const std::uint32_t offset : pairs.next()) {
      covered.at(centre - offset) = covered.at(centre + offset) = true;
      if (offset < pairing.reach() && std::gcd(offset, pairing.stride) == 1) ++terms;
    }
  }
  std::size_t primes = 0;
  std::size_t missed = 0;
  for (std::uint64_t n = low + 1; n <= high; ++n) {
    if (!is_probable_prime(n)) continue;
    ++primes;
    missed += covered[n] ? 0 : 1;
  }
  CHECK(missed == 0);
  CHECK(terms <= primes);
  if (pairing.stride >= 210) CHECK(terms + 2 * pairing.centres() + pairing.reach() < primes);
}

TEST_CASE("the least bounds of a factor follow from the order of 3") {
  // 193707721 - 1 = 2^3 * 3^3 * 5 * 67 * 2677.
  CHECK(least_of(193707721, 67).b1 == 27);
  CHECK(least_of(193707721, 67).b2 == 2677);
  CHECK(least_of(23, 11).b1 == 2);
  CHECK_FALSE(least_of(23, 11).b2);
  // From gpuowl's table of test cases.
  const Integer large("10296019293043139065071157009897");
  CHECK(least_of(large, 86000683).b1 == 21599);
  CHECK(least_of(large, 86000683).b2 == 16697951);

  const Anatomy composite = anatomy_of(233 * 1103, 29);
  CHECK(composite.is_prime == false);
  REQUIRE(composite.primes.size() == 2);
  CHECK(composite.primes[1].k == 19);
  CHECK(anatomy_of(3, Number::two_to_the_plus_one(5)).is_prime == true);
  CHECK_FALSE(anatomy_of(mersenne_number(4423), 8846).is_prime);
}

TEST_CASE("P-1 finds a factor at its least bounds, and not below them") {
  const Backend& backend = all_backends()[GENERATE(0, 1, 2, 3, 4)];
  CAPTURE(backend.name);
  CHECK(searched(67, {27, 2677}, 1, &backend) == 193707721);
  CHECK(searched(67, {2677}, 1, &backend) == 193707721);
  CHECK(searched(67, {26, 2677}, 1, &backend) == 0);
  CHECK(searched(67, {27, 2676}, 1, &backend) == 0);
  CHECK(searched(67, {27, 3000, 2677}, 1, &backend) == 0);
  CHECK(searched(67, {27, 2677}, 193707721, &backend) == 0);
}

TEST_CASE("P-1 reports a factor exactly if the order of 3 guarantees one") {
  for (const Exponent n : {29, 37, 43, 47, 53, 59, 64, 71, 73}) {
    for (const Number number : {Number(n), Number::two_to_the_plus_one(n)}) {
      const std::vector<PrimeFactor> primes = anatomy_of(number.value(), number).primes;
      for (const Pm1Bounds bounds : {Pm1Bounds{2, 3}, {3, 40}, {5, 100}, {30, 1000}, {20'000}}) {
        CAPTURE(number.name(), bounds.b1);
        std::vector<Integer> guaranteed;
        for (const PrimeFactor& prime : primes) {
          const bool is_all_that_is_left = primes.size() == 2 && primes[0].q == 3;
          if (prime.least && prime.least->are_within(bounds) && !is_all_that_is_left)
            guaranteed.push_back(prime.q);
        }
        if (guaranteed.empty()) guaranteed.emplace_back(0);
        CHECK(std::ranges::count(guaranteed, searched(number, bounds)) == 1);
      }
    }
  }
}

TEST_CASE("stage 2 takes a smaller table where memory is short") {
  const Pm1Bounds bounds{1000, 10'000'000};
  const Pm1Search roomy(10'000'019, bounds, 1, nullptr, UINT64_MAX);
  const Pm1Search tight(10'000'019, bounds, 1, nullptr, 500 << 20);
  CHECK(roomy.bytes() > 1000 << 20);
  CHECK(tight.bytes() <= 500 << 20);
  CHECK(tight.stage_two_seconds() > roomy.stage_two_seconds());
  CHECK(searched(67, {27, 2677}, 1, nullptr, 0) == 193707721);
}

TEST_CASE("a stage 2 whose powers went wrong gives no product") {
  int products = 0;
  const Backend faulty = faulty_backend({[&](Operation operation, const Residue& right) {
    return operation == Operation::multiply_prepared && ++products == 60 ? right.rotated_left(1) : right;
  }});
  CHECK_THROWS_WITH(searched(67, {27, 2677}, 1, &faulty),
                    "the backend faulty disagrees with itself in stage 2");
}

TEST_CASE("each program has its own exponent for stage 1") {
  using Recipe = StageOne::Recipe;
  const auto exponent = [](const StageOne& stage, Number number) {
    return to_integer(*stage.exponent(number));
  };
  CHECK(exponent({10}, 11) == 2 * 11 * 2520);
  CHECK(exponent({10, Recipe::gpuowl}, 11) == Integer(11 * 2520) << 185);
  // As Mlucas 21.0.2 logs it.
  const Chain chain = Chain::of_stage_one(250013, {10'000, Recipe::mlucas});
  CHECK(chain.length() == 14542);
  CHECK(exponent(chain.stage_one, 250013) / exponent({10'000}, 250013) % (561 * 645) == 0);
}

}  // namespace lehmer::testing
