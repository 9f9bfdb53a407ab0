#include "verify/model/chain.hpp"

#include <fmt/format.h>

#include "backends/methods/power.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/model/seed.hpp"

namespace lehmer::verify {

Chain Chain::of_stage_one(Number number, StageOne stage, const std::string& seed) {
  stage.require_in_range();
  parse_number(seed, "the seed of pm1", 2, INT32_MAX);
  return {.method = Method::pm1, .number = number, .seed = seed, .stage_one = stage};
}

bool Chain::has_useless_base() const {
  const auto base = method == Method::prp ? parse_integer(seed) : std::nullopt;
  return base && mpz_popcount(base->get_mpz_t()) == 1;
}

bool Chain::only_squares() const {
  return (method == Method::prp && divisor.empty()) || (method == Method::frobenius && !frobenius_map);
}

std::shared_ptr<const Words> Chain::powering_exponent() const {
  if (method == Method::pm1) return stage_one.exponent(number);
  return std::make_shared<const Words>(to_words(number.cofactor(divisor) - 1));
}

std::uint64_t Chain::length() const {
  if (method == Method::pm1) return stage_one.bits(number) - 1;
  return frobenius_map ? number.n() : full_iterations(method, number.n());
}

void Chain::require_term(std::uint64_t iteration) const {
  if (method != Method::pm1 || iteration < bit_length(*powering_exponent())) return;
  throw InputError(fmt::format("stage 1 of {} with B1 = {} has only {} steps, not {}", number.name(),
                               stage_one.b1, length(), iteration));
}

Position Chain::start() const {
  if (frobenius_map) return {0, {Residue::from_integer(ring(), 1), Residue::from_integer(ring(), 0)}};
  if (method == Method::frobenius) return {0, default_start(method, ring())};
  return {0, {parse_seed(seed).value(number)}};
}

bool Chain::says_prime(const Term& last) const {
  return frobenius_map ? last.at(0).is(1) && last.at(1).is(-1) : term_says_prime(method, last);
}

Method parse_chain_method(std::string_view name) {
  if (name == method_name(Method::pm1)) return Method::pm1;
  if (const auto method = find_method(name)) return *method;
  throw InputError(fmt::format("unknown method {}: choose from ll, reix, frobenius, prp, pm1", quote(name)));
}

void require_b1_for_pm1(bool has_pm1, bool has_b1) {
  if (has_pm1 && !has_b1) throw InputError("pm1 needs its bound B1, as in --b1 10000");
  if (has_b1 && !has_pm1) throw InputError("B1 is a bound of P-1: add --method pm1");
}

}  // namespace lehmer::verify
