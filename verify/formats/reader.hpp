// Start here. A reader turns a file into claims, and computes no term of any sequence. A file's name says
// little, so read_contents looks at how the file begins: first for a proof or a save file, then for vectors,
// a table, a list of primes or a trace. Any other text is read as a log.
#pragma once

#include <functional>

#include "verify/formats/contents.hpp"
#include "verify/formats/text/source.hpp"

namespace lehmer::verify::formats {

/// How many of a file's claims memory can hold. It is asked again and again as the list grows.
using Room = std::function<std::size_t(const std::vector<Claim>&)>;

/// Stops with an error where the room ends.
Contents read_contents(Source& source, const Hints& hints, const Room& room);

}  // namespace lehmer::verify::formats
