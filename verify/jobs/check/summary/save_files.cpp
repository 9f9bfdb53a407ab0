// Which save file to go on from.
#include <fmt/format.h>

#include <algorithm>

#include "verify/jobs/check/results.hpp"
#include "verify/jobs/check/summary/summary.hpp"

namespace lehmer::verify::check {
namespace {

/// An error is in every later value of its run, so it speaks against each save file from there on. A file
/// that is only damaged has no value, or not the run's.
std::optional<std::size_t> first_sign_of_error(const Ledger& ledger, const std::vector<std::size_t>& saves,
                                               const std::vector<Course>& runs, Method method) {
  std::optional<std::size_t> first;
  const auto consider = [&](std::optional<std::size_t> i) {
    if (!i || ledger.claims[*i].run.redone) return;
    const Readings& readings = ledger.claims[*i].readings;
    if (std::ranges::none_of(readings,
                             [&](const Reading& reading) { return reading.chain.method == method; }))
      return;
    if (!first || readings.iteration() < ledger.claims[*first].readings.iteration()) first = i;
  };
  for (const Course& course : runs) {
    consider(course.first_disputed);
    consider(course.first_wrong);
  }
  for (const std::size_t i : saves) {
    if (ledger.findings[i].status == Status::wrong && !ledger.claims[i].has<Flawed>()) consider(i);
  }
  return first;
}

}  // namespace

reports::Group summarise_saves(const Ledger& ledger, std::vector<std::size_t> saves,
                               const std::vector<Course>& runs, const std::set<std::size_t>& rivals) {
  const auto reach = [&](std::size_t i) { return ledger.claims[i].readings.iteration(); };
  std::ranges::stable_sort(saves, {}, reach);
  const Claim& first = ledger.claims[saves.front()];
  const bool is_p_minus_one = first.readings.chain().method == Method::pm1;
  reports::Group summary =
      new_summary(ledger, (is_p_minus_one ? "P-1 save files of " : "Save files of ") + first.subject->name(),
                  "save_files", saves);
  const std::size_t* good = nullptr;
  const std::size_t* unopposed = nullptr;
  std::optional<std::size_t> against;
  std::optional<std::size_t> later_error;
  std::map<Method, std::optional<std::size_t>> errors;
  for (const Method method : {Method::ll, Method::prp, Method::pm1})
    errors[method] = first_sign_of_error(ledger, saves, runs, method);
  for (const std::size_t& i : saves) {
    const Finding& finding = ledger.findings[i];
    summary.outcome = worse(summary.outcome, outcome_of(finding));
    const auto error = errors[ledger.claims[i].readings.chain().method];
    if (finding.status == Status::right) {
      good = &i;
      unopposed = nullptr;
    } else if (finding.is_open() && error && reach(*error) <= reach(i)) {
      against = error;
    } else if (finding.is_open() && (finding.trials.empty() || finding.has_match()) && !rivals.contains(i)) {
      unopposed = &i;
      later_error = error;
    }
  }

  const auto name = [&](std::size_t i) {
    return fmt::format("{}, at iteration {}", ledger.place(i), ledger.iteration(i));
  };
  if (good) {
    summary.data["latest_good"] = ledger.place(*good);
    summary.sentences.push_back(fmt::format("The latest that is known to be good is {}.", name(*good)));
  }
  if (unopposed) {
    summary.data["latest_unopposed"] = ledger.place(*unopposed);
    summary.sentences.push_back(
        fmt::format("The latest that nothing speaks against is {}. It is unchecked.", name(*unopposed)));
  }
  if (unopposed && later_error) {
    summary.sentences.push_back(fmt::format("The error that shows at {} may have begun before it.",
                                            at_iteration(ledger, *later_error)));
  }
  if (!good && !unopposed) summary.sentences.emplace_back("Something speaks against each of them.");
  if (against)
    summary.sentences.push_back(fmt::format("Those from {} on may carry the error that shows there.",
                                            at_iteration(ledger, *against)));
  return summary;
}

}  // namespace lehmer::verify::check
