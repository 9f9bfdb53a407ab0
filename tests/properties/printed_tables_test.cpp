// The numbers printed in the literature, on every backend.
#include <initializer_list>

#include "backends/backend.hpp"
#include "backends/methods/lehmer_functions.hpp"
#include "backends/methods/sequence.hpp"
#include "tests/support/catch.hpp"

namespace lehmer::testing {
namespace {

/// Large enough that no printed integer is reduced.
constexpr Exponent kUnreduced = 61;

void check_chain(Method method, Exponent p, std::uint64_t first, std::initializer_list<Word> printed) {
  for (const Backend& backend : all_backends()) {
    const auto ring = backend.make_ring(p, 1);
    Sequence sequence(*ring, method);
    std::uint64_t k = first;
    for (const Word value : printed) {
      CAPTURE(backend.name, p, k);
      sequence.advance_to(k++);
      CHECK(sequence.term().front().res64() == value);
    }
  }
}

std::pair<Word, Word> u_and_v(const Backend& backend, Exponent p, Word index) {
  const LehmerValues values = lehmer_functions(*backend.make_ring(p, 1), {12, 1}, Words{index});
  return {values.u.res64(), values.v.res64()};
}

}  // namespace

TEST_CASE("Conrad, The Lucas-Lehmer test, Example 2.3: M19") {
  check_chain(Method::ll, 19, 2,
              {194, 37634, 218767, 510066, 386344, 323156, 218526, 504140, 103469, 417706, 307417, 382989,
               275842, 85226, 523263, 0});
}

TEST_CASE("Mathwords, Lucas-Lehmer Test, worked example: M7") {
  check_chain(Method::ll, 7, 0, {4, 14, 67, 42, 111, 0});
}

TEST_CASE("Reix, A LLT-like test, section 4: M3, M5, M7 and M11") {
  check_chain(Method::reix, 3, 0, {5, 0});
  check_chain(Method::reix, 5, 0, {5, 18, 27, 0});
  check_chain(Method::reix, 7, 0, {5, 49, 102, 106, 119, 0});
  check_chain(Method::reix, 11, 0, {5, 49, 707, 761, 1686, 672, 440, 316, 1152, 1295});
}

TEST_CASE("Reix, A LLT-like test, Table 1") {
  struct Row {
    Word u, u_mod_31, v, v_mod_31;
  };
  const Row rows[] = {{0, 0, 2, 2},    {1, 1, 1, 1},        {1, 1, 10, 10},
                      {11, 11, 9, 9},  {10, 10, 98, 5},     {109, 16, 89, 27},
                      {99, 6, 970, 9}, {1079, 25, 881, 13}, {980, 19, 9602, 23}};
  for (const Backend& backend : all_backends()) {
    for (Word i = 0; i < std::size(rows); ++i) {
      CAPTURE(backend.name, i);
      CHECK(u_and_v(backend, kUnreduced, i) == std::pair(rows[i].u, rows[i].v));
      CHECK(u_and_v(backend, 5, i) == std::pair(rows[i].u_mod_31, rows[i].v_mod_31));
    }
    CHECK(u_and_v(backend, kUnreduced, 16).second == 92198402);
    CHECK(u_and_v(backend, 5, 16).second == 0);
  }
  // The last row is printed with k = 2, a misprint for 3.
  check_chain(Method::reix, kUnreduced, 0, {5, 49, 4801, 46099201});
}

}  // namespace lehmer::testing
