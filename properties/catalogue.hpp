// The laws of Mersenne arithmetic, by name, and how to try them on any backends. Nothing here does I/O.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "properties/law.hpp"

namespace lehmer::properties {

/// Names have the form `group.law`.
std::span<const Law> catalogue();

/// Null for an unknown name.
const Law* find_law(std::string_view name);

enum class Level { quick, standard, thorough };

/// The same settings give the same cases on every machine, whichever other laws run.
struct Settings {
  std::uint64_t seed;
  unsigned cases;
  Exponent max_exponent;
  /// Keeps p so low that no case costs more, by the backend's own model. Nothing is timed.
  double seconds_per_case;
  /// Asked before each case. Once it says so, a law that has not failed is left unchecked.
  std::function<bool()> must_stop = {};
};

Settings settings_for(Level level, std::uint64_t seed);

struct Counterexample {
  Inputs smallest;
  /// Such as "p = 65, x = M - 1, k = 2".
  std::string inputs;
  std::string violation;
};

/// One law on one backend, or on all those that it compares.
struct LawRun {
  std::vector<std::string> backends;
  unsigned cases = 0;
  Exponent largest_exponent = 0;
  std::optional<Counterexample> counterexample = {};
  /// Empty if the law was tried in full.
  std::string why_unchecked = {};

  bool failed() const { return counterexample.has_value(); }
  bool passed() const { return !failed() && why_unchecked.empty(); }
};

/// One run for each backend, or one for all if the law compares them; never none. A backend needs only a name
/// and make_ring. One that throws breaks the law. Several threads may run laws at once.
std::vector<LawRun> run_law(const Law& law, std::span<const Backend> backends, const Settings& settings);

}  // namespace lehmer::properties
