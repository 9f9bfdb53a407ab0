#include <unistd.h>

#include <iostream>

#include "reports/plain_text.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/formats/dialects/grammar.hpp"
#include "verify/formats/tables/prime_list.hpp"
#include "verify/formats/tables/table.hpp"
#include "verify/front/cli/commands.hpp"
#include "verify/jobs/check/check_job.hpp"
#include "verify/model/seed.hpp"

namespace lehmer::verify::cli {
namespace {

formats::Hints check_hints(const Arguments& arguments) {
  formats::Hints hints;
  hints.exponent = arguments.exponent("--exponent").value_or(0);
  if (const auto seed = arguments.text("--seed")) hints.seed = parse_seed(*seed).text();
  if (const auto method = arguments.text("--method")) hints.method = parse_method(*method);
  for (const std::string& column : arguments.list("--column"))
    hints.columns.push_back(formats::parse_column_hint(column));
  if (const std::vector<std::string> forms = arguments.all("--form"); !forms.empty()) {
    auto grammar = std::make_shared<formats::Grammar>(formats::Grammar::usual());
    for (const std::string& form : forms) grammar->teach(form);
    hints.grammar = std::move(grammar);
  }
  hints.show_lines = arguments.has("--show-lines");
  if (hints.method == Method::frobenius)
    throw InputError("a trace is of ll, reix or prp: put frobenius in a table");
  if (const auto range = arguments.text("--range")) {
    formats::PrimeList::primes_of(*range);  // refuses a bad one
    hints.range = *range;
  }
  return hints;
}

int run_check_command(const Arguments& arguments) {
  const reports::Format format = arguments.format();
  const auto backend = arguments.text("--backend");
  const settle::Limits limits{arguments.seconds("--budget").value_or(check::kDefaultBudgetSeconds),
                              backend ? &parse_backend(*backend) : nullptr, arguments.threads(),
                              arguments.has("--untrusted")};
  check::Request request{arguments.operands, limits, check_hints(arguments), arguments.shard(), format};
  request.catch_interrupt = true;
  if (isatty(STDERR_FILENO) != 0) {
    request.warn = [](const std::string& fault) {
      std::cerr << "\r\x1b[Kfound so far: " << reports::harmless(fault) << '\n';
    };
  }
  return finish(check::run_check(request), format);
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Verify every claim in tables, results, logs, save files and proofs",
      .operand_name = "FILE...",
      .operand_help = "Files or run folders; - is standard input",
      .options = {{"--budget", "SECONDS",
                   "Stop computing after this much real time (default 600; 0 for the free checks alone)"},
                  {"--backend", "B", "Compute on schoolbook, ntl, flint, dwt or ntt (default: the quickest)"},
                  {"--untrusted", "", "Recompute what would rest on a proof, which a forger could have made"},
                  {"--range", "A..B", "The files list the Mersenne prime exponents of this range"},
                  {"--exponent", "P", "The exponent of a trace, or of a file that does not name its own"},
                  {"--method", "METHOD",
                   "The method of a trace or a table: ll (a trace's default), reix or prp"},
                  {"--seed", "S", "The start value of a trace"},
                  {"--column", "WHAT=NAME,...",
                   "What a table calls its columns, as in exponent=Number,res64=3", true},
                  {"--form", "PATTERN",
                   "Teach it one whole line, as in 'candidate {exponent} fell to {factor}'", true},
                  {"--show-lines", "", "Show how each line was taken"},
                  format_option(),
                  threads_option(),
                  shard_option()},
      .examples = {"lehmer check results.json.txt p0132059.proof", "lehmer check ~/mprime --budget 60",
                   "lehmer check golden.csv --format junit > residues.xml",
                   "./my-search | lehmer check - --range 2..5000",
                   "./my-trace 127 | lehmer check - --exponent 127"},
      .run = run_check_command,
  };
}

}  // namespace lehmer::verify::cli
