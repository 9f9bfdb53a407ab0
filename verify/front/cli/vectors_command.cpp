#include <algorithm>
#include <iostream>

#include "verify/base/input_error.hpp"
#include "verify/base/output_file.hpp"
#include "verify/base/parse.hpp"
#include "verify/front/cli/commands.hpp"
#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/vectors/vectors.hpp"

namespace lehmer::verify::cli {
namespace {

std::vector<Exponent> vector_exponents(const Arguments& arguments) {
  constexpr Exponent kUsualLargestBoundary = 10'000;
  std::vector<Exponent> exponents;
  const auto largest = arguments.exponent("--max-exponent");
  if (arguments.operands.empty() || arguments.has("--boundaries")) {
    exponents = validate::boundary_exponents(2, largest.value_or(kUsualLargestBoundary));
  } else if (largest) {
    throw InputError("--max-exponent limits the boundary set: add --boundaries");
  }
  const std::vector<Exponent> named = arguments.exponents();
  exponents.insert(exponents.end(), named.begin(), named.end());
  if (exponents.empty()) throw InputError("there is no exponent in that range");
  return exponents;
}

vectors::Request vectors_request(const Arguments& arguments) {
  vectors::Request request{.exponents = vector_exponents(arguments), .threads = arguments.threads()};
  if (arguments.has("--method")) request.methods.clear();
  for (const std::string& name : arguments.list("--method"))
    request.methods.push_back(parse_chain_method(name));
  for (const std::string& b1 : arguments.list("--b1")) request.b1s.push_back(parse_number(b1, "--b1"));
  if (arguments.has("--iterations")) request.iterations.clear();
  for (const std::string& count : arguments.list("--iterations")) {
    request.iterations.push_back(count == "whole" ? std::nullopt
                                                  : std::optional(parse_number(count, "--iterations")));
  }
  for (const std::string& seed : arguments.list("--seed")) request.seeds.push_back(parse_seed(seed));
  if (arguments.has("--backends")) {
    std::vector<std::string> names = arguments.list("--backends");
    std::ranges::sort(names);
    if (names.size() != 2 || names[0] == names[1])
      throw InputError("--backends takes two different backends, as in flint,ntl");
    request.backends = Backends{&parse_backend(names[0]), &parse_backend(names[1])};
  }
  return request;
}

int run_vectors(const Arguments& arguments) {
  const auto path = arguments.text("--out");
  const std::string format =
      arguments.text("--format").value_or(path && path->ends_with(".json") ? "json" : "csv");
  if (format != "csv" && format != "json")
    throw InputError("unknown format " + quote(format) + ": choose from csv, json");
  const vectors::Request request = vectors_request(arguments);
  const auto file = path ? std::optional(OutputFile(*path)) : std::nullopt;
  const auto write = format == "csv" ? vectors::vectors_csv : vectors::vectors_json;
  const std::string text = write(vectors::compute_vectors(request), arguments.has("--full"));
  if (file) file->replace(text);
  if (!file) std::cout << text;

  return 0;
}

}  // namespace

Command vectors_command() {
  return {
      .name = "vectors",
      .summary = "Write a golden file of residues, each confirmed on two backends",
      .operand_name = "EXPONENT...",
      .operand_help = "521, M521, 2^521-1, a range 2..5000 (its primes) or @file (default: the boundary set)",
      .needs_operand = false,
      .options = {{"--boundaries", "", "Add the word, limb and transform boundaries that validate uses"},
                  {"--max-exponent", "P", "The end of the boundary set (default 10000)"},
                  {"--method", "LIST", "Any of ll (the default), reix, frobenius, prp, pm1", true},
                  {"--b1", "LIST", "The bounds B1 for pm1, which is stage 1 of P-1", true},
                  {"--iterations", "LIST", "Counts of squarings, or whole (the default) for the whole test",
                   true},
                  {"--seed", "LIST", "Start values: decimal, 0x hex or fractions (default: the method's own)",
                   true},
                  {"--full", "", "Write each whole residue too"},
                  {"--backends", "A,B", "Confirm on these two (default: flint, and dwt or schoolbook)"},
                  {"--format", "FORMAT", "csv (the default) or json"},
                  {"--out", "FILE", "Write here, not to standard output"},
                  threads_option()},
      .examples = {"lehmer vectors 2..1000 --method ll,prp --iterations 100,whole --out golden.csv",
                   "lehmer vectors --boundaries --max-exponent 100000 --iterations 1000 --format json",
                   "lehmer vectors 127 --seed 4,10,2/3 --iterations 0,1,2,3 --full"},
      .run = run_vectors,
  };
}

}  // namespace lehmer::verify::cli
