#include "backends/ntt/ntt.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "backends/ntt/ntt_ring.hpp"

namespace lehmer::ntt {
namespace {

Exponent largest_exponent() { return all_lengths().back().top_exponent(); }

/// The same for every instruction set, so that all machines make the same plans.
double seconds_per_squaring(Exponent p) {
  const auto digits = static_cast<double>(length_for(std::min(p, largest_exponent())).digits());
  return 1e-9 * (200 + 0.5 * digits * std::log2(digits));
}

/// A register is a word for each digit, and a work buffer two. Anything but plain steps takes three of those.
std::uint64_t memory_bytes(Exponent p, unsigned registers) {
  const Length& length = length_for(std::min(p, largest_exponent()));
  const std::uint64_t words =
      length.digits() * (registers + (registers > 1 ? 6 : 2)) + 5 * length.points + 2 * word_count(p);
  return sizeof(Word) *
         (words + std::min<std::uint64_t>(3 * words, (registers + 7) << 18));  // with whole huge pages
}

/// By halving, where the others double: q divides 2^p - 1 exactly if (1/2)^p = 1.
bool divides(Word q, Exponent p) {
  Word power = 1;
  for (auto bit = std::bit_floor(p); bit != 0; bit /= 2) {
    power = static_cast<Word>(DoubleWord{power} * power % q);
    if ((p & bit) != 0) power = (power + power % 2 * q) / 2;
  }
  return power == 1;
}

Backend backend_with(const Kernels& kernels) {
  return {
      .name = "ntt",
      .description = "exact weighted transform over two primes, " + std::string(kernels.name),
      .builds_tables = true,
      .uses_threads = true,
      .added_later = true,
      .max_exponent = largest_exponent(),
      .make_ring = [&kernels](Exponent p,
                              unsigned threads) { return std::make_unique<NttRing>(p, kernels, threads); },
      .divides = divides,
      .seconds_per_squaring = seconds_per_squaring,
      .memory_bytes = memory_bytes,
  };
}

}  // namespace

std::vector<const Kernels*> available_kernels() {
  std::vector<const Kernels*> available;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512ifma") && __builtin_cpu_supports("avx512dq"))
    available.push_back(&kAvx512Kernels);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) available.push_back(&kAvx2Kernels);
#endif
  available.push_back(&kPortableKernels);
  return available;
}

/// A processor with AVX-512 but no IFMA gets its best set, whatever is named.
Backend backend() {
  const std::vector<const Kernels*> available = available_kernels();
  const char* const wanted = std::getenv("LEHMER_SIMD");
  const auto named = std::ranges::find(available, wanted != nullptr ? wanted : "", &Kernels::name);
  return backend_with(named != available.end() ? **named : *available.front());
}

std::vector<Backend> backend_for_each_instruction_set() {
  std::vector<Backend> backends;
  for (const Kernels* kernels : available_kernels()) backends.push_back(backend_with(*kernels));
  return backends;
}

}  // namespace lehmer::ntt
