#include "verify/jobs/check/summary/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "verify/jobs/check/results.hpp"

namespace lehmer::verify::check {
namespace {

using FolderAndNumber = std::pair<std::filesystem::path, Number>;

/// gpuowl keeps its save files in a folder named by the exponent, under that of its log.
FolderAndNumber run_folder(const Ledger& ledger, std::size_t index) {
  const Claim& claim = ledger.claims[index];
  const auto folder = std::filesystem::path(ledger.files[claim.place.file]).lexically_normal().parent_path();
  return {folder.filename().string().ends_with(std::to_string(claim.number().n())) &&
                  claim.kind == ClaimKind::save_file
              ? folder.parent_path()
              : folder,
          claim.number()};
}

}  // namespace

bool has_wrong_value(const Finding& finding) {
  return finding.is_wrong() && !(finding.has_match() && !finding.trials.back().basis);
}

Course course_of(const Ledger& ledger, const Run& run) {
  Course course;
  // Of a run that never goes wrong, the furthest line tells more than the last.
  const bool sound = std::ranges::none_of(
      run.lines, [&](std::size_t i) { return ledger.findings[i].status == Status::wrong; });
  const auto is_behind = [&](std::size_t i, std::optional<std::size_t> other) {
    return sound && other && ledger.iteration(i) < ledger.iteration(*other);
  };
  for (const std::size_t i : run.lines) {
    const Finding& finding = ledger.findings[i];
    if (has_wrong_value(finding)) {
      course.first_wrong = i;
      break;
    }
    if (finding.disputed && !course.first_disputed) course.first_disputed = i;
    // A bare verdict can be right though the run has gone wrong.
    if (course.first_disputed || ledger.claims[i].run.redone || !ledger.claims[i].observed().low()) continue;
    auto& last = finding.status == Status::right ? course.last_right : course.last_unopposed;
    if (!is_behind(i, last)) last = i;
    if (finding.status == Status::right && !is_behind(i, course.last_unopposed))
      course.last_unopposed.reset();
  }
  return course;
}

std::string at_iteration(const Ledger& ledger, std::size_t claim) {
  return fmt::format("iteration {} ({})", ledger.iteration(claim), ledger.place(claim));
}

reports::Group new_summary(const Ledger& ledger, std::string subject, std::string_view kind,
                           const std::vector<std::size_t>& claims) {
  reports::Group group{std::move(subject), reports::Outcome::pass};
  group.data["kind"] = kind;
  for (const std::size_t i : claims) group.data["files"].push_back(ledger.files[ledger.claims[i].place.file]);
  add_number(ledger.claims[claims.front()], group.data);
  return group;
}

Summaries::Summaries(const Ledger& ledger, double budget, reports::Report& report)
    : ledger_(ledger), group_of_(ledger.claims.size()), follows_(ledger.claims.size()) {
  const auto add_comparison = [&](const Comparison& comparison) {
    auto group = summarise_comparison(ledger, comparison);
    if (group) report.groups.push_back(std::move(*group));
    return group.has_value();
  };
  for (const Comparison& comparison : ledger.comparisons) {
    if (comparison.first_difference) add_comparison(comparison);
  }
  for (const Run& run : ledger.runs) add_run(run, budget, report);
  add_save_files(report);
  // It is enough to say of each run that it agrees with one other.
  std::set<std::size_t> told;
  for (const Comparison& comparison : ledger.comparisons) {
    if (comparison.first_difference || told.contains(comparison.runs.second)) continue;
    if (add_comparison(comparison) && comparison.last_agreement) told.insert(comparison.runs.second);
  }
}

void Summaries::add_run(const Run& run, double budget, reports::Report& report) {
  const auto is_result = [&](std::size_t i) { return ledger_.claims[i].kind == ClaimKind::result; };
  if (std::ranges::all_of(run.lines, is_result)) return;
  const Course course = course_of(ledger_, run);
  if (course.first_wrong) by_first_wrong_[*course.first_wrong] = course;
  if (run.lines.size() == 1) return;
  report.groups.push_back(summarise_run(ledger_, run, course, budget));
  const std::size_t first = course.first_disputed.value_or(course.first_wrong.value_or(SIZE_MAX));
  for (const std::size_t i : run.lines) {
    group_of_[i] = static_cast<std::uint32_t>(report.groups.size());
    follows_[i] =
        i > first && i != course.first_wrong && !is_result(i) && ledger_.findings[i].status == Status::wrong;
  }
}

void Summaries::add_save_files(reports::Report& report) {
  // Those of P-1 stand apart, since no test can go on from one.
  std::map<std::pair<FolderAndNumber, bool>, std::vector<std::size_t>> saves;
  std::set<std::size_t> rivals;
  for (std::size_t i = 0; i < ledger_.claims.size(); ++i) {
    const Suspicion* dispute = ledger_.findings[i].disputed ? ledger_.dispute(i) : nullptr;
    if (dispute != nullptr && ledger_.claims[*dispute->rival].kind == ClaimKind::save_file)
      rivals.insert(*dispute->rival);
    if (ledger_.claims[i].kind == ClaimKind::save_file && !ledger_.claims[i].readings.empty())
      saves[{run_folder(ledger_, i), ledger_.claims[i].readings.chain().method == Method::pm1}].push_back(i);
  }
  // The result of a lone file says all.
  if (saves.empty() || (ledger_.claims.size() == 1 && ledger_.files.size() == 1)) return;
  std::map<FolderAndNumber, std::vector<Course>> logs;
  for (const Run& run : ledger_.runs)
    logs[run_folder(ledger_, run.lines.front())].push_back(course_of(ledger_, run));
  for (const auto& [key, files] : saves) {
    if (key.second && files.size() == 1 && logs[key.first].empty()) continue;  // its own result says all
    report.groups.push_back(summarise_saves(ledger_, files, logs[key.first], rivals));
    for (const std::size_t i : files) group_of_[i] = static_cast<std::uint32_t>(report.groups.size());
  }
}

void Summaries::annotate(std::size_t claim, reports::Result& result) const {
  if (group_of_[claim] != 0) result.group = group_of_[claim] - 1;
  result.follows = follows_[claim];
  const auto found = by_first_wrong_.find(claim);
  if (found == by_first_wrong_.end()) return;
  result.data["first_wrong_iteration"] = ledger_.iteration(claim);
  if (const auto right = found->second.last_right)
    result.data["last_right_iteration"] = ledger_.iteration(*right);
}

}  // namespace lehmer::verify::check
