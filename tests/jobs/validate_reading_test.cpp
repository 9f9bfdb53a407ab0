// The default reading of what programs print.
#include "tests/support/catch.hpp"
#include "verify/base/text.hpp"
#include "verify/jobs/validate/programs/output_reader.hpp"

using lehmer::verify::validate::OutputReader;

using Wording = std::pair<const char*, const char*>;

/// What is read of M61, M71 and their opposites, once the first cases have been seen. `@` stands for p.
std::vector<std::vector<bool>> read_after_learning(const Wording& wording) {
  const auto said = [&](lehmer::Exponent p, bool prime) {
    return lehmer::verify::replaced(prime ? wording.first : wording.second, "@", std::to_string(p));
  };
  OutputReader reader({});
  reader.learn_verdicts(
      {{said(7, true), 7}, {said(13, true), 13}, {said(11, false), 11}, {said(23, false), 23}});
  std::vector<std::vector<bool>> found;
  for (const auto& [p, prime] : {std::pair{61, true}, {71, false}, {61, false}, {71, true}}) {
    const auto verdicts = reader.verdicts(said(p, prime), p);
    found.push_back(verdicts.unread.empty() ? verdicts.found : std::vector<bool>{});
  }
  return found;
}

TEST_CASE("verdicts are read by a dialect, or by the shapes of the first cases") {
  const Wording wording = GENERATE(values<Wording>({
      {"prime", "composite"},
      {"M@ is prime!", "M@ is NOT a Mersenne prime"},
      {"True", "False"},
      {"1", "0"},
      {"@ 1", "@ 0"},
      {"YES", "no"},
      {"M@ is not composite", "M@ isn't prime"},
      {"\x1b[32mPRIME\x1b[0m\r\n", "non-prime"},
      {"prime", "not_prime"},
      {"Prime", "NotPrime"},
      {"is_prime: true", "is_prime: false"},
      {"isPrime(@) = 1", "isPrime(@) = 0"},
      {"prime=1", "prime=0"},
      {"Is M@ prime? Yes", "Is M@ prime? No."},
      {"composite: false", "composite: true"},
      {"M@ prime true", "M@ prime false"},
      {R"({"p": @, "prime": true, "seconds": 0})", R"({"p": @, "prime": false, "seconds": 1})"},
      {R"({"status":"P", "exponent":@, "worktype":"PRP-3"})",
       R"({"status":"C", "exponent":@, "worktype":"PRP-3"})"},
      {"No factor found; M@ is prime", "No factor found; M@ is composite"},
      {"M@ is a probable prime", "M@ is composite"},
      {"Enter a prime: M@ is prime\nTime: 0 ms", "Enter a prime: M@ is not prime\nTime: 1 ms"},
      {"Enter p: 1", "Enter p: 0"},
      {"M@ est premier", "M@ n'est pas premier"},
      {"@ é primo", "@ NÃO É PRIMO"},
      {"M@ es primo", "M@ no es primo"},
      {"M@ ist eine Primzahl", "M@ ist keine Primzahl"},
      {"M@は素数です", "M@は素数ではありません"},
      {"M@ is prime. 0", "M@ is not prime. 1"},
      {"M@ is prime\nerrors: 0", "M@ is composite\nerrors: 0"},
      {"M@: 1", "M@: 0"},
      {"@ is prime", "@ is not prime"},
      {"@ is prime, and M@ is prime", "@ is prime, but M@ is composite"},
      {"@ is prime\nM@ is prime", "@ is prime\nM@ is composite"},
      {"Mersenne prime hunt\nM@ has no factors and is prime", "Mersenne prime hunt\nM@ is composite"},
      {"Testing whether M@ is prime... yes", "Testing whether M@ is prime... no"},
      {"M@ is prime: True (took 1 ms)", "M@ is prime: False (took 1 ms)"},
  }));
  CAPTURE(wording.first, wording.second);
  const std::vector<std::vector<bool>> right{{true}, {false}, {false}, {true}};
  CHECK(read_after_learning(wording) == right);
  // A program that swaps its answers, or has only one, is never read as right.
  for (const Wording& wrong : {Wording{wording.second, wording.first},
                               {wording.first, wording.first},
                               {wording.second, wording.second}}) {
    const auto found = read_after_learning(wrong);
    CHECK_FALSE((found[0] == right[0] && found[1] == right[1]));
  }
}

TEST_CASE("an output is held to its shapes whole") {
  OutputReader reader({});
  reader.learn_verdicts({{"so 7 gives a prime", 7}, {"so 11 gives a composite", 11}});
  CHECK(reader.verdicts("so 61 gives a prime", 61).found == std::vector{true});
  for (const char* output :
       {"so 61 gives a prime, hardly", "so 61 never gives a prime", "so 61 gives a prime\nthat is false"})
    CHECK_FALSE(reader.verdicts(output, 61).unread.empty());
  CHECK(reader.notes_on_shapes().size() == 2);
}

TEST_CASE("the residue is told from the numbers around it") {
  const OutputReader reader({});
  for (const char* output : {"6c8", "  6C8\r\n", "11 9 6c8", "s = 6c8", "s[9] = 6c8", "s_9: 6c8",
                             "Res64: 6C8. MaxErr = 0.25, shift = 12", "residue=6c8 p=11 iterations=9",
                             "M11 after 9 iterations: 6c8 (12 ms)", "6c8\nTook 0.5 seconds",
                             R"({"p": 11, "res64": "6c8", "count": 3})", "4\ne\nc2\n6c8",
                             "start = 4\nafter 9 steps it is 6c8", "Residue: 6c8\nFinished job 17",
                             "6c8 mod 2^11-1", "6c8\ntime: 3", "6c8\nall done, have a good day"}) {
    CAPTURE(output);
    CHECK(reader.residue(output) == "6c8");
  }
  CHECK(reader.residue("s = -2") == "-2");
  CHECK(reader.residue("value e") == "e");
  CHECK(reader.residue("0xFACE") == "0xface");
  CHECK(reader.residue("a bad exponent") == std::nullopt);
}

TEST_CASE("a pattern takes a residue of any length") {
  const std::string digits = "1" + std::string(500'000, 'a') + "2";
  CHECK(OutputReader({.residue = R"(<(\w+)>)"}).residue("<1>\nx <" + digits + "> 5\nend") == digits);
  CHECK(OutputReader({.residue = "(.*)!"}).residue(std::string(500'000, 'z')) == std::nullopt);
}
