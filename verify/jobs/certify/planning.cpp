#include "verify/jobs/certify/planning.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "backends/methods/known_primes.hpp"
#include "verify/base/units.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/evidence/decide.hpp"
#include "verify/evidence/factor.hpp"
#include "verify/evidence/short_proof/prover.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::certify {
namespace {

/// Up to here the whole matrix takes seconds.
constexpr Exponent kLargestMatrixExponent = 15'000;
constexpr double kLongestQuadraticRowSeconds = 30;
constexpr double kAnnouncedSeconds = 600;
constexpr std::uint64_t kAnnouncedBytes = 100'000'000;

/// Backends that are too slow or too small give way, unless the user named them or only two are left.
void drop_unfit_backends(Plan& plan, bool named) {
  for (const Backend* backend : Backends(plan.backends)) {
    Plan row = plan;
    row.backends = {backend};
    const bool too_slow = backend->quadratic && (plan.shape || row.seconds() > kLongestQuadraticRowSeconds);
    const auto obstacle = plan.why_not_on(*backend);
    if (named || plan.backends.size() <= 2 || !(too_slow || obstacle)) continue;
    std::erase(plan.backends, backend);
    if (!too_slow) {
      plan.notes.push_back(fmt::format("The {} backend was dropped: {}.", backend->name, obstacle->text));
    } else if (!plan.shape) {
      plan.notes.push_back(fmt::format(
          "The quadratic backend {} was dropped: it would take about {}. Name it in --backends to run it.",
          backend->name, format_duration(row.seconds())));
    }
  }
}

/// A matrix that an earlier release began is finished on the backends that it had.
void resume_earlier_matrix(Plan& plan) {
  if (plan.shape || !plan.folder) return;
  Plan earlier = plan;
  earlier.backends = first_release_backends(plan.backends);
  std::error_code absent;
  if (std::ranges::any_of(work_files(earlier), [&](const Path& file) { return exists(file, absent); }))
    plan = std::move(earlier);
}

std::string why_format_1(proof::Shape shape) {
  proof::Shape wide{shape.p, shape.power, ProofFormat::wide};
  while (wide.power > 0 && !wide.is_valid()) --wide.power;
  return "The proof has the weaker format 1, since the longer tail of format 2 does not fit " +
         (wide.power == 0
              ? std::string("so small an exponent.")
              : fmt::format("at power {}. It fits with --proof-power {}.", shape.power, wide.power));
}

/// What the points and the proof will add to the disk.
std::uint64_t disk_bytes(const Plan& plan) {
  if (!plan.shape) return 0;
  const std::uint64_t points = proof::Points::file_bytes(*plan.shape);
  if (!plan.folder) return points;
  std::error_code absent;
  const std::uint64_t stored =
      file_size(*proof::proof_checkpoints(*plan.shape, plan.folder).companion("points"), absent);
  return points - (absent ? 0 : std::min(stored, points)) + plan.shape->file_bytes();
}

}  // namespace

Plan make_plan(Exponent p, const Options& options, Word sieve_depth) {
  if (p == 2) return {p, Evidence::definition};
  Plan plan{.p = p,
            .evidence = Evidence::matrix,
            .backends = options.backends,
            .seed = options.seed.text(),
            .factor = find_factor(p, options.sieve ? sieve_depth : 0),
            .folder = options.folder};
  if (plan.factor) {
    plan.evidence = evidence_of_factor(p);
    return plan;
  }
  plan.methods = options.methods.value_or(std::vector{Method::ll, Method::reix, Method::frobenius});
  if (!options.wants_matrix() && (options.proof || p > kLargestMatrixExponent)) {
    plan.shape = proof::choose_shape(p, options.proof_power);
    if (!plan.shape) plan.notes.emplace_back("The exponent is too small for a short proof.");
  }
  if (plan.shape) {
    if (plan.shape->format == ProofFormat::narrow) plan.notes.push_back(why_format_1(*plan.shape));
    plan.evidence = Evidence::short_proof;
    plan.methods = {Method::frobenius};
    plan.backends = by_speed(plan.backends);
  }
  drop_unfit_backends(plan, options.backends_named);
  if (!options.backends_named) resume_earlier_matrix(plan);
  plan.settle_backends();
  if (!sampler_names(plan.backends).empty())
    plan.notes.push_back(fmt::format("It ran on {}.", describe(plan.backends)));
  return plan;
}

void resume_earlier_proof(Plan& plan) {
  if (!plan.shape || plan.obstacle) return;
  const ProofFormat wanted = plan.shape->format;
  plan.obstacle = attempt([&] { plan.shape = proof::shape_to_resume(*plan.shape, plan.folder); });
  if (plan.shape->format != wanted)
    plan.notes.emplace_back("The proof has the weaker format 1, since its run was begun in that format.");
}

void announce_cost(Plan& plan) {
  if (plan.obstacle) return;
  const std::uint64_t bytes = disk_bytes(plan);
  const Path folder = bytes > 0 ? plan.folder.value_or(temporary_folder()) : "";
  if (const auto room = bytes > 0 ? free_bytes(folder) : std::nullopt; room && *room < bytes) {
    plan.obstacle = {
        Unchecked::Why::size,
        fmt::format(
            "the proof needs {} in {}, and {} is free; each step down in --proof-power from {} halves that",
            format_bytes(bytes), folder.string(), format_bytes(*room), plan.shape->power)};
  } else if (plan.seconds() >= kAnnouncedSeconds || bytes >= kAnnouncedBytes) {
    announce(fmt::format("{} will take about {} of one core{}. {}", Number(plan.p).name(),
                         format_duration(plan.seconds()),
                         bytes > 0 ? fmt::format(" and {} in {}", format_bytes(bytes), folder.string()) : "",
                         plan.folder ? "If it is stopped, the same command resumes it."
                                     : "Only with --out DIR can it resume."));
  }
}

bool satisfies(const Certificate& certificate, const Plan& plan, const Options& options) {
  const auto includes = [](const auto& had, const auto& wanted) {
    return std::ranges::all_of(wanted, [&](const auto& item) { return std::ranges::count(had, item) > 0; });
  };
  const auto all_ran = [&](const Backends& wanted) {
    return includes(certificate.backends,
                    names_of(options.backends_named ? wanted : first_release_backends(wanted)));
  };
  // The plan has not yet sieved as deep as the run that found this factor.
  if (options.sieve && !plan.methods.empty() && certificate.evidence == Evidence::factor)
    return all_ran(options.backends);
  // The whole matrix shows more than a short proof, so it serves unless a proof was asked for.
  const bool matrix_for_proof = plan.shape && !options.proof && certificate.evidence == Evidence::matrix;
  if (!matrix_for_proof && certificate.evidence != plan.evidence) return false;
  const Conclusion& statement = *certificate.statement;
  const bool uses_seed = plan.shape || std::ranges::count(plan.methods, Method::ll) > 0;
  if (uses_seed && statement.seed.value_or("4") != plan.seed) return false;
  if (plan.shape && options.proof_power && (!statement.proof || statement.proof->power != plan.shape->power))
    return false;
  return all_ran(plan.backends) && includes(certificate.methods, plan.methods);
}

}  // namespace lehmer::verify::certify
