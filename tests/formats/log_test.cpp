// The logs and result lines of each program.
#include "tests/formats/reading.hpp"

namespace lehmer::testing {
namespace {

struct LineCase {
  const char* text;
  const char* program;
  Exponent p;
  Texts terms;
  Word res64;
};

void check_lines(ClaimKind kind, const std::vector<LineCase>& cases) {
  for (const LineCase& line : cases) {
    CAPTURE(line.text);
    const Claim claim = claim_of(line.text);
    CHECK(claim.kind == kind);
    CHECK(claim.software->name == line.program);
    CHECK(claim.number().n() == line.p);
    CHECK(terms_of(claim) == line.terms);
    CHECK(res64_of(claim) == line.res64);
  }
}

TEST_CASE("an interim line stands for the term that its program means") {
  check_lines(ClaimKind::interim,
              {
                  {"M2699 interim LL residue AE009E260B6E34D1 at iteration 1000",
                   "Prime95",
                   2699,
                   {"ll(4) 998"},
                   0xAE009E260B6E34D1},
                  {"[Worker #1 Jan  2 03:04] M2699 interim PRP residue 406967E980FD30BC at iteration 1000",
                   "Prime95",
                   2699,
                   {"prp(3) 1001 /1"},
                   0x406967E980FD30BC},
                  {"M2699 interim We4 residue AE009E260B6E34D1 at iteration 1000",
                   "Prime95",
                   2699,
                   {"ll(4) 998", "prp(3) 1001 /1"},
                   0xAE009E260B6E34D1},
                  {"M2699: using FFT length 4K\n[Jan 02 03:04:05] M2699 Iter# = 1000 [37% complete] Res64: "
                   "E3BFDE04530D7AC6.",
                   "Mlucas",
                   2699,
                   {"ll(4) 1000"},
                   0xE3BFDE04530D7AC6},
                  {"M2699: using FFT length 4K\nThe test will be done in form of a 3-PRP test.\n"
                   "M2699 Iter# = 1000 [37% complete] Res64: C90CA11B4D07579B.",
                   "Mlucas",
                   2699,
                   {"prp(3) 1000"},
                   0xC90CA11B4D07579B},
                  {"20250308 10:55:23 2699 OK      1000 c90ca11b4d07579b   83 ETA 00:01",
                   "gpuowl",
                   2699,
                   {"prp(3) 1000"},
                   0xC90CA11B4D07579B},
                  {"OK 1000 / 2699 [37.05%], 0.1 ms/it; c90ca11b4d07579b [03:04:05]",
                   "gpuowl",
                   2699,
                   {"prp(3) 1000"},
                   0xC90CA11B4D07579B},
                  {"2020-05-07 18:27:38 GPU 86243 LL 10000 11.60%; 344 us/it; ETA 0d 00:00; 23992ccd735a03d9",
                   "gpuowl",
                   86243,
                   {"ll(4) 10000"},
                   0x23992CCD735A03D9},
                  {"Iteration 10000 / 86243, 0x23992ccd735a03d9, 5K, CUDALucas v2.06",
                   "CUDALucas",
                   86243,
                   {"ll(4) 10000"},
                   0x23992CCD735A03D9},
                  {"|  Dec 15  12:46:01  |  M86243  10000  0x23992ccd735a03d9  |  5K  0.28516 |",
                   "CUDALucas",
                   86243,
                   {"ll(4) 10000"},
                   0x23992CCD735A03D9},
                  {"Testing : M11213\nIter: 1000| Res64: FBA631FBCB73A011",
                   "PrMers",
                   11213,
                   {"ll(4) 1000 +2", "prp(3) 1000"},
                   0xFBA631FBCB73A011},
              });
}

TEST_CASE("a result stands for the last term, as its residue type shows it") {
  check_lines(ClaimKind::result,
              {
                  {"UID: a/b, M2699 is not prime. Res64: 0A651C3F695DE632. Wh8: 00000000,617,00000000",
                   "Prime95",
                   2699,
                   {"ll(4) 2697"},
                   0x0A651C3F695DE632},
                  {"M2699 is not prime.  RES64: 52500F9A3DD786FC. Wh8: 00000000,00000000",
                   "Prime95",
                   2699,
                   {"prp(3) 2699 /2"},
                   0x52500F9A3DD786FC},
                  {"M2699 is not prime.  Type-4 RES64: B2AA7D5AB3A0F961. Wh8: 00000000,00000000",
                   "Prime95",
                   2699,
                   {"prp(3) 2698"},
                   0xB2AA7D5AB3A0F961},
                  {"M2699 is not prime. Res64: 0A651C3F695DE632. Program: E17.1",
                   "Mlucas",
                   2699,
                   {"ll(4) 2697"},
                   0x0A651C3F695DE632},
                  {"M( 2699 )C, 0x0a651c3f695de632, offset = 617, n = 1K, CUDALucas v2.06",
                   "CUDALucas",
                   2699,
                   {"ll(4) 2697"},
                   0x0A651C3F695DE632},
                  {"20250308 10:55:39 2699 CC   2699 / 2699, 52500f9a3dd786fc",
                   "gpuowl",
                   2699,
                   {"prp(3) 2699 /2"},
                   0x52500F9A3DD786FC},
                  {R"({"status":"C","exponent":2699,"worktype":"LL","res64":"0A651C3F695DE632",)"
                   R"("program":{"name":"Mlucas"}})",
                   "Mlucas",
                   2699,
                   {"ll(4) 2697"},
                   0x0A651C3F695DE632},
                  {"{\n"
                   R"("status":"C","exponent":"2699","worktype":"PRP-3","residue-type":3,)"
                   "\n"
                   R"("res64":"e4d08c6c2c93bee4","program":{"name":"prpll"})"
                   "\n}",
                   "PRPLL",
                   2699,
                   {"prp(3) 2699"},
                   0xE4D08C6C2C93BEE4},
              });
}

TEST_CASE("verdicts and factors are read") {
  for (const char* text : {"M9941 is prime! Wh8: 00000000,00000000", "M9941 is a known MERSENNE PRIME.",
                           "M( 9941 )P, n = 1K", "2^9941 - 1 is prime", "M9941 PRP test: probably prime"}) {
    const Claim claim = claim_of(text);
    CHECK(claim.number().n() == 9941);
    CHECK(claim.prime() == true);
  }
  CHECK(claim_of("M11 is composite").prime() == false);
  for (const char* text : {"M2699 has a factor: 5399 (TF:12-13)",
                           R"({"status":"F","exponent":2699,"worktype":"TF","factors":["5399"]})"}) {
    const Claim claim = claim_of(text);
    CHECK(claim.kind == ClaimKind::factor);
    CHECK(claim.find<verify::Divides>()->factors == Texts{"5399"});
  }
  const Claim cofactor =
      claim_of("M2699/5399/307687 is not prime.  Type-5 RES64: 52500F9A3DD786FC. Wh8: 00000000,0");
  CHECK(cofactor.subject->known == Texts{"5399", "307687"});
  CHECK(terms_of(cofactor) == Texts{"prp(3) 2699 /2"});
}

TEST_CASE("an Mlucas self-test is one claim over four lines") {
  const Claim claim = claim_of(
      "100 iterations of M22679 with FFT length 1024 = 1 K\nPRP-3 Res64: FC0A19D8053E2C63. AvgMaxErr = 0.1\n"
      "Res mod 2^35 - 1 =   7216573864\nRes mod 2^36 - 1 =   15550058355\n");
  CHECK(terms_of(claim) == Texts{"prp(3) 100"});
  CHECK(claim.observed().mod35m1 == 7216573864U);
  CHECK(claim.observed().mod36m1 == 15550058355U);
}

TEST_CASE("lines that a program repeats after an error are marked as redone") {
  const auto claims = claims_of(
      "20250308 10:55:23 2699 1000 1111111111111111 83\n20250308 10:55:24 2699 EE 2000 2222222222222222 83\n"
      "20250308 10:55:25 2699 OK 1000 c90ca11b4d07579b 83\n",
      3);
  CHECK(claims[0].run.redone);
  CHECK(claims[1].run.redone);
  CHECK_FALSE(claims[2].run.redone);
}

TEST_CASE("a masked digit is unknown") {
  const Claim claim = claim_of("M2699 is not prime. Res64: 0A651C3F695DE6__. Wh8: 00000000,617,00000000");
  CHECK(claim.observed().res64.value().known == ~Word{0xFF});
}

TEST_CASE("a damaged line is reported, and other work is not covered") {
  for (const char* text :
       {"M2699 interim LL residue AE009E260B6E34D at iteration 1000",
        "M2699 interim LL residue AE009E260B6E34DG at iteration 1000", "M( 2699 )C, n = 1K",
        "Iter: 1000| Res64: FBA631FBCB73A011", "the answer was 0A651C3F695DE632",
        R"({"status":"C","exponent":2699,"worktype":"LL","res64":"0A651C3F)",
        R"({"status":"C","status":"P","exponent":2699,"worktype":"LL"})",
        R"({"status":"C","exponent":2699,"worktype":"LL","res46":"0A651C3F695DE632"})"}) {
    CAPTURE(text);
    CHECK(claim_of(text).has<verify::Unread>());
  }
  CHECK(claim_of("{\"a\":" + std::string(40, '[') + std::string(40, ']') + "}").has<verify::Unread>());
  for (const char* text :
       {"M2699 completed P+1, B1=100", "F40 is not prime", R"({"worktype":"Cert","exponent":2699})"}) {
    CAPTURE(text);
    CHECK(claim_of(text).kind == ClaimKind::other);
    CHECK_FALSE(claim_of(text).has<verify::Unread>());
  }
  claims_of("[Thu Jan  2 03:04:05 2025]\nWorker starting\n", 0);
}

}  // namespace
}  // namespace lehmer::testing
