#include <iostream>

#include "verify/base/files.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/interrupt.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/process/running_group.hpp"
#include "verify/base/text.hpp"
#include "verify/front/cli/commands.hpp"
#include "verify/jobs/validate/job.hpp"
#include "verify/jobs/validate/programs/command_subjects.hpp"

namespace lehmer::verify::cli {
namespace {

/// The options for a program that is run once for each case.
std::vector<Option> per_case_options() {
  return {{"--stdin", "TEXT", "Give this as standard input, with placeholders filled; \\n ends a line"},
          {"--method", "METHOD", "Which residue it prints: ll (the default), reix or prp"},
          {"--prime-regex", "RE", "A line that matches says prime"},
          {"--composite-regex", "RE", "A line that matches says composite"},
          {"--residue-regex", "RE", "The first group of the last matching line is the residue"},
          {"--length-regex", "RE", "The first group of the first matching line is its transform length"},
          {"--residue-format", "BASE", "It prints hex or decimal (default: find out)"},
          {"--start-format", "BASE", "It reads {start} in hex or decimal (default: find out)"},
          {"--first-answer", "", "Stop the program at its first answer"},
          {"--ignore-residues", "", "Do not check a residue that it prints beside its verdict"},
          {"--ignore-exit-code", "", "Accept an answer whatever the exit code"}};
}

std::optional<validate::Radix> radix_option(const Arguments& arguments, const std::string& name) {
  const auto text = arguments.text(name);
  if (!text) return std::nullopt;
  if (text != "hex" && text != "decimal")
    throw InputError(name + " takes hex or decimal, not " + quote(*text));
  return text == "hex" ? validate::Radix::hex : validate::Radix::decimal;
}

validate::CommandRequest candidate_request(const Arguments& arguments) {
  const std::string method = arguments.text("--method").value_or("ll");
  const auto op = validate::find_op(method);
  if (!op || !validate::is_sequence(*op) || op == validate::Op::frobenius)
    throw InputError("--method takes ll, reix or prp, not " + quote(method));
  validate::CommandRequest request{
      .command = arguments.operands,
      .input = arguments.text("--stdin"),
      .vary = arguments.all("--vary"),
      .profile = arguments.text("--profile"),
      .program = {.residue_op = *op,
                  .patterns = {arguments.text("--prime-regex"), arguments.text("--composite-regex"),
                               arguments.text("--residue-regex"), arguments.text("--length-regex")},
                  .residue_radix = radix_option(arguments, "--residue-format"),
                  .start_radix = radix_option(arguments, "--start-format"),
                  .first_answer = arguments.has("--first-answer"),
                  .ignore_exit_code = arguments.has("--ignore-exit-code"),
                  .ignore_residues = arguments.has("--ignore-residues")}};
  for (const Option& option : per_case_options()) {
    if (arguments.has(option.name)) request.program_flags.push_back(option.name);
  }
  return request;
}

std::string rerun_command(const Arguments& arguments, std::span<const std::string> ids,
                          std::span<const std::string> settings) {
  std::vector<std::string> words{"lehmer", "validate"};
  for (const std::string& id : ids) words.insert(words.end(), {"--case", id});
  for (const std::string& setting : settings) words.insert(words.end(), {"--vary", setting});
  std::vector<Option> kept = per_case_options();
  for (const char* name : {"--profile", "--timeout", "--min-exponent"}) kept.push_back({name, "VALUE", ""});
  kept.push_back({"--prime-exponents", "", ""});
  for (const char* name :
       {"--level", "--seed", "--max-exponent", "--max-whole-exponent", "--budget", "--case"}) {
    if (ids.empty()) kept.push_back({name, "VALUE", ""});
  }
  for (const Option& option : kept) {
    for (const std::string& value : arguments.all(option.name)) {
      words.push_back(option.name);
      if (!option.value_name.empty()) words.push_back(value);
    }
  }
  return shell_words(words) + " -- " + shell_words(arguments.operands);
}

validate::Options validation_options(const Arguments& arguments) {
  validate::Options options;
  options.plan = {.level = arguments.level(),
                  .seed = arguments.number("--seed", options.plan.seed),
                  .min_exponent = arguments.exponent("--min-exponent").value_or(2),
                  .max_exponent = arguments.exponent("--max-exponent"),
                  .max_whole_exponent = arguments.exponent("--max-whole-exponent"),
                  .prime_exponents_only = arguments.has("--prime-exponents")};
  if (options.plan.min_exponent > options.plan.max_exponent.value_or(kMaxExponent)) {
    throw InputError("--min-exponent is above --max-exponent");
  }
  options.timeout_seconds = arguments.seconds("--timeout").value_or(options.timeout_seconds);
  if (options.timeout_seconds == 0) throw InputError("--timeout must be more than 0");
  options.budget_seconds = arguments.seconds("--budget");
  options.notify = [](const std::string& text) { announce(text + "."); };
  options.max_failures =
      arguments.number("--max-failures", arguments.has("--write-failures") ? 0 : options.max_failures);
  options.cases = arguments.all("--case");
  if (const auto path = arguments.text("--expected-failures"))
    options.expected_failures = validate::read_expected_failures(*path);
  options.rerun = [&arguments](auto ids, auto settings) { return rerun_command(arguments, ids, settings); };
  return options;
}

int run_validate(const Arguments& arguments) {
  const reports::Format format = arguments.format();
  const validate::Options options = validation_options(arguments);
  const auto [subjects, identity] = validate::command_subjects(candidate_request(arguments), options);
  if (arguments.has("--list")) {
    for (const std::string& id : validate::planned_ids(subjects, options)) std::cout << id << '\n';
    return 0;
  }
  const auto list_path = arguments.text("--write-failures");
  const auto list = list_path ? std::optional(OutputFile(*list_path)) : std::nullopt;
  watch_descendants();
  const InterruptScope report_on_interrupt;
  validate::Validation done = validate::validate(subjects, options, identity);
  if (list) validate::record_failures(done, *list);
  return finish(std::move(done.report), format);
}

}  // namespace

Command validate_command() {
  std::vector<Option> options{
      {"--level", "LEVEL", "quick, standard (the default) or thorough"},
      {"--max-exponent", "P", "Ask about no larger exponent"},
      {"--min-exponent", "P", "Ask about no smaller exponent"},
      {"--max-whole-exponent", "P", "Run whole tests of the known Mersenne primes up to here"},
      {"--prime-exponents", "", "Leave out composite exponents"},
      {"--timeout", "SECONDS", "Time for the shortest case (default 10); longer cases get more"},
      {"--budget", "SECONDS", "Stop after this long, and fill what the plan leaves with harder cases"},
      {"--seed", "N", "Choose other random cases (default 1)"},
      {"--case", "ID", "Run only this case; repeatable", true},
      {"--list", "", "Print the ids of the plan and stop"},
      {"--max-failures", "N",
       "After N wrong answers drop their class of cases, or the request (default 50; 0 for never)"},
      {"--expected-failures", "FILE", "Cases that must fail, one id or pattern a line"},
      {"--write-failures", "FILE", "Write the failing cases as such a list"},
      {"--vary", "NAME=A,B,C", "Run the plan with {NAME} as each value; repeatable", true},
      {"--profile", "NAME", "Drive a known program: mlucas or prpll"}};
  for (const Option& option : per_case_options()) options.push_back(option);
  options.push_back(format_option());
  return {
      .name = "validate",
      .summary = "Test a Lucas-Lehmer or PRP program, and say what is wrong with it",
      .operand_name = "COMMAND...",
      .operand_help =
          "After --, the program. With {p} it runs once a case, with {iterations}, {start} and {shift} "
          "filled in too; without, it speaks the line protocol",
      .options = options,
      .examples = {"lehmer validate -- python3 docs/examples/adapter.py",
                   "lehmer validate --max-exponent 2000 -- ./is_mersenne_prime {p}",
                   "lehmer validate --vary threads=1,4 -- ./ll -t {threads} {p} {iterations}",
                   "lehmer validate --stdin '{p}' --prime-exponents -- ./asks_for_p",
                   "lehmer validate --budget 60 --length-regex 'FFT (\\d+)' -- ./fft_ll {p} {iterations}",
                   "lehmer validate --profile mlucas -- ./Mlucas"},
      .run = run_validate,
  };
}

}  // namespace lehmer::verify::cli
