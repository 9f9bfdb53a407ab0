// How closely and how hard each range of exponents was tested, so that a pass is not read as more than it is.
#include <fmt/format.h>

#include <map>

#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/results.hpp"

namespace lehmer::verify::validate {
namespace {

using Tone = reports::Series::Tone;

struct ExponentRange {
  Exponent from;
  Exponent to;
  std::size_t exponents = 0;
  double widest_gap = 0;  ///< in percent
  bool is_all_gap = false;
  std::uint64_t longest_run = 0;
};

struct Reached {
  /// The most full-size steps that were right at each exponent.
  std::map<Exponent, std::uint64_t> longest;
  /// Where such a run, or a whole test, is long enough to show round-off.
  std::set<Exponent> telling;
};

Reached reached_by(const Run& run) {
  Reached reached;
  for (std::size_t i = 0; i < run.states.size(); ++i) {
    const Case& test = run.cases[i];
    // A wrong value gives the right verdict on a composite.
    const bool shows_errors = run.limits.gives_residues(test.op) || is_known_mersenne_exponent(test.p);
    if (run.states[i] != CaseState::passed || !shows_errors || test.op == Op::mul) continue;
    reached.longest[test.p] = std::max(reached.longest[test.p], test.full_steps());
    if (test.full_steps() >= kTellingSteps || test.is_whole()) reached.telling.insert(test.p);
  }
  return reached;
}

/// They end at 1000, 3000, 10000 and so on.
std::vector<ExponentRange> ranges_of(const Reached& reached, const CandidateLimits& limits) {
  std::vector<ExponentRange> ranges;
  for (Exponent from = limits.min_p, end = 1'000; from <= limits.max_p;
       end = end % 3 == 0 ? end / 3 * 10 : 3 * end) {
    if (end <= from && end < limits.max_p) continue;
    ranges.push_back({from, std::min(end, limits.max_p)});
    from = ranges.back().to + 1;
  }
  std::set<Exponent> marks = reached.telling;
  marks.insert({limits.min_p - 1, limits.max_p + 1});
  if (limits.usual_start_only && limits.min_p == 2) marks.insert(2);  // which has no usual start
  for (ExponentRange& range : ranges) {
    for (auto at = reached.longest.lower_bound(range.from); at != reached.longest.upper_bound(range.to);
         ++at) {
      ++range.exponents;
      range.longest_run = std::max(range.longest_run, at->second);
    }
    for (auto high = marks.lower_bound(range.from); high != marks.end() && *std::prev(high) < range.to;
         ++high) {
      const Exponent low = *std::prev(high);
      if (prime_from(low + 1) >= *high) continue;  // no prime was passed over
      const auto width = static_cast<double>(std::min(*high, limits.max_p)) /
                         static_cast<double>(std::max(low, limits.min_p));
      range.is_all_gap = (low < range.from) && (range.to < *high);
      const double whole = static_cast<double>(range.to) / static_cast<double>(range.from);
      range.widest_gap = std::max(range.widest_gap, std::ceil(10'000 * (std::min(width, whole) - 1)) / 100);
    }
  }
  return ranges;
}

reports::Chart exponent_map(std::span<const Run> runs) {
  std::map<Tone, std::set<Exponent>> lanes;
  for (const Run& run : runs) {
    for (std::size_t i = 0; i < run.states.size(); ++i) {
      const Case& test = run.cases[i];
      const bool passed = run.states[i] == CaseState::passed;
      lanes[passed ? Tone::good : is_answered(run.states[i]) ? Tone::bad : Tone::unknown].insert(test.p);
      if (passed && test.is_whole()) lanes[Tone::highlight].insert(test.p);
    }
  }
  reports::Chart chart{.title = "Exponents covered", .x_label = "exponent", .log_x = true};
  for (reports::Series series : {reports::Series{"failed", Tone::bad, {}},
                                 {"passed", Tone::good, {}},
                                 {"passed a whole test", Tone::highlight, {}},
                                 {"cases left unchecked", Tone::unknown, {}}}) {
    for (const Exponent p : lanes[series.tone]) {
      if (series.tone == Tone::bad || !lanes[Tone::bad].contains(p))
        series.points.push_back({static_cast<double>(p), 0, fmt::format("p = {}", p)});
    }
    if (!series.points.empty()) chart.series.push_back(std::move(series));
  }
  return chart;
}

std::vector<reports::Chart> range_charts(const Reached& reached, std::span<const ExponentRange> ranges) {
  reports::Series runs{"passed", Tone::good, {}};
  for (const auto& [p, steps] : reached.longest) {
    if (steps > 0)
      runs.points.push_back(
          {static_cast<double>(p), static_cast<double>(steps), fmt::format("p = {}: {} steps", p, steps)});
  }
  reports::Series gaps{"the end of a range", Tone::unknown, {}};
  for (const ExponentRange& range : ranges) {
    gaps.points.push_back({static_cast<double>(range.to), range.widest_gap,
                           fmt::format("p = {}..{}: {}%", range.from, range.to, range.widest_gap)});
  }
  return {{"The longest run at each exponent", "exponent", "full-size steps", true, true, {runs}},
          {"The widest gap between long runs in each range", "exponent", "percent", true, false, {gaps}}};
}

}  // namespace

void add_ranges(reports::Report& report, std::span<const Run> runs) {
  // Under --vary, a pass is worth what the least tested setting got.
  const Run* least = nullptr;
  Reached reached;
  for (const Run& run : runs) {
    Reached own = reached_by(run);
    if (run.states.empty() || (least != nullptr && own.telling.size() >= reached.telling.size())) continue;
    least = &run;
    reached = std::move(own);
  }
  if (least == nullptr) return;
  report.details.charts.push_back(exponent_map(runs));
  const auto is_named = [](const Case& test) { return test.family == family::kNamed.name; };
  if (std::ranges::all_of(least->cases, is_named)) return;
  for (const Length& length : least->limits.lengths)
    report.data["lengths"].push_back({{"length", length.word}, {"from", length.first}, {"to", length.last}});
  if (least->limits.main_op() == Op::mul) return;  // it has no runs

  const std::vector<ExponentRange> ranges = ranges_of(reached, least->limits);
  reports::Table table{
      fmt::format("What passed, and the gaps between runs of {} full-size steps", kTellingSteps),
      {"exponents", "passed", "widest gap", "longest run"},
      {}};
  if (!least->limits.gives_residues(least->limits.main_op()))
    table.title = "The Mersenne primes that passed: no other verdict can show a wrong value";
  for (const ExponentRange& range : ranges) {
    report.data["ranges"].push_back({{"from", range.from},
                                     {"to", range.to},
                                     {"exponents", range.exponents},
                                     {"widest_gap_percent", range.widest_gap},
                                     {"longest_run", range.longest_run}});
    table.rows.push_back({{fmt::format("{}..{}", range.from, range.to)},
                          {std::to_string(range.exponents)},
                          {range.is_all_gap        ? "all of it"
                           : range.widest_gap == 0 ? "none"
                                                   : fmt::format("{:.2f}%", range.widest_gap)},
                          {reports::counted(range.longest_run, "step")}});
  }
  report.details.tables.push_back(std::move(table));
  for (reports::Chart& chart : range_charts(reached, ranges))
    report.details.charts.push_back(std::move(chart));
}

}  // namespace lehmer::verify::validate
