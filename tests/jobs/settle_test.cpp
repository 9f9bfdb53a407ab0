// Settling claims that are made by hand, whichever reader might make them.
#include "tests/support/catch.hpp"
#include "verify/settle/evaluator.hpp"

namespace lehmer::verify::settle {
namespace {

Status settled(Number number, const Reading& reading, Observed observed, std::optional<bool> prime = {},
               double seconds = 600) {
  Ledger ledger;
  ledger.files = {"made up"};
  Claim& claim = ledger.claims.emplace_back(
      Claim{.kind = ClaimKind::result, .subject = Cofactor{number}, .readings = {reading}});
  if (observed.low()) claim.put(TermIs{std::move(observed)});
  if (prime) claim.put(VerdictIs{*prime});
  evaluate(ledger, {seconds, nullptr, 1});
  return ledger.findings.front().status;
}

Observed ending_in(Word res64) { return {.res64 = Res64{res64}}; }

TEST_CASE("each value of Suyama's test of F12 is the one that cofact publishes") {
  const Number f12 = Number::fermat(12);
  const Integer factors = Integer(114689) * 26017793 * 63766529 * 190274191361;
  const auto [shows, res64, mod35m1] =
      GENERATE(table<Suyama, Word, Word>({{Suyama::a, 0x8346D942AF82520A, 11150519550},
                                          {Suyama::b, 0xD4E8B185DC3100E8, 14000389824},
                                          // cofact leaves this one negative, and Mlucas adds N.
                                          {Suyama::difference, 0xAE5E27BCD3515122 + 1, 31509868096},
                                          {Suyama::cofactor, 0x221390A8DD6A8001, 27242857056},
                                          {Suyama::remainder, 0x48916E1612E6EF4C, 29276477337},
                                          {Suyama::gcd, 1, 1}}));
  const Reading reading = cofactor_reading(f12, 3, factors, shows);
  CHECK(settled(f12, reading, {.res64 = Res64{res64}, .mod35m1 = mod35m1}, false) == Status::right);
  CHECK(settled(f12, reading, {.res64 = Res64{res64}, .mod35m1 = mod35m1 + 1}) == Status::wrong);
  CHECK(settled(f12, reading, ending_in(res64), {}, 0) == Status::unchecked);
}

TEST_CASE("the four residue types of either form are the powers that define them") {
  const Number number = GENERATE(Number(131), Number::fermat(7), Number::two_to_the_plus_one(131));
  const Integer n = number.value();
  const Integer exponents[] = {n - 1, (n - 1) / 2, n - number.c(), (n - number.c()) / 2};
  for (unsigned type = 1; type <= 4; ++type) {
    Integer power;
    mpz_powm(power.get_mpz_t(), Integer(7).get_mpz_t(), exponents[type - 1].get_mpz_t(), n.get_mpz_t());
    const Reading reading = whole_test_reading(number, 7, type);
    CHECK(settled(number, reading, ending_in(power.get_ui()), false) == Status::right);
    CHECK(settled(number, reading, ending_in(power.get_ui()), true) == Status::wrong);
  }
}

TEST_CASE("verdicts on numbers 2^n + 1 are their own") {
  for (unsigned m = 1; m <= 8; ++m) {
    const Number number = Number::fermat(m);
    CHECK(settled(number, pepin_reading(number), {}, m <= 4) == Status::right);
    CHECK(settled(number, pepin_reading(number), {}, m > 4, 0) == Status::wrong);
  }
  // M89 and M107 are prime, and W101 and W127 are.
  for (const Exponent n : {89, 101, 107, 127}) {
    const Number number = Number::two_to_the_plus_one(n);
    const bool prime = n == 101 || n == 127;
    for (const Reading& reading : {cofactor_reading(number, 3, 3), unreduced_wagstaff_reading(number, n),
                                   powering_reading(number, 3, 3, n - 2).value()}) {
      CHECK(settled(number, reading, {}, prime) == Status::right);
      CHECK(settled(number, reading, {}, !prime) == Status::wrong);
      CHECK(settled(number, reading, {}, prime, 0) == Status::unchecked);
    }
  }
}

TEST_CASE("a claim about 2^n + 1 is never settled on a Mersenne number's chain") {
  const Number f5 = Number::fermat(5);
  CHECK(settled(f5, plain_reading(Method::ll, f5.ring().bits, 2), ending_in(194)) == Status::unchecked);
}

}  // namespace
}  // namespace lehmer::verify::settle
