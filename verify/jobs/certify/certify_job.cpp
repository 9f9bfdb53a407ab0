#include "verify/jobs/certify/certify_job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "backends/methods/known_primes.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/engine/memory.hpp"
#include "verify/engine/schedule.hpp"
#include "verify/formats/json/saved_report.hpp"
#include "verify/jobs/certify/batch.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::certify {
namespace {

/// Planning sieves just far enough to learn which exponents cost next to nothing: seconds for any list.
constexpr Word kPlanningSieveDepth = 1 << 13;
constexpr Word kPlanningSieveSteps = 1 << 25;

void require_consistent(const Request& request) {
  const Options& options = request.options;
  if (request.coq && !options.folder) throw InputError("--coq needs --out DIR");
  if (options.proof && options.wants_matrix()) {
    throw InputError("a short proof is of LL from seed 4, so --full, --methods and --seed cannot go with it");
  }
  if (!options.has_usual_seed() && options.methods && options.methods->front() != Method::ll) {
    throw InputError("--seed is for ll, which --methods leaves out");
  }
}

/// A seed is refused only if every backend that is asked refuses it: any other split is a disagreement.
void require_valid_seed(Exponent p, const Options& options) {
  if (options.has_usual_seed() || p == 2 || !is_prime_exponent(p)) return;
  std::optional<SeedSymbols> symbols;
  for (const Backend* backend : jacobi_backends(options.backends)) {
    if (why_not_feasible(*backend, p, 2)) continue;
    symbols = options.seed.symbols(*backend->make_ring(p, 1));
    if (symbols->valid()) return;
  }
  if (!symbols) return;
  throw InputError(fmt::format(
      "seed {} is invalid for {}: the Jacobi symbols (s-2|M) and (-s-2|M) are {} and {}, and a "
      "verdict needs both to be 1",
      quote(options.seed.text()), Number(p).name(), symbols->s_minus_2, symbols->minus_s_minus_2));
}

std::vector<Exponent> without_repeats(std::vector<Exponent> exponents) {
  std::unordered_set<Exponent> seen;
  std::erase_if(exponents, [&](Exponent p) { return !seen.insert(p).second; });
  return exponents;
}

std::vector<Plan> make_plans(const std::vector<Exponent>& exponents, const Options& options) {
  const Word depth = std::min<Word>(kPlanningSieveDepth, kPlanningSieveSteps / (exponents.size() + 1));
  std::vector<Plan> plans(exponents.size());
  parallel_for(plans.size(), options.threads,
               [&](std::size_t i) { plans[i] = make_plan(exponents[i], options, depth); });
  return plans;
}

std::vector<Plan> share_of(const std::vector<Plan>& plans, Shard shard) {
  std::vector<double> costs(plans.size());
  std::ranges::transform(plans, costs.begin(), &Plan::seconds);
  std::vector<Plan> share;
  for (const std::size_t i : items_of_shard(costs, shard)) share.push_back(plans[i]);
  return share;
}

std::string job_text(const std::vector<Exponent>& exponents, const Options& options) {
  std::string text =
      fmt::format("certify {} {} {} {} {} {}", options.sieve, options.full, options.proof,
                  options.proof_power.value_or(0), options.seed.text(), options.backends_named);
  for (const Backend* backend : options.backends) text += " " + backend->name;
  for (const Method method : options.methods.value_or(std::vector<Method>{}))
    text += fmt::format(" {}", method_name(method));
  for (const Exponent p : exponents) text += fmt::format(" {}", p);
  return text;
}

}  // namespace

Certification run(const Request& request) {
  const Options& options = request.options;
  require_consistent(request);
  const std::vector<Exponent> all = without_repeats(request.exponents);
  std::vector<Plan> plans = make_plans(all, options);
  if (request.shard) plans = share_of(plans, *request.shard);
  for (const Plan& plan : plans) require_valid_seed(plan.p, options);

  Certification done = run_plans(plans, request);
  reports::Report& report = done.report;
  report.title = all.size() == 1 ? subject_of(all[0]) : fmt::format("{} Mersenne numbers", plans.size());
  if (request.shard) formats::mark_shard(report, *request.shard, job_text(all, options), all.size());
  return done;
}

}  // namespace lehmer::verify::certify
