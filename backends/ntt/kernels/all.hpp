// Every kernel, for one kind of arithmetic.
#pragma once

#include "backends/ntt/kernels/carries.hpp"
#include "backends/ntt/kernels/double_field.hpp"
#include "backends/ntt/kernels/integer_field.hpp"
#include "backends/ntt/kernels/tree.hpp"

namespace lehmer::ntt {
namespace {

template <typename Field>
constexpr Kernels kernels_for(std::string_view name) {
  return {name,
          kLanesOf<typename Field::V>,
          Field::kUsesDoubles,
          Field::kLevels,
          Field::kRanges,
          pass<Field, Way::down>,
          pass<Field, Way::up>,
          convolve<Field>,
          leaf_product<Field>,
          weigh<Field>,
          carry<Field>,
          combine<Field>};
}

}  // namespace
}  // namespace lehmer::ntt
