// What repeated attempts suggest. A program does the same sums each time that it goes over the same
// iterations, so a fault of its own gives the same wrong value again. One of the machine hardly ever does.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "verify/jobs/check/summary/summary.hpp"

namespace lehmer::verify::check {
namespace {

/// By a computation, even if the program then took the line back.
bool is_mistaken(const Finding& finding) {
  return has_wrong_value(finding) || (!finding.trials.empty() && !finding.has_match() && finding.overtaken);
}

/// gpuowl prints the value that failed its check, and goes back at once.
bool failed_its_check(const Ledger& ledger, const Run& run, std::size_t n) {
  const Claim& claim = ledger.claims[run.lines[n]];
  if (!claim.run.redone || !claim.software->shows_failed_value ||
      !ledger.findings[run.lines[n]].trials.empty())
    return false;
  return n + 1 == run.lines.size() || ledger.claims[run.lines[n + 1]].label <= claim.label;
}

/// The lines at which a pass over the run first goes wrong, by iteration. A line that only carries an earlier
/// error along, or shows it again as it is loaded, is no new attempt.
std::map<std::uint64_t, std::vector<std::size_t>> failed_attempts(const Ledger& ledger, const Run& run) {
  std::map<std::uint64_t, std::vector<std::size_t>> attempts;
  for (std::size_t n = 0; n < run.lines.size(); ++n) {
    const std::size_t i = run.lines[n];
    const Claim& claim = ledger.claims[i];
    const auto low = claim.observed().low();
    if (!low || !low->complete() || claim.kind != ClaimKind::interim || claim.run.load == Load::saved)
      continue;
    if (!is_mistaken(ledger.findings[i]) && !failed_its_check(ledger, run, n)) continue;
    bool fresh = n == 0;
    if (n > 0 && ledger.claims[run.lines[n - 1]].label < claim.label) {
      fresh = !is_mistaken(ledger.findings[run.lines[n - 1]]);
    } else if (n > 0) {
      const auto earlier = attempts.find(claim.label);
      fresh =
          claim.run.redone || (earlier != attempts.end() && ledger.claims[earlier->second.back()].run.redone);
    }
    if (fresh) attempts[claim.label].push_back(i);
  }
  return attempts;
}

std::string times(std::size_t count) { return count == 2 ? "twice" : fmt::format("{} times", count); }

void suggest(reports::Group& summary, bool software, const std::string& seen, std::string_view or_else = "") {
  summary.data["points_to"] = software ? "software" : "hardware";
  summary.sentences.push_back(fmt::format(
      "{} That points to {}{}.", seen,
      software ? "software, such as a bug or too short a transform" : "hardware or a driver", or_else));
}

void weigh_attempts(const Ledger& ledger, const Run& run, const std::vector<std::size_t>& lines,
                    reports::Group& summary) {
  std::set<Word> values;
  for (const std::size_t i : lines) values.insert(ledger.claims[i].observed().low()->value);
  const Claim& first = ledger.claims[lines.front()];
  const bool known_wrong =
      std::ranges::all_of(lines, [&](std::size_t i) { return is_mistaken(ledger.findings[i]); });
  const std::string failures =
      first.run.load == Load::loaded
          ? fmt::format("Loading the save file of iteration {} failed {}", first.label, times(lines.size()))
          : fmt::format("{} at iteration {} {}", known_wrong ? "It went wrong" : "The program's check failed",
                        first.label, times(lines.size()));
  if (values.size() == lines.size())
    return suggest(summary, false, failures + ", with a different value each time.");
  if (values.size() > 1) {
    return summary.sentences.push_back(fmt::format("{}, with {} different values.", failures, values.size()));
  }
  // Many faults of either kind wipe a value.
  if (*values.begin() <= 2) return summary.sentences.push_back(failures + ", with a dead value each time.");
  const bool good_start =
      first.run.load != Load::loaded && std::ranges::any_of(run.lines, [&](std::size_t i) {
        return i > lines.front() && i < lines.back() && ledger.findings[i].has_match();
      });
  suggest(summary, true,
          known_wrong
              ? fmt::format("At iteration {} the same wrong value came {}.", first.label, times(lines.size()))
              : failures + ", with the same value.",
          good_start ? "" : ", or to a damaged save file");
}

}  // namespace

void add_evidence(const Ledger& ledger, const Run& run, reports::Group& summary) {
  const auto attempts = failed_attempts(ledger, run);
  // The last is the one that the run is stuck on, if it is stuck.
  const auto repeated =
      std::find_if(attempts.rbegin(), attempts.rend(), [](const auto& at) { return at.second.size() > 1; });
  if (repeated != attempts.rend()) return weigh_attempts(ledger, run, repeated->second, summary);
  for (const auto& [iteration, lines] : attempts) {
    const Finding& finding = ledger.findings[lines.front()];
    if (!is_mistaken(finding) || finding.status != Status::right) continue;
    return suggest(summary, false,
                   fmt::format("The value at {} was wrong, and the run was right when it was redone.",
                               at_iteration(ledger, lines.front())),
                   ", unless the program changed its settings");
  }
}

}  // namespace lehmer::verify::check
