// Readings that the other files of a job suggest.
#include "verify/settle/evaluator.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace lehmer::verify::settle {
namespace {

/// Each candidate may cost a whole run.
constexpr std::size_t kMostCandidates = 4;

struct Context {
  std::set<std::string> bases;
  std::set<Integer> divisors;

  void add(const std::string& base, const std::vector<std::string>& factors) {
    if (bases.size() < kMostCandidates) bases.insert(base);
    if (!factors.empty() && divisors.size() < kMostCandidates) divisors.insert(product_of(factors));
  }
};

bool divides_properly(const Integer& divisor, Number number) {
  return divisor > 1 && powering_steps(number, divisor) != 0 && number.is_multiple_of(divisor);
}

void add_cofactors(Claim& claim, const Context& context) {
  const auto base = static_cast<std::uint32_t>(std::stoul(claim.readings.chain().seed));
  bool fitted = false;
  for (const Integer& divisor : context.divisors) {
    auto reading = powering_reading(claim.number(), base, divisor, claim.label);
    if (!reading || !divides_properly(divisor, claim.number())) continue;
    reading->mod_cofactor = claim.kind != ClaimKind::save_file;
    const std::uint64_t steps = powering_steps(claim.number(), divisor);
    const bool fits = steps <= *claim.omits.cofactor + 1 && *claim.omits.cofactor <= steps + 1;
    std::vector<Reading> readings = claim.readings.all();
    readings.insert(fits ? readings.begin() : readings.end(), *reading);
    claim.readings = std::move(readings);
    fitted = fitted || fits;
  }
  if (fitted) claim.omits.cofactor.reset();
}

void add_bases(Claim& claim, const Context& context) {
  std::vector<std::string> bases(context.bases.begin(), context.bases.end());
  for (const char* usual : {"5", "7", "11"}) {
    if (!context.bases.contains(usual)) bases.emplace_back(usual);
  }
  std::erase(bases, "3");
  const std::vector<Reading> for_three = claim.readings.all();
  std::vector<Reading> readings = for_three;
  for (const std::string& base : bases) {
    for (Reading reading : for_three) {
      if (reading.chain.method != Method::prp || reading.standing != Reading::Standing::likely) continue;
      reading.chain.seed = base;
      reading.standing = Reading::Standing::guess;
      readings.push_back(std::move(reading));
    }
  }
  claim.readings = std::move(readings);
}

}  // namespace

void add_readings_from_context(std::vector<Claim>& claims, const std::vector<PlannedTest>& planned) {
  std::map<Number, Context> contexts;
  add_factoring_context(claims, planned);
  for (const PlannedTest& test : planned) {
    if (!test.pm1) contexts[test.subject.number].add(std::to_string(test.base), test.subject.known);
  }
  for (const Claim& claim : claims) {
    if (claim.kind == ClaimKind::row || claim.readings.empty()) continue;
    const Chain& chain = claim.readings.chain();
    if (chain.method == Method::prp) contexts[claim.number()].add(chain.seed, claim.subject->known);
  }
  for (Claim& claim : claims) {
    claim.readings.share();
    if (claim.readings.empty() || claim.kind == ClaimKind::result) continue;
    if (claim.omits.cofactor && claim.readings.chain().method == Method::prp) {
      add_cofactors(claim, contexts[claim.number()]);
    }
    if (claim.omits.base) add_bases(claim, contexts[claim.number()]);
  }
}

}  // namespace lehmer::verify::settle
