// Reference values, as from `lehmer residue`.
#pragma once

#include <optional>

#include "lehmer/number.hpp"

namespace lehmer::api {

enum class Method { ll, reix, frobenius, prp, pm1 };

struct ResidueOptions {
  Method method = Method::ll;
  /// Squarings. The default is the whole test.
  std::optional<std::uint64_t> iterations = {};
  /// Decimal, 0x hex or a fraction. Empty for the method's own.
  std::string seed = {};
  /// "schoolbook", "ntl", "flint", "dwt" or "ntt". Empty for the default.
  std::string backend = {};
  unsigned threads = 1;
  /// For pm1, which is stage 1 of P-1: 3^E, with E = 2p times each prime's largest power up to this bound.
  std::optional<std::uint64_t> b1 = {};
};

struct Residue {
  /// For frobenius, the a of a + b√3.
  Words value;
  /// For frobenius, b. Otherwise empty.
  Words root3_part = {};

  std::uint64_t res64() const { return value.at(0); }
};

Residue residue(std::uint64_t p, const ResidueOptions& options = {});

}  // namespace lehmer::api
