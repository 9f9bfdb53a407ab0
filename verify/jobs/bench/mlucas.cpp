#include "verify/jobs/bench/mlucas.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "verify/base/input_error.hpp"
#include "verify/base/interrupt.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/process/child.hpp"
#include "verify/formats/dialects/mlucas.hpp"

namespace lehmer::verify::bench {
namespace {

/// Its shortest standard self-test.
constexpr std::uint64_t kFewestIterations = 100;

struct Timing {
  double seconds_per_step = 0;
  /// The options that choose this length and radix set.
  std::vector<std::string> options;
};

/// The quickest of the radix sets that a self-test finishes.
std::optional<Timing> self_test(std::vector<std::string> command, Exponent p, std::uint64_t iterations) {
  constexpr double kSecondsAllowed = 3600;
  command.insert(command.end(), {"-m", std::to_string(p), "-iters", std::to_string(iterations)});
  Child child(command, Child::Folder::scratch);
  child.close_input();
  child.wait({.seconds = kSecondsAllowed, .output_bytes = HUGE_VAL});

  std::optional<Timing> best;
  for (const formats::RadixSet& set :
       formats::read_mlucas_self_test(child.errors() + '\n' + child.output())) {
    const double seconds = set.seconds / static_cast<double>(iterations);
    if (seconds > 0 && (!best || seconds < best->seconds_per_step))
      best = {seconds, {"-fft", set.length, "-radset", fmt::format("{}", fmt::join(set.radices, ","))}};
  }
  return best;
}

}  // namespace

std::optional<Contender> mlucas_loop(const std::string& program, Exponent p) {
  const auto path = find_executable(program);
  if (!path) throw InputError("cannot find the program " + quote(program));
  const auto tuned = self_test({*path}, p, kFewestIterations);
  if (!tuned) return std::nullopt;
  std::vector<std::string> command{*path};
  command.insert(command.end(), tuned->options.begin(), tuned->options.end());
  return Contender{"mlucas", [command, p, estimate = tuned->seconds_per_step](double seconds) {
                     const auto steps =
                         std::max<std::uint64_t>(kFewestIterations, std::llround(seconds / estimate));
                     if (const auto timing = self_test(command, p, steps)) return timing->seconds_per_step;
                     if (interrupted()) return estimate;  // which is not reported
                     throw std::runtime_error("Mlucas gave no timing with the radix set that it had passed");
                   }};
}

}  // namespace lehmer::verify::bench
