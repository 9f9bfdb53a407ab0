// Turns the command line into a Command's Arguments, and exceptions into exit codes.
#include <CLI/CLI.hpp>

#include <algorithm>
#include <iostream>

#include "verify/base/files.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/engine/budget.hpp"
#include "verify/front/cli/commands.hpp"

namespace lehmer::verify::cli {
namespace {

constexpr int kExitWrong = 1;
constexpr int kExitBadInput = 2;
constexpr int kExitUnchecked = 3;

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text += "\n  " + example;
  return text;
}

void declare(CLI::App& program, const Command& command) {
  CLI::App* const app = program.add_subcommand(command.name, command.summary);
  app->footer(examples_text(command.examples));
  if (!command.operand_name.empty()) {
    const std::string name = command.operand_name.substr(0, command.operand_name.find("..."));
    CLI::Option* const operands = app->add_option(name)->description(command.operand_help);
    if (command.operand_name.ends_with("...")) operands->expected(1, -1)->allow_extra_args();
  }
  for (const Option& option : command.options) {
    CLI::Option* const added = option.value_name.empty()
                                   ? app->add_flag(option.name)
                                   : app->add_option(option.name)->type_name(option.value_name);
    added->description(option.help);
    if (option.repeatable) added->take_all();
  }
}

Arguments collect(const CLI::App& app, const Command& command, const std::vector<std::string>& after_dashes) {
  Arguments arguments;
  for (const CLI::Option* option : app.get_options()) {
    if (option->count() == 0) continue;
    (option->get_positional() ? arguments.operands : arguments.options[option->get_name()]) =
        option->results();
  }
  arguments.operands.insert(arguments.operands.end(), after_dashes.begin(), after_dashes.end());

  const std::size_t most = command.operand_name.empty() ? 0 : 1;
  if (!command.operand_name.ends_with("...") && arguments.operands.size() > most) {
    throw InputError("unexpected argument " + quote(arguments.operands[most]));
  }
  if (most > 0 && command.needs_operand && arguments.operands.empty()) {
    throw InputError(command.name + " needs " + command.operand_name + "; see lehmer " + command.name +
                     " --help");
  }
  return arguments;
}

/// Before any job, which would take the error for unchecked work.
void check_environment() {
  try {
    all_backends();
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
}

int run(std::vector<std::string> words) {
  const std::vector<Command> commands = all_commands();
  CLI::App program("Cross-checked verification of Mersenne primality", "lehmer");
  program.set_version_flag("--version", "lehmer " LEHMER_VERSION);
  program.require_subcommand(0, 1);
  std::vector<std::string> examples;
  for (const Command& command : commands) {
    declare(program, command);
    examples.push_back(command.examples.front());
  }
  program.footer(
      examples_text(examples) +
      "\n\nExit codes: 0 all checked and right, 1 something is wrong, 2 bad input, 3 something unchecked");

  // What follows `--` may be another program's command line, so CLI11 must not read it.
  const auto dashes = std::find(words.begin(), words.end(), "--");
  const std::vector<std::string> after_dashes(dashes == words.end() ? dashes : dashes + 1, words.end());
  try {
    program.parse(std::vector<std::string>(std::make_reverse_iterator(dashes), words.rend()));
  } catch (const CLI::Success& request) {
    return program.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see --help");
  }
  check_environment();
  for (const Command& command : commands) {
    const CLI::App& app = *program.get_subcommand(command.name);
    if (app.parsed()) return command.run(collect(app, command, after_dashes));
  }
  throw InputError("no command given; see lehmer --help");
}

int complain(const char* message, int exit_code) {
  announce(message);
  return exit_code;
}

}  // namespace
}  // namespace lehmer::verify::cli

int main(int argc, char** argv) {
  using namespace lehmer::verify;
  try {
    const int code = cli::run({argv + 1, argv + argc});
    if (std::cout.flush()) return code;
    return cli::complain("cannot write to standard output",
                         code == cli::kExitWrong ? code : cli::kExitBadInput);
  } catch (const InputError& error) {
    return cli::complain(error.what(), cli::kExitBadInput);
  } catch (const BackendsDisagree& error) {
    return cli::complain(error.what(), cli::kExitWrong);
  } catch (const std::bad_alloc&) {
    return cli::complain("out of memory", cli::kExitUnchecked);
  } catch (const std::runtime_error& error) {
    return cli::complain(error.what(), cli::kExitUnchecked);
  } catch (const std::exception& error) {
    // No exit code fits a bug: each of them says something about the input.
    announce(std::string("internal error, please report it: ") + error.what());
    std::abort();
  }
}
