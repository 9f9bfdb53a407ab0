// Every backend's operations, and Residue's, against GMP's plain integers with division.
#include <climits>

#include "backends/backend.hpp"
#include "tests/backends/operands.hpp"
#include "tests/support/catch.hpp"

namespace lehmer::testing {

TEST_CASE("every backend computes what plain integers do") {
  for (const Backend& backend : all_backends()) {
    for (const Exponent p :
         {2, 3, 5, 28, 29, 30, 31, 57, 58, 63, 64, 65, 127, 128, 129, 521, 1024, 3000, 9689}) {
      CAPTURE(backend.name, p);
      check_against_integers(*backend.make_ring(p, 1), awkward_operands(p));
    }
  }
}

TEST_CASE("every backend's Jacobi symbol is GMP's") {
  for (const Backend& backend : all_backends()) {
    for (const Exponent p : {2, 3, 9, 11, 60, 61, 64, 67, 128, 607, 1000}) {
      const auto ring = backend.make_ring(p, 1);
      for (const Integer& value : awkward_operands(p)) {
        CAPTURE(backend.name, p, value.get_str());
        const ScopedRegister r(*ring, exact_residue(p, value));
        CHECK(ring->jacobi(r) == mpz_jacobi(value.get_mpz_t(), verify::mersenne_number(p).get_mpz_t()));
      }
    }
  }
}

TEST_CASE("every backend tells published factors from their neighbours") {
  const std::pair<Exponent, Word> factors[] = {{11, 23}, {67, 761838257287}, {2699, 1987104667810711}};
  for (const Backend& backend : all_backends()) {
    for (const auto& [p, q] : factors) {
      CHECK(backend.divides(q, p));
      CHECK_FALSE(backend.divides(q + 2 * p, p));
    }
  }
}

TEST_CASE("flint's FFT range agrees with plain integers", "[slow]") {
  const Exponent p = 2'100'001;
  const auto operands = awkward_operands(p);
  check_against_integers(*find_backend("flint")->make_ring(p, 1), {operands.end() - 2, operands.end()});
}

TEST_CASE("residues reduce, negate, rotate and divide as integers do") {
  for (const Exponent p : {2, 3, 6, 63, 64, 65, 128, 521}) {
    const Integer modulus = verify::mersenne_number(p);
    CHECK(Residue::from_integer(p, INT64_MIN) == exact_residue(p, Integer(LONG_MIN)));
    CHECK_FALSE(Residue(p, verify::to_words(modulus)).is_canonical());
    for (const Integer& x : awkward_operands(p)) {
      CAPTURE(p, x.get_str());
      const Residue value = exact_residue(p, x);
      CHECK(Residue::reduce(p, verify::to_words(x * x * x + modulus)) == exact_residue(p, x * x * x));
      CHECK(Residue::from_bytes(p, value.bytes()) == value);
      CHECK(value.negated() == exact_residue(p, -x));
      CHECK(to_hex(value) == x.get_str(-16));
      CHECK(verify::to_integer(*parse_hex("0" + x.get_str(16))) == x);
      CHECK(value.mod35m1() == Integer(x % 34359738367).get_ui());
      for (const unsigned bits : {0, 1, 63, 64, 520, 1000})
        CHECK(value.rotated_left(bits) == exact_residue(p, x << bits));
      for (const std::uint32_t divisor : {1U, 3U, 9U, 49U, UINT32_MAX}) {
        const auto quotient = value.divided_by(divisor);
        REQUIRE(quotient.has_value() == (gcd(modulus, Integer(divisor)) == 1));
        if (quotient) CHECK(exact_residue(p, verify::to_integer(*quotient) * divisor) == value);
      }
    }
  }
}

}  // namespace lehmer::testing
