// Whether q divides 2^n ± 1, for several q at once, by Montgomery's products. Those give ab/R mod q without a
// division, for R = 2^64 or 2^128.
//
// If x = R/2^f, then such a square of x is R/2^(2f), and twice that is R/2^(2f-1). So a start that is a small
// power of two leads to R/2^(n + log R) = 1/2^n, and no value needs converting at either end. The candidates
// of a batch are independent, which keeps the multiplier busy while each waits for its last product.
#pragma once

#include <array>
#include <bit>

#include "verify/model/number.hpp"

namespace lehmer::verify::trial {

inline Word high_word(DoubleWord x) { return static_cast<Word>(x >> 64); }
inline Word low_word(DoubleWord x) { return static_cast<Word>(x); }

/// 1/q mod 2^64 for an odd q. Each of Newton's steps doubles the 5 bits that are right at the start.
inline Word word_inverse(Word q) {
  Word inverse = 3 * q ^ 2;
#pragma GCC unroll 4
  for (int step = 0; step < 4; ++step) inverse *= 2 - q * inverse;
  return inverse;
}

/// For q below 2^62. A value lies between -q and q, so a product needs no correction.
class OneWord {
 public:
  using Candidate = Word;
  static constexpr unsigned kLogR = 64;
  static constexpr unsigned kMostBits = 62;
  static constexpr std::size_t kBatch = 8;

  OneWord() = default;
  OneWord(Word q, Word start) : q_(q), inverse_(word_inverse(q)), x_(static_cast<std::int64_t>(start)) {}

  template <int kTimes>
  void square() {
    const auto product = static_cast<DoubleWord>(__int128_t{x_} * (x_ * kTimes));
    const Word multiple = low_word(product) * inverse_;
    x_ = static_cast<std::int64_t>(high_word(product) - high_word(DoubleWord{multiple} * q_));
  }
  /// For 1 or -1.
  bool is(int unit) const { return x_ == unit || x_ == unit - unit * static_cast<std::int64_t>(q_); }

 private:
  Word q_;
  Word inverse_;
  std::int64_t x_;
};

/// For q below 2^96. R is so much larger that a square comes out below 1.01 q without a correction.
class TwoWords {
 public:
  using Candidate = DoubleWord;
  static constexpr unsigned kLogR = 128;
  static constexpr unsigned kMostBits = 96;
  static constexpr std::size_t kBatch = 4;

  TwoWords() = default;
  TwoWords(DoubleWord q, Word start) : q_(q), x_(start), inverse_(0 - word_inverse(low_word(q))) {}

  template <int kTimes>
  void square() {
    const DoubleWord low = DoubleWord{low_word(x_)} * low_word(x_);
    const DoubleWord middle = DoubleWord{low_word(x_)} * (2 * high_word(x_));
    const DoubleWord high = DoubleWord{high_word(x_)} * high_word(x_);
    x_ = (shifted(shifted(low) + middle) + high) * kTimes;
  }
  bool is(int unit) const { return unit == 1 ? x_ == 1 || x_ == q_ + 1 : x_ == q_ - 1; }

 private:
  /// t/2^64 mod q, by adding the multiple of q that clears the low word.
  DoubleWord shifted(DoubleWord t) const {
    const Word multiple = low_word(t) * inverse_;
    return DoubleWord{multiple} * high_word(q_) + high_word(t) +
           high_word(DoubleWord{multiple} * low_word(q_) + low_word(t));
  }

  DoubleWord q_;
  DoubleWord x_;
  Word inverse_;
};

template <typename Arithmetic>
class BatchTest {
 public:
  using Batch = std::array<typename Arithmetic::Candidate, Arithmetic::kBatch>;

  explicit BatchTest(Number number) : unit_(-number.c()) {
    std::uint64_t f = number.n() + Arithmetic::kLogR;
    for (; f > Arithmetic::kLogR; f = (f + 1) / 2, ++steps_) doublings_ = 2 * doublings_ + f % 2;
    start_ = Word{1} << (Arithmetic::kLogR - f);
  }

  /// A bit for each of the odd candidates that divides the number.
  unsigned divisors(const Batch& candidates) const {
    std::array<Arithmetic, Arithmetic::kBatch> powers;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < powers.size(); ++i) powers[i] = {candidates[i], start_};
    for (Word left = steps_, doublings = doublings_; left > 0; --left, doublings /= 2) {
      if (doublings % 2 == 0) {
#pragma GCC unroll 8
        for (Arithmetic& power : powers) power.template square<1>();
      } else {
#pragma GCC unroll 8
        for (Arithmetic& power : powers) power.template square<2>();
      }
    }
    unsigned found = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < powers.size(); ++i) found |= (powers[i].is(unit_) ? 1U : 0U) << i;
    return found;
  }

 private:
  int unit_;
  Word start_ = 0;
  Word steps_ = 0;
  Word doublings_ = 0;  ///< a bit for each step, the first step lowest
};

}  // namespace lehmer::verify::trial
