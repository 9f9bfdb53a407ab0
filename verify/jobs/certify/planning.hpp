// What a user asks of `certify`, and the plan that follows from it for each exponent.
#pragma once

#include "verify/evidence/plan.hpp"
#include "verify/model/seed.hpp"

namespace lehmer::verify::certify {

struct Options {
  Backends backends = registered_backends();
  /// The user chose them, so none is dropped.
  bool backends_named = false;
  /// In the order of Method. Naming any asks for the matrix, as does a seed other than 4.
  std::optional<std::vector<Method>> methods = {};
  Seed seed{4};
  bool sieve = true;
  bool full = false;
  /// A short proof at any size that has room for one.
  bool proof = false;
  std::optional<unsigned> proof_power = {};
  std::optional<Path> folder = {};
  unsigned threads = 1;

  bool has_usual_seed() const { return seed.text() == "4"; }
  /// Whether anything asks for the matrix at every size.
  bool wants_matrix() const { return full || methods || !has_usual_seed(); }
};

/// Sieves up to k = `sieve_depth`, if the options allow a sieve.
Plan make_plan(Exponent p, const Options& options, Word sieve_depth);

/// A proof that was begun in format 1 is finished in it. For the run that holds the exponent's lock: if
/// planning looked at the folder, shards that start at different times would divide the work differently.
void resume_earlier_proof(Plan& plan);

/// Says what long work will take. If the disk cannot hold it, the plan gets an obstacle.
void announce_cost(Plan& plan);

/// Whether a finished certificate shows all that the plan would.
bool satisfies(const Certificate& certificate, const Plan& plan, const Options& options);

}  // namespace lehmer::verify::certify
