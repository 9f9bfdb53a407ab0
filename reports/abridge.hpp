// Which results of a long report people see. A failure, a prime and a note are never left out.
#pragma once

#include <span>

#include "reports/report.hpp"

namespace lehmer::reports {

struct Listed {
  const Result* result;
  /// How many results like this one follow it, and are left out.
  std::size_t omitted = 0;
};

/// All results if there are at most `most`. Otherwise each long run of like results keeps only its ends.
std::vector<Listed> abridge(std::span<const Result> results, std::size_t most);

/// "37 more passed"
std::string omission_text(const Listed& listed);

/// A prime is what a search is for.
bool is_prime_verdict(const Result& result);

/// Whether a result's tables and facts are worth their room. Its notes always are.
bool deserves_details(const Report& report, const Result& result);

}  // namespace lehmer::reports
