// Text or bytes in, claims out. Residues and the terms behind them are those that the programs themselves
// print.
#pragma once

#include <fmt/format.h>

#include "tests/support/catch.hpp"
#include "verify/formats/reader.hpp"

namespace lehmer::testing {

using verify::Claim;
using verify::ClaimKind;
using verify::formats::Hints;
using Texts = std::vector<std::string>;

inline verify::formats::Contents contents_of(const std::string& bytes, const Hints& hints = {},
                                             const std::string& name = "file") {
  auto source = verify::formats::Source::of_bytes(name, bytes);
  return verify::formats::read_contents(source, hints, [](const std::vector<Claim>&) { return 1000; });
}

inline std::vector<Claim> claims_of(const std::string& bytes, std::size_t count, const Hints& hints = {}) {
  CAPTURE(bytes);
  auto contents = contents_of(bytes, hints);
  REQUIRE(contents.error.empty());
  REQUIRE(contents.claims.size() == count);
  return std::move(contents.claims);
}

inline Claim claim_of(const std::string& bytes, const Hints& hints = {}) {
  return claims_of(bytes, 1, hints)[0];
}

inline bool is_refused(const std::string& bytes, const std::string& words) {
  const auto contents = contents_of(bytes);
  UNSCOPED_INFO(contents.error);
  return contents.claims.empty() && contents.error.find(words) != std::string::npos;
}

/// The claim's readings, each as in "prp(3) 2699 /2": method, seed, term, and the divisions by the seed.
inline Texts terms_of(const Claim& claim) {
  Texts terms;
  for (const auto& reading : claim.readings) {
    terms.push_back(
        fmt::format("{}({}) {}", method_name(reading.chain.method), reading.chain.seed, reading.iteration));
    if (reading.divisions != 0) terms.back() += fmt::format(" /{}", reading.divisions);
    if (reading.addend != 0) terms.back() += fmt::format(" +{}", reading.addend);
  }
  return terms;
}

inline Word res64_of(const Claim& claim) { return claim.observed().low().value().value; }
inline bool is_flawed(const Claim& claim) { return claim.has<verify::Flawed>(); }

}  // namespace lehmer::testing
