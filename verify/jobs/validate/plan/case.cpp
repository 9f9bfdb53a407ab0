#include "verify/jobs/validate/plan/case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/jobs/validate/plan/plan.hpp"
#include "verify/jobs/validate/plan/start.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::validate {

std::string_view op_name(Op op) { return op == Op::isprime ? "isprime" : method_name(method_of(op)); }

std::optional<Op> find_op(std::string_view name) {
  for (const Op op : kAllOps) {
    if (op_name(op) == name) return op;
  }
  return std::nullopt;
}

Method method_of(Op op) {
  if (op == Op::prp) return Method::prp;
  return op == Op::reix ? Method::reix : Method::ll;
}

Case Case::usual(Op op, Exponent p, std::uint64_t iterations, std::uint64_t shift) {
  return {op, p, std::to_string(default_seed(method_of(op))), iterations, shift};
}

bool Case::has_usual_start() const { return start == std::to_string(default_seed(method_of(op))); }

std::string Case::id() const {
  const std::string base = op == Op::isprime ? fmt::format("isprime:{}", p)
                                             : fmt::format("{}:{}:{}:{}", op_name(op), p, start, iterations);
  return shift == 0 ? base : fmt::format("{}:shift={}", base, shift);
}

Question Case::question() const { return {op, start_value(start, p), iterations, shift}; }

Residue Case::right_value() const {
  return confirmed_value(method_of(op), start_value(start, p), iterations);
}

std::uint64_t Case::full_steps() const {
  return iterations - (has_usual_start() ? std::min(iterations, steps_to_wrap(p) - 1) : 0);
}

double Case::seconds() const {
  // CPython has 30-bit digits and divides in quadratic time.
  const double digits = static_cast<double>(p) / 30;
  return 1e-9 * (static_cast<double>(full_steps()) + 0.3) * (130 + digits * (25 + 1.9 * digits));
}

double Case::reference_seconds() const {
  return seconds_for(reference_backends(p, iterations), p, kSetUpSquarings + static_cast<double>(iterations));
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
  if (!op || parts.size() != (op == Op::isprime ? 2 : 4)) {
    throw InputError(quote(id) + " is not a case id, such as isprime:11 or ll:11:4:9");
  }
  Case parsed = Case::whole(*op, parse_exponent(parts[1]));
  parsed.shift = shift;
  parsed.family = family::kNamed.name;
  if (op != Op::isprime) {
    parsed.start = parts[2];
    parsed.iterations = parse_number(parts[3], "the iterations of a case");
    start_value(parsed.start, 3);  // refuses a bad name now
  }
  return parsed;
}

std::uint64_t steps_to_wrap(Exponent p) { return std::bit_width(p); }

}  // namespace lehmer::verify::validate
