#include "verify/certify/certify_job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <numeric>
#include <unordered_set>

#include "backends/methods/known_primes.hpp"
#include "verify/certify/certificate.hpp"
#include "verify/certify/claims.hpp"
#include "verify/certify/out_folder.hpp"
#include "verify/certify/page.hpp"
#include "verify/support/machine.hpp"
#include "verify/support/parallel.hpp"
#include "verify/support/parse.hpp"
#include "verify/support/progress.hpp"

namespace lehmer::verify::certify {
namespace {

/// Every shard sieves every exponent this far, to learn which will cost next to nothing.
constexpr Word kShardingSieveDepth = 1 << 13;
/// In a longer report nobody reads the page of each pass, and the pages would take most of its memory.
constexpr std::size_t kMostPages = 200;
constexpr double kAnnouncedTotalSeconds = 3600;

void require_consistent(const Request& request) {
  const Options& options = request.options;
  if (request.coq && !options.folder) throw InputError("--coq needs --out DIR");
  if (options.proof && (options.full || options.methods || options.seed.text() != "4")) {
    throw InputError("a short proof is of LL from seed 4, so --full, --methods and --seed cannot go with it");
  }
  if (options.seed.text() != "4" && options.methods && options.methods->front() != Method::ll) {
    throw InputError("--seed is for ll, which --methods leaves out");
  }
}

/// A seed is refused only if every backend that is asked refuses it: any other split is a disagreement.
void require_valid_seed(Exponent p, const Options& options) {
  if (options.seed.text() == "4" || p == 2 || !is_prime_exponent(p)) return;
  std::optional<SeedSymbols> symbols;
  for (const Backend* backend : matrix::jacobi_backends(options.backends)) {
    if (why_not_feasible(*backend, p, 2)) continue;
    symbols = options.seed.symbols(*backend->make_ring(p, 1));
    if (symbols->valid()) return;
  }
  if (!symbols) return;
  throw InputError(
      fmt::format("seed {} is invalid for M{}: the Jacobi symbols (s-2|M) and (-s-2|M) are {} and {}, and a "
                  "verdict needs "
                  "both to be 1",
                  quote(options.seed.text()), p, symbols->s_minus_2, symbols->minus_s_minus_2));
}

std::vector<Exponent> without_repeats(std::vector<Exponent> exponents) {
  std::unordered_set<Exponent> seen;
  std::erase_if(exponents, [&](Exponent p) { return !seen.insert(p).second; });
  return exponents;
}

std::vector<Plan> make_plans(const std::vector<Exponent>& exponents, const Options& options, Word deepest) {
  std::vector<Plan> plans(exponents.size());
  Progress progress("sieve", static_cast<double>(plans.size()));
  parallel_for(plans.size(), options.threads, [&](std::size_t i) {
    plans[i] = make_plan(exponents[i], options, std::min(deepest, matrix::sieve_depth(exponents[i])));
    progress.advance(1);
  });
  return plans;
}

std::vector<Exponent> share_of(const std::vector<Exponent>& exponents, const Options& options, Shard shard) {
  std::vector<double> costs;
  for (const Plan& plan : make_plans(exponents, options, kShardingSieveDepth)) costs.push_back(plan.seconds);
  std::vector<Exponent> share;
  for (const std::size_t i : items_of_shard(costs, shard)) share.push_back(exponents[i]);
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

double seconds_of(const Plan& plan) { return plan.refusal ? 0 : plan.seconds; }

double seconds_of(const std::vector<Plan>& plans) {
  return std::accumulate(plans.begin(), plans.end(), 0.0,
                         [](double sum, const Plan& plan) { return sum + seconds_of(plan); });
}

class CertifyRun {
 public:
  CertifyRun(const Request& request, const std::optional<OutFolder>& folder, std::vector<Plan> plans)
      : request_(request),
        folder_(folder),
        plans_(std::move(plans)),
        versions_(versions_of(request.options.backends)),
        progress_(plans_.size() == 1 ? subject_of(plans_[0].p) : "certify", seconds_of(plans_)) {
    report_.results.resize(plans_.size());
    report_.data["versions"] = versions_;
  }

  reports::Report run() && {
    if (const double total = seconds_of(plans_); plans_.size() > 1 && total > kAnnouncedTotalSeconds) {
      storage::announce(fmt::format("these {} exponents will take about {} of one core", plans_.size(),
                                    format_duration(total)));
    }
    share_cores();
    if (folder_) guarded([&] { folder_->write_index(); });
    add_overview(report_);
    return std::move(report_);
  }

 private:
  /// A plan that outweighs a core's share of the rest gets all the cores, and the others get one each.
  void share_cores() {
    const unsigned cores = request_.options.threads;
    std::vector<std::size_t> order(plans_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return seconds_of(plans_[i]); });
    std::vector<std::size_t> heavy;
    for (double rest = seconds_of(plans_); !order.empty(); order.pop_back()) {
      const Plan& dearest = plans_[order.back()];
      const bool fits_on_each_core = dearest.refusal || cores * dearest.memory_bytes(1) <= available_memory();
      if (fits_on_each_core && seconds_of(dearest) * cores <= 1.25 * rest) break;
      rest -= seconds_of(dearest);
      heavy.push_back(order.back());
    }
    // Cheapest first gives a long range results to show early; dearest first balances a short list.
    if (order.size() < 16 * cores) std::ranges::reverse(order);
    parallel_for(order.size(), cores, [&](std::size_t i) { settle(order[i], 1); });
    for (auto i = heavy.rbegin(); i != heavy.rend(); ++i) settle(*i, plans_[*i].threads_that_fit(cores));
  }

  /// Trouble with the folder is reported, and the other exponents go on.
  void guarded(const std::function<void()>& work) {
    try {
      work();
    } catch (const std::runtime_error& error) {
      const std::lock_guard lock(errors_mutex_);
      report_.errors.emplace_back(error.what());
    }
  }

  Decision decided(const Plan& plan, unsigned threads) {
    Decision decision = decide(plan, request_.options, threads, [&](double seconds) {
      seconds < 0 ? progress_.skip(-seconds) : progress_.advance(seconds);
    });
    seal(decision.result);
    return decision;
  }

  void settle(std::size_t i, unsigned threads) {
    const Plan& plan = plans_[i];
    reports::Result& result = report_.results[i];
    std::optional<storage::Path> certificate;
    if (folder_) {
      result = left_unchecked(plan.p, "its files cannot be used");
      guarded([&] { settle_in(*folder_, plan, threads, result, certificate); });
    } else {
      result = decided(plan, threads).result;
    }
    if (plans_.size() > kMostPages && result.outcome == reports::Outcome::pass) return;
    add_page(result, result.data.contains("reused") ? Json() : versions_, certificate);
  }

  void settle_in(const OutFolder& folder, const Plan& plan, unsigned threads, reports::Result& result,
                 std::optional<storage::Path>& certificate) {
    const auto lock = folder.lock(plan.p);
    const auto finished = folder.finished(plan.p);
    if (finished && satisfies(*finished, plan, request_.options)) {
      result = *finished;
      result.data["reused"] = true;
      if (plans_.size() == 1)
        result.details.notes.emplace_back("The stored certificate is finished, and was not recomputed.");
      progress_.skip(seconds_of(plan));
    } else {
      const Decision decision = decided(plan, threads);
      result = decision.result;
      if (!result.data.contains("checksum")) return;  // nothing was finished, so there is nothing to keep
      const bool would_lose_a_test = finished && plan.factor && finished->data.contains("residues");
      if (would_lose_a_test || (finished && result.outcome != reports::Outcome::pass)) {
        result.details.notes.emplace_back("The folder keeps its earlier certificate, which passed.");
        return;
      }
      folder.store(decision, plan.p, versions_);
    }
    certificate = folder.certificate_path(plan.p);
    if (request_.coq) folder.store_coq(result, plan.p);
  }

  const Request& request_;
  const std::optional<OutFolder>& folder_;
  std::vector<Plan> plans_;
  Json versions_;
  Progress progress_;
  std::mutex errors_mutex_;
  reports::Report report_{"certify"};
};

}  // namespace

reports::Report run(const Request& request) {
  const Options& options = request.options;
  require_consistent(request);
  const std::vector<Exponent> all = without_repeats(request.exponents);
  const std::vector<Exponent> mine = request.shard ? share_of(all, options, *request.shard) : all;
  for (const Exponent p : mine) require_valid_seed(p, options);
  std::optional<OutFolder> folder;
  if (options.folder) folder.emplace(*options.folder);

  reports::Report report =
      CertifyRun(request, folder, make_plans(mine, options, matrix::kDeepestSieve)).run();
  report.title = all.size() == 1 ? subject_of(all[0]) : fmt::format("{} Mersenne numbers", mine.size());
  if (request.shard) mark_shard(report, *request.shard, job_text(all, options), all.size());
  return report;
}

}  // namespace lehmer::verify::certify
