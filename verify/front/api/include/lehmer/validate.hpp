// The plan of `lehmer validate`, run on functions in this process. A crash or a hang is then your test's own.
#pragma once

#include <array>
#include <functional>

#include "lehmer/number.hpp"
#include "lehmer/report.hpp"

namespace lehmer::api {

/// Give at least one function. They are called from the calling thread, and one that throws fails its case.
struct Implementation {
  /// The value mod 2^p - 1 after `iterations` steps from `start`.
  using Sequence = std::function<Words(std::uint64_t p, const Words& start, std::uint64_t iterations)>;

  std::string name = "yours";
  /// Whether 2^p - 1 is prime.
  std::function<bool(std::uint64_t p)> is_prime = {};
  Sequence ll = {};
  Sequence reix = {};
  Sequence prp = {};

  std::uint64_t min_exponent = 2;
  /// 0 for no limit.
  std::uint64_t max_exponent = 0;
  bool prime_exponents_only = false;
  /// It starts only from 4, 5, 3 or 2 + √3.
  bool usual_start_only = false;
  /// It returns only the low 64 bits.
  bool res64_only = false;
  /// A name for the transform that it uses at p, such as "4096". Both ends of each are then tested hardest.
  std::function<std::string(std::uint64_t p)> length = {};

  /// x y mod 2^p - 1
  std::function<Words(std::uint64_t p, const Words& x, const Words& y)> mul = {};
  /// The two parts of (a + b√3)^(2^iterations), where a^2 - 3b^2 = 1.
  std::function<std::array<Words, 2>(std::uint64_t p, const Words& a, const Words& b,
                                     std::uint64_t iterations)>
      frobenius = {};
};

struct ValidateOptions {
  Level level = Level::standard;
  std::uint64_t seed = 1;
  /// 0 for the level's own limit.
  std::uint64_t max_exponent = 0;
  /// As `--budget`; 0 for none. A call that has begun is not cut short.
  double budget_seconds = 0;
};

Report validate(const Implementation& implementation, const ValidateOptions& options = {});

}  // namespace lehmer::api
