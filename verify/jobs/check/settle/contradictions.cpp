// The free checks that set claims against each other.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <filesystem>
#include <map>

#include "verify/jobs/check/settle/agreement.hpp"
#include "verify/jobs/check/settle/free_checks.hpp"
#include "verify/jobs/check/settle/runs.hpp"

namespace lehmer::verify::check {
namespace {

using Members = std::vector<std::size_t>;

/// `members` are on one chain.
void check_same_terms(Ledger& ledger, Members& members) {
  const auto key = [&](std::size_t i) { return ledger.claims[i].readings.iteration(); };
  std::ranges::stable_sort(members, {}, key);
  for (std::size_t i = 1, first = 0; i < members.size(); ++i) {
    if (key(members[i]) != key(members[first])) first = i;
    for (const std::size_t other : {first, i - 1}) {
      if (first != i &&
          values_agree(ledger.claims[members[other]], 0, ledger.claims[members[i]], 0) == false) {
        suspect_both(ledger, members[other], members[i], "the residue");
        if (first == i - 1) break;
      }
    }
  }
}

void check_repeats(Ledger& ledger, const Members& members) {
  std::vector<std::pair<Word, std::size_t>> values;
  values.reserve(members.size());
  for (std::size_t n = 0; n < members.size(); ++n) {
    const Claim& claim = ledger.claims[members[n]];
    const auto low = claim.observed.low();
    if (low->complete() && looks_random(claim.readings.front())) values.emplace_back(low->value, n);
  }
  std::ranges::sort(values);
  for (std::size_t n = 0, first = 0; n < values.size(); ++n) {
    const std::size_t i = members[values[n].second];
    const Claim& claim = ledger.claims[i];
    if (n == 0 || values[n].first != values[n - 1].first) first = i;
    const std::uint64_t iteration = ledger.claims[first].readings.iteration();
    if (iteration == claim.readings.iteration()) continue;
    ledger.findings[i].suspect(fmt::format("the residue repeats that of iteration {} at {}: the run is stuck",
                                           ledger.claims[first].label, ledger.place(first)));
  }
}

void check_verdicts(Ledger& ledger) {
  std::map<std::pair<Number, std::string>, std::size_t> first_verdict;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    const bool factored = claim.kind == ClaimKind::factor;
    if (!ledger.findings[i].is_open() || !(factored || (claim.prime && !claim.readings.empty()))) continue;
    if (claim.redone || (!factored && claim.readings.chain().has_useless_base())) continue;
    const std::string divisor = factored ? "" : claim.readings.front().verdict_divisor;
    const std::size_t first = first_verdict.emplace(std::pair(claim.number(), divisor), i).first->second;
    if (ledger.claims[first].prime.value_or(false) != claim.prime.value_or(false)) {
      suspect_both(ledger, first, i, "the verdict");
    }
  }
}

/// Trial factoring finds composite factors too, but for the multiples of a prime that it sieves with.
bool is_sieved_out(const Integer& factor, Exponent p) {
  constexpr Word kLargestSievePrime = Word{1} << 24;
  for (Word q = 2 * p + 1; q < kLargestSievePrime && q < factor; q += 2 * p) {
    if (mpz_divisible_ui_p(factor.get_mpz_t(), q) != 0) return true;
  }
  return false;
}

void check_empty_ranges(Ledger& ledger) {
  std::map<Number, std::map<std::size_t, std::size_t>> found;  // by the bits of the factor
  for (const Claim& claim : ledger.claims) {
    if (claim.no_factor) found[claim.number()];
  }
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (claim.kind != ClaimKind::factor || !ledger.findings[i].is_open() || !found.contains(claim.number()))
      continue;
    const Integer factor(claim.factors.front(), 10);
    if (!is_sieved_out(factor, claim.number().n()))
      found[claim.number()].emplace(mpz_sizeinbase(factor.get_mpz_t(), 2), i);
  }
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const auto& range = ledger.claims[i].no_factor;
    if (!range) continue;
    const auto& factors = found[ledger.claims[i].number()];
    const auto factor = factors.upper_bound(range->from);
    if (factor == factors.end() || factor->first > range->to) continue;
    ledger.findings[i].condemn(fmt::format(
        "it says that no factor lies between 2^{} and 2^{}, but {} at {} divides, and has {} bits",
        range->from, range->to, ledger.claims[factor->second].factors.front(), ledger.place(factor->second),
        factor->first));
  }
}

void check_cited_proof(Ledger& ledger, std::size_t result, const Members& proofs) {
  const Claim& claim = ledger.claims[result];
  const ProofIdentity& cited = *claim.cited_proof;
  Finding& finding = ledger.findings[result];
  const auto folder = [&](const Claim& c) {
    return std::filesystem::path(ledger.files[c.file]).parent_path();
  };
  std::optional<std::size_t> rival;
  for (const std::size_t i : proofs) {
    const Claim& other = ledger.claims[i];
    const ProofIdentity& real = other.proof->identity;
    const bool same_shape = real.power == cited.power && real.parts == cited.parts &&
                            (cited.hash_bits == 0 || real.hash_bits == cited.hash_bits);
    const bool same_test = other.readings.chain() == claim.readings.chain();
    if (real.md5 == cited.md5) {
      if (same_shape && same_test) {
        return finding.note(fmt::format("The proof's MD5 is that of {}.", ledger.place(i)));
      }
      return finding.condemn(fmt::format("the power, hash size or base is not that of {}", ledger.place(i)));
    }
    // A test has one right proof of each shape, but for the way its header spells the factors.
    const bool same_header = other.factors == claim.factors;
    const bool may_be_right = ledger.findings[i].status != Status::wrong;
    if (may_be_right && same_shape && same_test && same_header &&
        (claim.factors.empty() || folder(other) == folder(claim))) {
      rival = i;
    }
  }
  if (!rival) return finding.note("Its proof file was not given, so the MD5 was not compared.");
  finding.condemn(fmt::format("the proof's MD5 is given as {}, but {} has MD5 {}", cited.md5,
                              ledger.place(*rival), ledger.claims[*rival].proof->identity.md5));
}

}  // namespace

void check_between_claims(Ledger& ledger) {
  std::map<Chain, Members> certain;
  std::map<RunId, Members> other_runs;

  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (claim.readings.empty() || claim.redone || !claim.observed.low()) continue;
    if (!ledger.findings[i].is_open()) continue;
    if (has_one_meaning(claim)) {
      certain[claim.readings.chain()].push_back(i);
    } else if (claim.run != 0) {
      other_runs[claim.run_id()].push_back(i);
    }
  }
  const auto check_group = [&](Members& members) {
    check_same_terms(ledger, members);
    check_repeats(ledger, members);
  };
  for (auto& [chain, members] : certain) check_group(members);
  for (auto& [run, members] : other_runs) check_group(members);
  compare_runs(ledger);
  check_verdicts(ledger);
  check_empty_ranges(ledger);
}

void check_cited_proofs(Ledger& ledger) {
  std::map<Exponent, Members> proofs;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    if (ledger.claims[i].proof) proofs[ledger.claims[i].p].push_back(i);
  }
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (claim.cited_proof && !claim.readings.empty()) check_cited_proof(ledger, i, proofs[claim.p]);
  }
}

}  // namespace lehmer::verify::check
