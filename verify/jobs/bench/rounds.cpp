#include "verify/jobs/bench/rounds.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "verify/base/interrupt.hpp"
#include "verify/base/machine.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::bench {

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

reports::Json timing(const std::string& name, double seconds, double speed) {
  return {{"name", name}, {"seconds_per_step", seconds}, {"speed", speed}};
}

reports::Result timed_result(Exponent p, unsigned rounds, reports::Json timings) {
  if (interrupted()) {
    return {Number(p).name(),
            reports::Outcome::unchecked,
            "not timed: the job was interrupted",
            {{"exponent", p}, {"timings", reports::Json::array()}}};
  }
  return {.subject = Number(p).name(),
          .outcome = reports::Outcome::pass,
          .summary = rounds == 1 ? "timed once" : fmt::format("timed, the median of {} rounds", rounds),
          .data = {{"exponent", p}, {"timings", std::move(timings)}}};
}

void describe_run(reports::Report& report, unsigned rounds, reports::Table table) {
  report.data = {{"rounds", rounds}, {"processor", processor_name()}, {"platform", platform_name()}};
  report.details.tables.push_back(std::move(table));
  report.details.facts.push_back({"processor", processor_name()});
}

}  // namespace lehmer::verify::bench
