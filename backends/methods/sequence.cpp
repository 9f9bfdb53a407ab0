#include "backends/methods/sequence.hpp"

#include <stdexcept>

namespace lehmer {

Term default_start(Method method, Exponent p) {
  Term start;
  start.push_back(Residue::from_integer(p, default_seed(method)));
  if (method == Method::frobenius) start.push_back(Residue::from_integer(p, 1));
  return start;
}

bool term_says_prime(Method method, const Term& last) {
  if (method == Method::frobenius) return last.at(0).is(-1) && last.at(1).is_zero();
  return last.at(0).is(method == Method::prp ? 9 : 0);
}

Sequence::Sequence(Ring& ring, Method method, const Term& start, std::uint64_t iteration)
    : ring_(ring), method_(method), iteration_(iteration) {
  if (method == Method::frobenius) {
    pair_.emplace(ring, QuadraticValue{start.at(0), start.at(1)});
  } else {
    scalar_.emplace(ring, start.at(0));
  }
}

void Sequence::advance_to(std::uint64_t iteration) {
  if (iteration < iteration_) throw std::logic_error("a sequence cannot go back");
  const std::uint64_t count = iteration - iteration_;
  switch (method_) {
    case Method::ll:
      ring_.iterate(*scalar_, kLucasLehmerStep, count);
      break;
    case Method::reix:
      ring_.iterate(*scalar_, kReixStep, count);
      break;
    case Method::prp:
      ring_.iterate(*scalar_, kPrpStep, count);
      break;
    case Method::frobenius:
      pair_->square(count);
      break;
    case Method::pm1:
      throw std::logic_error("the steps of pm1 need an exponent");
  }
  iteration_ = iteration;
}

Term Sequence::term() const {
  Term result;
  result.push_back(ring_.get(pair_ ? pair_->a() : *scalar_));
  if (pair_) result.push_back(ring_.get(pair_->b()));
  return result;
}

}  // namespace lehmer
