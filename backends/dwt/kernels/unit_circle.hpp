// The R-th roots of unity as compile-time constants, summed in extended precision and rounded once.
#pragma once

#include <cstddef>
#include <numbers>

namespace lehmer::dwt {

template <std::size_t R>
struct UnitCircle {
  double cosine[R] = {};
  double sine[R] = {};
  /// sine[jq] / sine[q], for odd R.
  double sine_ratio[R][R] = {};

  consteval UnitCircle() {
    for (std::size_t q = 0; q < R; ++q) {
      cosine[q] = static_cast<double>(taylor(q, 0));
      sine[q] = static_cast<double>(taylor(q, 1));
      for (std::size_t j = 0; j < R && q > 0 && R % 2 == 1; ++j) {
        sine_ratio[q][j] = static_cast<double>(taylor(j * q % R, 1) / sine[q]);
      }
    }
  }

 private:
  /// The cosine's series starts at power 0, and the sine's at power 1.
  static constexpr long double taylor(std::size_t q, int power) {
    const long double x =
        2 * std::numbers::pi_v<long double> * (static_cast<long double>(q) / R - (2 * q > R ? 1 : 0));
    long double sum = 0;
    for (long double term = power == 0 ? 1 : x; power < 40; power += 2) {
      sum += term;
      term *= -x * x / ((power + 1) * (power + 2));
    }
    return sum;
  }
};

}  // namespace lehmer::dwt
