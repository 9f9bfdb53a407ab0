// The library as a user's Catch2 test sees it: through the public headers alone. The separate project in
// consumer/ builds this same file.
#include <filesystem>
#include <lehmer/lehmer.hpp>
#include <stdexcept>

#include "../support/catch_version.hpp"

namespace {

namespace api = lehmer::api;

/// Right up to p = 63.
api::Words multiply(std::uint64_t p, const api::Words& x, const api::Words& y) {
  return {static_cast<std::uint64_t>(__uint128_t{x[0]} * y[0] % ((std::uint64_t{1} << p) - 1))};
}

api::Words lucas_lehmer(std::uint64_t p, api::Words s, std::uint64_t iterations) {
  const std::uint64_t modulus = (std::uint64_t{1} << p) - 1;
  for (; iterations > 0; --iterations) s = {(multiply(p, s, s)[0] + modulus - 2) % modulus};
  return s;
}

bool mentions(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }

}  // namespace

TEST_CASE("reference residues are the published ones") {
  CHECK(api::residue(22679, {.iterations = 100}).res64() == 0x27F79B322B31FDA9);  // Mlucas
  CHECK(api::residue(11, {.method = api::Method::reix, .backend = "ntl"}).value == api::Words{1295});  // Reix
  CHECK(api::residue(7, {.iterations = 1, .seed = "10"}).res64() == 98);
  const api::Residue minus_one = api::residue(127, {.method = api::Method::frobenius});
  CHECK(api::to_hex(minus_one.value) == "7FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFE");
  CHECK(minus_one.root3_part == api::Words{0, 0});
}

TEST_CASE("certification gives a verdict, a residue or a factor") {
  CHECK(api::certify(521).verdict == api::Verdict::prime);
  const api::Certificate tested = api::certify(11, {.sieve = false});
  CHECK(tested.verdict == api::Verdict::composite);
  CHECK(tested.res64 == 1736);
  CHECK(mentions(tested.report.json, "00000000000006C8"));
  CHECK(api::certify(23).factor == "47");
}

TEST_CASE("audits and checks say what they rest on") {
  const std::filesystem::path fixtures =
      std::filesystem::path(__FILE__).parent_path() / "../e2e/fixtures/format1";
  CHECK(api::certify(521).report.rests_on == api::RestsOn::arithmetic);
  CHECK(api::audit({fixtures / "M11.json", fixtures / "M521.json"}).rests_on == api::RestsOn::hash);
  CHECK(api::audit({fixtures / "M521.json"}, {.full = true}).rests_on == api::RestsOn::arithmetic);
  const api::Report table = api::check({fixtures / "vectors/golden.json"}, {.untrusted = true});
  CHECK((table.ok() && table.rests_on == api::RestsOn::arithmetic));
  const api::Report absent = api::check({fixtures / "absent"});
  CHECK((absent.exit_code == 2 && absent.rests_on == api::RestsOn::nothing));
}

TEST_CASE("bad arguments throw") {
  CHECK_THROWS_AS(api::check({}), std::invalid_argument);
  CHECK_THROWS_AS(api::residue(1), std::invalid_argument);
  CHECK_THROWS_AS(api::residue(7, {.backend = "abacus"}), std::invalid_argument);
  CHECK_THROWS_AS(api::certify(std::uint64_t{1} << 40), std::invalid_argument);
  CHECK_THROWS_AS(api::validate({}), std::invalid_argument);
  CHECK_THROWS_AS(api::check_laws({}), std::invalid_argument);
  CHECK_THROWS_AS(api::check_laws({.multiply = multiply}, {.laws = {"murphy"}}), std::invalid_argument);
}

TEST_CASE("the plan passes a right function, and fails wrong ones") {
  const api::Report right = api::validate({.ll = lucas_lehmer, .max_exponent = 63});
  INFO(right.text);
  CHECK(right.ok());

  const auto one_too_many = [](std::uint64_t p, const api::Words& s, std::uint64_t k) {
    return lucas_lehmer(p, s, k + 1);
  };
  CHECK(api::validate({.ll = one_too_many, .max_exponent = 63}).exit_code == 1);
  const auto throwing = [](std::uint64_t) -> bool { throw std::runtime_error("not written yet"); };
  const api::Report thrown = api::validate({.is_prime = throwing}, {.level = api::Level::quick});
  CHECK(thrown.exit_code == 1);
  CHECK(mentions(thrown.text, "not written yet"));
}

TEST_CASE("products and pairs are validated") {
  const auto squared = [](std::uint64_t p, api::Words a, api::Words b, std::uint64_t k) {
    for (const std::uint64_t m = (std::uint64_t{1} << p) - 1; k > 0; --k) {
      b = {2 * multiply(p, a, b)[0] % m};
      a = {(2 * multiply(p, a, a)[0] + m - 1) % m};
    }
    return std::array{a, b};
  };
  const api::ValidateOptions quick{.level = api::Level::quick};
  CHECK(api::validate({.max_exponent = 40, .frobenius = squared}, quick).ok());
  const auto narrow = [](std::uint64_t p, const api::Words& x, const api::Words& y) {
    return api::Words{x[0] * y[0] % ((std::uint64_t{1} << p) - 1)};
  };
  CHECK(mentions(api::validate({.max_exponent = 63, .mul = narrow}, quick).text, "64-bit integer"));
}

TEST_CASE("the top of each length that a function names gets a long run") {
  // Wrong only there, and only after more steps than any other case of that exponent has.
  const auto fading = [](std::uint64_t p, const api::Words& s, std::uint64_t k) {
    return lucas_lehmer(p, s, p == 46 && k > 2000 ? 7 : k);
  };
  api::Implementation implementation{.ll = fading, .max_exponent = 63};
  CHECK(api::validate(implementation, {.level = api::Level::quick}).ok());
  implementation.length = [](std::uint64_t p) { return p <= 46 ? "2" : "4"; };
  const api::Report told = api::validate(implementation, {.level = api::Level::quick});
  CHECK(told.exit_code == 1);
  CHECK(mentions(told.text, "ll:46:"));
}

TEST_CASE("a budget that ends inside the plan is no pass") {
  const api::Implementation right{.ll = lucas_lehmer, .max_exponent = 63};
  const api::Report cut = api::validate(right, {.level = api::Level::quick, .budget_seconds = 1e-9});
  CHECK(cut.exit_code == 3);
  CHECK(mentions(cut.text, "ran out"));
  CHECK_THROWS_AS(api::validate(right, {.budget_seconds = -1}), std::invalid_argument);
}

TEST_CASE("the laws pass right arithmetic, and fail wrong arithmetic") {
  const api::Report right = api::check_laws({.multiply = multiply}, {.max_exponent = 63});
  INFO(right.text);
  CHECK(right.ok());

  const auto overflowing = [](std::uint64_t p, const api::Words& x) {
    return api::Words{x[0] * x[0] % ((std::uint64_t{1} << p) - 1)};
  };
  const api::Report wrong = api::check_laws({.square = overflowing}, {.max_exponent = 63});
  CHECK(wrong.exit_code == 1);
  CHECK(!mentions(wrong.text, "lehmer selftest"));
  const auto unreduced = [](std::uint64_t, const api::Words& x, const api::Words& y) {
    return api::Words{x[0] + y[0]};
  };
  CHECK(mentions(api::check_laws({.add = unreduced}, {.laws = {"ring"}, .max_exponent = 63}).text,
                 "not reduced"));
}
