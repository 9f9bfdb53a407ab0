#include "verify/settle/finding.hpp"

#include <fmt/format.h>

#include "backends/hex.hpp"

namespace lehmer::verify::settle {
namespace {

std::string clauses(const std::string& first, const std::string& second) {
  return first.empty() || second.empty() ? first + second : first + "; " + second;
}

}  // namespace

std::string Trial::difference(const Claim& claim) const {
  if (!wrong_res64) return other_difference;
  return clauses(other_difference, fmt::format("res64 is {} but should be {}", claim.observed().low()->text(),
                                               res64_hex(res64)));
}

std::string Ledger::place(std::size_t claim) const {
  const Claim& c = claims[claim];
  if (!c.place.item.empty()) return files[c.place.file] + ":" + c.place.item.str();
  return c.place.line == 0 ? files[c.place.file] : files[c.place.file] + ":" + std::to_string(c.place.line);
}

std::string Ledger::text_of(const Suspicion& suspicion) const {
  if (!suspicion.rival) return suspicion.text;
  return fmt::format("{}{}{}: at least one of the two is wrong", suspicion.text, place(*suspicion.rival),
                     suspicion.sequel);
}

const Suspicion* Ledger::dispute(std::size_t claim) const {
  for (const Suspicion& suspicion : findings[claim].suspicions) {
    if (suspicion.rival && !findings[*suspicion.rival].is_wrong()) return &suspicion;
  }
  return nullptr;
}

std::string Ledger::fault(std::size_t claim) const {
  const Finding& finding = findings[claim];
  if (finding.disputed)
    return text_of(dispute(claim) != nullptr ? *dispute(claim) : finding.suspicions.front());
  if (!finding.refuted) return finding.fault;
  const Trial& trial = *finding.decided_by();
  std::string text = claims[claim].proof() ? "the equations hold, but the test was recomputed: " : "";
  text += trial.difference(claims[claim]);
  if (trial.diagnosis() != nullptr) text += ": " + trial.diagnosis()->text;
  return clauses(finding.fault, text);
}

std::uint64_t Ledger::iteration(std::size_t claim) const {
  const Claim& c = claims[claim];
  if (c.kind != ClaimKind::result) return c.label;
  return c.readings.iteration(findings[claim].reading());
}

}  // namespace lehmer::verify::settle
