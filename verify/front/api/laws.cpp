#include "lehmer/laws.hpp"

#include <stdexcept>

#include "properties/function_ring.hpp"
#include "verify/engine/backends.hpp"
#include "verify/front/api/boundary.hpp"
#include "verify/jobs/selftest/selftest_job.hpp"

namespace lehmer::api {
namespace {

/// `user` must outlive it. `stand_in` does what the user gave no function for.
Backend backend_of(const Arithmetic& user, const Backend& stand_in) {
  properties::RingFunctions functions;
  std::string given;
  const auto take = [&](const char* name, const auto& function, auto& slot) {
    if (!function) return;
    given.append(given.empty() ? "" : ", ").append(name);
    slot = [&function](const lehmer::Residue& x, const auto&... others) {
      return function(x.exponent(), x.words(), others.words()...);
    };
  };
  take("multiply", user.multiply, functions.multiply);
  take("square", user.square, functions.square);
  take("add", user.add, functions.add);
  take("subtract", user.subtract, functions.subtract);
  take("jacobi", user.jacobi, functions.jacobi);
  if (given.empty()) throw std::invalid_argument("the arithmetic has no function to try");
  Backend backend;
  backend.name = user.name;
  backend.description = "your " + given + "; the rest by " + stand_in.name;
  backend.make_ring = [functions, &stand_in](Exponent p, unsigned) {
    return properties::function_ring(functions, stand_in.make_ring(p, 1));
  };
  return backend;
}

}  // namespace

Report check_laws(const Arithmetic& arithmetic, const LawOptions& options) {
  return refusing_bad_input([&] {
    const Backend& reference = verify::integer_backend();
    const verify::Level level = inner_level(options.level);
    verify::selftest::Request request{.laws = verify::selftest::choose_laws(options.laws),
                                      .backends = {backend_of(arithmetic, reference), reference},
                                      .level = level,
                                      .settings = properties::settings_for(level, options.seed)};
    if (options.laws.empty())
      std::erase_if(request.laws, [](const properties::Law* law) { return law->needs_divides; });
    if (options.max_exponent != 0) request.settings.max_exponent = checked_exponent(options.max_exponent);
    return published(verify::selftest::run(request));
  });
}

}  // namespace lehmer::api
