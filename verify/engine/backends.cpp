#include "verify/engine/backends.hpp"

#include <algorithm>

#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/text.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/memory.hpp"
#include "verify/engine/sampling.hpp"

namespace lehmer::verify {
namespace {

/// What the libraries may take, by the cost model, before they only redo a sample: for one audit, for the
/// confirmation of one mismatch, and for one of the thousands of expected values of a validation.
constexpr double kCheapAuditSeconds = 1;
constexpr double kCheapConfirmationSeconds = 0.5;
constexpr double kCheapReferenceSeconds = 0.002;

template <typename Predicate>
Backends those(Backends backends, Predicate wanted) {
  std::erase_if(backends, [&](const Backend* backend) { return !std::invoke(wanted, *backend); });
  return backends;
}

Backends within_reach(Backends backends, Exponent p) {
  return those(std::move(backends), [p](const Backend& b) { return p <= b.max_exponent; });
}

/// Quickest first. Jobs ask about one exponent many times in a row, so the last answer is kept.
Backends reaching(Exponent p) {
  thread_local std::pair<std::optional<Exponent>, Backends> last;
  if (last.first != p) last = {p, by_speed(within_reach(registered_backends(), p), p)};
  return last.second;
}

/// Those that redo a sample of the steps of our own transforms.
Backends samplers_at(Exponent p) { return within_reach(library_backends(), p); }

/// If none fits, the reason is that of the first.
const Backend& first_feasible(const Backends& backends, Exponent p, unsigned registers,
                              std::uint64_t beside) {
  for (const Backend* backend : backends) {
    if (!why_not_feasible(*backend, p, registers, beside)) return *backend;
  }
  if (backends.empty()) throw CannotCheck({Unchecked::Why::size, "no backend reaches this exponent"});
  throw CannotCheck(*why_not_feasible(*backends.front(), p, registers, beside));
}

bool is_own_transform(const Backend& backend) { return !backend.from_library && !backend.quadratic; }

/// Our quickest transform other than `first`, sampled by the libraries that can run here. With no `first`,
/// the quickest exact one. Null if none fits.
const Backend* sampled_transform(Exponent p, unsigned registers, const Backend* first, Sample sample) {
  const Backends own = those(reaching(p), [&](const Backend& b) {
    return is_own_transform(b) && (first != nullptr ? &b != first : b.exact);
  });
  if (own.empty()) return nullptr;
  const std::uint64_t beside = first != nullptr ? bytes_for(*first, p, registers) : 0;
  for (Backends samplers = samplers_at(p); !samplers.empty(); samplers.erase(samplers.begin())) {
    const Backend& backend = sampled(*own.front(), samplers, sample);
    if (!why_not_feasible(backend, p, registers, beside)) return &backend;
  }
  return nullptr;
}

/// `cheap_seconds` is the most that a backend other than our transforms may take to confirm one of them.
const Backend& confirming(const Backends& others, const Backend& first, Exponent p, double squarings,
                          unsigned registers, double cheap_seconds, Sample sample) {
  const std::uint64_t beside = bytes_for(first, p, registers);
  if (!is_own_transform(first)) return first_feasible(others, p, registers, beside);
  const Backend& independent =
      first_feasible(those(others, std::not_fn(is_own_transform)), p, registers, beside);
  if (seconds_for(independent, p, squarings) <= cheap_seconds) return independent;
  const Backend* const transform = sampled_transform(p, registers, &first, sample);
  return transform != nullptr ? *by_speed({&independent, transform}, p).front() : independent;
}

}  // namespace

Backends registered_backends() {
  Backends backends;
  for (const Backend& backend : all_backends()) backends.push_back(&backend);
  return backends;
}

Backends parse_backends(const std::vector<std::string>& names) {
  for (const std::string& name : names) parse_backend(name);
  return those(registered_backends(),
               [&](const Backend& b) { return names.empty() || std::ranges::count(names, b.name) > 0; });
}

std::vector<std::string> names_of(const Backends& backends) {
  std::vector<std::string> names;
  for (const Backend* backend : backends) names.push_back(backend->name);
  return names;
}

std::vector<std::string> sampler_names(const Backends& backends) {
  const auto found = std::ranges::find_if(backends, [](const Backend* b) { return !b->samplers.empty(); });
  return found == backends.end() ? std::vector<std::string>{} : names_of((*found)->samplers);
}

std::string describe(const Backends& backends) {
  const std::vector<std::string> samplers = sampler_names(backends);
  return listed(names_of(backends)) +
         (samplers.empty() ? "" : ", with a sample of its steps redone on " + listed(samplers));
}

Backends by_speed(Backends backends, Exponent p) {
  std::stable_sort(backends.begin(), backends.end(), [p](const Backend* a, const Backend* b) {
    return a->seconds_per_squaring(p) < b->seconds_per_squaring(p);
  });
  return backends;
}

const Backend& quickest_backend(Exponent p, const Backend* chosen) {
  if (chosen != nullptr) return *chosen;
  const Backends able = reaching(p);
  return able.empty() ? default_backend() : *able.front();
}

double quickest_seconds(Exponent p, double squarings, const Backend* chosen) {
  return seconds_for(quickest_backend(p, chosen), p, squarings);
}

const Backend& feasible_backend(Exponent p, unsigned registers, const Backend* chosen) {
  return first_feasible(chosen != nullptr ? Backends{chosen} : reaching(p), p, registers, 0);
}

void require_time(const Budget& budget, const Backend& backend, Exponent p, double squarings,
                  unsigned registers, const Backend* chosen) {
  const double seconds = budget.expect(backend, p, squarings);
  if (seconds >= budget.remaining()) first_feasible({&quickest_backend(p, chosen)}, p, registers, 0);
  budget.require(seconds);
}

const Backend& second_backend(Exponent p, double squarings, unsigned registers, const Backend& first) {
  return confirming(those(reaching(p), [&](const Backend& b) { return &b != &first; }), first, p, squarings,
                    registers, kCheapConfirmationSeconds, Sample::of_each_ring);
}

const Backend& lone_backend(Exponent p, const Backend* chosen) {
  const Backend& backend = quickest_backend(p, chosen);
  if (chosen != nullptr || !is_own_transform(backend)) return backend;
  return sampled(backend, samplers_at(p), Sample::of_each_ring);
}

Backends reference_backends(Exponent p, std::uint64_t steps) {
  constexpr std::uint64_t kStepsToRepayTables = 32;
  constexpr Exponent kAlwaysWorthTables = 50'000;
  const bool worth_tables = steps >= kStepsToRepayTables || p >= kAlwaysWorthTables;
  const Backends able =
      those(reaching(p), [&](const Backend& b) { return worth_tables || !b.builds_tables; });
  if (able.size() < 2) throw InputError("no two backends reach the exponent " + std::to_string(p));
  Backends pair;
  const auto obstacle = attempt([&] {
    const Backend& first = first_feasible({able.front()}, p, 1, 0);
    pair = {&first, &confirming({able.begin() + 1, able.end()}, first, p, static_cast<double>(steps), 1,
                                kCheapReferenceSeconds, Sample::of_the_job)};
  });
  if (obstacle) throw InputError(obstacle->text);
  std::ranges::sort(pair, {}, &Backend::name);
  return pair;
}

Backends golden_backends(Exponent p) {
  constexpr Exponent kFirstOnDwt = 1153;
  if (p < kFirstOnDwt) return {find_backend("flint"), find_backend("schoolbook")};
  return {find_backend("dwt"), find_backend("flint")};
}

Backends sampled_if_related(Backends backends, Exponent p) {
  if (backends.size() < 2 || those(backends, is_own_transform) != backends) return backends;
  for (const Backend*& backend : backends) {
    if (backend->exact) backend = &sampled(*backend, samplers_at(p), Sample::of_each_ring);
  }
  return backends;
}

Backends library_backends() { return those(registered_backends(), &Backend::from_library); }

Backends audit_backends(Exponent p, double squarings, unsigned registers) {
  Backends libraries = library_backends();
  if (seconds_for(libraries, p, squarings) <= kCheapAuditSeconds) return libraries;
  const Backend* const transform = sampled_transform(p, registers, nullptr, Sample::of_each_ring);
  return transform != nullptr ? Backends{transform} : libraries;
}

Backends first_release_backends(Backends backends) {
  return those(std::move(backends), std::not_fn(&Backend::added_later));
}

Backends jacobi_backends(Backends backends) {
  Backends own = those(backends, std::not_fn(is_own_transform));
  if (own.empty()) return backends;
  return own;
}

const Backend& integer_backend() { return *those(registered_backends(), &Backend::big_integers).at(0); }

}  // namespace lehmer::verify
