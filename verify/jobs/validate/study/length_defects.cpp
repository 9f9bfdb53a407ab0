// Finds the transform lengths that are wrong from end to end. A program has code of its own for each length,
// or each radix, so such lengths are scattered among right ones, and no search along the exponents would join
// them.
#include <fmt/format.h>

#include "verify/base/text.hpp"
#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/study/defects.hpp"
#include "verify/jobs/validate/study/exponent_probe.hpp"

namespace lehmer::verify::validate {
namespace {

class LengthStudy : ExponentProbe {
 public:
  LengthStudy(Op request, const Run& run, Inquiry& asking)
      : ExponentProbe{asking, request, kTellingSteps}, limits_(asking.limits()) {
    for (std::size_t i = 0; i < run.cases.size(); ++i) {
      const Case& test = run.cases[i];
      const bool as_long = !is_sequence(op) || test.full_steps() >= kTellingSteps;
      // A tiny value can be right by luck, and a short factor tries little of a transform.
      if (test.op == op && run.states[i] == CaseState::passed && test.is_ordinary() && as_long &&
          test.p >= kTellingExponent && !contains(test.start, "_"))
        known[test.p];
    }
  }

  /// Nothing unless both its ends and a prime between them are wrong, and nothing in it has held.
  std::optional<Band> as_band(const Length& length) {
    const auto holds = [](const auto& entry) { return !entry.second; };
    if (std::any_of(known.lower_bound(length.first), known.upper_bound(length.last), holds))
      return std::nullopt;
    const Exponent from = nearest(std::max(length.first, std::min(length.last, kTellingExponent)), 1);
    const Exponent to = nearest(length.last, -1);
    if (from > to) return std::nullopt;
    for (const Exponent p : {std::min(prime_from((from + to) / 2), to), from, to}) {
      if (is_wrong(p) != true) return std::nullopt;
    }
    return Band{.from = from, .to = to, .length = length.word};
  }

  /// Keeps each row of neighbouring lengths only if the fault ends just where the row does.
  std::vector<Band> with_sharp_edges(std::vector<Band> bands) {
    std::vector<Band> kept;
    for (auto first = bands.begin(), last = first; first != bands.end(); first = ++last) {
      while (last + 1 != bands.end() && nearest(last->to + 1, 1) == (last + 1)->from) ++last;
      const Exponent below = nearest(limits_.length_at(first->to)->first - 1, -1);
      const Exponent above = nearest(last->to + 1, 1);
      if (limits_.allows(below)) first->held_below = below;
      if (limits_.allows(above)) last->held_above = above;
      const auto is_edge = [&](std::optional<Exponent> p) { return !p || is_wrong(*p) == false; };
      if ((first->held_below || last->held_above) && is_edge(first->held_below) && is_edge(last->held_above))
        kept.insert(kept.end(), first, last + 1);
    }
    return kept;
  }

  using ExponentProbe::failure_at;

 private:
  /// The first allowed exponent from p in that direction, or one outside the limits.
  Exponent nearest(Exponent p, int direction) const {
    while (limits_.min_p <= p && p <= limits_.max_p && !limits_.allows(p)) p += direction;
    return p;
  }

  const CandidateLimits& limits_;
};

Defect describe_lengths(std::vector<Band> bands, const JudgedCase& lowest, Inquiry& inquiry) {
  std::vector<std::string> words;
  for (const Band& band : bands) {
    if (std::ranges::count(words, band.length) == 0) words.push_back(band.length);
  }
  inquiry.start_budget(lowest.test);
  const std::optional<JudgedCase> first = inquiry.first_wrong_iteration(lowest);
  const Diagnosis value = inquiry.diagnose(first.value_or(lowest));
  const std::string where = fmt::format("wrong at both ends and in the middle of the length{} {}",
                                        words.size() == 1 ? "" : "s", listed(words));
  Defect defect{{Cause::exponent_band, where, static_cast<std::int64_t>(bands.front().from)},
                {},
                first.value_or(lowest),
                std::move(bands)};
  defect.bisected = first.has_value();
  if (!only_describes(value.cause)) {
    defect.diagnosis = {value.cause, value.text + "; " + where, value.amount};
  } else if (value.known()) {
    defect.notes.push_back(fmt::format("In the case shown, {}.", value.text));
  }
  defect.notes.emplace_back(
      "Round-off spares the low end of a length. Look at the code that only these lengths run.");
  return defect;
}

}  // namespace

std::optional<Defect> take_lengths(Failures& failures, const Run& run, Inquiry& inquiry) {
  const CandidateLimits& limits = inquiry.limits();
  if (failures.empty() || limits.lengths.size() < 2) return std::nullopt;
  const Op op = failures.front()->test.op;
  LengthStudy study(op, run, inquiry);
  inquiry.start_budget(limits.full_size(op, limits.lengths.back().last, kTellingSteps), 8);
  const auto lies_in_a_wrong_length = [&](const JudgedCase* failure) {
    const Length* const length = limits.length_at(failure->test.p);
    return length != nullptr && study.as_band(*length);
  };
  if (std::ranges::none_of(failures, lies_in_a_wrong_length)) return std::nullopt;

  // The run may have stopped before it came to the others.
  std::vector<Band> bands;
  for (const Length& length : limits.lengths) {
    if (auto band = study.as_band(length)) bands.push_back(std::move(*band));
  }
  bands = study.with_sharp_edges(std::move(bands));
  const Failures taken = take_if(failures, [&](const JudgedCase& failure) {
    return std::ranges::any_of(bands, [&](const Band& band) {
      return limits.length_at(failure.test.p) == limits.length_at(band.to);
    });
  });
  if (taken.empty()) return std::nullopt;
  Defect defect = describe_lengths(bands, study.failure_at(bands.front().from), inquiry);
  defect.failures = taken;
  return defect;
}

}  // namespace lehmer::verify::validate
