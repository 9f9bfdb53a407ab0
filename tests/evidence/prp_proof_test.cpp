#include "verify/evidence/prp_proof.hpp"

#include "tests/support/catch.hpp"

namespace lehmer::testing {
namespace {

using verify::Integer;

TEST_CASE("the guard sees a prime hidden by a root of unity of an order up to 2^24") {
  // Prime factors of 2^(p-1) - 1, from the Cunningham tables.
  constexpr Exponent kPrime = 2281;
  const auto [order, seen] =
      GENERATE(table<Word, bool>({{524287, true}, {1212847, true}, {4562284561, false}}));
  const Integer m = verify::mersenne_number(kPrime);
  REQUIRE((m - 1) % order == 0);
  Integer root;
  const Integer cofactor = (m - 1) / order;
  mpz_powm(root.get_mpz_t(), Integer(5).get_mpz_t(), cofactor.get_mpz_t(), m.get_mpz_t());
  REQUIRE(root != 1);
  verify::Budget endless;
  const verify::PrpProof proof{verify::Number(kPrime), {}, 3, {verify::to_residue(kPrime, 9 * root)}};
  CHECK(hides_a_prime(proof, "", verify::Calculator(default_backend(), kPrime, endless)) == seen);
}

}  // namespace
}  // namespace lehmer::testing
