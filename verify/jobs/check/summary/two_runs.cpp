// The summary of two runs of one exponent.
#include <fmt/format.h>

#include <filesystem>

#include "verify/base/text.hpp"
#include "verify/jobs/check/results.hpp"
#include "verify/jobs/check/summary/summary.hpp"

namespace lehmer::verify::check {
namespace {

std::string at_both(const Ledger& ledger, Comparison::Pair lines) {
  return fmt::format("iteration {} ({} and {})", ledger.iteration(lines.first), ledger.place(lines.first),
                     ledger.place(lines.second));
}

/// A program writes one run to its results files and to its log. That these agree says nothing.
bool may_be_one_run(const Ledger& ledger, std::size_t a, std::size_t b) {
  const std::filesystem::path one = ledger.files[ledger.claims[a].place.file];
  const std::filesystem::path other = ledger.files[ledger.claims[b].place.file];
  const auto sort_of = [](const std::filesystem::path& file) {
    const std::string name = file.filename().string();
    return std::pair(name.starts_with("results"), contains(name, ".json"));
  };
  return one.parent_path() == other.parent_path() && sort_of(one) != sort_of(other);
}

void tell_agreement(const Ledger& ledger, const Comparison& comparison, reports::Group& summary) {
  const auto [a, b] = *comparison.last_agreement;
  summary.data["last_agreeing_iteration"] = ledger.iteration(a);
  if (comparison.first_difference) {
    summary.sentences.push_back(fmt::format("They last agree at {}.", at_both(ledger, {a, b})));
  } else {
    summary.sentences.push_back(fmt::format(
        "They agree at {}{}.",
        comparison.agreeing > 1 ? fmt::format("the {} iterations that both show, up to ", comparison.agreeing)
                                : "",
        at_both(ledger, {a, b})));
  }
  const Finding& finding = ledger.findings[a];
  summary.outcome = worse(outcome_of(finding), outcome_of(ledger.findings[b]));
  if (finding.refuted && finding.decided_by()->wrong_res64 && ledger.claims[a].observed().low()->value > 2) {
    summary.data["points_to"] = "software";
    summary.sentences.emplace_back(
        "Both have the same wrong value there. If neither is a copy of the other, that points to software.");
  } else if (has_wrong_value(finding)) {
    summary.sentences.emplace_back("Both are wrong there.");
  } else if (finding.is_open() && !comparison.first_difference && comparison.same_test) {
    summary.sentences.emplace_back(
        "If the runs are independent, that is good evidence that both are right so far. It was not "
        "recomputed, so they stay unchecked.");
  }
}

void tell_difference(const Ledger& ledger, const Comparison& comparison, reports::Group& summary) {
  const auto [a, b] = *comparison.first_difference;
  summary.data["first_differing_iteration"] = ledger.iteration(a);
  summary.sentences.push_back(fmt::format("They first differ at {}: {} against {}.", at_both(ledger, {a, b}),
                                          ledger.claims[a].observed().low()->text(),
                                          ledger.claims[b].observed().low()->text()));
  const Finding& first = ledger.findings[a];
  const Finding& second = ledger.findings[b];
  summary.outcome = worse(outcome_of(first), outcome_of(second));
  if (has_wrong_value(first) && has_wrong_value(second)) {
    summary.sentences.emplace_back(
        "Both are wrong there, with different values. If they ran one program with the same settings and "
        "shift, that points to hardware or a driver.");
  } else if (has_wrong_value(first) || has_wrong_value(second)) {
    const auto [wrong, other] = has_wrong_value(first) ? std::pair(a, b) : std::pair(b, a);
    summary.sentences.push_back(
        fmt::format("{} is wrong, and {} is {}.", ledger.place(wrong), ledger.place(other),
                    ledger.findings[other].status == Status::right ? "right" : "not settled"));
  } else if (comparison.same_test) {
    summary.sentences.push_back(fmt::format(
        "At least one of them is wrong. A third run{} would tell which.",
        comparison.last_agreement ? ", from a save file no later than their last agreement," : ""));
  } else {
    summary.sentences.emplace_back(
        "They do not say enough to tell whether they are of one test and base. If they are, at least one is "
        "wrong.");
  }
}

}  // namespace

std::optional<reports::Group> summarise_comparison(const Ledger& ledger, const Comparison& comparison) {
  const Run& one = ledger.runs[comparison.runs.first];
  const Run& other = ledger.runs[comparison.runs.second];
  const std::size_t a = one.lines.front();
  const std::size_t b = other.lines.front();
  if (!comparison.first_difference && may_be_one_run(ledger, a, b)) return std::nullopt;
  reports::Group summary =
      new_summary(ledger,
                  fmt::format("{}: the run from {} against the run from {}", ledger.claims[a].subject->name(),
                              ledger.place(a), ledger.place(b)),
                  "comparison", {a, b});
  if (comparison.last_agreement) tell_agreement(ledger, comparison, summary);
  if (comparison.first_difference) tell_difference(ledger, comparison, summary);
  if (!summary.sentences.empty())
    return summary.outcome == reports::Outcome::pass ? std::nullopt : std::optional(std::move(summary));

  const auto is_open_log = [&](const Run& run) {
    return run.lines.size() > 1 && ledger.findings[run.lines.back()].is_open();
  };
  if (ledger.claims[a].place.file == ledger.claims[b].place.file || !is_open_log(one) || !is_open_log(other))
    return std::nullopt;
  summary.outcome = reports::Outcome::unchecked;
  summary.sentences.emplace_back("They show no term in common, so they cannot be compared.");
  return summary;
}

}  // namespace lehmer::verify::check
