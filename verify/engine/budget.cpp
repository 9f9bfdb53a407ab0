#include "verify/engine/budget.hpp"

#include <algorithm>
#include <bit>

#include "verify/base/interrupt.hpp"

namespace lehmer::verify {
namespace {

/// The model may be too high by a factor of 3, so untried work gets the benefit of some of that doubt.
constexpr double kUntriedPace = 0.5;
/// A transform takes an extra pass to start each slice, so slices of single steps would cost a third more.
constexpr double kSliceSeconds = 0.2;
/// For the same reason, where no limit needs watching.
constexpr double kFewestUnhurriedSteps = 50;
/// Speed is judged over no less than this.
constexpr double kTellingSeconds = 0.5;

/// A busy machine is slow in bursts, so work is dropped only if it would clearly overrun, and the less of the
/// time it has been watched for, the more clearly.
bool is_hopeless(double ahead, double watched, double remaining) {
  return ahead > (watched < remaining / 10 ? 4 : 1.5) * remaining;
}

}  // namespace

double Budget::remaining() const { return interrupted() ? 0 : limit_ - watch_.seconds(); }

std::optional<double> Budget::pace(const Backend& backend, Exponent p) const {
  const std::lock_guard lock(mutex_);
  const auto known = pace_.find({&backend, std::bit_width(p)});
  return known == pace_.end() ? std::nullopt : std::optional(known->second);
}

double Budget::expect(const Backend& backend, Exponent p, double squarings) const {
  return seconds_for(backend, p, squarings) * pace(backend, p).value_or(kUntriedPace);
}

double Budget::forecast(const Backend& backend, Exponent p, double squarings) const {
  return seconds_for(backend, p, squarings) * pace(backend, p).value_or(1);
}

void Budget::require(double seconds) const {
  if (interrupted()) throw CannotCheck({Unchecked::Why::time, "the job was interrupted"});
  if (seconds < remaining()) return;
  throw CannotCheck({Unchecked::Why::time, seconds < limit_ ? "too little of the budget was left for it"
                                                            : "it does not fit in the budget"});
}

void Budget::advance(double modelled_seconds) {
  if (progress_) progress_->advance(modelled_seconds);
}

void Budget::skip(double modelled_seconds) {
  if (progress_) progress_->skip(modelled_seconds);
}

void Budget::spend(const Backend& backend, Exponent p, std::uint64_t steps, double squarings,
                   const std::function<void(std::uint64_t)>& work) {
  const double step_seconds = seconds_for(backend, p, squarings);
  const auto slice = static_cast<std::uint64_t>(
      std::max(limit_ == HUGE_VAL ? kFewestUnhurriedSteps : 1, kSliceSeconds / step_seconds));
  const Stopwatch watch;
  for (std::uint64_t done = 0; done < steps;) {
    require(0);
    const std::uint64_t count = std::min(slice, steps - done);
    work(count);
    done += count;
    advance(static_cast<double>(count) * step_seconds);
    if (watch.seconds() < kTellingSeconds) continue;
    const double measured = watch.seconds() / static_cast<double>(done);
    const std::lock_guard lock(mutex_);
    pace_[{&backend, std::bit_width(p)}] = measured / step_seconds;
    const double ahead = measured * static_cast<double>(steps - done);
    if (done < steps && is_hopeless(ahead, watch.seconds(), remaining())) require(ahead);
  }
}

}  // namespace lehmer::verify
