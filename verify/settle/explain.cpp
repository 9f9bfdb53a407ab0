// Why a residue is wrong.
#include "verify/settle/route.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "verify/engine/backends.hpp"
#include "verify/engine/walk.hpp"
#include "verify/settle/compare.hpp"

namespace lehmer::verify::settle {
namespace {

constexpr std::uint64_t kNearOffset = 64;
constexpr std::uint64_t kFarOffset = 1000;
/// A step of the search reads its value out of the ring too.
constexpr double kSquaringsForALook = 3;

/// Looks at the terms from `first` to `last`, starting at `from`.
std::optional<diagnosis::Diagnosis> find_iteration(const Reading& reading, Res64 claimed,
                                                   const Position& from, std::uint64_t first,
                                                   std::uint64_t last, double seconds) {
  const Exponent p = reading.chain.ring();
  const bool telling =
      p > 64 && std::popcount(claimed.known) >= 32 && claimed.value > 2 && ~claimed.value > 2;
  if (!reading.chain.divisor.empty())
    last = std::min(last, powering_steps(reading.number(), Integer(reading.chain.divisor)));
  if (reading.chain.method == Method::pm1) last = std::min(last, reading.chain.length());
  if (!telling || first > last) return std::nullopt;
  const double looks = kSquaringsForALook * static_cast<double>(last - first + 1);
  const Backend& backend = quickest_backend(p);
  if (seconds_for(backend, p, static_cast<double>(first - from.iteration) + looks) > seconds)
    return std::nullopt;
  Budget endless;
  const Calculator calculator(backend, p, endless);
  Walk walk(calculator, reading.chain, from);
  for (std::uint64_t k = first; k <= last; ++k) {
    walk.advance_to(k);
    if (!claimed.is(shown_value(reading, walk.term()).front().res64())) continue;
    return diagnosis::off_by_iterations(reading.iteration, static_cast<std::int64_t>(k - reading.iteration));
  }
  return std::nullopt;
}

/// In the program's own count.
diagnosis::Diagnosis with_labels(const Claim& claim, const Reading& reading, diagnosis::Diagnosis found) {
  if (found.cause != Cause::off_by_iterations) return found;
  const std::uint64_t label = claim.kind == ClaimKind::result ? reading.iteration : claim.label;
  return diagnosis::off_by_iterations(label, *found.amount);
}

}  // namespace

std::optional<diagnosis::Diagnosis> explain(const Claim& claim, std::size_t reading, const Term& term,
                                            const Position& earlier, double seconds) {
  const Reading& read = claim.readings[reading];
  if (read.shows != Suyama::a) return std::nullopt;
  const Residue right = shown_value(read, term).front();
  const auto low = claim.observed().low();
  const Digits* whole = claim.observed().whole.get();
  const bool wrong_whole = whole != nullptr && whole->unknown.empty() && !whole->is(right.words());
  if (!low || (low->is(right.res64()) && !wrong_whole)) return std::nullopt;
  if (read.divisions > 0 && low->complete() && low->is(term.front().res64())) {
    return diagnosis::Diagnosis{Cause::not_divided, "the value was not divided by the base"};
  }

  const std::uint64_t k = read.iteration;
  const Position here{k, term};
  auto found = find_iteration(read, *low, here, k + 1, k + kNearOffset, seconds);
  if (found) return with_labels(claim, read, *found);

  // The recurrence says nothing about a value that was changed before it was printed.
  // Many recurrences give a Res64 of zero, so that is not evidence for any of them.
  const bool plain = right == term.front() && !read.chain.is_powering() && claim.number().is_mersenne() &&
                     (low->value != 0 || wrong_whole);
  const auto observed = wrong_whole ? diagnosis::Printed::of_whole(whole->value)
                                    : diagnosis::Printed::of_res64(low->value, low->known);
  const diagnosis::Diagnosis general =
      diagnosis::diagnose({read.chain.is_powering() ? Method::prp : read.chain.method, earlier.term.front(),
                           k, right, observed, earlier.iteration},
                          plain ? seconds : 0);
  if (general.known()) return with_labels(claim, read, general);
  if (claim.number().ring() > 64 && low->complete() && low->value >> 32 == 0 && right.res64() >> 32 != 0) {
    return diagnosis::Diagnosis{Cause::narrow_printing,
                                "the upper 32 bits are zero, as when a 32-bit integer prints it", 32};
  }

  const std::uint64_t back = std::min(kFarOffset, k - earlier.iteration);
  if (back > 0) found = find_iteration(read, *low, earlier, k - back, k - 1, seconds);
  if (!found) found = find_iteration(read, *low, here, k + kNearOffset + 1, k + kFarOffset, seconds);
  return found ? with_labels(claim, read, *found) : general;
}

}  // namespace lehmer::verify::settle
