// Groups the wrong residues of one request. A diagnosis that reproduces the wrong value names a bug; one that
// only describes the wrong bits varies from case to case, so those share a group, which is named from what
// its cases have in common.
#include <fmt/format.h>

#include <bit>
#include <map>

#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/study/defects.hpp"

namespace lehmer::verify::validate {
namespace {

struct Clue {
  const JudgedCase* failure;
  JudgedCase judged;  ///< at the first wrong iteration, where the failure itself says too little
  Diagnosis diagnosis;
  bool studied;  ///< the diagnosis is firm enough to group by
};

using Clues = std::vector<Clue>;

template <typename T>
bool is_one_of(T value, std::initializer_list<T> values) {
  return std::ranges::count(values, value) > 0;
}

/// Such a bug spoils few values, so it does not explain the failures around it.
bool is_narrow(Cause cause) {
  return is_one_of(cause, {Cause::zero_as_modulus, Cause::not_reduced, Cause::underflow});
}

/// The next prime up, or down if the candidate does not take that.
Exponent neighbouring_prime(Exponent p, const CandidateLimits& limits) {
  return limits.allows(prime_from(p + 1)) ? prime_from(p + 1) : prime_up_to(std::max<Exponent>(2, p - 1));
}

/// The same steps from a uniform start are right.
bool needs_value(Case test, Inquiry& inquiry) {
  test.start = "random1";
  return test.op != Op::isprime && inquiry.state_of(test) == CaseState::passed;
}

Clue locate(const JudgedCase& failure, Inquiry& inquiry) {
  Clue clue{&failure, failure, inquiry.diagnose(failure), true};
  // A long run may have entered a short cycle, where one iteration passes for another.
  constexpr std::uint64_t kLongRun = 256;
  if (!only_describes(clue.diagnosis.cause) && failure.test.iterations < kLongRun) return clue;
  if (failure.test.op == Op::isprime)
    return {&failure, failure, clue.diagnosis, failure.test.p >= kTellingExponent};
  const std::optional<JudgedCase> first = inquiry.first_wrong_iteration(failure);
  clue.studied = first && failure.test.p >= kTellingExponent;
  if (!first) return clue;
  if (Diagnosis there = inquiry.diagnose(*first); there.known() || only_describes(clue.diagnosis.cause)) {
    clue.judged = *first;
    clue.diagnosis = there;
  }
  if (failure.test.op != Op::frobenius || !only_describes(clue.diagnosis.cause)) return clue;
  // One step from a small pair fits several wrong formulas. The next tells them apart.
  Case longer = first->test;
  ++longer.iterations;
  const auto is_named = [&](const JudgedCase& other) {
    return inquiry.diagnose(other).cause == Cause::wrong_constant;
  };
  if (const auto next = inquiry.ask_for(longer, is_named))
    return {&failure, *next, inquiry.diagnose(*next), clue.studied};
  return clue;
}

/// A special start has a tiny square, on which any slip looks like another constant or a wiped state.
Diagnosis unless_rare(const Diagnosis& diagnosis, const Case& test, Inquiry& inquiry) {
  const bool doubtful =
      is_one_of(diagnosis.cause, {Cause::unknown, Cause::wrong_step, Cause::wrong_constant,
                                  Cause::missing_subtraction, Cause::off_by_iterations, Cause::zeroed});
  if (!doubtful || !needs_value(test, inquiry)) return diagnosis;
  return {Cause::rare_operand, "wrong from this start, and right from another that was drawn at random"};
}

Clue study(const JudgedCase& failure, Inquiry& inquiry) {
  Clue clue = locate(failure, inquiry);
  if (clue.studied) clue.diagnosis = unless_rare(clue.diagnosis, clue.judged.test, inquiry);
  return clue;
}

/// The last step subtracts from a square that is too small for it.
bool underflows(const JudgedCase& judged) {
  if (judged.test.iterations == 0 || judged.test.op == Op::prp || !judged.right_residue) return false;
  return judged.right_residue->is(-1) || (judged.test.op == Op::ll && judged.right_residue->is(-2));
}

/// The same, in a program that underflows from 0 too, which has no pattern of bits to be blamed instead.
bool is_plain_underflow(const JudgedCase& judged, Inquiry& inquiry) {
  const Case& test = judged.test;
  return (test.op == Op::ll || test.op == Op::reix) && underflows(judged) &&
         inquiry.state_of({test.op, test.p, "0", 1}) == CaseState::failed &&
         inquiry.state_of({test.op, test.p, "3", 1}) == CaseState::passed;
}

/// Whether the count, or something else besides the value, makes the first wrong step wrong.
std::optional<Diagnosis> find_history(const Clues& clues, const Case& test, Inquiry& inquiry) {
  if (test.iterations < 2) return std::nullopt;
  const Diagnosis count{
      Cause::iteration_count,
      fmt::format("wrong at iteration {}, because of the count and not the value", test.iterations),
      static_cast<std::int64_t>(test.iterations)};
  const auto first_fails_there = [&](Case other) {
    const CaseState at_count = inquiry.state_of(other);
    --other.iterations;
    return at_count == CaseState::failed && inquiry.state_of(other) == CaseState::passed;
  };
  const CandidateLimits& limits = inquiry.limits();
  if (limits.usual_start_only || limits.res64_only) {
    // A step cannot be asked alone, or its error may not show. The first steps are special at any exponent.
    Case moved = test;
    moved.p = neighbouring_prime(test.p, limits);
    const auto agrees = [&](const Clue& clue) {
      return !clue.studied || clue.judged.test.iterations == test.iterations;
    };
    const bool by_count =
        test.iterations > 64 && std::ranges::all_of(clues, agrees) && first_fails_there(moved);
    return by_count ? std::optional(count) : std::nullopt;
  }
  const auto before = unless_interrupted([&] {
    return Case{test.op, test.p, test.start, test.iterations - 1}.right_term();
  });
  if (!before) return std::nullopt;
  Case alone = Case::of_values(test.op, *before, 1);
  alone.shift = test.shift;
  if (inquiry.state_of(alone) != CaseState::passed) return std::nullopt;
  if (first_fails_there({test.op, test.p, "random2", test.iterations, test.shift})) return count;
  return Diagnosis{
      Cause::carried_state,
      fmt::format("step {} is wrong within this run, and right when it is asked alone from the same value",
                  test.iterations)};
}

bool needs_shift(const Clues& clues, Inquiry& inquiry) {
  Case unshifted = clues.front().judged.test;
  unshifted.shift = 0;
  if (std::ranges::any_of(clues, [](const Clue& clue) { return clue.judged.test.shift == 0; })) return false;
  return is_one_of(inquiry.state_of(unshifted), {CaseState::passed, CaseState::skipped});
}

bool needs_underflow(const Clues& clues, Inquiry& inquiry) {
  if (!std::ranges::all_of(clues, underflows, &Clue::judged)) return false;
  const Case& test = clues.back().judged.test;
  return test.p < kTellingExponent || inquiry.limits().usual_start_only || needs_value(test, inquiry) ||
         is_plain_underflow(clues.back().judged, inquiry);
}

bool needs_exponent(const Clues& clues, Case test, Inquiry& inquiry) {
  const Exponent p = test.p;
  if (clues.size() < 2 ||
      std::ranges::any_of(clues, [&](const Clue& clue) { return clue.judged.test.p != p; }))
    return false;
  const Exponent other = neighbouring_prime(p, inquiry.limits());
  test.iterations = std::max(test.iterations, clues.back().failure->test.iterations);
  return inquiry.state_of(at_exponent(test, other)) == CaseState::passed;
}

/// A fault that begins at some exponent, with the case there.
std::optional<Diagnosis> find_threshold(JudgedCase& example, Inquiry& inquiry) {
  const std::optional<JudgedCase> first = inquiry.threshold(example);
  if (!first) return std::nullopt;
  const bool rare_below = example.test.p < first->test.p;
  const auto is_one_bit = [](const Diagnosis& found) {
    return found.cause == Cause::few_bits && found.amount == 1;
  };
  const bool one_bit_above = example.test.p > first->test.p + 1 && is_one_bit(inquiry.diagnose(example));
  example = *first;
  Diagnosis there = inquiry.diagnose(*first);
  // A fault in one bit can only begin where the value first has that bit.
  if (there.cause == Cause::overflow || (one_bit_above && is_one_bit(there))) return there;
  Exponent last_right = first->test.p - 1;
  while (!inquiry.limits().allows(last_right)) --last_right;
  // After a long run that overflowed, the value would bear no likeness to the right one.
  Diagnosis found = name_threshold(last_right, first->test.p, !there.known());
  if (rare_below) found.text += ", though a few values fail sooner";
  return found;
}

/// What the cases have in common with the one that is shown.
std::optional<Diagnosis> find_pattern(const Clues& clues, const Defect& defect, Inquiry& inquiry) {
  const Case& test = defect.smallest.test;
  if (needs_exponent(clues, test, inquiry)) {
    return Diagnosis{Cause::single_exponent,
                     fmt::format("wrong at p = {}, and right at the prime next to it", test.p),
                     static_cast<std::int64_t>(test.p)};
  }
  return defect.bisected ? find_history(clues, test, inquiry) : std::nullopt;
}

const Clue& most_typical(const Clues& clues) {
  // A named cause is preferred to none, unless so many more cases fit no pattern that the name is chance.
  constexpr std::size_t kUnknownsPerNamed = 3;
  std::map<Cause, std::size_t> counts;
  for (const Clue& clue : clues) counts[clue.diagnosis.cause] += clue.studied ? 1 : 0;
  return *std::ranges::max_element(clues, {}, [&](const Clue& clue) {
    const bool named = clue.diagnosis.known();
    return std::tuple(clue.studied, counts[clue.diagnosis.cause] / (named ? 1 : kUnknownsPerNamed), named);
  });
}

/// Whether another failure is surely of the same bug as the example: the same cause reproduces it, or the
/// same bits are wrong, or it is the same run cut short.
Inquiry::SameFault same_fault_as(const JudgedCase& example, bool keep_exponent, const Inquiry& inquiry) {
  return [&inquiry, keep_exponent, test = example.test,
          own = inquiry.diagnose(example)](const JudgedCase& other) {
    if (!other.wrong_residue || (keep_exponent && other.test.p != test.p)) return false;
    const Diagnosis its = inquiry.diagnose(other);
    // On a small exponent the sequence soon repeats, and one offset passes for another.
    const bool offset_moved =
        own.cause == Cause::off_by_iterations && its.amount != own.amount && other.test.p != test.p;
    if (!only_describes(own.cause)) return its.cause == own.cause && !offset_moved;
    if (own.known() && own.amount && its.cause == own.cause && its.amount == own.amount) return true;
    const bool same_run = other.test.start == test.start || (other.test.is_ordinary() && test.is_ordinary());
    return other.test.p == test.p && same_run && !is_narrow(its.cause) && (its.known() || !own.known());
  };
}

Defect explain_group(Clues clues, const Clues& strays, Inquiry& inquiry) {
  const Clue typical = most_typical(clues);
  std::ranges::stable_sort(clues, std::greater{}, &Clue::studied);
  JudgedCase example = typical.judged;
  inquiry.start_budget(example.test);
  const bool described = only_describes(typical.diagnosis.cause);
  std::optional<Diagnosis> pattern;
  if (typical.diagnosis.cause != Cause::still_shifted && needs_shift(clues, inquiry)) {
    pattern = {Cause::shift, "wrong with a shift, and right without one"};
  } else if (described && needs_underflow(clues, inquiry)) {
    pattern = {Cause::underflow,
               "underflow: wrong when the square is smaller than what is subtracted from it"};
  } else if (described) {
    pattern = find_threshold(example, inquiry);
  }

  // The case is shrunk first, so that all that is said is said of the case that is shown.
  inquiry.start_budget(example.test);
  const bool keeps_exponent = pattern || typical.diagnosis.cause == Cause::rare_operand;
  Defect defect{{}, {}, inquiry.shrink(example, same_fault_as(example, keeps_exponent, inquiry))};
  inquiry.start_budget(example.test);
  const std::optional<JudgedCase> first = inquiry.first_wrong_iteration(defect.smallest);
  defect.bisected = first && first->test.iterations == defect.smallest.test.iterations;
  Diagnosis shown = inquiry.diagnose(defect.smallest);
  if (described) shown = unless_rare(shown, defect.smallest.test, inquiry);
  if (!pattern && described && shown.cause != Cause::overflow) pattern = find_pattern(clues, defect, inquiry);

  defect.diagnosis = pattern.value_or(shown);
  if (const Case& test = defect.smallest.test; is_sequence(test.op) && test.iterations == 0 &&
                                               test.p < kTellingExponent && only_describes(shown.cause)) {
    defect.diagnosis = name_input_output(shown);
  } else if (!pattern) {
    if (!shown.known()) defect.diagnosis.text = "wrong residue: " + shown.text;
  } else if (pattern->cause == Cause::single_exponent &&
             is_one_of(shown.cause, {Cause::zeroed, Cause::stalled})) {
    defect.diagnosis = {shown.cause, shown.text + "; " + pattern->text};
  } else if (shown.known() && !is_one_of(pattern->cause, {Cause::underflow, Cause::overflow, Cause::shift})) {
    defect.diagnosis.text += "; " + shown.text;
  }
  const Case& test = defect.smallest.test;
  if (described && test.p > 128 && test.start.find('/') != std::string::npos) {
    defect.notes.emplace_back(
        "The start is a repeating pattern, which is the worst case for a floating-point transform. If the "
        "program is one, and is not meant for such values, declare start=default.");
  }
  for (const Clue& clue : clues) defect.failures.push_back(clue.failure);
  for (const Clue& clue : strays) defect.failures.push_back(clue.failure);
  return defect;
}

/// Whether a lesser group has a fault of its own: it needs its values where the chief strikes any, or it has
/// an exact cause that other values show too, where the chief's are only described.
bool stands_apart(const Clues& group, Cause cause, const Clues& chief, Cause chief_cause, Inquiry& inquiry) {
  const Clue& last = group.back();
  if (!is_sequence(last.judged.test.op)) return false;
  inquiry.start_budget(last.judged.test);
  if (chief_cause == Cause::unknown) {
    Case other = last.judged.test;
    other.start = "random3";
    return inquiry
        .ask_for(other, [&](const JudgedCase& judged) { return inquiry.diagnose(judged).cause == cause; })
        .has_value();
  }
  const auto is_ordinary = [](const Clue& clue) { return clue.judged.test.is_ordinary(); };
  const auto needs_its_value = [&](const Clue& clue) { return needs_value(clue.judged.test, inquiry); };
  return std::ranges::any_of(chief, is_ordinary) && needs_its_value(last) && needs_its_value(group.front());
}

}  // namespace

std::vector<Defect> explain_residues(const Failures& failures, Inquiry& inquiry) {
  constexpr std::size_t kMostStudied = 200;
  inquiry.start_budget(failures.front()->test, 0.7);
  std::map<Cause, Clues> groups;  // `unknown` holds those that are only described
  Clues strays;                   // they join the chief group, and have no say in its diagnosis
  const std::size_t stride = failures.size() / kMostStudied + 1;
  for (std::size_t i = 0; i < failures.size(); ++i) {
    Clue clue = i % stride == 0 ? study(*failures[i], inquiry)
                                : Clue{failures[i], *failures[i], {Cause::unknown, ""}, false};
    Cause cause = clue.diagnosis.cause;
    if (clue.studied && only_describes(cause) && is_plain_underflow(clue.judged, inquiry))
      cause = Cause::underflow;
    (clue.studied ? groups[only_describes(cause) ? Cause::unknown : cause] : strays)
        .push_back(std::move(clue));
  }
  if (groups.empty()) std::swap(groups[Cause::unknown], strays);

  // A group under a quarter of the chief one is most often the same bug, met on a special value. In choosing
  // the chief, a cause that reproduces the wrong values counts double.
  const auto weight = [](const auto& group) {
    return group.second.size() * (group.first == Cause::unknown || is_narrow(group.first) ? 1 : 2);
  };
  const Cause chief = std::ranges::max_element(groups, {}, weight)->first;
  const std::size_t chief_size = groups[chief].size();
  std::erase_if(groups, [&](const auto& group) {
    const bool outweighed = group.first == Cause::unknown || 4 * group.second.size() <= chief_size;
    const bool minor = group.first != chief && outweighed && !is_narrow(chief) && !is_narrow(group.first) &&
                       !stands_apart(group.second, group.first, groups.at(chief), chief, inquiry);
    if (minor) strays.insert(strays.end(), group.second.begin(), group.second.end());
    return minor;
  });

  std::vector<Defect> defects;
  Failures below;  // far under the exponent at which their group's fault begins
  for (const auto& [cause, clues] : groups) {
    Defect& defect = defects.emplace_back(explain_group(clues, cause == chief ? strays : Clues{}, inquiry));
    const Exponent from = defect.smallest.test.p;
    const auto is_below = [&](const JudgedCase& failure) { return 2 * failure.test.p < from; };
    const auto is_above = [&](const JudgedCase* failure) { return !is_below(*failure); };
    if (cause == chief && is_one_of(defect.diagnosis.cause, {Cause::overflow, Cause::from_exponent}) &&
        std::ranges::any_of(defect.failures, is_above))
      below = take_if(defect.failures, is_below);
  }
  if (below.empty()) return defects;
  for (Defect& defect : explain_residues(below, inquiry)) defects.push_back(std::move(defect));
  return defects;
}

}  // namespace lehmer::verify::validate
