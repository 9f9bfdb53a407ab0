#include "verify/jobs/validate/plan/case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "backends/hex.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/text.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/jobs/validate/plan/plan.hpp"
#include "verify/jobs/validate/plan/start.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::validate {

namespace {

std::string usual_start(Op op) {
  if (op == Op::frobenius) return "2:1";
  return op == Op::mul ? "2:2" : std::to_string(default_seed(method_of(op)));
}

Term confirmed_product(const Term& factors) {
  const Exponent p = factors[0].exponent();
  const Backends pair = reference_backends(p, 1);
  Budget endless;
  const std::vector<Term> products = on_each(pair, p, 2, endless, 1, [&](const Calculator& calculator) {
    Ring& ring = calculator.ring();
    const ScopedRegister product(ring, factors[0]), factor(ring, factors[1]);
    ring.multiply(product, factor);
    return Term{ring.get(product)};
  });
  if (products[0] == products[1]) return products[0];
  throw BackendsDisagree(fmt::format("the backends {} and {} disagree on a product mod 2^{}-1", pair[0]->name,
                                     pair[1]->name, p));
}

}  // namespace

std::string_view op_name(Op op) {
  if (op == Op::mul) return "mul";
  return op == Op::isprime ? "isprime" : method_name(method_of(op));
}

std::optional<Op> find_op(std::string_view name) {
  for (const Op op : kAllOps) {
    if (op_name(op) == name) return op;
  }
  return std::nullopt;
}

Method method_of(Op op) {
  if (op == Op::prp || op == Op::mul) return Method::prp;
  if (op == Op::frobenius) return Method::frobenius;
  return op == Op::reix ? Method::reix : Method::ll;
}

Case Case::usual(Op op, Exponent p, std::uint64_t iterations, std::uint64_t shift) {
  return {op, p, usual_start(op), op == Op::mul ? 1 : iterations, shift};
}

Case Case::of_values(Op op, const Term& operands, std::uint64_t iterations) {
  const Exponent p = operands[0].exponent();
  if (is_sequence(op) && operands == default_start(method_of(op), p)) return usual(op, p, iterations);
  std::string name;
  for (const Residue& value : operands) name += (name.empty() ? "0x" : ":0x") + to_hex(value);
  return {op, p, name, iterations};
}

bool Case::has_usual_start() const { return op != Op::mul && start == usual_start(op); }

bool Case::is_defined() const {
  return op != Op::frobenius || !contains(start, ":") || has_usual_start() ||
         has_norm_one(start_term(op, start, p));
}

bool Case::is_ordinary() const {
  const bool uniform = start.starts_with("random") && (op != Op::mul || contains(start, ":random"));
  return shift == 0 && (uniform || has_usual_start());
}

std::string Case::id() const {
  std::string text = fmt::format("{}:{}", op_name(op), p);
  if (op != Op::isprime) text += ':' + start;
  if (is_sequence(op)) text += fmt::format(":{}", iterations);
  return shift == 0 ? text : fmt::format("{}:shift={}", text, shift);
}

Question Case::question() const {
  const Term term = start_term(op, start, p);
  return {op, term[0], iterations, shift, term.size() > 1 ? std::optional(term[1]) : std::nullopt};
}

Term Case::right_term() const {
  const Term from = start_term(op, start, p);
  if (op == Op::mul) return confirmed_product(from);
  Budget endless;
  return confirmed_terms(reference_backends(p, iterations), Chain::usual(method_of(op), p), from,
                         {&iterations, 1}, endless)
      .terms[0];
}

std::uint64_t Case::full_steps() const {
  return iterations - (has_usual_start() ? std::min(iterations, steps_to_wrap(p) - 1) : 0);
}

double Case::seconds() const {
  // CPython has 30-bit digits and divides in quadratic time.
  const double digits = static_cast<double>(p) / 30;
  const double products = static_cast<double>(full_steps()) * (op == Op::frobenius ? 2.5 : 1);
  return 1e-9 * (products + 0.3) * (130 + digits * (25 + 1.9 * digits));
}

double Case::reference_seconds() const {
  const double squarings = static_cast<double>(iterations) * (op == Op::frobenius ? kPairSquarings : 1);
  return seconds_for(reference_backends(p, iterations), p, kSetUpSquarings + squarings);
}

Case parse_case(std::string_view id) {
  id = id.substr(0, id.find('@'));
  std::vector<std::string> parts = split(id, ':');
  std::uint64_t shift = 0;
  if (parts.size() > 2 && parts.back().starts_with("shift=")) {
    shift = parse_number(parts.back().substr(6), "the shift of a case");
    parts.pop_back();
  }
  const auto op = parts.empty() ? std::nullopt : find_op(parts.front());
  const bool is_pair = op == Op::mul || (op == Op::frobenius && parts.size() == 5);
  if (!op || (!(is_pair && op == Op::frobenius) && parts.size() != (op == Op::isprime ? 2 : 4))) {
    throw InputError(quote(id) + " is not a case id, such as isprime:11, ll:11:4:9 or mul:11:3:5");
  }
  Case parsed = Case::whole(*op, parse_exponent(parts[1]));
  parsed.shift = shift;
  parsed.family = family::kNamed.name;
  if (op == Op::isprime) return parsed;
  parsed.start = is_pair ? parts[2] + ':' + parts[3] : parts[2];
  if (op != Op::mul) parsed.iterations = parse_number(parts.back(), "the iterations of a case");
  start_term(*op, parsed.start, 3);  // refuses a bad name now
  if (!parsed.is_defined())
    throw InputError(fmt::format("in the case {}, A^2 - 3B^2 is not 1 mod M", quote(id)));
  return parsed;
}

std::uint64_t steps_to_wrap(Exponent p) { return std::bit_width(p); }

}  // namespace lehmer::verify::validate
