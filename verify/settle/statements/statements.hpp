// The judges of statements. Each kind has a file in this folder, with all that is particular to it:
//  - `judge`, for the checks that cost nothing at any size. It says what the statement still needs.
//  - perhaps `work_out`, for work that it needs by itself, before any chain is walked.
//  - perhaps a check against the other claims.
#pragma once

#include "verify/engine/walk.hpp"
#include "verify/settle/evaluator.hpp"

namespace lehmer::verify::settle {

/// Judges each statement of each claim.
void judge_claims(Ledger& ledger);

Needs judge(const TermIs& said, const Claim& claim, Finding& finding);
Needs judge(const VerdictIs& said, const Claim& claim, Finding& finding);
Needs judge(const Divides& said, const Claim& claim, Finding& finding);
Needs judge(const FactorsAre& said, const Claim& claim, Finding& finding);
Needs judge(const NoFactorIn& said, const Claim& claim, Finding& finding);
Needs judge(const NoSmoothFactor& said, const Claim& claim, Finding& finding);
Needs judge(const ExponentIs& said, const Claim& claim, Finding& finding);
Needs judge(const HasDigits& said, const Claim& claim, Finding& finding);
inline Needs judge(const ProofHolds&, const Claim&, Finding&) { return Needs::term; }
inline Needs judge(const ProofIs&, const Claim&, Finding&) { return Needs::term; }
inline Needs judge(const SaveHolds&, const Claim&, Finding&) { return Needs::term; }

/// The factors that a claim's subject is without must divide its number.
void check_known_factors(const Claim& claim, Finding& finding);
/// A factor that the claim gives, and that is less than its subject. Nothing if it gives none.
std::optional<std::string> proper_factor(const Claim& claim);

/// Those that it says divide its subject.
std::vector<std::string> factors_of(const Claim& claim);
/// Finds out what the factors of each right claim are, for a moment or while the budget lasts.
void study_factors(Ledger& ledger, const Budget& budget);

/// Whether it is plain that its stage 1 of P-1 has fewer steps.
bool is_past_stage_one(const Reading& reading);
/// Whether chance alone decides the digits of this term, so that 0, 2 or a repeat means a fault.
bool looks_random(const Reading& reading);
/// Every exponent below the largest known one has been tested.
bool is_known_composite(Exponent p);

/// The work on one claim. Each function throws CannotCheck or BackendsDisagree.
struct OwnWork {
  std::size_t index;
  Claim& claim;
  Finding& finding;
  const Limits& limits;
  Budget& budget;
  unsigned threads;

  /// Time and memory for a Jacobi symbol of so many products.
  void require_jacobi(std::size_t products) const;
  Calculator calculator() const;
};

/// Up to here a whole test costs less than the guard against roots of unity, so no proof is trusted.
inline constexpr Exponent kLargestAlwaysRecomputed = 1 << 15;

void work_out(const ProofHolds& said, const OwnWork& work);
void work_out(const SaveHolds& said, const OwnWork& work);
/// What that work costs, counted in squarings.
double own_squarings(const Claim& claim);
/// Does it for all claims, the cheapest first.
void do_own_work(Ledger& ledger, const Limits& limits, Budget& budget);

/// What it costs to do the work of a claim that it found no factor. Nothing for any other claim.
double search_seconds(const Claim& claim, const Backend* backend);
/// Does those that are open and cost no more than `most_seconds`, the cheapest first.
void do_searches(Ledger& ledger, const Limits& limits, Budget& budget, double most_seconds);
/// Gives each that is still open its estimate, and returns the sum.
double estimate_searches(Ledger& ledger, const Backend* backend);

void check_terms_between(Ledger& ledger);
void check_verdicts_between(Ledger& ledger);
void check_missed_factors(Ledger& ledger);
/// Each result line against the proof whose MD5 it gives. It comes last, since a false proof is no witness.
void check_cited_proofs(Ledger& ledger);

}  // namespace lehmer::verify::settle
