#include "verify/base/input_error.hpp"
#include "verify/base/interrupt.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/process/running_group.hpp"
#include "verify/evidence/factoring/trial.hpp"
#include "verify/front/cli/commands.hpp"
#include "verify/jobs/bench/bench_job.hpp"
#include "verify/jobs/bench/factoring.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::cli {
namespace {

std::pair<unsigned, unsigned> parse_bit_range(const std::string& text) {
  const std::size_t dots = text.find("..");
  if (dots == std::string::npos) throw InputError("--bits takes a range, such as 58..60");
  const auto low = parse_number(text.substr(0, dots), "the start of --bits", 0, kMostTrialBits - 1);
  return {low, parse_number(text.substr(dots + 2), "the end of --bits", low + 1, kMostTrialBits)};
}

bench::FactoringRequest factoring_request(const Arguments& arguments, const bench::Request& common) {
  if (common.exponents.empty()) throw InputError("name an exponent to time factoring at");
  if (arguments.has("--backends") && common.backends.size() != 1)
    throw InputError("factoring is timed on one backend at a time");
  bench::FactoringRequest request{.exponents = common.exponents,
                                  .rounds = common.rounds,
                                  .backend = arguments.has("--backends") ? common.backends.front() : nullptr,
                                  .bounds = {},
                                  .bits = {},
                                  .mlucas = common.mlucas,
                                  .mfactor = arguments.text("--mfactor")};
  if (arguments.has("--b1")) {
    const std::uint64_t b1 = arguments.number("--b1", 0, kLeastB1, kMaxB1);
    request.bounds = {b1, arguments.number("--b2", 0, b1 + 1)};
  }
  if (const auto bits = arguments.text("--bits")) request.bits = parse_bit_range(*bits);
  return request;
}

int run_bench_command(const Arguments& arguments) {
  const reports::Format format = arguments.format();
  bench::Request request{
      .exponents = {},
      .backends = parse_backends(arguments.list("--backends")),
      .rounds = static_cast<unsigned>(arguments.number("--rounds", 5, 1, 1000)),
      .seconds_per_sample = arguments.seconds("--seconds").value_or(1),
      .threads = arguments.has("--threads") ? arguments.threads() : 1,
      .mlucas = arguments.text("--mlucas"),
  };
  for (const std::string& operand : arguments.operands) request.exponents.push_back(parse_exponent(operand));
  if (arguments.has("--b2") && !arguments.has("--b1")) throw InputError("--b2 needs --b1");
  if (arguments.has("--mfactor") && !arguments.has("--bits")) throw InputError("--mfactor needs --bits");

  watch_descendants();
  const InterruptScope report_on_interrupt;
  if (arguments.has("--b1") || arguments.has("--bits"))
    return finish(bench::run_factoring_bench(factoring_request(arguments, request)), format);
  if (request.exponents.empty()) request.exponents = {21701, 216091, 1257787, 6972593, 32582657, 136279841};

  return finish(bench::run_bench(request), format);
}

}  // namespace

Command bench_command() {
  return {
      .name = "bench",
      .summary = "Time the backends beside a plain GMP loop",
      .operand_name = "EXPONENT...",
      .operand_help = "The exponents to time (default: six from 21701 to 136279841)",
      .needs_operand = false,
      .options = {{"--backends", "LIST", "Time only these, such as flint,dwt"},
                  {"--rounds", "N", "Interleaved rounds to take the median of (default: 5)"},
                  {"--seconds", "S", "The length of one sample (default: 1)"},
                  {"--threads", "T", "Also time dwt and ntt on T threads"},
                  {"--mlucas", "PROGRAM", "Also time this Mlucas binary, in the same rounds"},
                  {"--b1", "B", "Time stage 1 of P-1 instead, beside as many plain steps"},
                  {"--b2", "B", "With --b1: time stage 2 as well"},
                  {"--bits", "A..B", "Time trial factoring from 2^A to 2^B instead"},
                  {"--mfactor", "PROGRAM", "With --bits: also time this Mfactor binary"},
                  format_option()},
      .examples = {"lehmer bench", "lehmer bench 32582657 --backends dwt --threads 2 --format json",
                   "lehmer bench 250013 --b1 10000 --b2 2000000"},
      .run = run_bench_command,
  };
}

}  // namespace lehmer::verify::cli
