#include "verify/model/seed.hpp"

#include <fmt/format.h>

#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"

namespace lehmer::verify {

Residue Seed::value(Number number) const {
  if (denominator == 1) return to_residue(number.ring(), numerator);
  Integer inverse;
  if (mpz_invert(inverse.get_mpz_t(), denominator.get_mpz_t(), number.value().get_mpz_t()) == 0) {
    throw InputError(fmt::format("seed {} has no value mod {}: its denominator shares a factor with it",
                                 quote(text()), number.formula()));
  }
  return to_residue(number.ring(), numerator * inverse);
}

SeedSymbols Seed::symbols(Ring& ring) const {
  return seed_symbols(ring, to_residue(ring.exponent(), numerator), to_residue(ring.exponent(), denominator));
}

std::string Seed::text() const {
  return denominator == 1 ? numerator.get_str() : numerator.get_str() + "/" + denominator.get_str();
}

Seed parse_seed(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto numerator = parse_integer(text.substr(0, slash));
  const auto denominator = parse_integer(slash == std::string_view::npos ? "1" : text.substr(slash + 1));
  if (!numerator || !denominator) {
    throw InputError(
        fmt::format("seed {} is not a decimal number, 0x hex, or a fraction such as 2/3", quote(text)));
  }
  if (*denominator == 0) throw InputError(fmt::format("seed {} divides by zero", quote(text)));
  const Integer common = gcd(*numerator, *denominator) * sgn(*denominator);
  return {*numerator / common, *denominator / common};
}

}  // namespace lehmer::verify
