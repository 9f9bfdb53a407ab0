#include "verify/jobs/check/factoring_results.hpp"

#include <fmt/format.h>

namespace lehmer::verify::check {
namespace {

std::string prime_note(const PrimeFactor& prime) {
  // No composite below 2^64 passes the test.
  std::string text = fmt::format("{:.100} is {}", prime.q.get_str(),
                                 mpz_sizeinbase(prime.q.get_mpz_t(), 2) <= 64 ? "prime" : "a probable prime");
  if (prime.k) text += fmt::format(", with k = {:.100}", prime.k->get_str());
  if (!prime.least) return text + ".";
  text += ". P-1 finds it from B1 = " + prime.least->b1.get_str();
  return text + (prime.least->b2 ? " and B2 = " + prime.least->b2->get_str() : "") + ".";
}

}  // namespace

std::string factoring_work(const Claim& claim) {
  if (const auto* range = claim.find<NoFactorIn>())
    return fmt::format("trial factoring from 2^{} to 2^{}", range->from, range->to);
  const auto* const said = claim.find<NoSmoothFactor>();
  if (said == nullptr) return "";
  const std::uint64_t b2 = said->bounds.b2;
  return fmt::format("P-1 with B1 = {}{}", said->b1,
                     b2 == 0 || b2 == said->b1 ? "" : fmt::format(" and B2 = {}", b2));
}

std::vector<std::string> factor_notes(const settle::Finding& finding) {
  std::vector<std::string> notes;
  for (const Anatomy& anatomy : finding.anatomies) {
    if (anatomy.is_prime == false)
      notes.push_back(fmt::format("{:.100} is composite.", anatomy.factor.get_str()));
    for (const PrimeFactor& prime : anatomy.primes)
      notes.push_back((anatomy.is_prime == true ? "" : "Its factor ") + prime_note(prime));
  }
  return notes;
}

void add_factoring_data(const Claim& claim, const settle::Finding& finding, reports::Json& data) {
  if (const auto* range = claim.find<NoFactorIn>()) data["bits"] = {range->from, range->to};
  if (const auto* said = claim.find<NoSmoothFactor>()) {
    data.update({{"method", method_name(Method::pm1)}, {"b1", said->b1}});
    if (said->bounds.b2 > said->b1) data["b2"] = said->bounds.b2;
  }
  if (!finding.missed.empty()) data["factor"] = finding.missed.str();
  for (const Anatomy& anatomy : finding.anatomies) {
    for (const PrimeFactor& prime : anatomy.primes) {
      reports::Json& entry = data["prime_factors"].emplace_back();
      entry["factor"] = prime.q.get_str();
      if (prime.k) entry["k"] = prime.k->get_str();
      if (prime.least) entry["b1"] = prime.least->b1.get_str();
      if (prime.least && prime.least->b2) entry["b2"] = prime.least->b2->get_str();
    }
  }
  if (!finding.anatomies.empty() && finding.anatomies.begin()->is_prime)
    data["factor_is_prime"] = finding.anatomies.begin()->is_prime == true;
}

}  // namespace lehmer::verify::check
