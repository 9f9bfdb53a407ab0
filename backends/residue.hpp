// A value mod M = 2^p - 1 as little-endian words: the one form in which values leave a backend.
// The operations here are linear-time bookkeeping. No backend computes with them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lehmer {

using Exponent = std::uint64_t;
using Word = std::uint64_t;
using Words = std::vector<Word>;
using DoubleWord = __uint128_t;

inline constexpr Exponent kMaxExponent = 0xFFFF'FFFF;

constexpr std::size_t word_count(Exponent p) { return (p + 63) / 64; }
constexpr std::size_t byte_count(Exponent p) { return (p + 7) / 8; }

class Residue {
 public:
  /// Takes exactly word_count(p) words as they are, so that a backend's faults stay visible.
  Residue(Exponent p, Words words);

  /// value mod M
  static Residue from_integer(Exponent p, std::int64_t value);
  /// A natural number of any length, mod M.
  static Residue reduce(Exponent p, std::span<const Word> natural);
  /// Little-endian bytes of any length, mod M.
  static Residue from_bytes(Exponent p, std::span<const std::uint8_t> bytes);

  Exponent exponent() const { return p_; }
  const Words& words() const { return words_; }
  /// byte_count(p) little-endian bytes
  std::vector<std::uint8_t> bytes() const;

  Word res64() const { return words_.front(); }
  Word mod35m1() const { return remainder((Word{1} << 35) - 1); }
  Word mod36m1() const { return remainder((Word{1} << 36) - 1); }
  Word remainder(Word divisor) const;

  bool is_zero() const;
  /// 0 <= value < M
  bool is_canonical() const;
  /// value = other mod M
  bool is(std::int64_t other) const { return *this == from_integer(p_, other); }

  /// -value
  Residue negated() const;
  /// value * 2^bits
  Residue rotated_left(std::uint64_t bits) const;
  /// value / 2^bits
  Residue rotated_right(std::uint64_t bits) const { return rotated_left(p_ - bits % p_); }
  /// value / divisor, if the divisor is prime to M.
  std::optional<Residue> divided_by(std::uint32_t divisor) const;

  bool operator==(const Residue&) const = default;

 private:
  Exponent p_;
  Words words_;
};

}  // namespace lehmer
