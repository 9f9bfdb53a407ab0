// Groups wrong verdicts. A verdict is one bit, and cannot show that two failures have one cause. So none is
// traded for a smaller one, unless all the exponents between them fail too.
#include <fmt/format.h>

#include <map>

#include "verify/jobs/validate/plan/plan.hpp"
#include "verify/jobs/validate/study/defects.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::validate {
namespace {

enum class VerdictFault { contradiction, at_two, prime_denied, composite_claimed };

VerdictFault fault_of(const JudgedCase& failure) {
  if (failure.answer.contradicts_itself) return VerdictFault::contradiction;
  if (failure.test.p == 2) return VerdictFault::at_two;
  return failure.right_verdict ? VerdictFault::prime_denied : VerdictFault::composite_claimed;
}

/// The run may have stopped before it met the first of a row of failures.
JudgedCase first_of_row(JudgedCase failure, Inquiry& inquiry) {
  if (failure.test.family == family::kNamed.name) return failure;
  inquiry.start_budget(failure.test, 0.5);
  for (Exponent p = failure.test.p - 1; !failure.right_verdict && p > 2; --p) {
    if (is_known_mersenne_exponent(p) || !inquiry.limits().allows(p)) continue;
    std::optional<JudgedCase> lower = inquiry.ask(at_exponent(failure.test, p));
    if (!lower || !lower->wrong() || lower->wrong_residue || fault_of(*lower) != fault_of(failure)) break;
    failure = std::move(*lower);
  }
  return failure;
}

Diagnosis describe_verdict(const JudgedCase& failure) {
  const Exponent p = failure.test.p;
  if (failure.answer.contradicts_itself) {
    return {Cause::contradiction,
            fmt::format("one output holds opposite verdicts on {}, which is {}", Number(p).name(),
                        failure.right_verdict ? "prime" : "composite")};
  }
  if (failure.right_verdict)
    return {Cause::prime_called_composite, Number(p).name() + " is prime, and is called composite"};
  return {Cause::composite_called_prime, Number(p).name() + " is composite, and is called prime"};
}

/// The last prime that is recognised, if from `first` on the program no longer tells primes from composites.
/// A prime that it gets right proves nothing where it calls the next composite prime too.
std::optional<Exponent> last_recognised_prime(Exponent first, const Run& run) {
  std::map<Exponent, bool> right;
  for (std::size_t i = 0; i < run.cases.size(); ++i) {
    const Case& test = run.cases[i];
    const bool answered = run.states[i] == CaseState::passed || run.states[i] == CaseState::failed;
    if (test.op == Op::isprime && test.p > 2 && answered && is_prime_exponent(test.p))
      right[test.p] = run.states[i] == CaseState::passed;
  }
  const auto is_composite = [](const auto& entry) { return !is_known_mersenne_exponent(entry.first); };
  Exponent last_right = 0;
  std::size_t wrong = 0;
  bool calls_all_prime = false;
  for (auto entry = right.begin(); entry != right.end(); ++entry) {
    if (!entry->second && entry->first < first) return std::nullopt;
    wrong += entry->second ? 0 : 1;
    if (is_composite(*entry) || !entry->second) continue;
    if (const auto next = std::find_if(entry, right.end(), is_composite); next != right.end())
      calls_all_prime = !next->second;
    if (entry->first < first) last_right = entry->first;
    if (entry->first > first && !calls_all_prime) return std::nullopt;
  }
  // A prime between the two, had it been asked, might have put the edge elsewhere.
  const auto between = [&](Exponent p) { return last_right < p && p < first; };
  if (std::ranges::any_of(known_mersenne_exponents(), between)) return std::nullopt;
  return last_right >= 5 && wrong >= 2 ? std::optional(last_right) : std::nullopt;
}

void compare_with_residue(Defect& defect, Inquiry& inquiry) {
  const Case& test = defect.smallest.test;
  inquiry.start_budget(test);
  const bool shown_right = !defect.smallest.answer.residues.empty();
  const std::optional<JudgedCase> residue =
      shown_right ? std::nullopt : inquiry.ask(Case::whole(Op::ll, test.p));
  defect.follows_from_residues = residue && residue->wrong_residue;
  if (shown_right || (residue && residue->passed()))
    defect.notes.emplace_back("The residue of this exponent is right: look at the verdict logic.");
}

}  // namespace

std::vector<Defect> explain_verdicts(const Failures& failures, const Run& run, Inquiry& inquiry) {
  std::map<VerdictFault, Failures> groups;
  for (const JudgedCase* failure : failures) groups[fault_of(*failure)].push_back(failure);
  std::vector<Defect> defects;
  for (const auto& [fault, group] : groups) {
    const JudgedCase smallest = first_of_row(*group.front(), inquiry);
    const Exponent p = smallest.test.p;
    Defect defect{describe_verdict(smallest), group, smallest};
    if (fault == VerdictFault::at_two) {
      defect.notes.emplace_back(
          "If it comes from the Lucas-Lehmer test, which needs an odd p, treat p = 2 apart.");
    } else if (fault != VerdictFault::contradiction) {
      compare_with_residue(defect, inquiry);
    }
    const auto last_right =
        fault == VerdictFault::prime_denied ? last_recognised_prime(p, run) : std::nullopt;
    if (last_right) {
      const std::string own = defect.diagnosis.text;
      defect.diagnosis = name_threshold(*last_right, p);
      defect.diagnosis.text += "; " + own;
    }
    const bool overflowed = !defects.empty() && defects.back().diagnosis.cause == Cause::overflow;
    if (overflowed && defects.back().smallest.test.p < p) {
      defects.back().notes.push_back(fmt::format("Further up, {}.", defect.diagnosis.text));
      defects.back().failures.insert(defects.back().failures.end(), group.begin(), group.end());
    } else {
      defects.push_back(std::move(defect));
    }
  }
  return defects;
}

}  // namespace lehmer::verify::validate
