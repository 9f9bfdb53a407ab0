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

std::optional<Res64> Observed::low() const {
  if (res64) return res64;
  if (whole) return whole->low();
  if (res2048) return res2048->low();
  return std::nullopt;
}

void Claim::put(Statement statement) {
  std::erase_if(says, [&](const Statement& other) { return other.index() == statement.index(); });
  says.push_back(std::move(statement));
}

const Observed& Claim::observed() const {
  static const Observed nothing;
  const auto* const term = find<TermIs>();
  return term != nullptr ? term->value : nothing;
}

std::optional<bool> Claim::prime() const {
  return has<VerdictIs>() ? std::optional(find<VerdictIs>()->prime) : std::nullopt;
}

const PrpProof* Claim::proof() const { return has<ProofHolds>() ? find<ProofHolds>()->proof.get() : nullptr; }

}  // namespace lehmer::verify
