#include "verify/base/interrupt.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/process/running_group.hpp"
#include "verify/front/cli/commands.hpp"
#include "verify/jobs/bench/bench_job.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::cli {
namespace {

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
  if (request.exponents.empty()) request.exponents = {21701, 216091, 1257787, 6972593, 32582657, 136279841};

  watch_descendants();
  const InterruptScope report_on_interrupt;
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
                  format_option()},
      .examples = {"lehmer bench", "lehmer bench 32582657 --backends dwt --threads 2 --format json"},
      .run = run_bench_command,
  };
}

}  // namespace lehmer::verify::cli
