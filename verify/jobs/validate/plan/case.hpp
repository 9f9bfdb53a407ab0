// A case is a question by name. Its id, such as `isprime:11`, `ll:127:M-4:1` or `mul:61:3:M-1`, holds all of
// it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "backends/methods/sequence.hpp"

namespace lehmer::verify::validate {

enum class Op { isprime, ll, prp, reix, frobenius, mul };

inline constexpr std::array kAllOps{Op::isprime, Op::ll, Op::prp, Op::reix, Op::frobenius, Op::mul};

/// Whether the request takes a start and a count of steps.
constexpr bool is_sequence(Op op) { return op != Op::isprime && op != Op::mul; }

std::string_view op_name(Op op);
std::optional<Op> find_op(std::string_view name);
/// For isprime it is ll, and for mul prp.
Method method_of(Op op);

/// For isprime, the start and the iterations are those of a whole Lucas-Lehmer test. A product is one step.
struct Question {
  Op op;
  Residue start;
  std::uint64_t iterations;
  std::uint64_t shift = 0;
  /// The other factor of mul, or the b of frobenius.
  std::optional<Residue> second = {};

  Exponent p() const { return start.exponent(); }
  Term operands() const { return second ? Term{start, *second} : Term{start}; }
};

struct Case {
  Op op;
  Exponent p;
  std::string start;  ///< a name that start_term reads; for mul, that of both factors
  std::uint64_t iterations;
  std::uint64_t shift = 0;
  std::string_view family = {};  ///< the part of the plan that it belongs to
  /// It is run only while its family's allowance of time lasts.
  bool optional = false;
  /// It is run as early as a case that costs this many times less.
  double urgency = 1;

  /// From the usual start: 4, 5, 3 or 2 + √3.
  static Case usual(Op op, Exponent p, std::uint64_t iterations, std::uint64_t shift = 0);
  static Case whole(Op op, Exponent p) { return usual(op, p, full_iterations(method_of(op), p)); }

  static Case product(Exponent p, const std::string& x, const std::string& y) {
    return {Op::mul, p, x + ':' + y, 1};
  }
  /// From these very values.
  static Case of_values(Op op, const Term& operands, std::uint64_t iterations);

  bool has_usual_start() const;
  /// False for a pair that is written out, and has a norm other than 1 at this exponent.
  bool is_defined() const;
  /// Neither the start nor a shift is chosen to be hard.
  bool is_ordinary() const;
  bool is_whole() const { return op != Op::mul && iterations >= p - 2; }
  /// The steps that square a value of full size. A small start makes the first few nearly free.
  std::uint64_t full_steps() const;
  std::string id() const;
  Question question() const;
  /// The right value, from two backends.
  Term right_term() const;
  Residue right_value() const { return right_term().front(); }
  /// The modelled time of a plain Python program: the unit of budgets and timeouts.
  double seconds() const;
  /// The modelled time that lehmer needs for the right value.
  double reference_seconds() const;
};

/// The inverse of Case::id. Any `@settings` at the end are left aside. Throws InputError.
Case parse_case(std::string_view id);

/// Enough steps for a small start to outgrow M and be reduced once.
std::uint64_t steps_to_wrap(Exponent p);

}  // namespace lehmer::verify::validate
