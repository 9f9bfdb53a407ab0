#include "verify/jobs/check/check_job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "verify/base/hash.hpp"
#include "verify/base/interrupt.hpp"
#include "verify/base/units.hpp"
#include "verify/formats/json/saved_report.hpp"
#include "verify/jobs/check/inputs.hpp"
#include "verify/jobs/check/results.hpp"
#include "verify/jobs/check/summary/summary.hpp"

namespace lehmer::verify::check {
namespace {

/// With its last slash.
std::string folder_part(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

/// Its last `count` parts.
std::string folder_tail(const std::string& folder, std::size_t count) {
  std::size_t start = folder.size();
  for (; count > 0 && start > 0; --count) start = start < 2 ? 0 : folder.rfind('/', start - 2) + 1;
  return folder.substr(start);
}

/// Long paths would fill the lines of a page. This leaves of each its name, and as few folders as keep
/// different folders apart, and returns what they stand for.
std::vector<reports::Fact> shorten_paths(std::vector<std::string>& paths) {
  std::map<std::string, std::string> short_name;
  for (const std::string& path : paths) short_name[folder_part(path)];
  std::set<std::string> distinct;
  for (std::size_t count = 0; distinct.size() < short_name.size(); ++count) {
    distinct.clear();
    for (auto& [folder, name] : short_name) distinct.insert(name = folder_tail(folder, count));
  }
  for (std::string& path : paths) {
    const std::string folder = folder_part(path);
    path.replace(0, folder.size(), short_name[folder]);
  }
  std::vector<reports::Fact> facts;
  for (const auto& [folder, name] : short_name) {
    if (folder != name) facts.push_back({name.empty() ? "Folder" : name, folder});
  }
  return facts;
}

Exponent ring_of(const Claim& claim) { return claim.subject ? claim.number().ring().bits : 0; }

std::string fingerprint(const Ledger& ledger) {
  Hasher hasher(Hasher::Kind::sha256);
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    const Claim& claim = ledger.claims[i];
    const auto low = claim.observed().low();
    hasher.add(
        fmt::format("{} {} {} {}\n", ledger.place(i), ring_of(claim), claim.label, low ? low->text() : ""));
  }
  return "check " + hasher.hex_digest();
}

/// An exponent's claims stay together, since they share chains and proofs and can contradict each other.
void keep_share(Ledger& ledger, Shard shard) {
  std::vector<Exponent> exponents;
  std::vector<double> costs;
  for (const auto& [p, cost] : cost_by_exponent(ledger.claims)) {
    exponents.push_back(p);
    costs.push_back(cost);
  }
  std::set<Exponent> mine;
  for (const std::size_t item : items_of_shard(costs, shard)) mine.insert(exponents[item]);
  std::erase_if(ledger.claims, [&](const Claim& claim) { return !mine.contains(ring_of(claim)); });
}

void note_files_without_claims(const std::vector<std::string>& files, reports::Report& report) {
  if (files.empty()) return;
  report.data["files_without_claims"] = files;
  report.details.lists.push_back({"No claims were read from", files});
}

std::string title_of(const std::vector<std::string>& paths) {
  std::string name = paths.front().substr(0, paths.front().find_last_not_of('/') + 1);
  name.erase(0, name.rfind('/') + 1);
  return "Check of " + (name == "-" ? "standard input" : name) +
         (paths.size() > 1 ? fmt::format(" and {} more", paths.size() - 1) : "");
}

/// Tells each fault once, and no more than a screen holds.
class EarlyWarnings {
 public:
  EarlyWarnings(const Request& request, std::vector<std::string> errors)
      : request_(request), errors_(std::move(errors)) {}

  void operator()(const Ledger& ledger) {
    constexpr std::size_t kMostWarnings = 12;
    errors_.resize(std::min(errors_.size(), kMostWarnings));
    for (const std::string& error : std::exchange(errors_, {})) request_.warn(error);
    for (std::size_t i = 0; i < ledger.claims.size() && told_.size() < kMostWarnings; ++i) {
      const Finding& finding = ledger.findings[i];
      const auto* const flaw = ledger.claims[i].find<Flawed>();
      std::string fault = finding.is_wrong() ? ledger.fault(i) : flaw != nullptr ? flaw->why.str() : "";
      if (fault.empty() && !finding.suspicions.empty()) fault = ledger.text_of(finding.suspicions.front());
      if (fault.empty() || !told_.insert(i).second) continue;
      request_.warn(fmt::format("{}: {}", ledger.place(i), fault));
    }
  }

 private:
  const Request& request_;
  std::vector<std::string> errors_;
  std::set<std::size_t> told_;
};

void note_what_is_left(const Ledger& ledger, double seconds_needed, double budget, reports::Report& report) {
  if (seconds_needed > 0) report.data["estimated_seconds"] = seconds_needed;
  const bool short_of_time = std::ranges::any_of(ledger.findings, [](const Finding& finding) {
    return finding.is_open() && finding.obstacle.why == Unchecked::Why::time;
  });
  std::vector<std::string>& notes = report.details.notes;
  if (interrupted()) {
    report.data["interrupted"] = true;
    notes.emplace_back("The check was interrupted. This is what it had found, and the rest is unchecked.");
  } else if (short_of_time && is_over_budget(seconds_needed, budget)) {
    notes.push_back(fmt::format(
        "The unchecked claims would need about {} on one core. The budget was {}: --budget SECONDS sets it.",
        format_duration(seconds_needed), budget == 0 ? "0 s" : format_duration(budget)));
  } else if (short_of_time) {
    notes.push_back(fmt::format("The budget of {} did not last for all the work: --budget SECONDS sets it.",
                                format_duration(budget)));
  }
}

/// The report keeps the ledger, and makes each result when it is written.
void add_results(Ledger settled, const Request& request, reports::Report& report) {
  const auto ledger = std::make_shared<const Ledger>(std::move(settled));
  const double budget = request.limits.seconds;
  const auto summaries = std::make_shared<const Summaries>(*ledger, budget, report);
  for (const Finding& finding : ledger->findings) report.more.counts.add(outcome_of(finding));
  report.more.make = [ledger, summaries, budget,
                      with_data = request.format == reports::Format::json](std::size_t i) {
    reports::Result result = result_of(*ledger, i, budget, with_data);
    summaries->annotate(i, result);
    return result;
  };
}

}  // namespace

reports::Report run_check(const Request& request) {
  Inputs inputs = read_inputs(request.paths, request.hints);
  std::optional<InterruptScope> interrupt;
  if (request.catch_interrupt) interrupt.emplace();
  Ledger& ledger = inputs.ledger;
  const std::size_t total = ledger.claims.size();
  const std::string job =
      request.shard ? fingerprint(ledger) + (request.limits.untrusted ? " untrusted" : "") : "";
  if (request.shard) keep_share(ledger, *request.shard);
  const double seconds_needed = evaluate(
      ledger, request.limits, request.warn ? Interlude(EarlyWarnings(request, inputs.errors)) : nullptr);

  reports::Report report{"check", title_of(request.paths)};
  report.errors = std::move(inputs.errors);
  report.details.notes = std::move(inputs.notes);
  if (request.format == reports::Format::html) report.details.facts = shorten_paths(ledger.files);
  if (std::ranges::any_of(ledger.findings, [](const Finding& finding) {
        return finding.status == Status::right && finding.rests_on == reports::RestsOn::honesty;
      })) {
    report.details.notes.emplace_back(
        "What rests on honesty is shown by a proof, which rules out a fault but not a forger. --untrusted "
        "recomputes it.");
  }
  note_files_without_claims(inputs.files_without_claims, report);
  show_lines(inputs, report);
  note_what_is_left(ledger, seconds_needed, request.limits.seconds, report);
  add_results(std::move(ledger), request, report);
  if (request.shard) formats::mark_shard(report, *request.shard, job, total);
  return report;
}

}  // namespace lehmer::verify::check
