// Every command, each defined in a file of its own.
#pragma once

#include "verify/cli/command.hpp"

namespace lehmer::verify::cli {

[[gnu::weak]] Command certify_command();
[[gnu::weak]] Command residue_command();
[[gnu::weak]] Command check_command();
[[gnu::weak]] Command vectors_command();
[[gnu::weak]] Command validate_command();
[[gnu::weak]] Command audit_command();
[[gnu::weak]] Command merge_command();
[[gnu::weak]] Command selftest_command();
[[gnu::weak]] Command bench_command();

inline std::vector<Command> all_commands() {
  std::vector<Command> commands;
  for (const auto make : {certify_command, residue_command, check_command, vectors_command, validate_command,
                          audit_command, merge_command, selftest_command, bench_command}) {
    if (make != nullptr) commands.push_back(make());
  }
  return commands;
}

}  // namespace lehmer::verify::cli
