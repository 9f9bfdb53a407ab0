#include "verify/jobs/validate/plan/limits.hpp"

#include "verify/jobs/validate/plan/boundaries.hpp"

namespace lehmer::verify::validate {

std::optional<Exponent> CandidateLimits::allowed_between(Exponent low, Exponent high) const {
  if (low + 1 >= high) return std::nullopt;
  const Exponent middle = (low + high) / 2;
  for (const Exponent p : {middle, prime_up_to(middle), prime_from(middle)}) {
    if (low < p && p < high && allows(p)) return p;
  }
  return std::nullopt;
}

Op CandidateLimits::main_op() const {
  for (const Op op : {Op::ll, Op::prp, Op::reix, Op::frobenius, Op::mul}) {
    if (serves(op)) return op;
  }
  return Op::isprime;
}

Case CandidateLimits::full_size(Op op, Exponent p, std::uint64_t steps, const std::string& start) const {
  if (op == Op::isprime) return Case::whole(op, p);
  if (op == Op::mul) return Case::product(p, start, start + "0");
  Case test = usual_start_only ? Case::usual(op, p, steps_to_wrap(p) + steps) : Case{op, p, start, steps};
  if (op == Op::prp) test.iterations = (test.iterations + prp_block - 1) / prp_block * prp_block;
  return test;
}

const Length* CandidateLimits::length_at(Exponent p) const {
  const auto found = std::ranges::lower_bound(lengths, p, {}, &Length::last);
  return found != lengths.end() && found->first <= p ? &*found : nullptr;
}

}  // namespace lehmer::verify::validate
