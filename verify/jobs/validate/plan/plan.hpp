// The cases of a run. The plan depends only on the candidate's limits and these options, never on a clock.
// The clock decides later how many of its optional cases are run.
#pragma once

#include "verify/jobs/validate/plan/limits.hpp"
#include "verify/model/level.hpp"

namespace lehmer::verify::validate {

struct PlanOptions {
  Level level = Level::standard;
  std::uint64_t seed = 1;
  Exponent min_exponent = 2;
  std::optional<Exponent> max_exponent = {};
  /// How far whole tests of the known Mersenne primes go.
  std::optional<Exponent> max_whole_exponent = {};
  bool prime_exponents_only = false;
  /// The run may be cut short. So it begins with a few short cases across the range, and then even the short
  /// cases go roughly from the cheapest up.
  bool cheapest_first = false;
};

struct LevelSizes {
  Exponent every_exponent;    ///< each exponent up to here gets a whole run
  Exponent every_prime;       ///< each prime up to here gets a case
  Exponent whole;             ///< the default reach of whole tests
  Exponent whole_on_request;  ///< their reach within a range that the user names
  Exponent spread;            ///< the default largest exponent
  double effort;              ///< scales every budget and count
  double round_off_gap;       ///< between the exponents of the round-off family
  std::uint64_t round_off_steps;
  Exponent products;  ///< the default largest exponent of mul
};

LevelSizes sizes_of(Level level);
/// The largest exponent of a whole test. `limits` are the planned ones.
Exponent whole_reach(const CandidateLimits& limits, const PlanOptions& options);

/// Round-off grows by a few percent from step to step, and a run this long meets nearly its worst.
inline constexpr std::uint64_t kTellingSteps = 100;
/// The steps of the longest run at the top of a length.
std::uint64_t steps_at_length_end(Exponent p, Level level);

/// The candidate's limits, narrowed by the options and the level.
CandidateLimits planned_limits(CandidateLimits limits, const PlanOptions& options);

/// Short cases in shuffled order, then long ones from the shortest up. `limits` are the planned ones.
std::vector<Case> plan_cases(const CandidateLimits& limits, const PlanOptions& options);

/// A part of the plan, and the kind of fault it aims at.
struct Family {
  std::string_view name;
  std::string_view aim;
  /// The seconds that its optional cases may take at the standard level.
  double allowance = 0;
};

/// The seconds for the optional cases of the family of that name, under these options.
double allowance_of(std::string_view family, const PlanOptions& options);

namespace family {
inline constexpr Family kOpening{"opening", "the first cases, which show how a program reads and prints"};
inline constexpr Family kSpread{"spread", "a few short cases across the whole range"};
inline constexpr Family kVerdicts{"verdicts", "verdict logic", 4};
inline constexpr Family kSmall{"small_exponents", "small exponents, integer widths and the first iterations"};
inline constexpr Family kSweep{"exponent_sweep", "faults of single exponents"};
inline constexpr Family kBoundaries{"boundaries", "word, limb and transform-length boundaries"};
inline constexpr Family kRoundOff{"round_off", "round-off, by long runs on close exponents", 40};
inline constexpr Family kLengthEnds{"length_ends", "round-off at both ends of the lengths that it names", 40};
inline constexpr Family kTimeJumps{"time_jumps", "round-off where its time for a step jumps", 15};
inline constexpr Family kCounts{"iteration_counts", "numbering, blocks and counters that wrap"};
inline constexpr Family kWhole{"whole_runs", "late iterations, zero and the last step"};
inline constexpr Family kStructured{"structured_starts", "carries, borrows, underflow and rare operands"};
inline constexpr Family kSeeds{"other_seeds", "other seeds and PRP bases"};
inline constexpr Family kSizes{"factor_sizes",
                               "products at every size, and on both sides of likely thresholds", 16};
inline constexpr Family kUnequal{"unequal_factors", "products of a long and a short factor"};
inline constexpr Family kEqual{"equal_factors", "products that a library may take for squares"};
inline constexpr Family kPatterns{"patterned_factors", "carries in products, and their reduction"};
inline constexpr Family kLaws{"laws", "the laws of arithmetic", 40};
inline constexpr Family kShifts{"shifts", "shifted residues"};
inline constexpr Family kRandom{"random", "faults that no rule predicts"};
inline constexpr Family kOrder{"order_and_repeats", "state that leaks or flickers"};
inline constexpr Family kBudget{"budget", "ever closer exponents and longer runs"};
inline constexpr Family kNamed{"named", "cases named by their ids"};

inline constexpr std::array kAll{kOpening,  kSpread,     kVerdicts,  kSmall,  kSweep,    kBoundaries,
                                 kRoundOff, kLengthEnds, kTimeJumps, kCounts, kWhole,    kStructured,
                                 kSeeds,    kSizes,      kUnequal,   kEqual,  kPatterns, kShifts,
                                 kRandom,   kOrder,      kLaws,      kBudget, kNamed};
}  // namespace family

}  // namespace lehmer::verify::validate
