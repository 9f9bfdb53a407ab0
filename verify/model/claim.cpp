#include "verify/model/claim.hpp"

#include <algorithm>

#include "backends/hex.hpp"

namespace lehmer::verify {
namespace {

Word word_at(std::span<const Word> words, std::size_t i) { return i < words.size() ? words[i] : 0; }

}  // namespace

std::string Res64::text() const {
  std::string digits = res64_hex(value);
  for (std::size_t i = 0; i < digits.size(); ++i) {
    if ((known >> (60 - 4 * i) & 0xF) == 0) digits[i] = '_';
  }
  return digits;
}

bool Digits::is(std::span<const Word> other, std::size_t count) const {
  for (std::size_t i = 0; i < std::min(count, std::max(value.size(), other.size())); ++i) {
    if (((word_at(value, i) ^ word_at(other, i)) & ~word_at(unknown, i)) != 0) return false;
  }
  return true;
}

Res64 Digits::low() const { return {word_at(value, 0), ~word_at(unknown, 0)}; }

Observed Observed::of(const Residue& value) { return {.whole = Digits{value.words()}}; }

std::optional<Res64> Observed::low() const {
  if (res64) return res64;
  if (whole) return whole->low();
  if (res2048) return res2048->low();
  return std::nullopt;
}

void Claim::set_found_factors(const std::vector<std::string>& found) {
  kind = ClaimKind::factor;
  known_factors = static_cast<std::uint8_t>(factors.size());
  factors.insert(factors.begin(), found.begin(), found.end());
}

std::string number_name(const Claim& claim) {
  return claim.kind == ClaimKind::factor ? claim.number().name()
                                         : Cofactor{claim.number(), claim.factors}.name();
}

}  // namespace lehmer::verify
