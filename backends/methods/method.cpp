#include "backends/methods/method.hpp"

namespace lehmer {
namespace {

struct MethodFacts {
  std::string_view name;
  Exponent steps_short_of_p;
  std::int32_t seed;
};

const MethodFacts& facts_of(Method method) {
  static constexpr MethodFacts kFacts[] = {
      {"ll", 2, 4}, {"reix", 2, 5}, {"frobenius", 1, 2}, {"prp", 0, 3}, {"pm1", 0, 3}};
  return kFacts[static_cast<std::size_t>(method)];
}

}  // namespace

std::string_view method_name(Method method) { return facts_of(method).name; }

std::optional<Method> find_method(std::string_view name) {
  for (const Method method : kAllMethods) {
    if (method_name(method) == name) return method;
  }
  return std::nullopt;
}

std::uint64_t full_iterations(Method method, Exponent p) { return p - facts_of(method).steps_short_of_p; }

std::int32_t default_seed(Method method) { return facts_of(method).seed; }

}  // namespace lehmer
