// What the results show together, in plain words: where a run went wrong, how two runs compare, and which
// save file to go on from. A summary judges nothing itself. It tells what the findings hold.
#pragma once

#include <map>
#include <set>

#include "verify/settle/finding.hpp"

namespace lehmer::verify::check {

using namespace settle;

/// Where a run stands. Each member is a claim.
struct Course {
  /// Whatever any rival is.
  std::optional<std::size_t> first_wrong;
  std::optional<std::size_t> first_disputed;
  /// These two come before either of those.
  std::optional<std::size_t> last_right;
  std::optional<std::size_t> last_unopposed;
};

Course course_of(const Ledger& ledger, const Run& run);

/// It fails for its value or its verdict, and not only for a seal or a cited proof.
bool has_wrong_value(const Finding& finding);

/// "iteration 400 (run.log:3)"
std::string at_iteration(const Ledger& ledger, std::size_t claim);

/// With the keys that all summaries have. `claims` has one from each of its files.
reports::Group new_summary(const Ledger& ledger, std::string subject, std::string_view kind,
                           const std::vector<std::size_t>& claims);

reports::Group summarise_run(const Ledger& ledger, const Run& run, const Course& course, double budget);
/// Adds what the run's repeated attempts suggest of the cause, if it has any.
void add_evidence(const Ledger& ledger, const Run& run, reports::Group& summary);
std::vector<reports::Stretch> line_of(const Ledger& ledger, const Run& run);

/// Nothing if the runs' own summaries say all.
std::optional<reports::Group> summarise_comparison(const Ledger& ledger, const Comparison& comparison);

/// `rivals` are the save files that some claim does not follow from.
/// `saves` are the save files of one exponent in one folder, and `runs` the courses of its logs there.
reports::Group summarise_saves(const Ledger& ledger, std::vector<std::size_t> saves,
                               const std::vector<Course>& runs, const std::set<std::size_t>& rivals);

/// All the summaries of a job, and each result's part in them.
class Summaries {
 public:
  /// Adds the groups to the report.
  Summaries(const Ledger& ledger, double budget, reports::Report& report);

  void annotate(std::size_t claim, reports::Result& result) const;

 private:
  void add_run(const Run& run, double budget, reports::Report& report);
  void add_save_files(reports::Report& report);

  const Ledger& ledger_;
  std::vector<std::uint32_t> group_of_;  ///< 1 + its place, or 0
  std::vector<bool> follows_;
  std::map<std::size_t, Course> by_first_wrong_;
};

}  // namespace lehmer::verify::check
