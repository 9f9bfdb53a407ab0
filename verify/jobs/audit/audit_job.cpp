#include "verify/jobs/audit/audit_job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "verify/base/text.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/memory.hpp"
#include "verify/engine/schedule.hpp"
#include "verify/evidence/short_proof/verifier.hpp"
#include "verify/formats/certificate/page.hpp"
#include "verify/formats/certificate/reader.hpp"
#include "verify/formats/certificate/writer.hpp"
#include "verify/formats/json/saved_report.hpp"
#include "verify/jobs/audit/results.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::audit {
namespace {

constexpr double kAnnouncedAuditSeconds = 3600;
/// A longer recomputation waits to be asked for with --full. Whoever gives --untrusted expects to wait
/// longer.
constexpr double kLongestRecomputationSeconds = 60;
constexpr double kLongestUntrustedSeconds = 600;

/// The work behind one result.
struct Item {
  std::string subject;
  double seconds;
  std::uint64_t bytes;
  std::function<reports::Result(unsigned threads, Budget&)> run;
  /// A full audit should have stretches of it, and has none.
  bool lacks_stretches = false;
};

Item failed_item(std::string subject, const reports::Result& result) {
  return {std::move(subject), 0, 0, [result](unsigned, Budget&) { return result; }};
}

std::string too_long(std::string_view work, double seconds) {
  return fmt::format("{} takes about {}: --full does it", work, format_duration(seconds));
}

class AuditRun {
 public:
  explicit AuditRun(const Request& request) : request_(request) {
    job_ = fmt::format("audit {} {}{}", request.full, listed(names_of(backends_)),
                       request.untrusted ? " untrusted" : "");
    for (const std::string& file : request.files) {
      if (const auto trouble = attempt([&] { add_file(file); })) report_.errors.push_back(trouble->text);
    }
  }

  reports::Report run() && {
    std::vector<double> costs;
    for (const Item& item : items_) costs.push_back(item.seconds);
    const std::vector<std::size_t> mine = items_of_shard(costs, request_.shard.value_or(Shard{}));
    run_items(mine);
    formats::settle_by_stretches(report_.results);
    for (reports::Result& result : report_.results) {
      if (!result.rests_on || !result.data.contains("verdict")) continue;
      const auto format = find_proof_format(result.data.value("proof_version", 0U));
      result.details.facts.push_back(
          formats::reliance(*result.rests_on, result.data.contains("res64"), format));
    }
    // The shard that has the certificate says what is wrong with it, and the others must not look clean.
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (!items_[i].lacks_stretches || std::ranges::binary_search(mine, i)) continue;
      report_.errors.push_back(fmt::format(
          "no stretch of {} was recomputed: its proof is missing or does not match", items_[i].subject));
    }
    const bool only_one = times_seen_.size() == 1 && times_seen_.begin()->second == 1;
    report_.title = only_one ? "Audit of " + subject_of(times_seen_.begin()->first) : "Audit";
    report_.data = {{"full", request_.full},
                    {"versions", formats::versions_of(request_.backends.value_or(registered_backends()))}};
    if (request_.shard) formats::mark_shard(report_, *request_.shard, job_, items_.size());
    return std::move(report_);
  }

 private:
  void add_file(const std::string& path) {
    const formats::CertificateFile file = formats::read_certificates(path);
    report_.errors.insert(report_.errors.end(), file.errors.begin(), file.errors.end());
    for (const formats::StoredCertificate& stored : file.certificates) {
      job_ += " " + stored.checksum;
      const Exponent p = stored.certificate.p;
      if (!stored.has_verdict) {
        report_.errors.push_back(fmt::format("{} holds no verdict on {}", path, Number(p).name()));
        continue;
      }
      const unsigned repeat = ++times_seen_[p];
      const std::string subject = subject_of(p) + (repeat > 1 ? fmt::format(" #{}", repeat) : "");
      if (stored.flaw) {
        items_.push_back(failed_item(
            subject,
            {"", Outcome::fail, *stored.flaw, {{"exponent", p}, {"backends", reports::Json::array()}}}));
        items_.back().lacks_stretches = request_.full && stored.certificate.evidence == Evidence::short_proof;
      } else {
        add_certificate(stored, subject, Path(path).parent_path());
      }
    }
    if (!file.head_holds)
      items_.push_back(
          failed_item(path, {"", Outcome::fail, "its outcome or counts are not those of its results"}));
  }

  void add_certificate(const formats::StoredCertificate& stored, const std::string& subject,
                       const Path& folder) {
    const auto audit =
        std::make_shared<Audit>(stored.certificate, stored.complete, folder, request_.backends);
    const Plan& plan = audit->plan();
    if (!audit->is_settled() && !request_.full && plan.evidence == Evidence::matrix &&
        plan.seconds() > kLongestRecomputationSeconds)
      audit->refuse(
          {Unchecked::Why::time, too_long("there is no short proof, and recomputing", plan.seconds())});
    // The audit's own backends rule out a fault, so against a forger the quickest of all will do.
    const Backends able = request_.backends ? *request_.backends
                          : request_.full
                              ? audit_backends(plan.p, static_cast<double>(plan.p), proof::kVerifierRegisters)
                              : registered_backends();
    const Backend& backend = *by_speed(able).front();

    const double test_seconds = seconds_for(backend, plan.p, static_cast<double>(plan.p));
    const bool distrusted =
        request_.untrusted && plan.shape && stored.certificate.rests_on() == RestsOn::honesty;
    const bool recomputed =
        plan.shape && (request_.full || (distrusted && test_seconds <= kLongestUntrustedSeconds));
    const auto run = [=](unsigned threads, Budget& budget) {
      reports::Result result = audit_result(stored, audit->run(threads, budget), audit->plan().backends);
      if (result.outcome != Outcome::pass) return result;
      const auto& shape = audit->plan().shape;
      if (recomputed) result.data["stretches"] = shape->stretches();
      if (shape && !recomputed) result.summary += "; " + formats::strength_text(shape->format);
      if (!distrusted) return result;
      result.outcome = Outcome::unchecked;
      result.rests_on.reset();
      result.details.notes = {recomputed ? "The residue waits for its stretches."
                                         : too_long("Recomputing the residue", test_seconds) + "."};
      return result;
    };
    const bool works = !audit->is_settled();
    items_.push_back({subject, works ? plan.seconds() : 0, works ? plan.bytes() : 0, run,
                      request_.full && stored.certificate.statement->proof && !plan.shape});
    if (recomputed)
      add_stretches(std::make_shared<const proof::Proof>(proof::decode(plan.proof)), subject, backend);
  }

  void add_stretches(const std::shared_ptr<const proof::Proof>& proof, const std::string& subject,
                     const Backend& backend) {
    const proof::Shape& shape = proof->shape;
    for (std::uint64_t i = 0; i < shape.stretches(); ++i) {
      const std::uint64_t from = shape.milestone(i);
      const std::uint64_t to = shape.milestone(i + 1);
      items_.push_back({fmt::format("{} steps {}..{}", subject, from + 1, to),
                        seconds_for(backend, shape.p, static_cast<double>(to - from)),
                        bytes_for(backend, shape.p, 1), [=, &backend](unsigned threads, Budget& budget) {
                          reports::Result result = stretch_result(*proof, i, backend, threads, budget);
                          result.data["stretch_of"] = subject;
                          return result;
                        }});
    }
  }

  void run_items(const std::vector<std::size_t>& chosen) {
    double seconds = 0;
    for (const std::size_t i : chosen) seconds += items_[i].seconds;
    if (seconds > kAnnouncedAuditSeconds)
      announce(fmt::format("this audit will take about {} of one core; --shard I/N divides it",
                           format_duration(seconds)));
    Budget budget("audit", seconds);
    report_.results.resize(chosen.size());
    std::vector<Task> tasks;
    for (std::size_t n = 0; n < chosen.size(); ++n) {
      const Item& item = items_[chosen[n]];
      tasks.push_back({item.seconds, item.bytes, [&, n](Turn& turn) {
                         const Stopwatch watch;
                         report_.results[n] = item.run(turn.threads, budget);
                         report_.results[n].seconds = watch.seconds();
                         report_.results[n].subject = item.subject;
                       }});
    }
    run_tasks(std::move(tasks), request_.threads);
  }

  const Request& request_;
  Backends backends_ = request_.backends.value_or(library_backends());
  std::string job_;
  std::map<Exponent, unsigned> times_seen_;
  std::vector<Item> items_;
  reports::Report report_{"audit"};
};

}  // namespace

reports::Report run(const Request& request) { return AuditRun(request).run(); }

}  // namespace lehmer::verify::audit
