// Walking a chain. A Calculator is one backend's ring together with the budget that pays for its work. A Walk
// keeps a term of a chain in that ring and steps it forward, so that many terms cost one pass.
#pragma once

#include <memory>

#include "verify/engine/budget.hpp"

namespace lehmer::verify {

class Calculator {
 public:
  Calculator(const Backend& backend, Exponent p, Budget& budget, unsigned threads = 1)
      : backend_(backend), budget_(budget), ring_(backend.make_ring(p, threads)) {}

  const Backend& backend() const { return backend_; }
  Ring& ring() const { return *ring_; }

  /// These throw CannotCheck when the budget runs out. work(n) takes n steps, of `squarings` each.
  void spend(std::uint64_t steps, double squarings, const std::function<void(std::uint64_t)>& work) const {
    budget_.spend(backend_, ring_->exponent(), steps, squarings, work);
  }
  /// r = r^(2^count)
  void square(Register r, std::uint64_t count) const;
  /// r = r^exponent
  void power(Register r, Word exponent) const;

 private:
  const Backend& backend_;
  Budget& budget_;
  std::unique_ptr<Ring> ring_;
};

class Walk {
 public:
  /// How a + b√3 is squared. The step for norm 1 is quicker, but its a never sees an error in b.
  enum class Squaring { general, norm_one };

  Walk(const Calculator& calculator, Chain chain, const Position& from,
       Squaring squaring = Squaring::general);

  std::uint64_t iteration() const { return iteration_; }
  Term term() const { return sequence_.term(); }
  Position position() const { return {iteration_, term()}; }

  /// Forward only. Throws CannotCheck when the budget runs out.
  void advance_to(std::uint64_t iteration);
  /// Multiplies the term by that of another walk in the same ring.
  void multiply(Walk& other);

 private:
  void take(std::uint64_t steps);

  const Calculator& calculator_;
  Chain chain_;
  std::uint64_t iteration_;
  bool norm_one_;
  Sequence sequence_;
  std::shared_ptr<const Words> exponent_;  ///< whose bits a chain of powering works down
};

/// The term `steps` after `from`, which on a chain of powering must be its start.
Term walk(const Calculator& calculator, const Chain& chain, const Term& from, std::uint64_t steps,
          Walk::Squaring squaring = Walk::Squaring::general);

}  // namespace lehmer::verify
