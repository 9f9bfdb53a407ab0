// Auditing a certificate. Nothing in it is believed. It only says which evidence to look at: a factor, a
// short proof, or the sequences to recompute. The statement is made again from that evidence, and must be the
// same.
#pragma once

#include "verify/evidence/decide.hpp"

namespace lehmer::verify {

class Audit {
 public:
  /// Does what takes no arithmetic. `stated` has a statement, and its proof lies in `folder`. Unless it is
  /// `complete`, it may leave out claims that its evidence gives. Without `backends`, the engine chooses
  /// them.
  Audit(Certificate stated, bool complete, const Path& folder, const std::optional<Backends>& backends);

  /// Its `proof` is empty unless that was read, and is the one that the certificate names.
  const Plan& plan() const { return plan_; }
  /// Whether it is already known to fail, or to be beyond checking.
  bool is_settled() const { return failure_ || plan_.obstacle; }
  void refuse(Unchecked why) { plan_.obstacle = std::move(why); }

  /// The certificate that the evidence gives. It has a failure if the stated one differs.
  Certificate run(unsigned threads, Budget& budget) const;

 private:
  void plan_factor();
  void plan_proof(const Path& file);
  void plan_recomputation();
  std::optional<std::string> difference(const Conclusion& found) const;

  Certificate stated_;
  bool complete_;
  Plan plan_;
  std::optional<std::string> failure_;
};

}  // namespace lehmer::verify
