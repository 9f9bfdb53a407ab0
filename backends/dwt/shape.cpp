#include "backends/dwt/shape.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>

namespace lehmer::dwt {
namespace {

constexpr std::size_t kLongest = std::size_t{1} << 29;

/// Vector operations for a point in one stage, there and back, with its loads and stores.
double stage_cost(unsigned radix, bool twiddled) {
  constexpr double kButterfly[] = {0, 0, 4, 12, 16, 32, 36, 60, 52, 0, 84};
  constexpr double kMemory = 5;
  const double twiddles = twiddled ? (radix % 2 == 0 ? 7.0 : 8.0) * (radix - 1) : 0;
  return (2 * kButterfly[radix] + twiddles) / radix + kMemory;
}

struct Stages {
  std::vector<unsigned> radices;
  double cost = 0;
};

/// The cheapest stages, in ascending order from `least`, whose product is n.
std::optional<Stages> inner_stages(std::size_t n, unsigned least = 2) {
  if (n == 1) return Stages{};
  std::optional<Stages> best;
  for (const unsigned radix : {2, 3, 4, 5, 6, 7, 8}) {
    auto rest = radix >= least && n % radix == 0 ? inner_stages(n / radix, radix) : std::nullopt;
    if (!rest) continue;
    rest->radices.insert(rest->radices.begin(), radix);
    rest->cost += stage_cost(radix, true);
    if (!best || rest->cost < best->cost) best = rest;
  }
  return best;
}

std::optional<Stages> column_stages(std::size_t rows) {
  std::optional<Stages> best;
  for (const unsigned radix : {2, 3, 4, 5, 6, 7, 8, 10}) {
    auto rest = rows % radix == 0 ? inner_stages(rows / radix) : std::nullopt;
    if (!rest) continue;
    rest->radices.insert(rest->radices.begin(), radix);
    rest->cost += stage_cost(radix, false);
    if (!best || rest->cost < best->cost) best = rest;
  }
  return best;
}

Shape make_shape(const Stages& column, std::size_t row_points) {
  constexpr double kCarry = 32;
  constexpr double kLeaf = 50;
  Shape shape{column.radices, row_points, 0};
  const auto rows = static_cast<double>(shape.rows());
  const auto vectors = static_cast<double>(row_points) / 8;
  double row_cost = kLeaf;
  for (const unsigned radix : row_radices(row_points / 8)) row_cost += stage_cost(radix, true);
  // One column is done twice to start the carries, and a row that is its own partner costs as much as a pair.
  const double columns = (kCarry + column.cost) * rows * (vectors + 0.7);
  const double pairs = row_cost * (2 * std::floor(rows / 2) + 2) * vectors;
  // Either pass slows down as its block outgrows each cache. Fitted to timings with a second level of 2 MB.
  const auto doublings = [](double size, double from) { return std::max(0.0, std::log2(size / from)); };
  const double spill = 3 * doublings(rows, 128) + 12 * doublings(rows, 256) + 33 * doublings(rows, 640) +
                       2 * doublings(vectors, 64) + 10 * doublings(vectors, 512) +
                       60 * doublings(vectors, 4096);
  shape.cost = columns + pairs + spill * rows * vectors;
  return shape;
}

std::vector<Shape> list_shapes() {
  constexpr std::size_t kMostRows = 8192;
  std::vector<Shape> shapes;
  for (const std::size_t odd : {1, 3, 5, 7, 9, 15, 21, 25, 27, 35, 45}) {
    for (std::size_t rows = std::max<std::size_t>(odd, 2); rows <= kMostRows; rows *= 2) {
      const Stages column = column_stages(rows).value();
      for (std::size_t points = 64; points <= 2048 * rows && 2 * rows * points <= kLongest; points *= 2) {
        shapes.push_back(make_shape(column, points));
      }
    }
  }
  std::stable_sort(shapes.begin(), shapes.end(),
                   [](const Shape& a, const Shape& b) { return a.cost < b.cost; });
  std::vector<Shape> useful;
  for (Shape& shape : shapes) {
    if (useful.empty() || shape.words() > useful.back().words()) useful.push_back(std::move(shape));
  }
  return useful;
}

}  // namespace

std::size_t Shape::rows() const {
  return std::accumulate(column_radices.begin(), column_radices.end(), std::size_t{1}, std::multiplies<>());
}

/// Round-off doubles with half a bit more in each word, and grows a little faster than the root of the
/// length. docs/dwt.md says how the line was fitted. The cap keeps a digit times a 32-bit factor exact.
Exponent Shape::capacity() const {
  const auto length = static_cast<double>(words());
  return static_cast<Exponent>(length * std::min(21.9, 24.55 - 0.28 * std::log2(length)));
}

std::span<const Shape> all_shapes() {
  static const std::vector<Shape> shapes = list_shapes();
  return shapes;
}

const Shape* find_shape(Exponent p, std::size_t min_words) {
  const auto shapes = all_shapes();
  const auto found = std::partition_point(shapes.begin(), shapes.end(), [&](const Shape& shape) {
    return shape.words() < min_words || shape.capacity() < p;
  });
  return found == shapes.end() ? nullptr : &*found;
}

std::vector<unsigned> row_radices(std::size_t vectors) {
  std::vector<unsigned> radices{8};
  for (int levels = std::countr_zero(vectors) - 3; levels > 0;) {
    const int taken = levels == 4 ? 2 : std::min(levels, 3);
    radices.push_back(1U << taken);
    levels -= taken;
  }
  return radices;
}

}  // namespace lehmer::dwt
