#include "verify/jobs/bench/bench_job.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "verify/base/interrupt.hpp"
#include "verify/base/machine.hpp"
#include "verify/base/progress.hpp"
#include "verify/engine/cost.hpp"
#include "verify/engine/memory.hpp"
#include "verify/jobs/bench/contender.hpp"
#include "verify/jobs/bench/mlucas.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::bench {
namespace {

/// Leaves out the quadratic backend where one step would take longer than all the others together.
constexpr double kSlowestRatio = 50;

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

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
    timings.push_back({{"name", contenders[i].name},
                       {"seconds_per_step", median(seconds[i])},
                       {"speed", median(ratios[i])}});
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
    const reports::Json timings =
        interrupted() ? reports::Json() : time_exponent(p, request, progress, report.details);
    if (interrupted()) {
      report.results.push_back({Number(p).name(),
                                reports::Outcome::unchecked,
                                "not timed: the job was interrupted",
                                {{"exponent", p}, {"timings", reports::Json::array()}}});
      continue;
    }
    report.results.push_back({.subject = Number(p).name(),
                              .outcome = reports::Outcome::pass,
                              .summary = request.rounds == 1
                                             ? "timed once"
                                             : fmt::format("timed, the median of {} rounds", request.rounds),
                              .data = {{"exponent", p}, {"timings", timings}}});
  }
  report.data = {{"rounds", request.rounds}, {"processor", processor_name()}, {"platform", platform_name()}};
  report.details.tables.push_back(speed_table(report.results));
  report.details.facts.push_back({"processor", processor_name()});
  for (const Backend* backend : request.backends)
    report.details.facts.push_back({backend->name, backend->description});
  return report;
}

}  // namespace lehmer::verify::bench
