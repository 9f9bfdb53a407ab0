// What a candidate can be asked.
#pragma once

#include <algorithm>
#include <vector>

#include "backends/methods/known_primes.hpp"
#include "verify/jobs/validate/plan/case.hpp"

namespace lehmer::verify::validate {

/// About what a question costs besides its arithmetic: the start of a process, or a line each way.
inline constexpr double kProcessSeconds = 0.01;
inline constexpr double kLineSeconds = 5e-5;

/// The exponents for which a candidate names one transform.
struct Length {
  std::string word;
  Exponent first;
  Exponent last;
};

/// What a program prints at the end of a whole test: the last value of this run, divided by `divisor`.
struct FinalResidue {
  Op op = Op::ll;
  std::string start = "4";
  std::uint32_t divisor = 1;

  Case run_at(Exponent p) const { return {op, p, start, full_iterations(method_of(op), p)}; }
  /// There is no test for p = 2, and the rarer conventions need a prime exponent.
  bool is_defined_at(Exponent p) const {
    return p > 2 && ((op == Op::ll && start == "4") || is_prime_exponent(p));
  }
  Residue printed_form(const Residue& last) const { return last.divided_by(divisor).value_or(last); }
};

struct CandidateLimits {
  std::vector<Op> ops = {};
  Exponent min_p = 2;
  Exponent max_p = kMaxExponent;
  bool res64_only = false;
  bool usual_start_only = false;
  bool prime_exponents_only = false;
  bool takes_shift = false;
  std::uint64_t min_iterations = 0;
  /// A PRP run can stop only at a multiple of this.
  std::uint64_t prp_block = 1;
  /// For a program whose answer to isprime holds a residue.
  std::optional<FinalResidue> final_residue = {};

  bool tells_length = false;
  /// Ascending, once they have been asked for.
  std::vector<Length> lengths = {};
  /// What it may take to get going, on top of the timeout.
  double startup_seconds = 0;

  /// Each question costs a process, so the plan holds far fewer.
  bool costly_questions = false;
  /// Lowers the level's largest exponent, or with chosen exponents replaces it, unless the user names one.
  Exponent usual_max_p = kMaxExponent;
  /// For a transform program whose lengths are known: the plan uses these exponents, which ascend, and the
  /// ends of the lengths that it tells.
  std::vector<Exponent> chosen_exponents = {};
  /// Cases that the plan must begin with.
  std::vector<Case> opening_cases = {};
  /// One product costs little, so unless the user sets a limit, mul goes on above max_p to here.
  Exponent max_product_p = 0;
  /// For the study of failures that lie beside a fault of the even exponents.
  bool odd_exponents_only = false;

  bool serves(Op op) const { return std::ranges::find(ops, op) != ops.end(); }
  Exponent reach(Op op) const { return op == Op::mul ? std::max(max_p, max_product_p) : max_p; }
  bool allows(Exponent p, Op op = Op::ll) const {
    return min_p <= p && p <= reach(op) && (!prime_exponents_only || is_prime_exponent(p)) &&
           (!odd_exponents_only || p % 2 == 1);
  }

  bool allows(const Case& test) const {
    if (!serves(test.op) || !allows(test.p, test.op)) return false;
    if (test.shift != 0 && (!takes_shift || test.shift >= test.p)) return false;
    if (!is_sequence(test.op)) return true;
    if (!test.is_defined()) return false;
    if (test.op == Op::prp && test.iterations % prp_block != 0) return false;
    // No usual start is below 2^2 - 1.
    return test.iterations >= min_iterations && (!usual_start_only || (test.has_usual_start() && test.p > 2));
  }

  /// An allowed exponent near the middle, and strictly between.
  std::optional<Exponent> allowed_between(Exponent low, Exponent high) const;
  /// The request whose answers say most about its arithmetic: isprime only if it serves no other.
  Op main_op() const;
  /// Whether it serves any request that takes steps.
  bool takes_steps() const { return is_sequence(main_op()); }
  /// Whether answers to this request hold residues.
  bool gives_residues(Op op) const { return op != Op::isprime || final_residue; }
  /// At least `steps` full-size squarings, from this start if the candidate takes one. For isprime, the test,
  /// and for mul one product.
  Case full_size(Op op, Exponent p, std::uint64_t steps, const std::string& start = "random1") const;
  /// Null if it has named none there.
  const Length* length_at(Exponent p) const;
};

}  // namespace lehmer::verify::validate
