#include <fmt/format.h>

#include <iostream>
#include <random>

#include "verify/base/input_error.hpp"
#include "verify/base/interrupt.hpp"
#include "verify/base/parse.hpp"
#include "verify/front/cli/commands.hpp"
#include "verify/jobs/selftest/selftest_job.hpp"

namespace lehmer::verify::cli {
namespace {

selftest::Request selftest_request(const Arguments& arguments) {
  constexpr std::uint64_t kMostCases = 100'000'000;
  const Level level = arguments.level();
  const bool fresh = arguments.text("--seed") == "random";
  auto settings =
      properties::settings_for(level, fresh ? std::random_device()() : arguments.number("--seed", 1));
  settings.cases = static_cast<unsigned>(arguments.number("--cases", settings.cases, 1, kMostCases));
  settings.max_exponent = arguments.exponent("--max-exponent").value_or(settings.max_exponent);
  settings.must_stop = interrupted;
  return {.laws = selftest::choose_laws(arguments.list("--laws")),
          .backends = selftest::choose_backends(arguments.list("--backends")),
          .level = level,
          .settings = settings,
          .threads = arguments.threads()};
}

int run_selftest(const Arguments& arguments) {
  const reports::Format format = arguments.format();
  const selftest::Request request = selftest_request(arguments);
  const InterruptScope report_on_interrupt;
  if (!arguments.has("--list")) return finish(selftest::run(request), format);
  if (format != reports::Format::text) throw InputError("--list prints text only: leave out --format");
  for (const properties::Law* law : request.laws)
    std::cout << fmt::format("{:<23}{}\n", law->name, law->statement);
  return 0;
}

}  // namespace

Command selftest_command() {
  return {
      .name = "selftest",
      .summary = "Try the laws of Mersenne arithmetic on this build",
      .operand_name = "",
      .operand_help = "",
      .options = {{"--level", "LEVEL",
                   "quick, standard (the default) or thorough: more cases, larger exponents"},
                  {"--seed", "N", "Chooses the cases: a number (default 1), or random"},
                  {"--laws", "A,B", "Only these laws or groups, such as ring or frobenius.order", true},
                  {"--backends", "A,B", "Only these of schoolbook, ntl, flint, dwt and ntt", true},
                  {"--cases", "N", "Cases for each law and backend, in place of the level's number"},
                  {"--max-exponent", "P", "Try no exponent above P"},
                  {"--list", "", "Name the laws, and run none"},
                  threads_option(),
                  format_option()},
      .examples = {"lehmer selftest", "lehmer selftest --level thorough --seed random --format junit",
                   "lehmer selftest --laws ring,agreement --backends dwt,flint"},
      .run = run_selftest,
  };
}

}  // namespace lehmer::verify::cli
