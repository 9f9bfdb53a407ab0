#define CATCH_CONFIG_RUNNER
#include <cstdlib>
#include <iostream>

#include "tests/support/catch.hpp"

namespace lehmer::testing {
namespace {

bool skipped_any = false;

}  // namespace

void skip(const std::string& reason) {
  if (std::getenv("LEHMER_REQUIRE_ALL") != nullptr) FAIL("this test is required, and " << reason);
  std::cout << "SKIPPED " << Catch::getResultCapture().getCurrentTestName() << ": " << reason << '\n';
  skipped_any = true;
}

std::optional<std::filesystem::path> shared_file(const std::string& relative) {
  const auto path = std::filesystem::path(LEHMER_SOURCE_DIR).parent_path() / "shared" / relative;
  if (std::filesystem::exists(path)) return path;
  skip("../shared/" + relative + " is absent");
  return std::nullopt;
}

}  // namespace lehmer::testing

int main(int argc, char** argv) {
  constexpr int kSkipped = 77;
  if (Catch::Session().run(argc, argv) != 0) return EXIT_FAILURE;
  return lehmer::testing::skipped_any ? kSkipped : EXIT_SUCCESS;
}
