#include "verify/base/interrupt.hpp"
#include "verify/front/cli/commands.hpp"
#include "verify/jobs/audit/audit_job.hpp"

namespace lehmer::verify::cli {
namespace {

int run_audit(const Arguments& arguments) {
  const reports::Format format = arguments.format();
  audit::Request request{.files = arguments.operands,
                         .full = arguments.has("--full"),
                         .untrusted = arguments.has("--untrusted"),
                         .shard = arguments.shard(),
                         .threads = arguments.threads()};
  if (arguments.has("--backend")) request.backends = parse_backends(arguments.list("--backend"));
  const InterruptScope report_on_interrupt;
  return finish(audit::run(request), format);
}

}  // namespace

Command audit_command() {
  return {
      .name = "audit",
      .summary = "Re-check a certificate from its files alone",
      .operand_name = "CERTIFICATE...",
      .operand_help = "What certify wrote; a short proof is read from beside it",
      .options = {{"--full", "",
                   "Also recompute the whole test, in parallel stretches: no assumption is left"},
                  {"--untrusted", "",
                   "Recompute the residue of a composite, which a forger could have changed"},
                  {"--backend", "B",
                   "Check on this backend, or on a list such as ntl,flint (default: those two, or ntt if "
                   "they are slow)",
                   true},
                  shard_option(),
                  threads_option(),
                  format_option()},
      .examples = {"lehmer audit certificates/M216091.json",
                   "lehmer audit certificates/M216091.json --backend ntl",
                   "lehmer audit certificates/M216091.json --full --shard 1/4 --format json"},
      .run = run_audit,
  };
}

}  // namespace lehmer::verify::cli
