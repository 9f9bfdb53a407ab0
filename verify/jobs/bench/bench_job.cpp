#include "verify/jobs/bench/bench_job.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "verify/base/interrupt.hpp"
#include "verify/base/progress.hpp"
#include "verify/engine/cost.hpp"
#include "verify/engine/memory.hpp"
#include "verify/jobs/bench/contender.hpp"
#include "verify/jobs/bench/mlucas.hpp"
#include "verify/jobs/bench/rounds.hpp"

namespace lehmer::verify::bench {
namespace {

/// Leaves out the quadratic backend where one step would take longer than all the others together.
constexpr double kSlowestRatio = 50;

std::vector<Contender> contenders_at(Exponent p, const Request& request, reports::Details& details) {
  std::vector<Contender> contenders{gmp_loop(p)};
  for (const Backend* backend : request.backends) {
    if (const auto reason = why_not_feasible(*backend, p, 1, bytes_for(integer_backend(), p, 1))) {
      details.notes.push_back("Not timed: " + reason->text + ".");
    } else if (seconds_for(*backend, p, 1) <=
               std::max(0.1, seconds_for(integer_backend(), p, kSlowestRatio))) {
      contenders.push_back(backend_loop(*backend, p, 1));
      if (request.threads > 1 && backend->uses_threads)
        contenders.push_back(backend_loop(*backend, p, request.threads));
    } else {
      details.notes.push_back(fmt::format("Not timed: {} is too slow at exponent {}.", backend->name, p));
    }
  }
  if (!request.mlucas) return contenders;
  if (auto mlucas = mlucas_loop(*request.mlucas, p)) {
    contenders.push_back(*std::move(mlucas));
  } else {
    details.notes.push_back(fmt::format("Not timed: Mlucas gave no timing at exponent {}.", p));
  }
  return contenders;
}

reports::Json time_exponent(Exponent p, const Request& request, Progress& progress,
                            reports::Details& details) {
  const std::vector<Contender> contenders = contenders_at(p, request, details);
  std::vector<std::vector<double>> seconds(contenders.size());
  std::vector<std::vector<double>> ratios(contenders.size());
  for (unsigned round = 0; round < request.rounds; ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      if (interrupted()) return {};
      seconds[i].push_back(contenders[i].sample(request.seconds_per_sample));
      ratios[i].push_back(seconds.front().back() / seconds[i].back());
    }
    progress.advance(1);
  }
  reports::Json timings;
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    timings.push_back(timing(contenders[i].name, median(seconds[i]), median(ratios[i])));
  }
  return timings;
}

/// A row for each exponent, and a column for each contender that ran at any.
reports::Table speed_table(const std::vector<reports::Result>& results) {
  reports::Table table{"Speed, as a multiple of the GMP loop's", {"p", "GMP step"}, {}};
  for (const reports::Result& result : results) {
    const reports::Json& timings = result.data["timings"];
    if (timings.empty()) continue;
    std::vector<reports::Cell>& row = table.rows.emplace_back();
    row = {{result.data["exponent"].dump()}, {format_duration(timings[0]["seconds_per_step"])}};
    for (std::size_t i = 1; i < timings.size(); ++i) {
      const std::string name = timings[i]["name"];
      const auto column =
          static_cast<std::size_t>(std::ranges::find(table.header, name) - table.header.begin());
      if (column == table.header.size()) table.header.push_back(name);
      row.resize(table.header.size(), {"-"});
      const double speed = timings[i]["speed"];
      row[column] = {fmt::format("{:.{}f}", speed, speed < 2 ? 2 : 1)};
    }
  }
  for (auto& row : table.rows) row.resize(table.header.size(), {"-"});
  return table;
}

}  // namespace

reports::Report run_bench(const Request& request) {
  for (const Exponent p : request.exponents) require_feasible(integer_backend(), p, 1);
  reports::Report report{.command = "bench", .title = "One Lucas-Lehmer step"};
  Progress progress("bench", static_cast<double>(request.exponents.size() * request.rounds));
  for (const Exponent p : request.exponents) {
    report.results.push_back(
        timed_result(p, request.rounds,
                     interrupted() ? reports::Json() : time_exponent(p, request, progress, report.details)));
  }
  describe_run(report, request.rounds, speed_table(report.results));
  for (const Backend* backend : request.backends)
    report.details.facts.push_back({backend->name, backend->description});
  return report;
}

}  // namespace lehmer::verify::bench
