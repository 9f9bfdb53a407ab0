// The runs of a job, and what they show without a computation.
#include "verify/settle/conclude.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "verify/settle/compare.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

/// A run is compared with this many earlier ones of its exponent: the first few, and the last.
constexpr std::size_t kMostRivalRuns = 3;

/// A run that only loads an older save file, or fails to load one, has not gone on.
void mark_overtaken(Ledger& ledger, const Run& run) {
  std::uint64_t kept = 0;
  std::vector<std::pair<std::size_t, std::uint64_t>> waiting;  // with how far the run had been kept before
  for (const std::size_t i : run.lines) {
    const Claim& claim = ledger.claims[i];
    if (claim.run.redone) {
      waiting.emplace_back(i, std::min(kept, claim.readings.iteration() - 1));
    } else if (claim.run.load != Load::saved) {
      kept = claim.readings.iteration();
      for (; !waiting.empty() && waiting.back().second < kept; waiting.pop_back())
        ledger.findings[waiting.back().first].overtaken = true;
    }
  }
}

struct ShownTerm {
  std::uint64_t iteration;
  std::size_t claim;
  std::size_t reading;
};

/// The lines that stand and have one likely reading on this chain, in the order of their terms.
std::vector<ShownTerm> terms_on(const Ledger& ledger, const Run& run, const Chain& chain) {
  std::vector<ShownTerm> terms;
  terms.reserve(run.lines.size());
  for (const std::size_t i : run.lines) {
    const Claim& claim = ledger.claims[i];
    if (claim.run.redone || !claim.observed().low() || claim.omits.cofactor) continue;
    const std::size_t before = terms.size();
    for (std::size_t r = 0; r < claim.readings.size(); ++r) {
      if (claim.readings.is_likely(r) && claim.readings.chain(r) == chain)
        terms.push_back({claim.readings.iteration(r), i, r});
    }
    if (terms.size() > before + 1) terms.resize(before);
  }
  std::ranges::stable_sort(terms, {}, &ShownTerm::iteration);
  return terms;
}

struct ChainComparison {
  Comparison comparison;
  /// The differences that the check of like terms does not see, since a line leaves its test open.
  std::vector<Comparison::Pair> unseen = {};
};

ChainComparison compare_on(const Ledger& ledger, Comparison::Pair runs, const Chain& chain) {
  ChainComparison found{{runs}};
  Comparison& comparison = found.comparison;
  const std::vector<ShownTerm> others = terms_on(ledger, ledger.runs[runs.second], chain);
  auto other = others.begin();
  for (const ShownTerm& term : terms_on(ledger, ledger.runs[runs.first], chain)) {
    while (other != others.end() && other->iteration < term.iteration) ++other;
    if (other == others.end() || other->iteration != term.iteration) continue;
    const Claim& a = ledger.claims[term.claim];
    const Claim& b = ledger.claims[other->claim];
    const auto agree = values_agree(a, term.reading, b, other->reading);
    const Comparison::Pair lines{term.claim, other++->claim};
    if (!agree) continue;
    const bool certain = has_one_meaning(a) && has_one_meaning(b);
    // Tests that start alike share their first terms, and any test can be zeroed.
    const Res64 low = *a.observed().low();
    const bool telling = *agree && low.value > 2 && low.complete() && looks_random(a.readings[term.reading]);
    comparison.same_test = comparison.same_test || certain || telling;
    ++(*agree ? comparison.agreeing : comparison.differing);
    if (!comparison.first_difference)
      (*agree ? comparison.last_agreement : comparison.first_difference) = lines;
    if (!*agree && !certain) found.unseen.push_back(lines);
  }
  return found;
}

void compare_pair(Ledger& ledger, Comparison::Pair runs) {
  std::set<Chain> chains;
  const Run& first = ledger.runs[runs.first];
  for (const std::size_t i : {first.lines.front(), first.lines.back()}) {
    for (const Reading& reading : ledger.claims[i].readings) chains.insert(reading.chain);
  }
  ChainComparison best{{runs}};
  const auto weight = [](const Comparison& c) { return std::tuple(c.same_test, c.agreeing, c.differing); };
  for (const Chain& chain : chains) {
    ChainComparison found = compare_on(ledger, runs, chain);
    if (weight(found.comparison) > weight(best.comparison)) best = std::move(found);
  }
  ledger.comparisons.push_back(best.comparison);
  if (!best.comparison.same_test) return;
  for (const auto& [a, b] : best.unseen) suspect_both(ledger, a, b, "the residue");
}

}  // namespace

void gather_runs(Ledger& ledger) {
  std::map<RunId, std::size_t> places;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (claim.run.number == 0 || claim.readings.empty()) continue;
    const auto [place, is_new] = places.try_emplace(claim.run_id(), ledger.runs.size());
    if (is_new) ledger.runs.emplace_back();
    ledger.runs[place->second].lines.push_back(i);
  }
  for (const Run& run : ledger.runs) mark_overtaken(ledger, run);
}

void compare_runs(Ledger& ledger) {
  std::map<Number, std::vector<std::size_t>> earlier;
  for (std::size_t run = 0; run < ledger.runs.size(); ++run) {
    const auto has_residue = [&](std::size_t i) { return ledger.claims[i].observed().low().has_value(); };
    if (std::ranges::none_of(ledger.runs[run].lines, has_residue)) continue;
    std::vector<std::size_t>& rivals = earlier[ledger.claims[ledger.runs[run].lines.front()].number()];
    for (const std::size_t rival : rivals) compare_pair(ledger, {rival, run});
    if (rivals.size() == kMostRivalRuns) rivals.pop_back();
    rivals.push_back(run);
  }
}

}  // namespace lehmer::verify::settle
