// Making a short proof. The prover walks the chain of α once, in segments under Gerbicz's check with a
// checkpoint after each, and keeps the point at the end of every span. Each middle of the proof is then a
// product of powers of those points, so it takes no second pass.
#pragma once

#include "verify/engine/checkpoint.hpp"
#include "verify/engine/gerbicz.hpp"
#include "verify/evidence/short_proof/points.hpp"
#include "verify/evidence/short_proof/verifier.hpp"

namespace lehmer::verify::proof {

/// A piece of work failed its check again and again: the backend or the machine is at fault.
class ChainFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

unsigned prover_registers(Shape shape);
double proving_squarings(Shape shape);
Checkpoints proof_checkpoints(Shape shape, const std::optional<Path>& folder);

/// The shape wanted, unless the folder holds points of a proof in format 1 that it could not use. Throws
/// StorageError.
Shape shape_to_resume(Shape wanted, const std::optional<Path>& folder);

struct Proved {
  Proof proof;
  unsigned rollbacks;  ///< the pieces of work that failed their check and were redone
};

/// With a folder, it carries on from what an earlier run left there. Throws ChainFailure and StorageError.
Proved prove(Shape shape, const Backend& backend, unsigned threads, const std::optional<Path>& folder,
             Budget& budget);

}  // namespace lehmer::verify::proof
