// The summary of one run, and its line.
#include <fmt/format.h>

#include <algorithm>

#include "backends/hex.hpp"
#include "reports/plain_text.hpp"
#include "verify/base/units.hpp"
#include "verify/jobs/check/results.hpp"
#include "verify/jobs/check/summary/summary.hpp"

namespace lehmer::verify::check {
namespace {

using reports::counted;
using Tone = reports::Series::Tone;

/// Of each sort: the lines that stand, and those that were taken back.
constexpr std::size_t kMostStretches = 200;

void tell_the_good_part(const Ledger& ledger, const Course& course, double budget, reports::Group& summary) {
  if (course.last_right) summary.data["last_right_iteration"] = ledger.iteration(*course.last_right);
  if (course.last_right && ledger.claims[*course.last_right].run.load == Load::saved) {
    summary.sentences.push_back(
        fmt::format("The value that was saved at {} is right.", at_iteration(ledger, *course.last_right)));
  } else if (course.last_right) {
    const bool by_proof = ledger.findings[*course.last_right].rests_on == reports::RestsOn::honesty;
    summary.sentences.push_back(fmt::format("Right {} {}{}.", by_proof ? "at" : "up to",
                                            at_iteration(ledger, *course.last_right),
                                            by_proof ? ", if the proof is honest" : ""));
  }
  if (!course.last_unopposed) return;
  const Finding& finding = ledger.findings[*course.last_unopposed];
  const std::string where = at_iteration(ledger, *course.last_unopposed);
  if (!finding.trials.empty() || finding.is_wrong()) {
    return summary.sentences.push_back(
        fmt::format("Not settled at {}: {}.", where,
                    finding.is_wrong() ? ledger.fault(*course.last_unopposed) : finding.obstacle.text.str()));
  }
  const double seconds = finding.seconds_needed;
  summary.sentences.push_back(fmt::format(
      "{} {}. The free checks found no fault there, but they cannot show that a residue is right.{}",
      course.last_right ? "Not recomputed from there to" : "Not recomputed up to", where,
      is_over_budget(seconds, budget)
          ? fmt::format(" Recomputing would take about {}.", format_duration(seconds))
          : ""));
}

void tell_the_first_error(const Ledger& ledger, const Run& run, const Course& course,
                          reports::Group& summary) {
  const std::size_t wrong = *course.first_wrong;
  const Finding& finding = ledger.findings[wrong];
  summary.data["first_wrong_iteration"] = ledger.iteration(wrong);
  if (finding.refuted && !method_is_open(ledger.claims[wrong], finding))
    summary.data["res64"] = res64_hex(finding.decided_by()->res64);
  const bool loaded = ledger.claims[wrong].run.load == Load::loaded;
  const bool first_for_sure = !course.last_unopposed && !course.first_disputed;
  const char* const opening = loaded           ? "Loaded wrongly"
                              : first_for_sure ? "First wrong"
                                               : "First known to be wrong";
  summary.sentences.push_back(
      fmt::format("{} at {}: {}.", opening, at_iteration(ledger, wrong), ledger.fault(wrong)));

  std::size_t later_wrong = 0;
  std::optional<std::size_t> right_again;
  for (auto line = std::ranges::upper_bound(run.lines, wrong); line != run.lines.end(); ++line) {
    const Claim& claim = ledger.claims[*line];
    later_wrong += has_wrong_value(ledger.findings[*line]) ? 1 : 0;
    const bool right =
        ledger.findings[*line].status == Status::right && !claim.run.redone && claim.observed().low();
    if (right && !right_again && claim.run.load != Load::saved &&
        ledger.iteration(*line) >= ledger.iteration(wrong))
      right_again = *line;
  }
  if (later_wrong > 0)
    summary.sentences.push_back(
        fmt::format("{} wrong too.",
                    later_wrong == 1 ? "One later line is" : fmt::format("{} later lines are", later_wrong)));
  if (right_again) {
    summary.sentences.push_back(
        fmt::format("It is right again at {}, so the program went back, or only what it printed was wrong.",
                    at_iteration(ledger, *right_again)));
  }
}

void tell_what_was_redone(const Ledger& ledger, const Run& run, reports::Group& summary) {
  std::size_t taken_back = 0;
  std::optional<std::size_t> first_open;
  for (const std::size_t i : run.lines) {
    if (!ledger.claims[i].run.redone) continue;
    taken_back += ledger.findings[i].overtaken ? 1 : 0;
    if (!ledger.findings[i].overtaken && ledger.findings[i].is_open() && !first_open) first_open = i;
  }
  if (taken_back > 0)
    summary.sentences.push_back(
        fmt::format("The program found an error, took back {}, and went on.", counted(taken_back, "line")));
  if (first_open) {
    summary.sentences.push_back(
        fmt::format("The program found an error and took back {}. The log does not show that it recovered.",
                    at_iteration(ledger, *first_open)));
  }
}

std::pair<Tone, std::string_view> look_of(const Claim& claim, const Finding& finding) {
  if (finding.disputed) return {Tone::highlight, "disputed"};
  if (finding.is_wrong()) return {Tone::bad, "wrong"};
  if (claim.run.redone) return {Tone::neutral, "redone"};
  if (finding.is_open()) return {Tone::unknown, "unchecked"};
  return {Tone::good, "right"};
}

}  // namespace

/// A line colours the iterations since the line before it. One that was taken back is only a point.
std::vector<reports::Stretch> line_of(const Ledger& ledger, const Run& run) {
  std::vector<reports::Stretch> line;
  std::vector<reports::Stretch> points;
  const auto at = [&](std::size_t i) { return static_cast<double>(ledger.iteration(i)); };
  double reached = std::max(0.0, at(run.lines[0]) - std::abs(at(run.lines[1]) - at(run.lines[0])));
  for (const std::size_t i : run.lines) {
    const auto [tone, word] = look_of(ledger.claims[i], ledger.findings[i]);
    if (tone == Tone::neutral) {
      if (points.size() < kMostStretches)
        points.push_back({at(i), at(i), tone, fmt::format("{} at {:.0f}", word, at(i))});
      continue;
    }
    const bool full = line.size() >= kMostStretches;
    if (line.empty() || (!full && (line.back().tone != tone || at(i) < reached)))
      line.push_back({std::min(reached, at(i)), at(i), tone, std::string(word)});
    if (full && tone != Tone::good && line.back().tone != Tone::bad) line.back().tone = tone;
    if (full) line.back().label = "mixed";
    line.back().to = std::max(line.back().to, reached = at(i));
  }
  for (reports::Stretch& stretch : line) stretch.label += fmt::format(" up to {:.0f}", stretch.to);
  line.insert(line.end(), points.begin(), points.end());
  return line;
}

reports::Group summarise_run(const Ledger& ledger, const Run& run, const Course& course, double budget) {
  const std::size_t telling = course.last_right.value_or(run.lines.front());
  const Claim& first = ledger.claims[run.lines.front()];
  const auto last_line = ledger.claims[run.lines.back()].place.line;
  const std::string lines = first.place.line == last_line
                                ? fmt::format("line {}", last_line)
                                : fmt::format("lines {} to {}", first.place.line, last_line);
  reports::Group summary = new_summary(
      ledger, fmt::format("{} in {}, {}", test_of(ledger, telling), ledger.files[first.place.file], lines),
      "run", {telling});
  for (const std::size_t i : run.lines)
    summary.outcome = worse(summary.outcome, outcome_of(ledger.findings[i]));
  summary.line = line_of(ledger, run);

  tell_the_good_part(ledger, course, budget, summary);
  if (course.first_disputed) {
    summary.sentences.push_back(fmt::format("Disputed at {}: {}.",
                                            at_iteration(ledger, *course.first_disputed),
                                            ledger.fault(*course.first_disputed)));
  }
  if (course.first_wrong) tell_the_first_error(ledger, run, course, summary);
  tell_what_was_redone(ledger, run, summary);
  add_evidence(ledger, run, summary);
  if (summary.outcome == reports::Outcome::pass) summary.sentences.emplace_back("Every line passes.");
  return summary;
}

}  // namespace lehmer::verify::check
