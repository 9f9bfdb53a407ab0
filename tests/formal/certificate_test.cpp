// The generated Coq files: true claims compile, and false ones do not.
#include <stdexcept>

#include "properties/formal/coq_certificate.hpp"
#include "tests/formal/coq.hpp"
#include "tests/support/catch.hpp"

namespace lehmer::testing {

using properties::coq_certificate;

namespace {

bool holds_text(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

void check_compiles(const std::string& text) {
  const CoqRun run = run_coq(text);
  CAPTURE(run.output);
  CHECK(run.accepted);
}

}  // namespace

TEST_CASE("a Coq certificate states the verdict, and takes the cheapest way to it") {
  CHECK(holds_text(coq_certificate(127, true, {}), "Theorem M127_is_prime : prime (2 ^ 127 - 1).\n"));
  CHECK(holds_text(coq_certificate(11, false, {}), "Theorem M11_is_composite : ~ prime (2 ^ 11 - 1).\n"));
  CHECK(holds_text(coq_certificate(11, false, {}), "(composite_by_lucas_lehmer 11)"));
  CHECK(holds_text(coq_certificate(11, false, "23"), "(composite_by_factor 11 23)"));
  CHECK(holds_text(coq_certificate(35, false, "31"), "(composite_by_exponent 35 5)"));
}

TEST_CASE("a Coq certificate is refused for an exponent out of range or a factor that is no number") {
  CHECK_THROWS_AS(coq_certificate(1, false, {}), std::invalid_argument);
  CHECK_THROWS_AS(coq_certificate(kMaxExponent + 1, false, {}), std::invalid_argument);
  for (const char* factor : {"", "-23", "0x17", "23). Admitted. (*"}) {
    CHECK_THROWS_AS(coq_certificate(11, false, factor), std::invalid_argument);
  }
}

TEST_CASE("Coq proves M4423 prime and M1277 composite", "[slow]") {
  if (!coq_is_available()) return;
  check_compiles(coq_certificate(4423, true, {}));
  check_compiles(coq_certificate(1277, false, {}));
}

TEST_CASE("Coq accepts every kind of certificate, from the least exponent to the greatest", "[slow]") {
  if (!coq_is_available()) return;
  std::string text = coq_certificate(2, true, {}) + coq_certificate(3, true, {});
  text += coq_certificate(4, false, "3") + coq_certificate(kMaxExponent, false, {});
  text += coq_certificate(Exponent{65521} * 65521, false, {});
  text += coq_certificate(11, false, "89");
  text += coq_certificate(67, false, "761838257287");             // Cole
  text += coq_certificate(137, false, "5439042183600204290159");  // more than one word
  text += coq_certificate(4294967291, false, "8589934583");       // 2p + 1, a prime that is 7 mod 8
  check_compiles(text);
}

TEST_CASE("Coq refutes a false certificate", "[slow]") {
  if (!coq_is_available()) return;
  for (const std::string& text :
       {coq_certificate(1277, true, {}), coq_certificate(9, true, {}), coq_certificate(127, false, {}),
        coq_certificate(2, false, {}), coq_certificate(11, false, "47"), coq_certificate(7, false, "1"),
        coq_certificate(7, false, "127")}) {
    const CoqRun run = run_coq(text);
    CAPTURE(text, run.output);
    CHECK(run.refuted());
  }
}

TEST_CASE("a Coq certificate of a newer version is refused by name", "[slow]") {
  if (!coq_is_available()) return;
  const std::string current = "certificate_version 1";
  std::string text = coq_certificate(7, true, {});
  text.replace(text.find(current), current.size(), "certificate_version 2");
  const CoqRun run = run_coq(text);
  CAPTURE(run.output);
  CHECK_FALSE(run.accepted);
  CHECK(holds_text(run.output, "has version 2"));
}

}  // namespace lehmer::testing
