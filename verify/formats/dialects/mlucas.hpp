// Mlucas's self-test, for `validate` and `bench`, which run it.
#pragma once

#include "verify/model/claim.hpp"

namespace lehmer::verify::formats {

/// A self-test tries each set of radices at one FFT length.
struct RadixSet {
  std::string length;
  std::vector<std::string> radices;
  Observed observed = {};  ///< empty if Mlucas gave this set up
  double seconds = 0;
};

/// Throws InputError if a line with a Res64 is not understood.
std::vector<RadixSet> read_mlucas_self_test(std::string_view output);

}  // namespace lehmer::verify::formats
