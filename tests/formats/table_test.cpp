// Tables, vector files, lists and traces.
#include "tests/formats/reading.hpp"
#include "verify/base/input_error.hpp"
#include "verify/formats/exponent_list.hpp"

namespace lehmer::testing {
namespace {

TEST_CASE("a table's row is the same claim however it was saved") {
  for (const char* text :
       {"method,exponent,iterations,res64\nll,22679,100,27F79B322B31FDA9\n",
        "Res64;Iteration;Exponent;Method\n=\"27F79B322B31FDA9\";100;22.679;LL\n",
        "method\texponent\titerations\tres64\nll\t2.2679E+04\t100.0\t0x27f79b322b31fda9\n",
        "| method | exponent | iterations | res64 |\n|---|---|---|---|\n| ll | M22679 | 100 | "
        "27F79B322B31FDA9 |\n",
        "Res64: a title\nmethod,exponent,iterations,res64\nll,\"22,679\",100,27F79B322B31FDA9\n",
        R"({"format":"lehmer-vectors","version":1,"vectors":[)"
        R"({"method":"ll","exponent":22679,"iterations":100,"res64":"27F79B322B31FDA9"}]})"}) {
    CAPTURE(text);
    const Claim claim = claim_of(text);
    CHECK(claim.kind == ClaimKind::row);
    CHECK(claim.number().n() == 22679);
    CHECK(terms_of(claim) == Texts{"ll(4) 100"});
    CHECK(res64_of(claim) == 0x27F79B322B31FDA9);
  }
}

TEST_CASE("a table loses no claim, and guesses at none") {
  const std::string header = "method,exponent,iterations,res64\n";
  for (const char* row :
       {"ll,22679,100,1.23457E+15", "ll,22,679,100,27F79B322B31FDA9", "ll,22679,100,", "#N/A,7,1,E"}) {
    CAPTURE(row);
    CHECK(claim_of(header + row).has<verify::Unread>());
  }
  const auto above = claims_of("M( 2699 )C, n = 1K\nM7 is prime\n" + header + "ll,7,1,E", 3);
  CHECK(above[0].has<verify::Unread>());
  CHECK(above[1].prime() == true);
  CHECK(above[2].place.line == 4);
  CHECK(terms_of(claim_of("method,exponent,res64\nll,11,6C8")) == Texts{"ll(4) 9"});
  CHECK(is_refused(R"({"format":"lehmer-vectors","version":2,"vectors":[]})", "version 2"));
}

TEST_CASE("a list of primes also claims that the rest of its range is composite") {
  std::vector<Exponent> prime, composite;
  for (const Claim& claim : claims_of("Mersenne primes up to 23:\nM2 M3 M5 M7 M13 M17 M19\n", 9)) {
    (claim.prime().value() ? prime : composite).push_back(claim.number().n());
  }
  CHECK(prime == std::vector<Exponent>{2, 3, 5, 7, 13, 17, 19});
  CHECK(composite == std::vector<Exponent>{11, 23});
  CHECK(is_flawed(claims_of("2\n3\n3\n", 3, {.range = "2..3"})[2]));
}

TEST_CASE("a trace may show its seed or not, and count from 0, 1 or 2") {
  for (const char* text : {"4\n14\n67\n", "14\n67\n", "s_1 = 4\ns_2 = 14\ns_3 = 67\n", "2 4\n3 14\n4 67\n",
                           "0: 14\n1: 67\n", "0x4\n0xe\n0x43\n", "4\n14\n-60\n"}) {
    CAPTURE(text);
    const auto claims = contents_of(std::string("p = 7\n") + text).claims;
    REQUIRE(claims.size() >= 2);
    CHECK(terms_of(claims.back()) == Texts{"ll(4) 2"});
    CHECK(res64_of(claims.back()) == 67);
  }
}

TEST_CASE("a work line claims nothing, and plans a test") {
  const auto contents = contents_of("PRP=N/A,1,2,130439,-1,99,0,5,5,\"260879\"\nTest=2699\n");
  CHECK(contents.claims.empty());
  REQUIRE(contents.planned.size() == 1);
  CHECK(contents.planned[0].subject.number.n() == 130439);
  CHECK(contents.planned[0].base == 5);
  CHECK(contents.planned[0].subject.known == Texts{"260879"});
}

TEST_CASE("a list of exponents is read as it was meant, or refused") {
  using List = std::vector<Exponent>;
  const auto read = [](const char* text) { return verify::formats::parse_exponent_list("list", text); };
  CHECK(read("My list\nM521 # a comment\n2^607-1\n10..20\n") == List{521, 607, 11, 13, 17, 19});
  CHECK(read("86,243\n110,503\n") == List{86243, 110503});
  CHECK(read("name;exponent\na;521\n") == List{521});
  CHECK(read("[Worker #1]\nDoubleCheck=N/A,2699,60,1\nPRP=1,2,9941,-1\n") == List{2699, 9941});
  // 2, 113 and 2113 are all prime, so only another line can tell.
  CHECK(read("2,113\n86,243\n") == List{2113, 86243});
  for (const char* text : {"2,113\n", "M52l\n", "# nothing\n", "PRP=3,2,9941,-1\n"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(read(text), verify::InputError);
  }
}

}  // namespace
}  // namespace lehmer::testing
