#include "backends/ntl/digits.hpp"

#include <NTL/ctools.h>
#include <NTL/lip.h>

#include <algorithm>

namespace lehmer::ntl {
namespace {

constexpr std::int64_t low_bits(std::int64_t value, unsigned bits) {
  return value & ((std::int64_t{1} << bits) - 1);
}

/// A coefficient is below count * 2^(2 bits), and NTL's FFT primes are above 2^(NTL_SP_NBITS - 1).
unsigned widest_digit(Exponent p) {
  unsigned bits = (NTL_SP_NBITS - 1) / 2;
  while ((p + bits - 1) / bits > Word{1} << (NTL_SP_NBITS - 1 - 2 * bits)) --bits;
  return bits;
}

}  // namespace

DigitLayout::DigitLayout(Exponent p)
    : p_(p),
      bits_(static_cast<unsigned>(std::min<Exponent>(p, widest_digit(p)))),
      count_((p + bits_ - 1) / bits_),
      top_bits_(static_cast<unsigned>(p - bits_ * (count_ - 1))) {}

void DigitLayout::split(const Residue& value, Digits& digits) const {
  const Words& words = value.words();
  for (std::size_t i = 0; i < count_; ++i) {
    const std::size_t word = i * bits_ / 64;
    const std::size_t offset = i * bits_ % 64;
    Word field = words[word] >> offset;
    if (offset + width(i) > 64) field |= words[word + 1] << (64 - offset);
    digits[i] = low_bits(static_cast<std::int64_t>(field), width(i));
  }
}

Residue DigitLayout::join(const Digits& digits) const {
  Words words(word_count(p_));
  bool all_ones = true;
  for (std::size_t i = 0; i < count_; ++i) {
    const std::size_t word = i * bits_ / 64;
    const std::size_t offset = i * bits_ % 64;
    words[word] |= static_cast<Word>(digits[i]) << offset;
    if (offset + width(i) > 64) words[word + 1] |= static_cast<Word>(digits[i]) >> (64 - offset);
    all_ones = all_ones && digits[i] == low_bits(-1, width(i));
  }
  if (all_ones) std::fill(words.begin(), words.end(), 0);
  return {p_, std::move(words)};
}

void DigitLayout::normalize(Digits& digits) const {
  const auto carry_through = [&](std::size_t i, std::int64_t carry) {
    const std::int64_t sum = digits[i] + carry;
    digits[i] = low_bits(sum, width(i));
    return sum >> width(i);
  };
  std::int64_t carry = 0;
  for (std::size_t i = 0; i < count_; ++i) carry = carry_through(i, carry);
  // What leaves the top is worth 2^p = 1, and comes in again at the bottom.
  for (std::size_t i = 0; carry != 0; i = (i + 1) % count_) carry = carry_through(i, carry);
}

void DigitLayout::fold(Digits& product, Digits& digits) const {
  std::int64_t carry = 0;
  for (std::int64_t& coefficient : product) {
    carry += coefficient;
    coefficient = low_bits(carry, bits_);
    carry >>= bits_;
  }
  // Bit p lies `top_bits_` into digit count - 1. Digit i of the part above it straddles two digits.
  const std::int64_t* const high = &product[count_ - 1];
  for (std::size_t i = 0; i < count_; ++i) {
    const std::int64_t above =
        (high[i] >> top_bits_) + (low_bits(high[i + 1], top_bits_) << (bits_ - top_bits_));
    digits[i] = low_bits(product[i], width(i)) + above;
  }
  normalize(digits);
}

}  // namespace lehmer::ntl
