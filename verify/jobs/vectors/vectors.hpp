// `lehmer vectors`: golden values, each confirmed on two backends. The output depends only on the request.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "verify/engine/confirm.hpp"
#include "verify/model/seed.hpp"

namespace lehmer::verify::vectors {

struct Request {
  std::vector<Exponent> exponents;
  std::vector<Method> methods = {Method::ll};
  /// Nothing stands for the whole test.
  std::vector<std::optional<std::uint64_t>> iterations = {std::nullopt};
  /// None for each method's usual start. Frobenius always starts from 2 + √3.
  std::vector<Seed> seeds = {};
  std::optional<Backends> backends = {};
  unsigned threads = 1;
  /// The bounds for pm1.
  std::vector<std::uint64_t> b1s = {};
};

struct Vector {
  Chain chain;
  std::uint64_t iterations;
  Backends confirmed_by;
  Term term = {};
};

/// Ordered by exponent, then method, seed and B1 as requested, then iterations; without repeats. Throws
/// InputError before any work, or BackendsDisagree.
std::vector<Vector> compute_vectors(const Request& request);

/// `whole` adds each whole residue.
std::string vectors_csv(const std::vector<Vector>& vectors, bool whole);
std::string vectors_json(const std::vector<Vector>& vectors, bool whole);

}  // namespace lehmer::verify::vectors
