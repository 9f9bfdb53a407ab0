// What a job found, as the command of the same name would give it.
#pragma once

#include <cstddef>
#include <string>

namespace lehmer::api {

enum class Level { quick, standard, thorough };

/// What a pass rests on.
enum class RestsOn {
  nothing,     ///< no result passed, or the job has no such notion
  arithmetic,  ///< it was recomputed, or a factor divides
  hash,        ///< a proof that costs a forger as many hashes as its format says
  honesty      ///< evidence against faults, which a forger could make
};

struct Report {
  /// 0 if all was checked and is right, 1 if something is wrong, 2 for bad input, 3 if something is
  /// unchecked.
  int exit_code = 3;
  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t unchecked = 0;
  std::string text = {};
  std::string json = {};
  /// For certify, audit and check: the weakest basis of any result that passed.
  RestsOn rests_on = RestsOn::nothing;

  bool ok() const { return exit_code == 0; }
};

}  // namespace lehmer::api
