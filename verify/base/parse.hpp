// Strict readers of the values that users type. Each throws InputError.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "backends/backend.hpp"
#include "backends/methods/method.hpp"

namespace lehmer::verify {

/// `text` in quotes, fit for a one-line message: control characters escaped, and cut if long.
std::string quote(std::string_view text);

/// A whole decimal number in min..max. `what` names it in the message.
std::uint64_t parse_number(std::string_view text, std::string_view what, std::uint64_t min = 0,
                           std::uint64_t max = UINT64_MAX);

/// A finite number of seconds, 0 or more.
double parse_seconds(std::string_view text, std::string_view what);

const Backend& parse_backend(std::string_view name);
Method parse_method(std::string_view name);

/// The parts of `a,b,c`, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);

}  // namespace lehmer::verify
