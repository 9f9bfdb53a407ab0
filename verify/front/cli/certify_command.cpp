#include <csignal>
#include <set>

#include "verify/base/interrupt.hpp"
#include "verify/base/parse.hpp"
#include "verify/front/cli/commands.hpp"
#include "verify/jobs/certify/certify_job.hpp"

namespace lehmer::verify::cli {
namespace {

certify::Options certify_options(const Arguments& arguments) {
  certify::Options options{
      .backends = parse_backends(arguments.list("--backends")),
      .backends_named = arguments.has("--backends"),
      .seed = parse_seed(arguments.text("--seed").value_or("4")),
      .sieve = !arguments.has("--no-sieve"),
      .full = arguments.has("--full"),
      .proof = arguments.has("--proof") || arguments.has("--proof-power"),
      .folder = arguments.text("--out"),
      .threads = arguments.threads(),
  };

  std::set<Method> methods;
  for (const std::string& name : arguments.list("--methods")) methods.insert(parse_method(name));
  if (!methods.empty()) options.methods.emplace(methods.begin(), methods.end());
  if (arguments.has("--proof-power")) {
    options.proof_power = arguments.number("--proof-power", 0, 1, proof::kMaxPower);
  }
  return options;
}

int run_certify(const Arguments& arguments) {
  const reports::Format format = arguments.format();
  certify::Request request{{}, certify_options(arguments), arguments.has("--coq"), arguments.shard()};
  request.exponents = arguments.exponents();
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file sizes is then a full disk, and no sudden death
  const InterruptScope report_on_interrupt;
  return finish(certify::run(request).report, format);
}

}  // namespace

Command certify_command() {
  return {
      .name = "certify",
      .summary = "Decide whether 2^p-1 is prime, on independent backends",
      .operand_name = "EXPONENT...",
      .operand_help = "521, M521, 2^521-1, the primes of a range 2..5000, or @file; at most 4294967295",
      .options = {{"--out", "DIR",
                   "Keep certificates, proofs, pages and checkpoints there, and resume from it"},
                  {"--no-sieve", "", "Run the tests without looking for a small factor first"},
                  {"--backends", "LIST", "Only these backends, such as ntl,flint", true},
                  {"--methods", "LIST", "Recompute with these: ll,reix,frobenius (the default) or prp", true},
                  {"--seed", "S", "Recompute with ll started here: decimal, 0x hex, or a fraction"},
                  {"--full", "", "Recompute on every backend at any size, in place of a short proof"},
                  {"--proof", "", "Make a short proof at any size (default: above 15000)"},
                  {"--proof-power", "K", "Make one of K halvings, 1 to 12; each doubles the disk it needs"},
                  {"--coq", "", "Also write DIR/M<p>.v, a theorem for Coq to check"},
                  shard_option(),
                  threads_option(),
                  format_option()},
      .examples = {"lehmer certify 9689", "lehmer certify 2..2300 --no-sieve --format json",
                   "lehmer certify 216091 --out certificates",
                   "lehmer certify M521 --backends ntl,flint --methods ll --seed 2/3",
                   "lehmer certify @worktodo.txt --shard 2/8 --out certificates"},
      .run = run_certify,
  };
}

}  // namespace lehmer::verify::cli
