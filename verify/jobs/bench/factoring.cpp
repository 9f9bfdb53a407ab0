#include "verify/jobs/bench/factoring.hpp"

#include <fmt/format.h>

#include <ctime>

#include "verify/base/input_error.hpp"
#include "verify/base/interrupt.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/process/child.hpp"
#include "verify/base/text.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/memory.hpp"
#include "verify/evidence/factoring/p_minus_one.hpp"
#include "verify/evidence/factoring/trial.hpp"
#include "verify/jobs/bench/rounds.hpp"

namespace lehmer::verify::bench {
namespace {

/// Does a piece of work, and returns its seconds.
using Timer = std::function<double()>;

struct Race {
  std::string name;
  Timer ours;
  std::string rival_name = {};
  Timer rival = {};
};

Timer timer_of(std::function<void(Budget&)> work) {
  return [work = std::move(work)] {
    Budget endless;
    const std::clock_t start = std::clock();
    work(endless);
    return static_cast<double>(std::max<std::clock_t>(1, std::clock() - start)) / CLOCKS_PER_SEC;
  };
}

std::string path_of(const std::string& program) {
  if (const auto path = find_executable(program)) return *path;
  throw InputError("cannot find the program " + quote(program));
}

/// `sign` is text that the output has only if the work was done.
double seconds_of(const std::vector<std::string>& command, std::string_view name, std::string_view sign) {
  Child child(command, Child::Folder::scratch);
  child.close_input();
  child.wait({.seconds = 24 * 3600, .output_bytes = HUGE_VAL});
  if (interrupted()) return 1;  // which is not reported
  if (child.exit_code() == 0 && contains(child.output() + child.errors(), sign)) return child.cpu_seconds();
  throw InputError(fmt::format("{} did not do this work: it {} without writing {}", name,
                               child.how_it_ended(), quote(sign)));
}

/// A run of both stages, less one of stage 1. A self-test first chooses its radix set. It gets a table as
/// large as ours, since at small exponents its own choice takes long to fill.
Timer mlucas_stage_two(const std::string& program, Exponent p, const Pm1Bounds& bounds, std::uint32_t table) {
  constexpr std::uint32_t kItsSmallestTable = 24;
  const auto run = [=, path = path_of(program)](std::uint64_t b2, std::string_view sign) {
    const std::string script = fmt::format(
        R"("$0" -m {0} -iters 100; echo Pminus1=1,2,{0},-1,{1},{2} > worktodo.txt; "$0" -pm1_s2_nbuf {3}; cat *.stat)",
        p, bounds.b1, b2, std::max(table, kItsSmallestTable));
    return seconds_of({"sh", "-c", script, path}, "Mlucas", sign);
  };
  return [=] { return std::max(1e-6, run(bounds.b2, "Stage 2 done") - run(bounds.b1, "100.00% complete")); };
}

void add_p_minus_one(std::vector<Race>& races, Exponent p, const FactoringRequest& request) {
  const Chain chain = Chain::of_stage_one(p, {request.bounds->b1});
  const Backend& backend = quickest_backend(p, request.backend);
  require_feasible(backend, p, registers_for(Method::pm1), bytes_for(chain.stage_one));
  const auto steps_of = [&backend, p, steps = chain.length()](const Chain& walked) {
    return timer_of([=, &backend](Budget& budget) {
      walk(Calculator(backend, p, budget), walked, walked.start().term, steps);
    });
  };
  races.push_back(
      {"stage 1", steps_of(chain), "as many plain steps", steps_of(Chain::usual(Method::prp, p))});
  if (!request.bounds->has_stage_two()) return;

  const Pm1Search search(p, *request.bounds, 1, request.backend, usable_memory());
  Budget endless;
  Race& race =
      races.emplace_back(Race{"stage 2", timer_of([search, x = search.stage_one(endless, 1)](Budget& budget) {
                                search.stage_two(x, budget, 1);
                              })});
  if (!request.mlucas || !search.pairing()) return;
  race.rival_name = "Mlucas";
  race.rival = mlucas_stage_two(*request.mlucas, p, *request.bounds, search.pairing()->offsets());
}

Race trial_race(Exponent p, const FactoringRequest& request) {
  const auto [low, high] = *request.bits;
  Race race{"trial factoring",
            timer_of([whole = TrialRange{p, Integer(1) << low, Integer(1) << high}](Budget& budget) {
              TrialRange range = whole;
              while (const auto factor = least_trial_factor(range, &budget)) range.low = *factor + 1;
            })};
  if (!request.mfactor) return race;
  race.rival_name = "Mfactor";
  race.rival = [command = std::vector<std::string>{
                    path_of(*request.mfactor), "-m", std::to_string(p), "-bmin", std::to_string(low), "-bmax",
                    std::to_string(high)}] { return seconds_of(command, "Mfactor", "trial divides"); };
  return race;
}

void run_race(const Race& race, unsigned rounds, reports::Json& timings, std::vector<reports::Cell>& row) {
  std::vector<double> ours, theirs, ratios;
  for (unsigned round = 0; round < rounds; ++round) {
    ours.push_back(race.ours());
    theirs.push_back(race.rival ? race.rival() : ours.back());
    ratios.push_back(ours.back() / theirs.back());
  }
  timings.push_back(timing(race.name, median(ours), 1 / median(ratios)));
  row.insert(row.end(), {{race.name}, {format_duration(median(ours))}});
  if (!race.rival) return;
  timings.push_back(timing(race.name + ": " + race.rival_name, median(theirs), 1));
  row.insert(row.end(),
             {{race.rival_name}, {format_duration(median(theirs))}, {fmt::format("{:.2f}", median(ratios))}});
}

}  // namespace

reports::Report run_factoring_bench(const FactoringRequest& request) {
  reports::Report report{.command = "bench", .title = "Factoring"};
  reports::Table table{"Processor time on one core", {"p", "work", "time", "rival", "its time", "ratio"}, {}};
  for (const Exponent p : request.exponents) {
    reports::Json timings;
    const auto obstacle = attempt([&] {
      std::vector<Race> races;
      if (request.bounds) add_p_minus_one(races, p, request);
      if (request.bits) races.push_back(trial_race(p, request));
      for (const Race& race : races) {
        std::vector<reports::Cell> row{{std::to_string(p)}};
        run_race(race, request.rounds, timings, row);
        row.resize(table.header.size(), {"-"});
        if (!interrupted()) table.rows.push_back(std::move(row));
      }
    });
    if (obstacle && !interrupted()) throw InputError(obstacle->text);
    report.results.push_back(timed_result(p, request.rounds, std::move(timings)));
  }
  describe_run(report, request.rounds, std::move(table));
  return report;
}

}  // namespace lehmer::verify::bench
