// A start value as users write it: decimal, 0x hex, or a fraction such as 2/3. It has a value for each p.
#pragma once

#include <string>
#include <string_view>

#include "backends/methods/seeds.hpp"
#include "verify/base/integer.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify {

struct Seed {
  Integer numerator;
  Integer denominator = 1;

  /// Throws InputError if the denominator has no inverse mod that number.
  Residue value(Number number) const;
  SeedSymbols symbols(Ring& ring) const;
  /// In decimal, as parse_seed reads it.
  std::string text() const;
};

/// Throws InputError.
Seed parse_seed(std::string_view text);

}  // namespace lehmer::verify
