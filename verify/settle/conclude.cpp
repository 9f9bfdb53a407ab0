#include "verify/settle/conclude.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lehmer::verify::settle {
namespace {

/// A line is held to its run's chain, if it can be read that way at all.
const Chain* required_chain(const Claim& claim, const RunChains& runs) {
  const auto found = claim.readings.size() > 1 ? runs.find(claim.run_id()) : runs.end();
  if (found == runs.end()) return nullptr;
  return std::ranges::count(claim.readings, found->second, &Reading::chain) > 0 ? &found->second : nullptr;
}

std::string_view why_cofactor_is_in_doubt(ClaimKind kind) {
  if (kind == ClaimKind::result)
    return "the cofactor is composite, unless the work file named more factors than the line above";
  return kind == ClaimKind::save_file
             ? "it seems to test a cofactor, whose factors it does not name: give its work file or result too"
             : "the line does not name the known factors: give its result line or work file too";
}

void conclude_match(const Claim& claim, Finding& finding) {
  finding.deciding_trial = static_cast<std::uint8_t>(finding.trials.size() - 1);
  const Trial& trial = finding.trials.back();
  const Reading& reading = claim.readings[trial.reading];
  if (!reading.note.empty()) finding.note(reading.note);
  if (trial.remarks && !trial.remarks->note.empty()) finding.note(trial.remarks->note);
  if (claim.omits.base && reading.chain.method == Method::prp && reading.chain.seed != "3") {
    finding.note(fmt::format("The line names no base. It is right for base {}.", reading.chain.seed));
  }
  if (trial.basis) finding.rests_on = reports::RestsOn::honesty;
  if (trial.basis && finding.own_suspicion() != nullptr) {
    finding.deciding_trial.reset();
    finding.condemn(finding.own_suspicion()->text);
  } else if (reading.standing == Reading::Standing::doubtful) {
    finding.obstacle = {Unchecked::Why::no_evidence, "the value is right only for another iteration"};
  } else if (claim.has<SaveHolds>() && !claim.observed().whole) {
    finding.obstacle = {Unchecked::Why::time, "the header is right, but the data does not fit in the budget"};
  } else if (finding.needs == Needs::evidence) {
    finding.obstacle = {
        Unchecked::Why::no_evidence,
        fmt::format("the {} is right, but {}", claim.observed().low() ? "residue" : "verdict", finding.gap)};
  } else {
    finding.status = Status::right;
  }
}

void conclude_mismatch(const Claim& claim, Finding& finding, const RunChains& runs) {
  const Chain* required = required_chain(claim, runs);
  const auto on_required = std::ranges::find_if(finding.trials, [&](const Trial& trial) {
    return required == nullptr || claim.readings.chain(trial.reading) == *required;
  });
  finding.deciding_trial = static_cast<std::uint8_t>(
      on_required == finding.trials.end() ? 0 : on_required - finding.trials.begin());
  const Trial& trial = *finding.decided_by();
  const auto refute = [&](const Text& also) {
    finding.condemn(also);
    finding.refuted = true;
  };
  const bool other_test = has_likely_reading_left(claim, finding, runs);
  // Of two claims that contradicted each other, this is then the wrong one.
  const bool loses_dispute = !finding.suspicions.empty() && !other_test;
  if (const Suspicion* own = finding.own_suspicion(); own != nullptr || loses_dispute) {
    refute(own != nullptr ? own->text : Text());
  } else if (claim.omits.cofactor) {
    finding.obstacle = {Unchecked::Why::no_evidence, why_cofactor_is_in_doubt(claim.kind)};
  } else if (other_test) {
    finding.obstacle.text = fmt::format("{}, unless it is another kind of test: {}", trial.difference(claim),
                                        finding.obstacle.text);
  } else if (trial.remarks && trial.remarks->unconfirmed) {
    finding.obstacle = {
        Unchecked::Why::unconfirmed,
        fmt::format("probably wrong: on {}, {}{}. A second backend has not confirmed that: {}",
                    trial.engine->name, trial.difference(claim),
                    trial.diagnosis() != nullptr ? ": " + trial.diagnosis()->text : "",
                    trial.remarks->unconfirmed->text)};
  } else {
    refute({});
  }
  if (required != nullptr) finding.on_known_chain = true;
  if (claim.omits.base && finding.status == Status::wrong && required == nullptr) {
    finding.note("The line names no base, and no base that was tried gives its value.");
  }
}

void conclude_claim(const Claim& claim, Finding& finding, const RunChains& runs) {
  if (claim.readings.empty()) {
    if (finding.needs == Needs::nothing) finding.status = Status::right;
    if (finding.needs != Needs::search) finding.obstacle = {Unchecked::Why::no_evidence, finding.gap};
  } else if (finding.has_match()) {
    conclude_match(claim, finding);
  } else if (claim.run.redone && (finding.overtaken || finding.trials.empty())) {
    finding.obstacle = {Unchecked::Why::no_evidence,
                        "the program marked it as failed, and no right line has redone it"};
  } else if (!finding.trials.empty()) {
    conclude_mismatch(claim, finding, runs);
  } else if (const Suspicion* own = finding.own_suspicion()) {
    finding.condemn(own->text);
  }
}

/// Two claims that contradict each other both fail, unless a computation has shown which is wrong.
void conclude_contradictions(Ledger& ledger) {
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    Finding& finding = ledger.findings[i];
    const bool cleared =
        ledger.claims[i].readings.empty() || (finding.has_match() && !finding.trials.back().basis);
    if (cleared || finding.status == Status::wrong || ledger.dispute(i) == nullptr) continue;
    finding.deciding_trial.reset();
    finding.status = Status::wrong;
    finding.disputed = true;
  }
}

/// What follows from a proof is no better than that proof.
void conclude_settled_lines(Ledger& ledger) {
  for (Finding& finding : ledger.findings) {
    if (!finding.settled_by || ledger.findings[*finding.settled_by].status == Status::right) continue;
    if (finding.status == Status::right && finding.trials.back().basis) {
      finding.status = Status::unchecked;
      finding.deciding_trial.reset();
      finding.obstacle = {Unchecked::Why::unconfirmed, fmt::format("it follows from {}, which does not pass",
                                                                   ledger.place(*finding.settled_by))};
    }
    finding.settled_by.reset();
  }
}

/// A line that was taken back says nothing about the residue. It is in order once a right line has passed it.
void conclude_redone_lines(Ledger& ledger) {
  std::map<RunId, std::size_t> furthest_right;
  for (std::size_t i = ledger.claims.size(); i-- > 0;) {
    const Claim& claim = ledger.claims[i];
    Finding& finding = ledger.findings[i];
    if (claim.run.number == 0 || claim.readings.empty()) continue;
    const auto reach = [&](std::size_t c) { return ledger.claims[c].readings.iteration(); };
    const auto later = furthest_right.find(claim.run_id());
    const bool passed = later != furthest_right.end() && reach(later->second) >= reach(i);
    if (!claim.run.redone) {
      if (finding.status == Status::right && !passed && claim.run.load != Load::saved)
        furthest_right[claim.run_id()] = i;
    } else if (passed && finding.is_open()) {
      finding.status = Status::right;
      finding.rests_on = ledger.findings[later->second].rests_on;
      if (!finding.trials.empty()) finding.note("As printed, " + finding.trials[0].difference(claim) + ".");
    }
  }
}

}  // namespace

RunChains chains_of_runs(const Ledger& ledger) {
  RunChains runs;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    if (claim.kind != ClaimKind::interim || claim.readings.size() < 2 || !ledger.findings[i].has_match())
      continue;
    runs.try_emplace(claim.run_id(), claim.readings[ledger.findings[i].trials.back().reading].chain);
  }
  return runs;
}

std::optional<std::size_t> next_reading(const Claim& claim, const Finding& finding, const RunChains& runs) {
  if (!finding.is_open() || finding.has_match() || (claim.proof() && !finding.proof_holds))
    return std::nullopt;
  const Chain* required = required_chain(claim, runs);
  for (std::size_t r = finding.trials.empty() ? 0 : finding.trials.back().reading + 1;
       r < claim.readings.size(); ++r) {
    if (required == nullptr || claim.readings.chain(r) == *required) return r;
  }
  return std::nullopt;
}

bool has_likely_reading_left(const Claim& claim, const Finding& finding, const RunChains& runs) {
  const auto untried = next_reading(claim, finding, runs);
  return untried && claim.readings[*untried].standing == Reading::Standing::likely;
}

void conclude(Ledger& ledger) {
  const RunChains runs = chains_of_runs(ledger);
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    if (ledger.findings[i].is_open()) conclude_claim(ledger.claims[i], ledger.findings[i], runs);
    if (const auto* flaw = ledger.claims[i].find<Flawed>()) ledger.findings[i].condemn(flaw->why);
  }
  conclude_contradictions(ledger);
  conclude_settled_lines(ledger);
  conclude_redone_lines(ledger);
}

}  // namespace lehmer::verify::settle
