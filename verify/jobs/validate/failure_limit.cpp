#include "verify/jobs/validate/failure_limit.hpp"

#include <fmt/format.h>

#include "verify/jobs/validate/plan/plan.hpp"

namespace lehmer::verify::validate {
namespace {

constexpr ClassDemands kHoldsMost{.share = 0.5, .rate = 0};

}  // namespace

bool FailureLimit::allows(const Case& test) const {
  // The verdicts on small primes are few and cheap, and a diagnosis needs them all.
  constexpr Exponent kLargestNeeded = 5'000;
  const bool needed = test.op == Op::isprime && test.family == family::kVerdicts.name &&
                      test.p < kLargestNeeded && is_known_mersenne_exponent(test.p);
  if (gave_up_) return false;
  const auto request = requests_.find(test.op);
  if (max_failures_ == 0 || request == requests_.end()) return true;
  if (broken_.contains({test.op, test.p})) return false;
  const auto holds_it = [&](const CaseClass& dropped) { return dropped.holds(test); };
  return (needed && broken_.empty()) || ((needed || !request->second.too_often_wrong) &&
                                         std::ranges::none_of(request->second.dropped, holds_it));
}

void FailureLimit::record(const JudgedCase& judged) {
  const Case& test = judged.test;
  const std::optional<Trouble>& trouble = judged.answer.trouble;
  Request& request = requests_[test.op];
  for (CaseClass& dropped : request.dropped) {
    if (!dropped.open || !dropped.is_like(test)) continue;
    if (judged.wrong()) return dropped.reach_past(std::max(test.p, dropped.up_to / 3 * 2));
    if (judged.passed() && test.is_ordinary() && test.full_steps() > 0) dropped.open = false;
  }
  const bool slow =
      trouble && (trouble->cause == Cause::timeout || trouble->cause == Cause::leftover_processes);
  request.trials.push_back({test, judged.wrong(), trouble.has_value(), slow});
  if (judged.wrong()) count_wrong_answer(test.op);
  if (!trouble) return;
  if (broken_.empty()) reasons_.emplace_back("the candidate broke down");
  broken_.emplace(test.op, test.p);
  count_breakdown(test.op);
}

void FailureLimit::drop(Request& request, CaseClass dropped) {
  std::erase_if(request.trials, [&](const Trial& trial) { return dropped.holds(trial.test); });
  request.dropped.push_back(std::move(dropped));
}

void FailureLimit::count_wrong_answer(Op op) {
  constexpr std::uint64_t kFewestToShowAClass = 10;
  constexpr std::size_t kMostClasses = 12;
  constexpr ClassDemands kKnownToFail{.share = 0.2, .rate = 0.7};
  Request& request = requests_[op];
  const auto wrong = static_cast<std::uint64_t>(std::ranges::count(request.trials, true, &Trial::wrong));
  if (max_failures_ == 0 || wrong < max_failures_ * request.rounds || request.too_often_wrong) return;
  const bool may_go_on = wrong >= kFewestToShowAClass && request.dropped.size() < kMostClasses;
  std::optional<CaseClass> found =
      may_go_on ? find_failing_class(request.trials, &Trial::wrong, kKnownToFail) : std::nullopt;
  if (may_go_on && !found) {
    // Where most cases pass, another fault has room to hide, so such a class is dropped only later.
    constexpr std::uint64_t kMostRounds = 3;
    if (2 * wrong < request.trials.size() && request.rounds < kMostRounds) return void(++request.rounds);
    found = find_failing_class(request.trials, &Trial::wrong, kHoldsMost);
  }
  reasons_.push_back(fmt::format("{} reached --max-failures {}{}", op_name(op), max_failures_,
                                 found ? ' ' + found->name : ""));
  request.too_often_wrong = !found;
  if (found) drop(request, std::move(*found));
}

bool FailureLimit::has_too_many_breakdowns() const {
  // One that is slow to meet counts as several, so that 3 are too many, or 5 when all failures are wanted.
  const int slow_weight = max_failures_ == 0 ? 100 : 2;
  int weight = 0;
  for (const auto& [op, request] : requests_) {
    for (const Trial& trial : request.trials) weight += trial.slow ? slow_weight : trial.broke_down ? 1 : 0;
  }
  return weight >= (max_failures_ == 0 ? 500 : 6);
}

void FailureLimit::count_breakdown(Op op) {
  if (!has_too_many_breakdowns()) return;
  Request& request = requests_[op];
  std::optional<CaseClass> found = find_failing_class(request.trials, &Trial::broke_down, kHoldsMost);
  const auto may_work = [&](Op other) {
    const Request& its = requests_[other];
    return other != op && ((its.trials.empty() && its.dropped.empty()) ||
                           std::ranges::count(its.trials, false, &Trial::broke_down) > 0);
  };
  if (!found && std::ranges::any_of(ops_, may_work)) found = {"throughout", [](const Case&) { return true; }};
  gave_up_ = !found || max_failures_ == 0 || second_chances_-- == 0;
  if (gave_up_) return;
  if (found->open) found->up_to = kMaxExponent;  // a breakdown is too dear to look for its end
  found->open = false;
  reasons_.push_back(fmt::format("{} broke down {}", op_name(op), found->name));
  drop(request, std::move(*found));
}

}  // namespace lehmer::verify::validate
