// The profile for Mlucas: its self-test mode, `-m P -iters K -shift S`, with and without `-prp`.
#include <fmt/ranges.h>

#include <bit>
#include <cmath>

#include "verify/base/input_error.hpp"
#include "verify/base/text.hpp"
#include "verify/formats/dialects/mlucas.hpp"
#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/profiles/profile.hpp"

namespace lehmer::verify::validate {
namespace {

/// Below this length, its SIMD builds have radix sets that never work, and that it rejects as round-off.
constexpr Exponent kFirstSoundLength = 13 << 10;
constexpr Exponent kLongestLength = 128 << 20;

/// The largest exponent that Mlucas gives this FFT length, by its own estimate of the bits that a squaring
/// loses. The constant in it is 0.4 in a build with fused multiply-add, and 0.6 in others.
Exponent largest_exponent(Exponent length, double constant) {
  const auto n = static_cast<double>(length);
  const double lost = std::log2(n * std::log2(n)) / 2 + 1.5 * std::log2(std::log(std::log(n)));
  return static_cast<Exponent>(n * (53 - constant - lost) / 2);
}

/// A prime at each end of every length, in either kind of build. Asking would take a dozen runs for each.
std::vector<Exponent> mlucas_exponents() {
  std::vector<Exponent> exponents{prime_from(largest_exponent(1 << 10, 0.6) / 2)};
  for (Exponent length = 1 << 10; length <= kLongestLength;
       length += std::max<Exponent>(1 << 10, std::bit_floor(length) / 8)) {
    exponents.push_back(prime_up_to(largest_exponent(length, 0.6)));
    exponents.push_back(prime_from(largest_exponent(length, 0.4) + 1));
  }
  return exponents;
}

/// One reading for each radix set that finished.
Answer read_mlucas(const std::string& output, const Question& question) {
  Answer answer;
  std::string shown;
  try {
    for (const formats::RadixSet& set : formats::read_mlucas_self_test(output)) {
      const Observed& seen = set.observed;
      if (!seen.res64) continue;
      const std::string setting =
          set.radices.empty() ? "" : fmt::format("radix set {}", fmt::join(set.radices, " "));
      answer.residues.push_back({seen.res64->value, seen.mod35m1, seen.mod36m1, setting});
      shown += fmt::format("{}\nRes64: {}, {}, {}\n", setting, seen.res64->text(), seen.mod35m1.value_or(0),
                           seen.mod36m1.value_or(0));
    }
  } catch (const InputError& error) {
    return {.trouble = Trouble{Cause::unreadable, error.what(), excerpt(output)}};
  }
  answer.output = excerpt(shown.empty() ? output : shown);
  if (!answer.residues.empty()) return answer;
  if (!contains(output, "radix-sets at FFT length")) {
    answer.trouble = {Cause::unreadable, "no Res64 can be read in its output", excerpt(output),
                      "The profile needs Mlucas itself, version 20 or later."};
  }
  // To reject every radix set for another reason is a skip, which leaves the run incomplete.
  const bool computed = contains(output, "ERR_ROUNDOFF") || contains(output, "ERR_CARRY");
  answer.lacks_length =
      !answer.trouble && (computed ? question.p() <= largest_exponent(kFirstSoundLength - 1'024, 0.4)
                                   : contains(output, "ERR_RADIX0_UNAVAILABLE"));
  return answer;
}

}  // namespace

Profile mlucas_profile() {
  return {.name = "Mlucas",
          .limits = {.ops = {Op::ll, Op::prp},
                     .min_p = 2'048,
                     .res64_only = true,
                     .usual_start_only = true,
                     .prime_exponents_only = true,
                     .takes_shift = true,
                     .min_iterations = 1,
                     .usual_max_p = largest_exponent(64 << 10, 0.6),
                     .chosen_exponents = mlucas_exponents()},
          .ll_arguments = {"-m", "{p}", "-iters", "{iterations}", "-shift", "{shift}"},
          .prp_arguments = {"-m", "{p}", "-iters", "{iterations}", "-shift", "{shift}", "-prp", "3"},
          .read = read_mlucas,
          .length_pattern = R"(using FFT length (\w+))",
          .note =
              "The Res64 and the residues mod 2^35-1 and 2^36-1 are checked for every radix set that "
              "finishes. A radix set that Mlucas itself rejects is not counted."};
}

}  // namespace lehmer::verify::validate
