#include <iostream>

#include "backends/hex.hpp"
#include "verify/base/parse.hpp"
#include "verify/front/cli/commands.hpp"
#include "verify/jobs/residue/residue_job.hpp"
#include "verify/model/chain.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::cli {
namespace {

int run_residue(const Arguments& arguments) {
  const Number number = parse_whole_number(arguments.operands.front());
  const Method method =
      parse_chain_method(arguments.text("--method").value_or(number.is_mersenne() ? "ll" : "prp"));
  const auto given = [&](const std::string& name) {
    return arguments.has(name) ? std::optional(arguments.number(name, 0)) : std::nullopt;
  };
  const auto seed = arguments.text("--seed");
  const Term term = compute_residue({
      .number = number,
      .method = method,
      .iterations = given("--iterations"),
      .seed = seed ? std::optional(parse_seed(*seed)) : std::nullopt,
      .backend = &parse_backend(arguments.text("--backend").value_or(default_backend().name)),
      .threads = arguments.threads(),
      .b1 = given("--b1"),
  });
  for (const Residue& value : term) {
    std::cout << (arguments.has("--full") ? to_hex(value) : res64_hex(value.res64()))
              << (&value == &term.back() ? '\n' : ' ');
  }
  return 0;
}

}  // namespace

Command residue_command() {
  return {
      .name = "residue",
      .summary = "Print one reference value",
      .operand_name = "P",
      .operand_help =
          "The exponent: 521, M521 or 2^521-1, prime or not. Or F14, W3539 or 2^101+1, for powers of 3 mod "
          "2^n+1",
      .options = {{"--method", "METHOD", "ll (the default), reix, frobenius, prp, or pm1 for stage 1 of P-1"},
                  {"--b1", "B", "For pm1: raise 3 to 2p times each prime's largest power up to B"},
                  {"--iterations", "K", "Squarings to do (default: the whole test)"},
                  {"--seed", "S", "The start value: decimal, 0x hex, or a fraction such as 2/3"},
                  {"--backend", "B", "schoolbook, ntl, flint, ntt or dwt (the default)"},
                  threads_option(),
                  {"--full", "", "Print the whole value in hex, not its low 64 bits"}},
      .examples = {"lehmer residue 86243 --iterations 10000",
                   "lehmer residue 2699 --method prp --backend ntl",
                   "lehmer residue 127 --seed 2/3 --iterations 5 --full", "lehmer residue F14",
                   "lehmer residue 1277 --method pm1 --b1 1000"},
      .run = run_residue,
  };
}

}  // namespace lehmer::verify::cli
