#include "verify/model/chain.hpp"

#include "verify/model/seed.hpp"

namespace lehmer::verify {

bool Chain::has_useless_base() const {
  const auto base = method == Method::prp ? parse_integer(seed) : std::nullopt;
  return base && mpz_popcount(base->get_mpz_t()) == 1;
}

bool Chain::only_squares() const {
  return (method == Method::prp && divisor.empty()) || (method == Method::frobenius && !frobenius_map);
}

Position Chain::start() const {
  if (frobenius_map) return {0, {Residue::from_integer(ring(), 1), Residue::from_integer(ring(), 0)}};
  if (method == Method::frobenius) return {0, default_start(method, ring())};
  return {0, {parse_seed(seed).value(number)}};
}

bool Chain::says_prime(const Term& last) const {
  return frobenius_map ? last.at(0).is(1) && last.at(1).is(-1) : term_says_prime(method, last);
}

}  // namespace lehmer::verify
