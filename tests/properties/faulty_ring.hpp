// A right backend with one deliberate fault, for showing that the laws notice.
#pragma once

#include <functional>

#include "backends/backend.hpp"

namespace lehmer::testing {

enum class Operation {
  set,
  get,
  copy,
  add,
  subtract,
  scale_add,
  multiply,
  iterate,
  double_angle,
  prepare,
  multiply_prepared
};

struct Fault {
  /// Turns the right result of an operation into the one that the backend gives.
  std::function<Residue(Operation, const Residue&)> spoil = [](Operation, const Residue& right) {
    return right;
  };
  std::function<int(int)> spoil_symbol = [](int right) { return right; };
};

/// It is named "faulty".
Backend faulty_backend(const Fault& fault);

}  // namespace lehmer::testing
