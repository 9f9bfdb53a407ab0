// The products at the leaves of the tree: polynomials of M terms, modulo y^M - c. A term that passes y^M
// comes round times c. Each lane holds another leaf.
#pragma once

#include "backends/ntt/kernels/lanes.hpp"

namespace lehmer::ntt {
namespace {

/// x = x^2. Each product of two different terms is taken once, and doubled.
template <std::size_t M, typename Field, typename V>
LEHMER_NTT_INLINE void square_leaf(const Field& field, Word* x, V c) {
  const auto twiddle = field.twiddle(c);
  V plain[M];
  V doubled[M];
  V wrapped[M];
  LEHMER_NTT_UNROLL
  for (std::size_t i = 0; i < M; ++i) {
    plain[i] = field.reduced(load<V>(x + i * kLanesOf<V>));
    doubled[i] = plain[i] + plain[i];
    wrapped[i] = field.reduced_product(plain[i], twiddle);
  }
  LEHMER_NTT_UNROLL
  for (std::size_t k = 0; k < M; ++k) {
    typename Field::Sum sum{};
    LEHMER_NTT_UNROLL
    for (std::size_t i = 0; i < M; ++i) {
      const std::size_t j = (M + k - i) % M;
      if (i <= j) field.add_product(sum, i == j ? plain[i] : doubled[i], i <= k ? plain[j] : wrapped[j]);
    }
    store(x + k * kLanesOf<V>, field.template total<M>(sum));
  }
}

/// x = x y
template <std::size_t M, typename Field, typename V>
LEHMER_NTT_INLINE void multiply_leaf(const Field& field, Word* x, const Word* y, V c) {
  const auto twiddle = field.twiddle(c);
  V plain[M];
  V other[2 * M];  // y's terms times c, and then as they are
  LEHMER_NTT_UNROLL
  for (std::size_t i = 0; i < M; ++i) {
    plain[i] = field.reduced(load<V>(x + i * kLanesOf<V>));
    other[M + i] = field.reduced(load<V>(y + i * kLanesOf<V>));
    other[i] = field.reduced_product(other[M + i], twiddle);
  }
  for (std::size_t k = 0; k < M; ++k) {
    typename Field::Sum sum{};
    LEHMER_NTT_UNROLL
    for (std::size_t i = 0; i < M; ++i) field.add_product(sum, plain[i], other[M + k - i]);
    store(x + k * kLanesOf<V>, field.template total<M>(sum));
  }
}

template <typename Field, std::size_t Index = 0>
void leaf_product(const Tree& tree, Word* x, const Word* y, const Word* c) {
  if constexpr (Index + 1 < kLeafSizes.size()) {
    if (tree.leaf_size != kLeafSizes[Index]) return leaf_product<Field, Index + 1>(tree, x, y, c);
  }
  const Field field(tree.modulus);
  if (y == nullptr) return square_leaf<kLeafSizes[Index]>(field, x, load<typename Field::V>(c));
  multiply_leaf<kLeafSizes[Index]>(field, x, y, load<typename Field::V>(c));
}

}  // namespace
}  // namespace lehmer::ntt
