#include "verify/evidence/short_proof/fold.hpp"

#include <array>
#include <deque>
#include <utility>

#include "verify/engine/cost.hpp"

namespace lehmer::verify::proof {
namespace {

/// Digits 0, ±1 and ±3, lowest first, of which about one in four is not 0.
std::vector<int> signed_digits(Challenge r) {
  std::vector<int> digits;
  while (r != 0) {
    const int low = r % 2 == 0 ? 0 : static_cast<int>(r % 8);
    digits.push_back(low > 4 ? low - 8 : low);
    // Takes the digit off after the halving, since r - digit may not fit.
    r = r / 2 - low / 2 + (low > 4 ? 4 : 0);
  }
  return digits;
}

/// One factor base^r of a product.
class SignedPower {
 public:
  SignedPower(const Quadratic& base, Challenge r) : digits_(signed_digits(r)), odd_powers_{base, base} {
    base.ring().double_angle(odd_powers_[1].a(), odd_powers_[1].b(), 1);
    odd_powers_[1].multiply(base);
  }

  /// The base to the power of digit i, or null if that digit is 0.
  const Quadratic* at_digit(std::size_t i) {
    if (i >= digits_.size() || digits_[i] == 0) return nullptr;
    const std::size_t which = std::abs(digits_[i]) / 2;
    const bool negative = digits_[i] < 0;
    if (std::exchange(inverted_.at(which), negative) != negative) odd_powers_.at(which).conjugate();
    return &odd_powers_.at(which);
  }

 private:
  std::vector<int> digits_;
  std::array<Quadratic, 2> odd_powers_;
  std::array<bool, 2> inverted_{};
};

/// The lowest digit of an odd exponent is not 0, so no squaring is left over at the end.
void set_to_product(Quadratic& x, std::deque<SignedPower> powers) {
  constexpr std::size_t kMostDigits = 8 * sizeof(Challenge) + 1;
  std::optional<std::size_t> reached;
  for (std::size_t i = kMostDigits; i-- > 0;) {
    for (SignedPower& power : powers) {
      const Quadratic* const factor = power.at_digit(i);
      if (factor == nullptr) continue;
      if (!reached) {
        x = *factor;
      } else {
        if (*reached > i) x.ring().double_angle(x.a(), x.b(), *reached - i);
        x.multiply(*factor);
      }
      reached = i;
    }
  }
}

}  // namespace

void fold(Quadratic& x, Challenge r, const Quadratic& y) {
  std::deque<SignedPower> power;
  power.emplace_back(x, r);
  set_to_product(x, std::move(power));
  x.multiply(y);
}

QuadraticValue times_powers(Ring& ring, const QuadraticValue& y, std::span<const QuadraticValue> bases,
                            std::span<const Challenge> challenges) {
  std::deque<SignedPower> powers;
  for (std::size_t i = 0; i < bases.size(); ++i)
    powers.emplace_back(Quadratic(ring, bases[i]), challenges[i]);
  Quadratic product(ring, y);
  set_to_product(product, std::move(powers));
  product.multiply(Quadratic(ring, y));
  return product.get();
}

double joint_power_squarings(Shape shape, std::size_t count) {
  constexpr double kProductSquaringsPerBit = 1.5;
  return shape.challenge_bits() *
         (kDoubleAngleSquarings + kProductSquaringsPerBit * static_cast<double>(count));
}

}  // namespace lehmer::verify::proof
