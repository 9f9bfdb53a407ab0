#include "verify/formats/logs/runs.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lehmer::verify::formats {
namespace {

template <typename Value>
bool clash(const std::optional<Value>& a, const std::optional<Value>& b) {
  return a && b && *a != *b;
}

/// `test`, with what it does not say taken from `other`.
TestKind completed(TestKind test, const TestKind& other) {
  if (!test.method) test.method = other.method;
  if (!test.base) test.base = other.base;
  if (!test.b1) test.b1 = other.b1;
  if (!test.type) test.type = other.type;
  test.gerbicz = test.gerbicz || other.gerbicz;
  if (test.work == Work::primality_test) test.work = other.work;
  return test;
}

/// The commonest step from one label to the next.
std::uint64_t usual_interval(const std::vector<Claim>& claims, const std::vector<std::size_t>& lines) {
  std::map<std::uint64_t, std::size_t> counts;
  std::uint64_t previous = 0;
  for (const std::size_t line : lines) {
    if (claims[line].label > previous) ++counts[claims[line].label - previous];
    previous = claims[line].label;
  }
  const auto best = std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
  return best == counts.end() || best->second < 2 ? 0 : best->first;
}

}  // namespace

RunTracker::OpenRun& RunTracker::fresh_run(Number number) {
  OpenRun& run = open_[number];
  end(run);
  return run = OpenRun{++run_count_};
}

RunTracker::OpenRun& RunTracker::run_for(Number number, const TestKind& test, bool may_be_finished) {
  if (const auto announced = std::exchange(announced_, {})) describe(number, *announced);
  OpenRun* run = &open_[number];
  if (run->presumed && test.method) run->test.method = test.method;
  if (run->id == 0 || (run->finished && !may_be_finished) || clash(run->test.method, test.method) ||
      clash(run->test.base, test.base) || clash(run->test.b1, test.b1)) {
    run = &fresh_run(number);
  }
  run->presumed = run->presumed && !test.method;
  run->test = completed(test, run->test);
  // A line that names a test ends any other work.
  if (test.method) run->test.work = Work::primality_test;
  return *run;
}

bool RunTracker::follows_error(const OpenRun& run) const {
  return !run.lines.empty() && !run.finished && error_line_ >= claims_[run.lines.back().claim].place.line;
}

void RunTracker::start(Number number, const TestKind& test) {
  if (!follows_error(open_[number])) fresh_run(number);
  run_for(number, test, false).started = true;
}

void RunTracker::describe(std::optional<Number> number, const TestKind& test) {
  if (!number) {
    announced_ = test;
  } else {
    run_for(*number, test, false).started = true;
  }
}

void RunTracker::presume(Number number, Method method) {
  OpenRun& run = run_for(number, {}, false);
  if (run.test.method) return;
  run.test.method = method;
  run.presumed = true;
}

void RunTracker::add(OpenRun& run, Claim claim, const TestKind& own) {
  claim.run.number = run.id;
  run.lines.push_back({claims_.size(), own});
  claims_.push_back(std::move(claim));
}

void RunTracker::add_interim(Claim claim, const TestKind& test, bool reloaded) {
  const bool prime95 = claim.software->numbering == Numbering::prime95;
  OpenRun* run = &run_for(claim.number(), test, false);
  const auto goes_back = [&] {
    return !run->kept.empty() && claims_[run->kept.back()].label >= claim.label + (reloaded ? 1 : 0);
  };
  const bool after_error = follows_error(*run) && !claim.run.redone;
  Stride& stride = strides_[claim.number()];
  stride.step = std::gcd(stride.step, claim.label);
  const std::uint64_t due = goes_back() && !after_error ? stride.last + stride.step : 0;
  stride.last = claim.label;
  // Prime95's results file does not show where a test was given up for another.
  if (goes_back() && !after_error && prime95 && !run->started) {
    fresh_run(claim.number());
    run = &run_for(claim.number(), test, false);
  }
  for (; !claim.run.redone && goes_back(); run->kept.pop_back()) {
    claims_[run->kept.back()].run.redone = after_error;
  }
  if (!claim.run.redone) run->kept.push_back(claims_.size());
  add(*run, std::move(claim), test);
  if (due != 0 && prime95) run->wound_back.emplace_back(claims_.size() - 1, due);
}

void RunTracker::add_result(Claim claim, const TestKind& test) {
  OpenRun& run = run_for(claim.number(), test, false);
  run.finished = true;
  add(run, std::move(claim), test);
}

void RunTracker::add_beside_result(Claim claim, const TestKind& test) {
  OpenRun& run = run_for(claim.number(), {.method = test.method}, true);
  // gpuowl prints its last residue before the check that covers it.
  if (claim.label != 0 && !run.finished) run.kept.push_back(claims_.size());
  add(run, std::move(claim), test);
}

void RunTracker::name_factors(const Cofactor& subject) {
  const Shared<Cofactor> shared = subject;
  OpenRun& run = open_[subject.number];
  for (; run.named < run.lines.size(); ++run.named) {
    Claim& claim = claims_[run.lines[run.named].claim];
    if (claim.subject->has_unnamed_factors) claim.subject = shared;
  }
}

void RunTracker::end_other_work(Number number, std::optional<std::uint64_t> b1) {
  const auto run = open_.find(number);
  if (run == open_.end() || run->second.test.work == Work::primality_test) return;
  if (!run->second.test.b1) run->second.test.b1 = b1;
  run->second.finished = true;
}

void RunTracker::end(const OpenRun& run) {
  const std::uint64_t interval = usual_interval(claims_, run.kept);
  for (const RunLine& line : run.lines) {
    Claim& claim = claims_[line.claim];
    // The numbering and the residue type belong to the line that gives them.
    TestKind test = completed(line.own, run.test);
    if (claim.kind == ClaimKind::interim) {
      test.type = run.test.type;
      read_as_interim(claim, test, interval);
    } else {
      test.type = line.own.type;
      read_as_result(claim, test);
    }
  }
  for (const auto& [claim, due] : run.wound_back) read_as_wound_back(claims_[claim], run.test, due);
}

void RunTracker::end_all() {
  for (const auto& [number, run] : open_) end(run);
  open_.clear();
}

}  // namespace lehmer::verify::formats
