// What the fuzzers do with any bytes: every reader gets them, and then the free checks get the claims.
#pragma once

#include "verify/base/input_error.hpp"
#include "verify/formats/exponent_list.hpp"
#include "verify/formats/reader.hpp"
#include "verify/settle/evaluator.hpp"

namespace lehmer::testing {

/// Refusing the bytes is right, and any exception that comes out is a fault.
inline void read_in_every_way(const std::string& bytes) {
  using namespace verify;
  constexpr std::size_t kMostClaims = 1000;
  // The length chooses the options, so that real files serve as seeds.
  const std::size_t size = bytes.size();
  formats::Hints hints{.exponent = size % 3 == 0 ? 127U : 0U,
                       .range = size % 7 == 0 ? "2..20" : "",
                       .show_lines = size % 2 == 0};
  if (size % 11 == 0) hints.columns = {{"exponent", "1"}, {"res64", "2"}};
  formats::Source source = formats::Source::of_bytes("p2699", bytes);
  formats::Contents contents =
      formats::read_contents(source, hints, [](const std::vector<Claim>&) { return kMostClaims; });
  if (contents.claims.size() > kMostClaims) return;
  settle::add_readings_from_context(contents.claims, contents.planned);
  settle::Ledger ledger{{source.name()}, std::move(contents.claims), {}, {}, {}};
  settle::evaluate(ledger, {0, nullptr, 1});
  try {
    formats::parse_exponent_list("list", bytes);
  } catch (const InputError&) {
    return;
  }
}

}  // namespace lehmer::testing
