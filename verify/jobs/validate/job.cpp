#include "verify/jobs/validate/job.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "verify/base/input_error.hpp"
#include "verify/base/machine.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/text.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/jobs/validate/programs/output_reader.hpp"
#include "verify/jobs/validate/results.hpp"

namespace lehmer::verify::validate {
namespace {

constexpr double kLeastStudySeconds = 3;

reports::Json limits_json(const CandidateLimits& limits) {
  reports::Json ops = reports::Json::array();
  for (const Op op : limits.ops) ops.push_back(op_name(op));
  reports::Json json{{"ops", ops}, {"min_p", limits.min_p}};
  if (limits.max_p != kMaxExponent) json["max_p"] = limits.max_p;
  if (limits.res64_only) json["bits"] = 64;
  if (limits.usual_start_only) json["start"] = "default";
  if (limits.tells_length) json["length"] = true;
  if (limits.prime_exponents_only) json["exponents"] = "prime";
  return json;
}

void add_identity(reports::Report& report, const Run& first, const Options& options,
                  const Identity& identity) {
  const std::string& name = first.greeting.name;
  const std::string_view level = level_name(options.plan.level);
  const std::string command = shell_words(identity.command);
  report.title = "Validation of " + (name.empty() ? command : name);
  auto& facts = report.details.facts;
  facts.push_back({"candidate", name.empty() ? command : fmt::format("{} ({})", command, name), true});
  reports::Json files = reports::Json::array();
  for (const auto& [path, sha256] : identity.files) {
    files.push_back({{"path", path}, {"sha256", sha256}});
    facts.push_back({"SHA-256", fmt::format("{}  {}", sha256, path), true});
  }
  facts.push_back({"platform", fmt::format("{}, {}", platform_name(), processor_name())});
  facts.push_back({"plan", fmt::format("level {}, seed {}", level, options.plan.seed)});
  report.data["candidate"] = {{"command", identity.command},
                              {"name", name},
                              {"mode", identity.mode},
                              {"files", files},
                              {"platform", platform_name()},
                              {"processor", processor_name()},
                              {"limits", limits_json(first.greeting.limits)}};
  report.data["level"] = level;
  report.data["seed"] = options.plan.seed;
  if (options.budget_seconds) report.data["budget_seconds"] = *options.budget_seconds;
}

/// Its notes, and its standard error: that of a failing run, if there is one.
void add_remarks(reports::Report& report, std::span<const Run> runs) {
  std::vector<std::string>& notes = report.details.notes;
  std::string errors;
  for (const Run& run : runs) {
    for (const std::string& note : run.greeting.notes) {
      if (std::ranges::count(notes, note) == 0) notes.push_back(note);
    }
    const bool failing = !run.failures.empty() || run.greeting.trouble;
    const std::string shown = excerpt(run.error_output);
    if (!shown.empty() && (errors.empty() || failing)) errors = shown;
  }
  if (errors.empty()) return;
  report.data["candidate"]["stderr"] = errors;
  report.details.facts.push_back({"its standard error", errors, true});
}

bool ran_every_case(const Run& run) {
  return !run.greeting.trouble && !run.unplanned && std::ranges::count(run.states, CaseState::not_run) == 0;
}

void check_named_cases(std::span<const Subject> subjects, const Options& options) {
  for (const std::string& id : options.cases) {
    parse_case(id);
    if (std::ranges::none_of(subjects, [&](const Subject& subject) { return subject.takes(id); })) {
      throw InputError(fmt::format("no --vary gives the settings of the case {}", id));
    }
  }
}

}  // namespace

Validation validate(std::span<const Subject> subjects, const Options& options, const Identity& identity) {
  if (subjects.empty()) throw InputError("there is no candidate");
  check_named_cases(subjects, options);
  reports::Report report{"validate"};
  std::vector<Run> runs;
  const Deadline end{options.budget_seconds.value_or(HUGE_VAL)};
  for (const Subject& subject : subjects) {
    const Deadline share{end.remaining() / static_cast<double>(subjects.size() - runs.size())};
    Run& run = runs.emplace_back(prepare_run(subject, options, share));
    std::vector<Defect> defects;
    if (!run.greeting.trouble && !run.unplanned) {
      Examiner examiner{*subject.candidate, run.limits, options.timeout_seconds, share};
      try {
        carry_out(run, examiner, options);
        // A failure at the very end still deserves a diagnosis.
        examiner.deadline = {std::max({share.remaining(), share.seconds / 10, kLeastStudySeconds})};
        defects = find_defects(run, examiner);
        run.has_band =
            std::ranges::any_of(defects, [](const Defect& defect) { return !defect.bands.empty(); });
      } catch (const BackendsDisagree& error) {
        report.results.push_back({"reference",
                                  reports::Outcome::fail,
                                  error.what(),
                                  {{"cause", cause_name(Cause::backends_disagree)}}});
        run.reasons_to_stop.emplace_back("lehmer's own values cannot be trusted here");
        subject.candidate->restart();
      }
    }
    add_failures(report, run, defects, options);
  }
  add_stale_expectations(report, runs, options);
  add_identity(report, runs.front(), options, identity);
  add_coverage(report, runs, options);
  add_ranges(report, runs);
  add_remarks(report, runs);
  if (interrupted()) report.data["interrupted"] = true;
  return {std::move(report), ids_in(runs, {CaseState::failed, CaseState::failed_as_expected}),
          std::ranges::all_of(runs, ran_every_case)};
}

void record_failures(Validation& done, const OutputFile& list) {
  if (!done.every_case_ran && list.has_content()) {
    done.report.errors.push_back(
        fmt::format("{} was left as it is, since not every case ran: name a new file for this run's failures",
                    quote(list.path())));
    return;
  }
  try {
    list.replace(expected_failures_text(done.failed_ids));
  } catch (const InputError& error) {
    done.report.errors.emplace_back(error.what());
  }
}

std::vector<std::string> planned_ids(std::span<const Subject> subjects, const Options& options) {
  check_named_cases(subjects, options);
  std::vector<std::string> ids;
  for (const Subject& subject : subjects) {
    const Run run = prepare_run(subject, options);
    if (run.greeting.trouble) throw InputError("the candidate did not greet: " + run.greeting.trouble->text);
    subject.candidate->finish();
    for (std::size_t i = 0; i < run.cases.size(); ++i) ids.push_back(run.id(i));
  }
  return ids;
}

}  // namespace lehmer::verify::validate
