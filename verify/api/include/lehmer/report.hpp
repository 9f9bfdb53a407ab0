// What a job found, as the command of the same name would give it.
#pragma once

#include <cstddef>
#include <string>

namespace lehmer::api {

enum class Level { quick, standard, thorough };

struct Report {
  /// 0 if all was checked and is right, 1 if something is wrong, 2 for bad input, 3 if something is
  /// unchecked.
  int exit_code = 3;
  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t unchecked = 0;
  std::string text = {};
  std::string json = {};

  bool ok() const { return exit_code == 0; }
};

}  // namespace lehmer::api
