// Rounding and carrying. Each lane carries its own two words, hands what is left to the next lane, and
// takes in what the previous lane left. What leaves a lane does not depend on what enters it, so no chain
// runs along the number. The odd word keeps the last, small carry: the value is exact all the same.
#if defined(LEHMER_DWT_CARRY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LEHMER_DWT_CARRY_INL
#undef LEHMER_DWT_CARRY_INL
#else
#define LEHMER_DWT_CARRY_INL
#endif

#include "backends/dwt/kernels.hpp"
#include "backends/dwt/kernels/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lehmer::dwt::HWY_NAMESPACE {

/// Adding and then subtracting this rounds a number below 2^51 to an integer.
inline constexpr double kRounder = 0x1.8p52;

HWY_INLINE const double* pattern_at(const double* patterns, std::uint8_t index) {
  return patterns + index * Weights::kFields * kCell;
}

/// Leaves a balanced digit in `word`, and returns the carry. `half` is the pattern of its half of the cell.
HWY_INLINE Vector take_carry(Vector& word, const double* half) {
  const Vector carry =
      MulAdd(word, load_vector(half + Weights::kInverseBase * kCell), splat(kRounder)) - splat(kRounder);
  word = NegMulAdd(carry, load_vector(half + Weights::kBase * kCell), word);
  return carry;
}

/// `passed_on` holds what left the cell before, and then what leaves this one. Returns the carry that stays
/// in the odd words.
HWY_INLINE Vector carry_cell(Complex& x, const double* pattern, Vector& passed_on) {
  x.im = x.im + take_carry(x.re, pattern);
  const Vector leaving = take_carry(x.im, pattern + kLanes);
  x.re = x.re + shift_in(passed_on, leaving);
  passed_on = leaving;
  const Vector staying = take_carry(x.re, pattern);
  x.im = x.im + staying;
  return staying;
}

struct Watch {
  Vector roundoff;
  Vector magnitude;
};

/// x * factor, to the nearest multiple of rounder / kRounder.
HWY_INLINE Vector round_watched(Vector x, Vector factor, Vector rounder, Watch& watch) {
  const Vector nearest = MulAdd(x, factor, rounder) - rounder;
  watch.roundoff = widen(watch.roundoff, MulSub(x, factor, nearest));
  watch.magnitude = widen(watch.magnitude, nearest);
  return nearest;
}

HWY_INLINE Complex unweigh(Complex x, const double* inverse_weights, double inverse_scale, Vector rounder,
                           Watch& watch) {
  const Complex factor = times(splat(inverse_scale), load(inverse_weights));
  return {round_watched(x.re, factor.re, rounder, watch), round_watched(x.im, factor.im, rounder, watch)};
}

HWY_INLINE Complex weigh(Complex x, const double* pattern, double scale) {
  const Complex factor = times(splat(scale), load(pattern + Weights::kWeight * kCell));
  return {x.re * factor.re, x.im * factor.im};
}

HWY_INLINE Complex linear_cell(const LinearPass& pass, size_t offset) {
  return plus(times(splat(pass.r_factor), load(pass.r + offset)), splat(pass.x_factor),
              load(pass.x + offset));
}

inline double linear(const Plan& plan, const LinearPass& shared) {
  const LinearPass pass = shared;
  const Layout& layout = plan.layout;
  const double* const patterns = plan.weights.patterns.data();
  const std::uint8_t* const pattern_of = plan.weights.pattern_of.data();
  const size_t radix = layout.column_radices.front();
  const size_t width = layout.block_columns;
  const size_t blocks = layout.blocks();

  // What leaves the last cell is worth 2^P = 1, and enters the first.
  Vector passed_on = splat(0);
  Complex last = linear_cell(pass, (layout.rows - 1) * layout.row_stride + (layout.columns - 1) * kCell);
  carry_cell(last, pattern_at(patterns, plan.weights.pattern_of.back()), passed_on);
  passed_on = passed_on + splat(pass.addend);

  Vector staying = splat(0);
  for (size_t row = 0; row < layout.rows; ++row) {
    size_t offset = row * layout.row_stride;
    const std::uint8_t* index = pattern_of + layout.slot(row, 0);
    for (size_t block = 0; block < blocks; ++block, index += layout.rows * width) {
      for (size_t column = 0; column < width; ++column, offset += kCell) {
        Complex x = linear_cell(pass, offset);
        staying = widen(staying, carry_cell(x, pattern_at(patterns, index[column * radix]), passed_on));
        store(x, pass.r + offset);
      }
    }
  }
  return largest_lane(staying);
}

}  // namespace lehmer::dwt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
