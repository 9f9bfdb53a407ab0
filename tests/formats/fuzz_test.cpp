// A short seeded fuzz run: the forms' examples, and some tables, are mangled and go through every reader.
#include <random>

#include "tests/formats/reading.hpp"
#include "tests/fuzz/readers.hpp"
#include "verify/formats/dialects/dialect.hpp"

namespace lehmer::testing {
namespace {

TEST_CASE("no mangled input makes a reader crash or throw") {
  Texts seeds{"method,exponent,iterations,res64,factor\nll,11,9,6C8,23\n",
              "Mersenne primes up to 13:\n1. M2\n2. M3\n7 is prime\nFound 3 primes",
              "p = 7\ns_0 = 4\ns1 = (4^2 - 2) % 127 = 14\n-60",
              "4, 14, 67, 42",
              "{\n\"status\": \"F\",\n\"exponent\": 11, \"factors\": [\"23\"]\n}",
              std::string("\x1F\x8B\x08\0\0\0\0\0\0\3\x33\x34\x54\xC8\x2C\x56", 16)};
  for (const auto* dialect : verify::formats::kDialects) {
    for (const auto& form : dialect->forms) seeds.emplace_back(form.example);
  }
  const Texts splinters{"\n", " ", ",", "(", ")",    "{\"",     "}",
                        "^",  "/", "*", "-", "0",    "1",       "99999999999999999999999",
                        "M",  "F", "_", "x", "\xC3", "\xE2\x81"};
  std::mt19937_64 random(2025);  // NOLINT(cert-msc32-c,cert-msc51-cpp): a failure must repeat
  constexpr int kRuns = 1000;
  for (int run = 0; run < kRuns; ++run) {
    std::string bytes = seeds[run % 3 == 0 ? random() % 6 : random() % seeds.size()];
    for (auto edits = 1 + random() % 3; edits > 0; --edits) {
      const std::string& other =
          random() % 4 == 0 ? seeds[random() % seeds.size()] : splinters[random() % splinters.size()];
      const std::size_t at = random() % (bytes.size() + 1);
      bytes.replace(at, random() % 4, other);
    }
    CAPTURE(bytes);
    CHECK_NOTHROW(read_in_every_way(bytes));
  }
}

}  // namespace
}  // namespace lehmer::testing
