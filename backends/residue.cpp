#include "backends/residue.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace lehmer {
namespace {

Word top_word_mask(Exponent p) { return ~Word{0} >> (word_count(p) * 64 - p); }

Words modulus_words(Exponent p) {
  Words words(word_count(p), ~Word{0});
  words.back() = top_word_mask(p);
  return words;
}

/// The 64 bits from `offset` up; bits outside the number, below 0 too, read as 0.
Word window(std::span<const Word> words, std::int64_t offset) {
  const auto at = [&](std::int64_t i) { return i >= 0 && i < std::ssize(words) ? words[i] : Word{0}; };
  const std::int64_t index = offset >> 6;
  return static_cast<Word>(((DoubleWord{at(index + 1)} << 64) | at(index)) >> (offset & 63));
}

/// sum += the p bits of `natural` from `offset` up, mod M, leaving 0..M.
void add_slice(Words& sum, Exponent p, std::span<const Word> natural, std::uint64_t offset) {
  DoubleWord carry = 0;
  for (std::size_t i = 0; i < sum.size(); ++i) {
    const bool top = i + 1 == sum.size();
    const Word mask = top ? top_word_mask(p) : ~Word{0};
    carry += DoubleWord{sum[i]} + (window(natural, static_cast<std::int64_t>(offset + 64 * i)) & mask);
    sum[i] = static_cast<Word>(carry) & mask;
    carry >>= top ? p - 64 * i : 64;
  }
  for (std::size_t i = 0; carry != 0; ++i) carry = ++sum[i] == 0 ? 1 : 0;
}

/// The x in 0..modulus-1 with value * x = 1, for coprime arguments.
Word inverse_mod(Word value, Word modulus) {
  auto r0 = static_cast<std::int64_t>(modulus);
  auto r1 = static_cast<std::int64_t>(value);
  std::int64_t t0 = 0;
  std::int64_t t1 = 1;
  while (r1 != 0) {
    const std::int64_t quotient = r0 / r1;
    r0 = std::exchange(r1, r0 - quotient * r1);
    t0 = std::exchange(t1, t0 - quotient * t1);
  }
  return static_cast<Word>(t0 + static_cast<std::int64_t>(modulus)) % modulus;
}

}  // namespace

Residue::Residue(Exponent p, Words words) : p_(p), words_(std::move(words)) {
  if (p < 2 || words_.size() != word_count(p)) {
    throw std::invalid_argument("a residue needs an exponent of 2 or more, and one word for every 64 bits");
  }
}

Residue Residue::from_integer(Exponent p, std::int64_t value) {
  const Word magnitude = value < 0 ? Word{0} - static_cast<Word>(value) : static_cast<Word>(value);
  Residue result = reduce(p, std::span(&magnitude, 1));
  if (value < 0) return result.negated();
  return result;
}

Residue Residue::reduce(Exponent p, std::span<const Word> natural) {
  Residue sum(p, Words(word_count(p)));
  for (std::uint64_t offset = 0; offset < 64 * natural.size(); offset += p) {
    add_slice(sum.words_, p, natural, offset);
  }
  if (!sum.is_canonical()) std::ranges::fill(sum.words_, 0);
  return sum;
}

Residue Residue::from_bytes(Exponent p, std::span<const std::uint8_t> bytes) {
  Words natural((bytes.size() + 7) / 8);
  for (std::size_t i = 0; i < bytes.size(); ++i) natural[i / 8] |= Word{bytes[i]} << (8 * (i % 8));
  return reduce(p, natural);
}

std::vector<std::uint8_t> Residue::bytes() const {
  std::vector<std::uint8_t> result(byte_count(p_));
  for (std::size_t i = 0; i < result.size(); ++i) {
    result[i] = static_cast<std::uint8_t>(words_[i / 8] >> (8 * (i % 8)));
  }
  return result;
}

Word Residue::remainder(Word divisor) const {
  DoubleWord rest = 0;
  for (std::size_t i = words_.size(); i-- > 0;) rest = ((rest << 64) | words_[i]) % divisor;
  return static_cast<Word>(rest);
}

bool Residue::is_zero() const {
  return std::ranges::all_of(words_, [](Word word) { return word == 0; });
}

bool Residue::is_canonical() const {
  if (words_.back() != top_word_mask(p_)) return words_.back() < top_word_mask(p_);
  return std::any_of(words_.begin(), words_.end() - 1, [](Word word) { return word != ~Word{0}; });
}

Residue Residue::negated() const {
  if (is_zero()) return *this;
  Words result = modulus_words(p_);
  for (std::size_t i = 0; i < result.size(); ++i) result[i] ^= words_[i];
  return {p_, std::move(result)};
}

Residue Residue::rotated_left(std::uint64_t bits) const {
  const auto shift = static_cast<std::int64_t>(bits % p_);
  Words result(words_.size());
  for (std::int64_t i = 0; i < std::ssize(result); ++i) {
    const std::int64_t source = 64 * i - shift;
    result[i] = window(words_, source) | window(words_, source + static_cast<std::int64_t>(p_));
  }
  result.back() &= top_word_mask(p_);
  return {p_, std::move(result)};
}

std::optional<Residue> Residue::divided_by(std::uint32_t divisor) const {
  if (divisor == 0) return std::nullopt;
  const Residue modulus(p_, modulus_words(p_));
  const Word modulus_rest = modulus.remainder(divisor);
  if (std::gcd(modulus_rest, Word{divisor}) != 1) return std::nullopt;

  // Add the multiple of M that makes the division exact.
  const Word multiple = (divisor - remainder(divisor)) * inverse_mod(modulus_rest, divisor) % divisor;
  Words result(words_.size());
  DoubleWord carry = 0;
  for (std::size_t i = 0; i < result.size(); ++i, carry >>= 64) {
    carry += DoubleWord{modulus.words_[i]} * multiple + words_[i];
    result[i] = static_cast<Word>(carry);
  }
  for (std::size_t i = result.size(); i-- > 0; carry %= divisor) {
    carry = (carry << 64) | result[i];
    result[i] = static_cast<Word>(carry / divisor);
  }
  return Residue(p_, std::move(result));
}

}  // namespace lehmer
