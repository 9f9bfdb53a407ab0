#include "verify/jobs/certify/batch.hpp"

#include <fmt/format.h>

#include <mutex>

#include "verify/base/input_error.hpp"
#include "verify/base/interrupt.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/schedule.hpp"
#include "verify/evidence/factor.hpp"
#include "verify/formats/certificate/page.hpp"
#include "verify/formats/certificate/writer.hpp"
#include "verify/jobs/certify/out_folder.hpp"

namespace lehmer::verify::certify {
namespace {

/// In a longer report nobody reads the page of each pass, and the pages would take most of its memory.
constexpr std::size_t kMostPages = 200;
constexpr double kAnnouncedTotalSeconds = 3600;
/// A quicker result is not worth a wait for the disk: its checksum shows a loss, and it is made again.
constexpr double kDurableSeconds = 2;
/// A list of this many exponents for each core balances itself, so it may show its cheap results first.
constexpr std::size_t kLongListPerCore = 16;

/// A test that cannot be done is still sieved.
double seconds_of(const Plan& plan) {
  return plan.obstacle ? sieve_seconds(sieve_depth(plan.p)) : plan.seconds();
}

class Batch {
 public:
  Batch(const std::vector<Plan>& plans, const Request& request, double seconds)
      : plans_(plans),
        options_(request.options),
        coq_(request.coq),
        budget_(plans.size() == 1 ? subject_of(plans[0].p) : "certify", seconds) {
    if (options_.folder) folder_.emplace(*options_.folder);
    done_.certificates.resize(plans.size());
    done_.report.results.resize(plans.size());
    done_.report.data["versions"] = versions_;
  }

  Certification run() && {
    std::vector<Task> tasks;
    for (std::size_t i = 0; i < plans_.size(); ++i) {
      tasks.push_back({seconds_of(plans_[i]), plans_[i].obstacle ? 0 : plans_[i].bytes(),
                       [this, i](Turn& turn) { settle(i, turn.threads); }, true});
    }
    const bool long_list = plans_.size() >= kLongListPerCore * options_.threads;
    run_tasks(std::move(tasks), options_.threads, long_list ? Order::cheapest_first : Order::dearest_first);
    if (folder_) guarded([&] { folder_->write_index(); });
    formats::add_overview(done_.report, done_.certificates);
    return std::move(done_);
  }

 private:
  /// Trouble with the folder is reported, and the other exponents go on.
  void guarded(const std::function<void()>& work) {
    const auto trouble = attempt(work);
    const std::lock_guard lock(errors_mutex_);
    if (trouble) done_.report.errors.push_back(trouble->text);
  }

  Decision sieve_and_decide(const Plan& first_plan, unsigned threads) {
    const bool is_test = !first_plan.methods.empty();
    Plan plan = is_test ? make_plan(first_plan.p, options_, sieve_depth(first_plan.p)) : first_plan;
    resume_earlier_proof(plan);
    announce_cost(plan);
    if (plan.factor || plan.obstacle) budget_.skip(seconds_of(first_plan));
    return decide(plan, threads, budget_);
  }

  void settle(std::size_t i, unsigned threads) {
    const Stopwatch watch;
    const Plan& plan = plans_[i];
    Certificate& certificate = done_.certificates[i];
    certificate = {.p = plan.p, .obstacle = Unchecked{Unchecked::Why::machine, "its files cannot be used"}};
    Stored stored = Stored::no;
    if (interrupted()) {
      certificate.obstacle = {Unchecked::Why::time, "the job was interrupted"};
    } else if (folder_) {
      guarded([&] { stored = settle_in_folder(plan, threads, certificate); });
    } else {
      certificate = sieve_and_decide(plan, threads).certificate;
      if (certificate.statement && std::exchange(certificate.statement->proof, std::nullopt))
        certificate.notes.emplace_back("The proof was not kept: --out DIR keeps it.");
    }
    reports::Result& result = done_.report.results[i] = formats::certificate_result(certificate);
    result.seconds = watch.seconds();
    if (stored == Stored::earlier) result.data["reused"] = true;
    if (plans_.size() > kMostPages && result.outcome == Outcome::pass) return;
    formats::add_page(result.details, certificate, stored == Stored::earlier ? reports::Json() : versions_,
                      stored == Stored::no ? std::nullopt : std::optional(folder_->certificate_path(plan.p)));
  }

  enum class Stored { no, now, earlier };

  /// `certificate` outlasts a failure to store it.
  Stored settle_in_folder(const Plan& plan, unsigned threads, Certificate& certificate) {
    const auto lock = folder_->lock(plan.p);
    // An audit takes time, so it waits until the earlier certificate is to be used or kept.
    const auto earlier = folder_->finished(plan.p);
    const bool enough = earlier && satisfies(earlier->certificate, plan, options_);
    const bool reused = enough && folder_->holds(*earlier, threads);
    if (reused) {
      certificate = earlier->certificate;
      folder_->renew_page(plan.p);
      if (plans_.size() == 1)
        certificate.notes.emplace_back("The stored certificate is finished. It was audited on one backend.");
      if (certificate.evidence == Evidence::short_proof && certificate.proof_format != ProofFormat::wide &&
          plan.shape && plan.shape->format == ProofFormat::wide)
        certificate.notes.emplace_back("For a proof of format 2, delete this certificate and run again.");
      budget_.skip(seconds_of(plan));
    } else {
      const Decision decision = sieve_and_decide(plan, threads);
      const auto& obstacle = decision.certificate.obstacle;
      if (obstacle && obstacle->why == Unchecked::Why::bad_input) throw InputError(obstacle->text);
      certificate = decision.certificate;
      if (obstacle) return Stored::no;
      const bool shows_less = certificate.outcome() != Outcome::pass ||
                              (earlier && earlier->certificate.was_tested() && !certificate.was_tested());
      if (earlier && !enough && shows_less && folder_->holds(*earlier, threads)) {
        certificate.notes.emplace_back("The folder keeps its earlier certificate, which passed.");
        return Stored::no;
      }
      // An audit that was cut short has shown nothing against the earlier certificate.
      if (earlier && interrupted()) return Stored::no;
      folder_->store(decision, versions_,
                     plan.seconds() > kDurableSeconds ? Durability::power_cut : Durability::kill);
    }
    if (certificate.was_tested()) std::ranges::for_each(work_files(plan), remove_if_present);
    if (coq_) folder_->store_coq(certificate);
    return reused ? Stored::earlier : Stored::now;
  }

  const std::vector<Plan>& plans_;
  const Options& options_;
  bool coq_;
  reports::Json versions_ = formats::versions_of(options_.backends);
  Budget budget_;
  std::optional<OutFolder> folder_;
  std::mutex errors_mutex_;
  Certification done_{{"certify"}, {}};
};

}  // namespace

Certification run_plans(const std::vector<Plan>& plans, const Request& request) {
  double seconds = 0;
  for (const Plan& plan : plans) seconds += seconds_of(plan);
  if (plans.size() > 1 && seconds > kAnnouncedTotalSeconds)
    announce(fmt::format("these {} exponents will take up to about {} of one core", plans.size(),
                         format_duration(seconds)));
  return Batch(plans, request, seconds).run();
}

}  // namespace lehmer::verify::certify
