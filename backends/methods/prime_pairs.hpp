// The primes of a range, written as c - b or c + b with few centres c and few offsets b. Where both are
// prime, stage 2 of P-1 covers the two with one product.
//
// The centres are the multiples of a stride, and the offsets are prime to it. They reach over several
// strides, so a prime has several chances of a partner. It takes the first, and goes alone at its last
// centre. The idea is from Montgomery, "Speeding the Pollard and elliptic curve methods of factorization".
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace primesieve {
struct iterator;
}

namespace lehmer {

struct Pairing {
  /// The primes above `low`, up to and including `high`. low < high <= kMaxStageTwoBound.
  std::uint64_t low;
  std::uint64_t high;
  /// Even, and with no prime factor above `low`.
  std::uint32_t stride = 2;
  /// Offsets are below this many strides.
  std::uint32_t strides = 1;

  /// The best pairing of those with at most this many offsets. low >= 2.
  static Pairing cheapest(std::uint64_t low, std::uint64_t high, std::uint64_t most_offsets);

  std::uint32_t reach() const { return stride * strides; }
  std::uint32_t offsets() const;
  std::uint64_t first_centre() const { return (low / stride + 1) * stride; }
  /// From the first one on, enough to cover every prime.
  std::uint64_t centres() const { return (high - first_centre() + reach()) / stride + 1; }
  /// An estimate of the pairs and the lone primes.
  double terms() const;
  /// An estimate of all that stage 2 takes: one product a term, and two for each centre and each odd number
  /// within reach.
  double products() const { return terms() + 2 * static_cast<double>(centres()) + reach(); }
};

inline constexpr std::uint64_t kMaxStageTwoBound = std::uint64_t{1} << 62;

class PrimePairs {
 public:
  explicit PrimePairs(const Pairing& pairing);
  ~PrimePairs();

  /// The centre of the next call.
  std::uint64_t centre() const { return centre_; }
  /// The offsets to take at that centre. They last until the next call.
  std::span<const std::uint32_t> next();

 private:
  std::uint8_t& is_waiting(std::uint64_t odd) { return flags_[odd / 2 & (flags_.size() - 1)]; }

  Pairing pairing_;
  std::uint64_t centre_;
  std::unique_ptr<primesieve::iterator> primes_;
  std::uint64_t next_prime_;
  /// The primes within reach that are not covered yet: in order, with some that are, and as a ring of flags.
  std::vector<std::uint64_t> waiting_;
  std::vector<std::uint8_t> flags_;
  std::vector<std::uint32_t> offsets_;
};

}  // namespace lehmer
