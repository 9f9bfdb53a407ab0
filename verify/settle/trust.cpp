#include "verify/settle/trust.hpp"

#include <fmt/format.h>

#include "backends/methods/known_primes.hpp"
#include "verify/engine/backends.hpp"
#include "verify/settle/conclude.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

/// Nobody minds waiting this long to be certain.
constexpr double kCheapSeconds = 2;

/// Why a proof that holds must not pass by itself; empty if it may.
std::string_view reason_for_distrust(const Claim& proof, const Limits& limits) {
  const bool calls_m_prime =
      *proof.prime() && proof.subject->is_whole() && !proof.readings.chain().has_useless_base();
  if (calls_m_prime && !proof.number().is_mersenne()) return "calls a number 2^n+1 prime";
  if (calls_m_prime && !is_known_mersenne_exponent(proof.number().n())) {
    return "calls a number prime that is no known Mersenne prime";
  }
  if (limits.untrusted) return "is not trusted";
  return proof.number().ring() <= kLargestAlwaysRecomputed ? "is too small to be trusted" : "";
}

/// The trial that a claim would stand or fall by, if it rests on a proof.
const Trial* trial_by_proof(const Ledger& ledger, std::size_t claim) {
  const Finding& finding = ledger.findings[claim];
  if (finding.has_match()) return finding.trials.back().basis ? &finding.trials.back() : nullptr;
  const auto found =
      std::ranges::find_if(finding.trials, [](const Trial& t) { return static_cast<bool>(t.basis); });
  return found == finding.trials.end() ? nullptr : &*found;
}

}  // namespace

void suspect_broken_link(Ledger& ledger, std::size_t claim, const Trial& trial) {
  const std::size_t basis = *trial.basis;
  const Suspicion broken{"it does not follow from ", basis,
                         ", by which " + trial.difference(ledger.claims[claim])};
  Finding& finding = ledger.findings[claim];
  if (trial.second == nullptr && finding.suspicions.empty()) {
    return finding.note(fmt::format("Not confirmed on a second backend: {}.", ledger.text_of(broken)));
  }
  finding.suspicions.push_back(broken);
  if (!ledger.claims[basis].proof()) return;
  ledger.findings[basis].suspect("", claim, " does not follow from it");
}

DoubtedProofs::DoubtedProofs(Ledger& ledger, const Limits& limits) {
  const RunChains runs = chains_of_runs(ledger);
  const auto chain_of = [&](const Trial& trial) { return ledger.claims[*trial.basis].readings.chain(); };
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    const Finding& finding = ledger.findings[i];
    const Trial* trial = trial_by_proof(ledger, i);
    if (trial == nullptr) continue;

    const bool contradicts = !trial->agrees() && !claim.run.redone &&
                             finding.answers_for(claim, trial->reading) &&
                             !has_likely_reading_left(claim, finding, runs);
    if (contradicts) suspect_broken_link(ledger, i, *trial);
    if (claim.proof()) {
      const std::string_view reason = reason_for_distrust(claim, limits);
      if (!reason.empty()) untrusted_[i] = reason;
    } else if (contradicts && finding.suspicions.empty()) {
      untrusted_[*trial->basis] = "is contradicted";
    }
    const bool cheap = quickest_seconds(claim.number().ring(), static_cast<double>(claim.number().ring()),
                                        limits.backend) < kCheapSeconds;
    if (cheap || contradicts || untrusted_.contains(i) || !finding.suspicions.empty()) {
      chains_.insert(chain_of(*trial));
    }
  }
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Trial* trial = trial_by_proof(ledger, i);
    if (trial == nullptr) continue;
    if (!ledger.claims[i].proof()) ledger.findings[i].settled_by = trial->basis;
    if (chains_.contains(chain_of(*trial))) set_aside_[i] = std::exchange(ledger.findings[i].trials, {});
  }
}

void DoubtedProofs::restore(Ledger& ledger) const {
  for (const auto& [i, trials] : set_aside_) {
    Finding& finding = ledger.findings[i];
    if (!finding.trials.empty() || !trials.back().agrees()) continue;
    const std::size_t proof = *trials.back().basis;
    const auto distrust = untrusted_.find(proof);
    if (distrust == untrusted_.end()) {
      finding.trials = trials;
      continue;
    }
    finding.obstacle.text =
        fmt::format("{}, but the proof {}, and the test is not recomputed: {}",
                    i == proof ? "its equations hold" : "it follows from " + ledger.place(proof),
                    distrust->second, finding.obstacle.text);
  }
}

}  // namespace lehmer::verify::settle
