// The one evaluator. It runs the free checks, verifies proofs, and walks each chain once, cheapest claims
// first.
#pragma once

#include <map>

#include "verify/settle/finding.hpp"

namespace lehmer::verify::settle {

struct Limits {
  double seconds;
  const Backend* backend;  ///< null for the quickest at each exponent
  unsigned threads;
  /// Nothing may rest on a proof that a forger could have made.
  bool untrusted = false;
};

/// Sees the findings of the free checks, before work that takes long.
using Interlude = std::function<void(const Ledger&)>;

/// Fills in the ledger's findings. Returns the seconds that one core would need for what is left unchecked.
double evaluate(Ledger& ledger, const Limits& limits, const Interlude& before_long_work = {});

/// What all the claims about each exponent cost, in seconds of the cost model.
std::map<Exponent, double> cost_by_exponent(const std::vector<Claim>& claims);

/// What one file leaves unsaid, another of the same run may tell: the base of a test, or its known factors.
/// This gives more readings to the claims that omit them.
void add_readings_from_context(std::vector<Claim>& claims, const std::vector<PlannedTest>& planned);

/// Its part for factoring: the B1 of a stage 1, and what was known to work that found no factor.
void add_factoring_context(std::vector<Claim>& claims, const std::vector<PlannedTest>& planned);

}  // namespace lehmer::verify::settle
