// The profile for PRPLL: `-ll P` or `-prp P`, stopped by `-iters K`. Its log is read as `check` reads it.
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"
#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/profiles/profile.hpp"

namespace lehmer::verify::validate {
namespace {

Answer read_prpll(const std::string& output, const Question& question) {
  Answer answer{.output = excerpt(output)};
  for (const Claim& claim : formats::read_output(formats::clean_lines(output), question.p()).claims) {
    const bool asked = claim.kind == ClaimKind::interim && claim.number() == question.p() &&
                       claim.label == question.iterations;
    if (asked && claim.observed().res64) answer.residues.push_back({claim.observed().res64->value});
  }
  if (answer.residues.empty()) {
    answer.trouble = {Cause::unreadable, "its log has no residue at that iteration", answer.output,
                      "The profile needs a release build of PRPLL, and a working OpenCL device."};
  }
  return answer;
}

}  // namespace

Profile prpll_profile() {
  constexpr Exponent kSmallest = 3 * (256 << 10);  // 3 bits a word in its shortest transform
  std::vector<Exponent> exponents;
  for (Exponent p = kSmallest; p < kMaxExponent / 2; p *= 2) exponents.push_back(prime_from(p));
  return {.name = "PRPLL",
          .limits = {.ops = {Op::ll, Op::prp},
                     .min_p = kSmallest,
                     .res64_only = true,
                     .usual_start_only = true,
                     .prime_exponents_only = true,
                     .min_iterations = 1,
                     .prp_block = 200,
                     .tells_length = true,
                     .startup_seconds = 300,  // it compiles its kernels first
                     .usual_max_p = 8'000'000,
                     .chosen_exponents = exponents},
          .ll_arguments = {"-ll", "{p}", "-iters", "{iterations}"},
          .prp_arguments = {"-prp", "{p}", "-iters", "{iterations}", "-block", "200"},
          .read = read_prpll,
          .length_pattern = R"( FFT: ([\d.]+[KM]) )",
          .note = "The Res64 of its last line is checked, also where its own Gerbicz check rejects it."};
}

}  // namespace lehmer::verify::validate
