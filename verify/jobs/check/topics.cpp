// What a claim is about, as a report names it.
#include "verify/jobs/check/results.hpp"

#include <fmt/format.h>

#include "verify/jobs/check/factoring_results.hpp"
#include "verify/settle/compare.hpp"

namespace lehmer::verify::check {
namespace {

constexpr const char* kSuyamaNames[] = {
    "A", "B", "A - B", "C", "(A - B) / C", "(A - B) mod C", "gcd(A - B, C)"};

}  // namespace

std::string test_name(const Chain& chain) {
  if (chain.method == Method::pm1)
    return fmt::format("P-1 stage 1 (B1 = {}{})", chain.stage_one.b1,
                       chain.has_usual_seed() ? "" : ", from " + chain.seed);
  std::string name(chain.method == Method::ll    ? "LL"
                   : chain.method == Method::prp ? "PRP"
                                                 : method_name(chain.method));
  if (chain.has_usual_seed()) return name;
  return fmt::format("{} from {}", name,
                     chain.seed.size() > 24 ? chain.seed.substr(0, 20) + "..." : chain.seed);
}

bool method_is_open(const Claim& claim, const Finding& finding) {
  if (finding.decided_by() != nullptr && (finding.decided_by()->agrees() || finding.on_known_chain))
    return false;
  for (std::size_t r = 1; r < claim.readings.size(); ++r) {
    if (claim.readings.is_likely(r) && claim.readings.chain(r).method != claim.readings.chain().method)
      return true;
  }
  return false;
}

void add_number(const Claim& claim, reports::Json& data) {
  if (!claim.number().is_mersenne()) {
    data["number"] = claim.number().name();
  } else {
    data["exponent"] = claim.number().n();
  }
}

std::string test_of(const Ledger& ledger, std::size_t index) {
  const Claim& claim = ledger.claims[index];
  const Finding& finding = ledger.findings[index];
  const Chain& chain = claim.readings.chain(finding.reading());
  if (claim.kind == ClaimKind::result && is_pepin_test(claim.readings.front()))
    return claim.subject->name() + " Pépin";
  // A bare verdict is settled by LL, whichever test gave it.
  const bool bare = !claim.observed().low() && chain.method == Method::ll;
  return claim.subject->name() + (bare || method_is_open(claim, finding) ? "" : " " + test_name(chain));
}

std::string topic_of(const Ledger& ledger, std::size_t index) {
  const Claim& claim = ledger.claims[index];
  if (!claim.subject) return "";
  if (claim.kind == ClaimKind::no_factor) return claim.subject->name() + " " + factoring_work(claim);
  if (claim.kind == ClaimKind::factor) return claim.number().name();
  if (claim.readings.empty() || claim.kind == ClaimKind::listed) return claim.subject->name();
  if (const Suyama shows = claim.readings.front().shows; shows != Suyama::a)
    return fmt::format("{} Suyama's test, {}", claim.subject->name(), kSuyamaNames[static_cast<int>(shows)]);
  const std::string name = test_of(ledger, index);
  if (claim.kind == ClaimKind::result || claim.kind == ClaimKind::proof)
    return name + (claim.proof() ? " proof" : " result");
  return fmt::format("{} {}iteration {}", name, claim.kind == ClaimKind::save_file ? "save file at " : "",
                     claim.label);
}

}  // namespace lehmer::verify::check
