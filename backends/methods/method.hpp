// The sequences, by name.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "backends/ring.hpp"

namespace lehmer {

enum class Method { ll, reix, frobenius, prp, pm1 };

/// The tests of primality. The steps of pm1, stage 1 of P-1, differ with the bits of an exponent (power.hpp).
inline constexpr std::array kAllMethods{Method::ll, Method::reix, Method::frobenius, Method::prp};

inline constexpr Step kLucasLehmerStep{1, -2};  ///< s -> s^2 - 2
inline constexpr Step kReixStep{2, -1};         ///< r -> 2 r^2 - 1
inline constexpr Step kPrpStep{1, 0};           ///< x -> x^2

std::string_view method_name(Method method);
/// Among the tests.
std::optional<Method> find_method(std::string_view name);

/// The squarings of a whole test: p-2, p-2, p-1 and p.
std::uint64_t full_iterations(Method method, Exponent p);

/// 4, 5, 3 and 3. For frobenius it is 2, the rational part of α.
std::int32_t default_seed(Method method);

}  // namespace lehmer
