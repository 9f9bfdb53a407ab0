// A libFuzzer target, for longer runs than that of tests/formats/fuzz_test.cpp. See docs/reading.md.
#include "tests/fuzz/readers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  lehmer::testing::read_in_every_way({data, data + size});
  return 0;
}
