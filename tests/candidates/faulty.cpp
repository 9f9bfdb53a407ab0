// faulty FAULT DECLARATION...                    speaks the protocol, and holds lehmer to what it declared
// faulty FAULT once OP P STEPS START SHIFT       prints one verdict or residue; START is hex
#include <iostream>
#include <sstream>
#include <vector>

#include "tests/candidates/faults.hpp"

namespace {

std::string answer(const faulty::Request& request, bool res64_only) {
  if (request.op == "isprime") return faulty::is_prime(request.p, request.shift) ? "true" : "false";
  if (request.op == "length") return std::to_string(faulty::length(request.p));
  const auto hex = [&](const mpz_class& value) {
    return (res64_only ? mpz_class(value.get_ui()) : value).get_str(16);
  };
  if (request.op != "frobenius")
    return hex(request.op == "mul" ? faulty::product(request) : faulty::residue(request));
  const auto [a, b] = faulty::frobenius(request);
  return hex(a) + ' ' + hex(b);
}

bool keeps_to(const std::string& declaration, const faulty::Request& request) {
  const std::string value = declaration.substr(declaration.find('=') + 1);
  const unsigned long usual = request.op == "ll" ? 4 : request.op == "reix" ? 5 : 3;
  if (declaration.starts_with("ops=")) return value.find(request.op) != std::string::npos;
  if (declaration.starts_with("min_p=")) return request.p >= std::stoul(value);
  if (declaration.starts_with("max_p=")) return request.p <= std::stoul(value);
  if (declaration == "start=default" && request.op == "frobenius")
    return request.start == 2 && request.second == 1;
  if (declaration == "start=default")
    return request.op == "isprime" || request.op == "mul" || request.op == "length" || request.start == usual;
  if (declaration == "exponents=prime") return mpz_probab_prime_p(mpz_class(request.p).get_mpz_t(), 15) != 0;
  return true;
}

void serve(const std::vector<std::string>& declarations) {
  std::string greeting = "ok";
  for (const std::string& declaration : declarations) greeting += ' ' + declaration;
  const bool res64_only = greeting.find("bits=64") != std::string::npos;
  for (std::string line; std::getline(std::cin, line);) {
    faulty::Request request;
    std::string start = "0";
    std::string second = "0";
    std::istringstream words(line);
    words >> request.op >> request.p >> start;
    if (request.op == "mul" || request.op == "frobenius") words >> second;
    words >> request.steps;
    request.start.set_str(start, 16);
    request.second.set_str(second, 16);
    bool allowed = request.start < faulty::ones(request.p) && request.second < faulty::ones(request.p);
    for (const std::string& declaration : declarations) allowed = allowed && keeps_to(declaration, request);
    std::cout << (line == "hello 1" ? greeting
                  : allowed         ? answer(request, res64_only)
                                    : "not allowed")
              << std::endl;
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  faulty::choose_fault(words.at(0));
  if (words.at(1) == "once") {
    const faulty::Request request{words.at(2), std::stoul(words.at(3)), mpz_class(words.at(5), 16),
                                  std::stoul(words.at(4)), std::stoul(words.at(6))};
    std::cout << answer(request, false) << '\n';
  } else {
    serve({words.begin() + 1, words.end()});
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
