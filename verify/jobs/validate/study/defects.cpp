#include "verify/jobs/validate/study/defects.hpp"

#include <fmt/format.h>

#include <map>

namespace lehmer::verify::validate {
namespace {

bool same_answer(const JudgedCase& a, const JudgedCase& b) {
  return a.answer.prime == b.answer.prime && a.wrong_residue == b.wrong_residue &&
         a.answer.contradicts_itself == b.answer.contradicts_itself;
}

/// Earlier cases after which the failure comes back, twice over.
std::optional<std::vector<Case>> find_prelude(const JudgedCase& failure, const Run& run, Inquiry& inquiry) {
  std::vector<Case> asked;
  for (std::size_t i = 0; i < failure.position; ++i) {
    if (run.states[i] != CaseState::not_run) asked.push_back(run.cases[i]);
  }
  if (asked.empty()) return std::nullopt;
  const auto last = [&](std::ptrdiff_t count) {
    return std::vector(asked.end() - std::min(count, std::ssize(asked)), asked.end());
  };
  const auto recurs_after = [&](const std::vector<Case>& prelude) {
    inquiry.restart();
    for (const Case& test : prelude) inquiry.ask(test);
    const std::optional<JudgedCase> again = inquiry.ask(failure.test);
    return again && same_answer(*again, failure);
  };
  for (const auto& prelude : {last(1), {*std::ranges::max_element(asked, {}, &Case::p)}, last(4), last(16)}) {
    const bool once = recurs_after(prelude);  // which may be chance
    if (once && recurs_after(prelude)) return prelude;
  }
  return std::nullopt;
}

/// A cause that reproduces the wrong values, or names an exponent, is one bug in all requests. So is a
/// description that two requests share. But p = 2 is often a case apart.
bool is_same_bug(const Defect& earlier, const Defect& later) {
  if (later.follows_from_residues) return earlier.smallest.test.op == Op::ll;
  if (earlier.smallest.test.id() == later.smallest.test.id()) return true;
  if (earlier.diagnosis == later.diagnosis && later.smallest.wrong_residue) return true;
  if (earlier.diagnosis.cause == Cause::input_output && later.diagnosis.cause == Cause::input_output)
    return true;
  const bool across_requests = earlier.smallest.test.op != later.smallest.test.op;
  return across_requests && earlier.diagnosis.cause == later.diagnosis.cause &&
         (later.smallest.wrong_residue || (earlier.smallest.test.p == 2) == (later.smallest.test.p == 2));
}

void add_defect(std::vector<Defect>& defects, Defect defect) {
  const auto same =
      std::ranges::find_if(defects, [&](const Defect& other) { return is_same_bug(other, defect); });
  if (same == defects.end()) return defects.push_back(std::move(defect));
  if (defect.follows_from_residues)
    same->notes.push_back(fmt::format("Verdicts are wrong too: {}.", defect.diagnosis.text));
  if (same->bands.empty() && !defect.bands.empty()) return defects.push_back(std::move(defect));
  same->failures.insert(same->failures.end(), defect.failures.begin(), defect.failures.end());
}

/// Takes from `failures`, which are of one request, those that do not recur in a fresh start.
std::optional<Defect> take_unrepeatable(Failures& failures, const Run& run, Inquiry& inquiry) {
  constexpr std::size_t kSample = 3;
  inquiry.start_budget(failures.front()->test);
  Failures unstable;
  std::size_t asked = 0;
  for (std::size_t i = 0; i < std::min(kSample, failures.size()); ++i) {
    inquiry.restart();
    const std::optional<JudgedCase> again = inquiry.ask(failures[i]->test);
    asked += again ? 1 : 0;
    if (again && !same_answer(*again, *failures[i])) unstable.push_back(failures[i]);
  }
  if (unstable.empty()) return std::nullopt;

  const JudgedCase& example = *unstable.front();
  if (2 * unstable.size() > asked) unstable = failures;
  std::erase_if(failures,
                [&](const JudgedCase* failure) { return std::ranges::count(unstable, failure) > 0; });
  Defect defect{
      {Cause::not_repeatable, "not repeatable: the same question gets different answers"}, unstable, example};
  if (auto prelude = find_prelude(example, run, inquiry)) {
    defect.diagnosis = {Cause::state_leak,
                        "state leaks between cases: the answer is not repeatable without those before it"};
    defect.prelude = std::move(*prelude);
  } else {
    defect.repeatable = false;
    defect.notes.emplace_back(
        "Look for a race, uninitialised memory, state that builds up, or failing hardware.");
  }
  return defect;
}

/// Each step takes the failures that it explains out of the way of the next, so that no fault hides another.
std::vector<Defect> explain_values(Failures failures, const Run& run, Inquiry& inquiry) {
  std::vector<Defect> defects;
  if (failures.empty()) return defects;
  const bool products = failures.front()->test.op == Op::mul;
  const auto add = [&](std::optional<Defect> defect) {
    if (defect) defects.push_back(std::move(*defect));
  };
  const auto explain_rest = [&](const Failures& rest, Inquiry& asking) {
    if (rest.empty()) return;
    for (Defect& defect : products ? explain_products(rest, asking) : explain_residues(rest, asking))
      add(std::move(defect));
  };
  auto [of_class, others] = take_exponent_class(failures, inquiry);
  add(take_input_output(of_class, inquiry));
  explain_rest(of_class, inquiry);

  const std::size_t first_among_others = defects.size();
  Inquiry outside = inquiry.among(others);
  add(take_input_output(failures, outside));
  add(take_lengths(failures, run, outside));
  // The size of the factors matters more to a product than its exponent does.
  if (!products) add(take_bands(failures, run, outside));
  explain_rest(failures, outside);
  for (std::size_t i = first_among_others; i < defects.size(); ++i) defects[i].studied_among = others;
  return defects;
}

}  // namespace

Failures take_if(Failures& failures, const std::function<bool(const JudgedCase&)>& test) {
  Failures taken;
  Failures left;
  for (const JudgedCase* failure : failures) (test(*failure) ? taken : left).push_back(failure);
  failures = std::move(left);
  return taken;
}

Diagnosis name_threshold(Exponent last_right, Exponent first_wrong, bool may_overflow) {
  const std::string span = fmt::format("right up to p = {} and wrong from p = {}", last_right, first_wrong);
  for (const std::int64_t width : {64, 32, 128, 53, 16, 256}) {
    const Exponent fits = width / 2;
    if (!may_overflow || last_right > fits || first_wrong < fits || first_wrong > 2 * fits) continue;
    return {
        Cause::overflow,
        fmt::format("overflow: {}, where the value outgrows {} bits and its square {}", span, fits, width),
        width};
  }
  return {Cause::from_exponent, span, static_cast<std::int64_t>(first_wrong)};
}

std::vector<Defect> find_defects(const Run& run, Examiner& examiner) {
  Failures sorted;
  for (const JudgedCase& failure : run.failures) sorted.push_back(&failure);
  std::ranges::stable_sort(sorted, {},
                           [](const JudgedCase* f) { return std::pair(f->test.p, f->test.iterations); });
  Failures troubles;
  std::map<Op, Failures> wrong;
  for (const JudgedCase* failure : sorted)
    (failure->wrong() ? wrong[failure->test.op] : troubles).push_back(failure);

  Inquiry inquiry(examiner);
  std::vector<Defect> defects;
  const auto add_all = [&](std::vector<Defect> found) {
    for (Defect& defect : found) add_defect(defects, std::move(defect));
  };
  for (const Op op :
       {Op::ll, Op::prp, Op::reix, Op::frobenius, Op::mul, Op::isprime}) {  // residues say more, and so lead
    Failures& residues = wrong[op];
    if (residues.empty()) continue;
    if (auto defect = take_unrepeatable(residues, run, inquiry)) add_defect(defects, std::move(*defect));
    const Failures verdicts =
        take_if(residues, [](const JudgedCase& failure) { return !failure.wrong_residue; });
    add_all(explain_values(residues, run, inquiry));
    add_all(explain_verdicts(verdicts, run, inquiry));
  }
  for (Defect& defect : explain_troubles(troubles, inquiry)) defects.push_back(std::move(defect));
  std::vector<Band> bands;
  for (const Defect& defect : defects) bands.insert(bands.end(), defect.bands.begin(), defect.bands.end());
  for (Defect& defect : defects) {
    Inquiry asking = inquiry.among(defect.studied_among);
    find_exponent_class(defect, bands, run, asking);
  }
  inquiry.restart();
  return defects;
}

}  // namespace lehmer::verify::validate
