// Tries the catalogue's laws on a candidate. One request at a time stands for its operation in a ring, and
// lehmer's own arithmetic does the rest.
#pragma once

#include <map>
#include <set>

#include "properties/catalogue.hpp"
#include "verify/jobs/validate/plan/case.hpp"

namespace lehmer::verify::validate {

class Runner;

struct BrokenLaw {
  const properties::Law* law;
  properties::Counterexample smallest;
};

struct TriedLaws {
  /// The requests under which laws held, and nothing failed.
  std::set<Op> ops = {};
  std::set<std::string_view> held = {};
  std::size_t questions = 0;
  double seconds = 0;
  /// The first that each request broke.
  std::map<Op, BrokenLaw> broken = {};
  /// The requests whose laws were not all tried in the time.
  std::set<Op> cut_short = {};
};

/// If a request fails here first, its smallest failing case is entered in the run.
TriedLaws try_laws(Runner& runner);

}  // namespace lehmer::verify::validate
