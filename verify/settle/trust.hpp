// How far a GIMPS proof is believed. Its equations show that no fault changed the result, but a forger can
// satisfy them too. So what a proof has settled is settled again from the start of the chain whenever that is
// cheap, asked for, or the only way to end a contradiction.
#pragma once

#include <set>

#include "verify/settle/evaluator.hpp"

namespace lehmer::verify::settle {

class DoubtedProofs {
 public:
  /// Chooses the chains to recompute, and takes from the ledger every trial that rests on a proof of one.
  DoubtedProofs(Ledger& ledger, const Limits& limits);

  const std::set<Chain>& chains() const { return chains_; }

  /// Gives back the trials that the recomputation did not reach, where their proof may stand without it.
  void restore(Ledger& ledger) const;

 private:
  std::set<Chain> chains_;
  /// The proofs that pass only if they are recomputed, and why.
  std::map<std::size_t, std::string_view> untrusted_;
  std::map<std::size_t, std::vector<Trial>> set_aside_;
};

/// For a claim whose term, computed from the value in another claim, differs: one of the two is wrong.
void suspect_broken_link(Ledger& ledger, std::size_t claim, const Trial& trial);

}  // namespace lehmer::verify::settle
