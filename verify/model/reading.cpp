#include "verify/model/reading.hpp"

#include <algorithm>
#include <array>

namespace lehmer::verify {

Readings::Readings(std::vector<Reading> readings) {
  if (readings.empty()) return;
  offset_ = readings.front().iteration;
  for (Reading& reading : readings) reading.iteration -= offset_;
  // The latest comes first. There is room for the lists of several runs whose lines alternate.
  thread_local std::array<Shared<std::vector<Reading>>, 64> recent;
  auto* const found = std::find_if(recent.begin(), recent.end() - 1,
                                   [&](const auto& list) { return !list || *list == readings; });
  if (!*found || **found != readings) *found = std::move(readings);
  std::rotate(recent.begin(), found, found + 1);
  list_ = recent.front();
}

const Reading Readings::operator[](std::size_t i) const {  // NOLINT(readability-const-return-type)
  Reading reading = (*list_)[i];
  reading.iteration += offset_;
  return reading;
}

std::vector<Reading> Readings::all() const {
  std::vector<Reading> readings = empty() ? std::vector<Reading>() : *list_;
  for (Reading& reading : readings) reading.iteration += offset_;
  return readings;
}

void Readings::push_back(Reading reading) {
  std::vector<Reading> readings = all();
  readings.push_back(std::move(reading));
  *this = std::move(readings);
}

Reading plain_reading(Method method, Exponent p, std::uint64_t iteration) {
  return {Chain::usual(method, p), iteration};
}

Reading prp_reading(Number number, std::uint32_t base, std::uint64_t iteration, int divisions) {
  return {{.method = Method::prp, .number = number, .seed = std::to_string(base)}, iteration, divisions};
}

std::uint64_t powering_steps(Number number, const Integer& divisor) {
  const Exponent n = number.n();
  if (!number.is_mersenne() && divisor == 1) return n;
  return n - std::min<std::uint64_t>(n, mpz_sizeinbase(divisor.get_mpz_t(), 2));
}

std::optional<Reading> powering_reading(Number number, std::uint32_t base, const Integer& divisor,
                                        std::uint64_t steps) {
  if (steps > powering_steps(number, divisor)) return std::nullopt;
  // N - 1 is a power of two, or all ones but its last bit, so plain squarings give the same values.
  if (divisor == 1 && !number.is_mersenne()) return prp_reading(number, base, steps);
  if (divisor == 1) return prp_reading(number, base, steps + 1, steps + 1 == number.n() ? 2 : 1);
  Reading reading = prp_reading(number, base, steps);
  reading.chain.divisor = reading.verdict_divisor = divisor.get_str();
  reading.mod_cofactor = true;
  return reading;
}

Reading whole_test_reading(Number number, std::uint32_t base, unsigned type) {
  const bool halved = type % 2 == 0;
  // x_n is base^(N+1) for 2^n - 1, and base^(N-1) for 2^n + 1.
  const int excess = type <= 2 && number.is_mersenne() ? 1 : 0;
  return prp_reading(number, base, number.n() - (halved ? 1 : 0), excess * (halved ? 1 : 2));
}

Reading cofactor_reading(Number number, std::uint32_t base, const Integer& divisor, Suyama shows) {
  Reading reading = whole_test_reading(number, base, 1);
  if (divisor != 1) reading.verdict_divisor = divisor.get_str();
  reading.shows = shows;
  return reading;
}

Reading unreduced_wagstaff_reading(Number number, std::uint64_t iteration, int divisions) {
  Reading reading = prp_reading(number.ring().bits, 3, iteration, divisions);
  reading.verdict_divisor = "3";
  reading.unreduced = number;
  return reading;
}

}  // namespace lehmer::verify
