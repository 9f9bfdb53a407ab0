#include "verify/jobs/check/claim_memory.hpp"

#include <algorithm>

#include "verify/base/machine.hpp"
#include "verify/engine/memory.hpp"

namespace lehmer::verify::check {
namespace {

// From the peak memory of `check --budget 0` on files of 100,000 like lines. A line of one long run takes
// only the first. A table row about its own exponent takes 1.5 kB, a result that is a run of its own 1.7 kB,
// and a Prime95 line that is both, and names neither its test nor its base, 2.9 kB.
constexpr std::uint64_t kBytesForAClaim = 480;
constexpr std::uint64_t kBytesForAChain = 1200;
constexpr std::uint64_t kBytesForARun = 1400;

}  // namespace

std::uint64_t ClaimMemory::bytes_of(const Claim& claim) {
  std::uint64_t bytes = kBytesForAClaim;
  const std::size_t seed = claim.readings.empty() ? 0 : std::hash<std::string>{}(claim.readings.chain().seed);
  if (chains_.insert(seed + (claim.subject ? claim.number().n() : 0)).second) bytes += kBytesForAChain;
  if (claim.run.number > last_run_) bytes += kBytesForARun;
  last_run_ = std::max<std::size_t>(last_run_, claim.run.number);
  for (const Digits* digits :
       {claim.observed().res2048.get(), claim.observed().whole.get(), claim.observed().whole_b.get()})
    bytes += digits != nullptr ? sizeof(Word) * digits->value.size() : 0;
  return bytes +
         (claim.proof() ? claim.proof()->values.size() * byte_count(claim.proof()->number.ring()) : 0);
}

std::size_t ClaimMemory::operator()(const std::vector<Claim>& claims) {
  // In very little memory no ring fits, but the free checks still do.
  const std::uint64_t room = std::max(usable_memory(), available_memory() / 4);
  while (counted_ < claims.size() && bytes_held_ < room) bytes_held_ += bytes_of(claims[counted_++]);
  return counted_;
}

}  // namespace lehmer::verify::check
