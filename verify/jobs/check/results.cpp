#include "verify/jobs/check/results.hpp"

#include <fmt/format.h>

#include "backends/hex.hpp"
#include "verify/base/units.hpp"
#include "verify/engine/backends.hpp"
#include "verify/formats/json/saved_report.hpp"
#include "verify/jobs/check/factoring_results.hpp"
#include "verify/settle/compare.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::check {
namespace {

constexpr const char* kKindNames[] = {"row",       "result", "interim",   "factor",     "listed",
                                      "save_file", "proof",  "no_factor", "not_covered"};

/// The true values of a wrong line that leaves its test open.
std::string value_for_each_test(const Claim& claim, const Finding& finding) {
  std::string text;
  for (const Trial& trial : finding.trials) {
    if (!claim.readings.is_likely(trial.reading)) continue;
    text += fmt::format("{} {} for {}", text.empty() ? "" : ", and", res64_hex(trial.res64),
                        test_name(claim.readings.chain(trial.reading)));
  }
  return fmt::format("The line does not say which test it is of. The true res64 is{}.", text);
}

std::optional<bool> verdict_of(const Reading& reading, const Trial& trial) {
  return trial.prime == true && reading.chain.has_useless_base() ? std::nullopt : trial.prime;
}

std::string what_is_right(const Claim& claim, const Reading* reading, const Trial* trial) {
  if (const auto* range = claim.find<NoFactorIn>())
    return range->below.empty() ? "no factor lies in this range" : "no smaller factor lies in this range";
  if (claim.has<NoSmoothFactor>()) return "these bounds guarantee no new factor";
  if (const auto* exponent = claim.find<ExponentIs>())
    return fmt::format("it holds the exponent of stage 1 for B1 = {}", exponent->stage.b1);
  if (reading == nullptr) {
    const auto factors = settle::factors_of(claim);
    if (factors.empty())
      return claim.has<FactorsAre>() ? "its value is right" : "its count of digits is right";
    return fmt::format("{}{:.100} is a factor{}", claim.prime() ? "composite: " : "", factors.front(),
                       factors.size() > 1 ? ", and so are the others" : "");
  }
  if (trial == nullptr || !trial->agrees()) return "the program marked it as failed, and redid it";
  std::string text;
  if (const auto prime = verdict_of(*reading, *trial)) text = verdict_words(*prime, *reading);
  if (text.empty() && trial->prime && !claim.observed().low()) text = "it passes the test to this base";
  if (const auto low = claim.observed().low()) {
    text += fmt::format("{}res64 {}{}", text.empty() ? "" : ", ", low->text(),
                        low->complete() ? "" : " (a partial match)");
  }
  return claim.proof() ? "it holds: " + text : text;
}

std::string why_unchecked(const Ledger& ledger, const Finding& finding, double budget) {
  std::string text = finding.obstacle.text;
  if (finding.follows_from) {
    text = fmt::format("the stretch from {} is verified, but not the run up to there",
                       ledger.place(*finding.follows_from));
  }
  const bool is_long_search = finding.needs == Needs::search && finding.seconds_needed >= 1;
  if (is_long_search || is_over_budget(finding.seconds_needed, budget))
    text += fmt::format(" (it needs about {})", format_duration(finding.seconds_needed));
  return text;
}

void add_claim_data(const Claim& claim, const Finding& finding, const Reading* reading, reports::Json& data) {
  if (claim.place.line != 0) data["line"] = claim.place.line;
  data["kind"] = claim.has<Unread>() ? "unreadable" : kKindNames[static_cast<int>(claim.kind)];
  if (!claim.software->name.empty()) data["program"] = claim.software->name;
  if (!claim.subject) return;
  add_number(claim, data);
  std::vector<std::string> factors = settle::factors_of(claim);
  if (!factors.empty()) data["factor"] = factors.front();
  factors.insert(factors.end(), claim.subject->known.begin(), claim.subject->known.end());
  if (!factors.empty()) data["factors"] = factors;
  if (reading != nullptr && method_is_open(claim, finding)) {
    data["iterations"] = reading->iteration;
  } else if (reading != nullptr) {
    data["method"] = method_name(reading->chain.method);
    data["iterations"] = reading->iteration;
    if (reading->chain.method == Method::pm1) data["b1"] = reading->chain.stage_one.b1;
    if (!reading->chain.has_usual_seed()) data["seed"] = reading->chain.seed;
  }
  add_factoring_data(claim, finding, data);
  if (claim.run.redone) data["redone"] = true;
  if (claim.proof()) {
    const ProofIdentity& identity = claim.proof()->identity;
    data["proof"] = {{"power", identity.power},
                     {"parts", identity.parts},
                     {"hash_bits", identity.hash_bits},
                     {"md5", identity.md5}};
  }
}

void add_trial_data(const Trial& trial, reports::Json& data) {
  data["res64"] = res64_hex(trial.res64);
  formats::add_backends(data, trial.backends());
  if (const auto* const found = trial.diagnosis()) {
    data["diagnosis"] = {{"cause", cause_name(found->cause)}, {"text", found->text}};
    if (found->amount) data["diagnosis"]["amount"] = *found->amount;
  }
}

void add_data(const Ledger& ledger, std::size_t index, const Reading* reading, reports::Json& data) {
  const Claim& claim = ledger.claims[index];
  const Finding& finding = ledger.findings[index];
  const Trial* trial = finding.decided_by();
  data["file"] = ledger.files[claim.place.file];
  add_claim_data(claim, finding, reading, data);
  const auto low = claim.observed().low();
  if (low && (trial == nullptr || !trial->agrees() || low->value != trial->res64 || !low->complete())) {
    data["claimed_res64"] = low->text();
  }
  if (trial != nullptr) add_trial_data(*trial, data);
  // A line that was taken back is not judged by its value, but the true one is known all the same.
  if (trial == nullptr && claim.run.redone && finding.trials.size() == 1)
    add_trial_data(finding.trials[0], data);
  if (trial != nullptr && finding.settled_by) data["settled_by"] = ledger.place(*finding.settled_by);
  if (finding.is_open() && finding.follows_from) data["follows_from"] = ledger.place(*finding.follows_from);
  if (const Suspicion* dispute = finding.disputed ? ledger.dispute(index) : nullptr)
    data["disputed_by"] = ledger.place(*dispute->rival);
  if (finding.seconds_needed > 0) data["estimated_seconds"] = finding.seconds_needed;
}

void add_details(const Ledger& ledger, std::size_t index, reports::Details& details) {
  const Claim& claim = ledger.claims[index];
  const Finding& finding = ledger.findings[index];
  details.notes.assign(claim.notes.begin(), claim.notes.end());
  details.notes.insert(details.notes.end(), finding.notes.begin(), finding.notes.end());
  std::ranges::move(factor_notes(finding), std::back_inserter(details.notes));
  const Trial* trial = finding.decided_by();
  if (trial == nullptr) return;
  if (trial->second != nullptr) details.facts.push_back({"backends", describe(trial->backends())});
  if (finding.settled_by) details.facts.push_back({"settled by", ledger.place(*finding.settled_by)});
  if (claim.run.redone && trial->agrees())
    details.notes.emplace_back("The program marked it as failed, but its residue is right.");
  if (!finding.refuted) return;

  if (method_is_open(claim, finding)) return details.notes.push_back(value_for_each_test(claim, finding));
  const Method method = claim.readings.chain(trial->reading).method;
  const std::string_view note = claim.software->note_on_wrong_prp;
  if (claim.kind == ClaimKind::result && method == Method::prp && trial->wrong_res64 && !note.empty())
    details.notes.emplace_back(note);
  if (claim.run.shifted && method == Method::ll && trial->diagnosis() != nullptr &&
      !trial->diagnosis()->known()) {
    details.notes.emplace_back(
        "The run was shifted, and a -2 put at the wrong bit looks like this. If shift 0 gives the right "
        "value, that is the cause.");
  }
}

}  // namespace

reports::Outcome outcome_of(const Finding& finding) {
  if (finding.is_open()) return reports::Outcome::unchecked;
  return finding.status == Status::right ? reports::Outcome::pass : reports::Outcome::fail;
}

bool is_over_budget(double seconds, double budget) {
  constexpr double kBeyondRounding = 1.2;
  return seconds > kBeyondRounding * budget;
}

reports::Result result_of(const Ledger& ledger, std::size_t index, double budget, bool with_data) {
  const Claim& claim = ledger.claims[index];
  const Finding& finding = ledger.findings[index];
  const Trial* trial = finding.decided_by();
  std::optional<Reading> read;
  if (!claim.readings.empty()) read = claim.readings[finding.reading()];
  const Reading* reading = read ? &*read : nullptr;

  reports::Result result{ledger.place(index), outcome_of(finding)};
  if (finding.status == Status::right) {
    result.rests_on = finding.rests_on;
    result.summary = what_is_right(claim, reading, trial);
  } else {
    result.summary = finding.is_open() ? why_unchecked(ledger, finding, budget) : ledger.fault(index);
  }
  if (const std::string topic = topic_of(ledger, index); !topic.empty())
    result.summary = topic + ": " + result.summary;
  if (with_data) add_data(ledger, index, reading, result.data);
  if (const auto prime = trial != nullptr ? verdict_of(*reading, *trial) : std::nullopt)
    result.data["verdict"] = *prime ? "prime" : "composite";
  if (finding.status == Status::right && reading == nullptr && claim.prime())
    result.data["verdict"] = "composite";
  add_details(ledger, index, result.details);
  return result;
}

}  // namespace lehmer::verify::check
