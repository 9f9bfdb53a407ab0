// Finds the bands of exponents in which ordinary values go wrong, which is how round-off shows. From a
// failure, the search walks down and up to exponents that hold, and bisects. A fault that strikes rare values
// also fails at some exponents and not at others, so a band must have sharp edges: several exponents beyond
// each must hold.
#include <fmt/format.h>

#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/plan/plan.hpp"
#include "verify/jobs/validate/study/defects.hpp"
#include "verify/jobs/validate/study/exponent_probe.hpp"

namespace lehmer::verify::validate {
namespace {

/// Up to here it is machine words that run out, which other searches name better.
constexpr Exponent kLastWordSizedExponent = 130;
/// What the run already knows of an exponent this near is used in place of a question.
constexpr double kNearby = 0.025;
/// A failure this little above a band is a part of it.
constexpr double kRaggedEdge = 0.005;

Exponent scaled(Exponent p, double factor) { return static_cast<Exponent>(static_cast<double>(p) * factor); }

class BandSearch : ExponentProbe {
 public:
  BandSearch(const JudgedCase& seed, const Run& run, Inquiry& asking)
      : ExponentProbe{asking, seed.test.op, std::max(kTellingSteps, seed.test.full_steps())},
        limits_(asking.limits()) {
    for (std::size_t i = 0; i < run.cases.size(); ++i) {
      const Case& test = run.cases[i];
      const bool as_long = op == Op::isprime || test.full_steps() >= steps;
      if (test.op == op && test.is_ordinary() && as_long && run.states[i] == CaseState::passed) known[test.p];
    }
    for (const JudgedCase& failure : run.failures) {
      if (failure.test.op == op && failure.test.is_ordinary() && failure.wrong_residue)
        known[failure.test.p] = failure;
    }
    std::erase_if(known, [&](const auto& entry) { return !limits_.allows(entry.first); });
    inquiry.start_budget(limits_.full_size(op, seed.test.p, steps), 8);
  }

  /// Nothing if the failures around p are no band.
  std::optional<Band> around(Exponent p) {
    if (is_wrong(p) != true) return std::nullopt;
    Band band{p, p};
    band.held_below = walk(band.from, -1);
    if (band.from <= kLastWordSizedExponent) return std::nullopt;
    band.held_above = walk(band.to, 1);
    if (!band.held_below && !band.held_above) return std::nullopt;
    if (band.held_below) bisect(band.from, *band.held_below);
    if (band.held_above) bisect(band.to, *band.held_above);
    for (const double beyond : {0.015, 0.025, 0.035}) {
      if (band.held_below && is_wrong_near(scaled(band.from, 1 - beyond), band)) return std::nullopt;
      if (band.held_above && is_wrong_near(scaled(band.to, 1 + beyond - 0.01) + 1, band)) return std::nullopt;
    }
    // Round-off spoils every bit within a few more steps. A few wrong bits after many steps are another
    // fault.
    const auto ends_nearly_right = [&](Exponent edge) {
      return inquiry.diagnose(failure_at(edge)).cause == Cause::few_bits;
    };
    if (ends_nearly_right(band.from) && ends_nearly_right(band.to)) return std::nullopt;
    name_length(band);
    if (!has_wrong_prime(band) && !(band.ends_length && is_wrong(band.from - band.from / 100 * 4) == false))
      return std::nullopt;
    // A long run that fails from some exponent on may as well be a late iteration that only they reach.
    if (!band.held_above && !band.ends_length && op != Op::isprime && steps > 3 * kTellingSteps)
      return std::nullopt;
    return band.from < band.to || band.ends_length ? std::optional(band) : std::nullopt;
  }

  /// The nearest exponents on each side of p that are known to hold, or the ends of the range.
  std::pair<Exponent, Exponent> held_around(Exponent p) const {
    std::pair<Exponent, Exponent> held{0, kMaxExponent};
    for (const auto& [other, failure] : known) {
      if (!failure && other <= p) held.first = other;
      if (!failure && other >= p) held.second = std::min(held.second, other);
    }
    return held;
  }

  using ExponentProbe::failure_at;

 private:
  /// Without one, the fault may be of even or composite exponents, wherever they lie.
  bool has_wrong_prime(const Band& band) {
    const auto is_wrong_prime = [](const auto& entry) {
      return entry.second && is_prime_exponent(entry.first);
    };
    return std::any_of(known.find(band.from), known.upper_bound(band.to), is_wrong_prime) ||
           (prime_up_to(band.to) >= band.from && is_wrong(prime_up_to(band.to)) == true);
  }

  bool is_wrong_near(Exponent p, const Band& band) {
    return is_wrong(p < band.from ? prime_up_to(p) : prime_from(p)).value_or(false);
  }

  /// The next exponent to try: one that is known, or else a prime about `stride` away.
  std::optional<Exponent> next_from(Exponent p, int direction, double stride) const {
    const Exponent reach = scaled(p, 1 + direction * std::max(stride, kNearby));
    const auto here = known.find(p);
    if (direction < 0 && here != known.begin() && std::prev(here)->first >= reach)
      return std::prev(here)->first;
    if (direction > 0 && std::next(here) != known.end() && std::next(here)->first <= reach)
      return std::next(here)->first;
    const Exponent aim = scaled(p, 1 + direction * stride);
    const Exponent next = direction < 0
                              ? std::max(prime_up_to(std::min(aim, p - 1)), prime_from(limits_.min_p))
                              : std::min(prime_from(aim + 1), prime_up_to(limits_.max_p));
    return (direction < 0 ? next < p : next > p) ? std::optional(next) : std::nullopt;
  }

  /// Where round-off is only just too large, some exponents hold by luck.
  std::optional<Exponent> failure_just_above(Exponent p) const {
    const auto end = known.upper_bound(scaled(p, 1 + kRaggedEdge));
    const auto found =
        std::find_if(known.upper_bound(p), end, [](const auto& entry) { return entry.second.has_value(); });
    return found == end ? std::nullopt : std::optional(found->first);
  }

  /// Moves `edge` while the exponents are wrong, and returns the first that holds.
  std::optional<Exponent> walk(Exponent& edge, int direction) {
    // Lengths are as little as 7% apart, so the first strides must not leap the good part of one.
    for (int count = 0; edge > kLastWordSizedExponent; ++count) {
      const auto next = next_from(edge, direction, count == 0 ? 0.005 : count < 12 ? 0.02 : 0.2);
      const std::optional<bool> wrong = next ? is_wrong(*next) : std::nullopt;
      if (!wrong) break;
      const std::optional<Exponent> further = *wrong          ? next
                                              : direction > 0 ? failure_just_above(edge)
                                                              : std::nullopt;
      if (!further) return next;
      edge = *further;
    }
    return std::nullopt;
  }

  void bisect(Exponent& wrong, Exponent& held) {
    constexpr Exponent kExactUpTo = 200'000;
    constexpr Exponent kPrecision = 5'000;  // above that, one part in this many
    CandidateLimits tried = limits_;
    while (const auto p = tried.allowed_between(std::min(wrong, held), std::max(wrong, held))) {
      if (*p > kExactUpTo && std::max(wrong, held) - std::min(wrong, held) < *p / kPrecision) return;
      const std::optional<bool> there = is_wrong(*p);
      if (!there && is_prime_exponent(*p)) return;
      if (there) (*there ? wrong : held) = *p;
      tried.prime_exponents_only |= !there;  // it may break down at the others
    }
  }

  void name_length(Band& band) const {
    const Length* const length = limits_.length_at(band.to);
    if (length != nullptr && length->first <= band.from) {
      band.length = length->word;
      band.ends_length = length->last < limits_.max_p && band.to >= scaled(length->last, 0.995) &&
                         band.held_below >= length->first;
    } else if (failure_at(band.from).answer.length == failure_at(band.to).answer.length) {
      band.length = failure_at(band.to).answer.length;
    }
  }

  const CandidateLimits& limits_;
};

std::string band_text(const Band& band) {
  std::string text = band.from == band.to ? fmt::format("wrong at p = {}", band.from)
                                          : fmt::format("wrong from p = {} to {}", band.from, band.to);
  if (!band.held_above) text += ", the highest tried";
  if (!band.length.empty())
    text += fmt::format(", {} length {}", band.ends_length ? "at the top of" : "in", band.length);
  if (const auto words = words_in(band.length, band.to))
    text += fmt::format(" ({:.2f} bits per word and more)", static_cast<double>(band.from) / *words);
  return text + (band.held_below ? fmt::format("; p = {} holds", *band.held_below)
                                 : fmt::format("; p = {} holds", band.held_above.value()));
}

/// Of the first band. Nothing if the wrong value has a cause of its own, which says more.
std::optional<Defect> describe_band(const Band& band, const JudgedCase& lowest, Inquiry& inquiry) {
  inquiry.start_budget(lowest.test);
  const std::optional<JudgedCase> first = inquiry.first_wrong_iteration(lowest);
  const Diagnosis value = inquiry.diagnose(first.value_or(lowest));
  if (!only_describes(value.cause)) return std::nullopt;
  const bool closed = band.held_above || band.ends_length;
  Defect defect{{closed ? Cause::exponent_band : Cause::from_exponent, band_text(band),
                 static_cast<std::int64_t>(band.from)},
                {},
                first.value_or(lowest)};
  defect.bisected = first.has_value();
  if (value.known()) defect.notes.push_back(fmt::format("In the case shown, {}.", value.text));
  if (band.held_below)
    defect.notes.emplace_back(
        "If the program uses a floating-point transform, this is how round-off shows: move to the next "
        "length sooner.");
  return defect;
}

}  // namespace

std::optional<Defect> take_bands(Failures& failures, const Run& run, Inquiry& inquiry) {
  constexpr std::size_t kMostBands = 12;
  constexpr int kMostMisses = 6;
  constexpr double kLongestSeconds = 10;  ///< after which no other band is begun
  // Short ordinary runs make the cheapest and the clearest searches.
  Failures seeds = failures;
  std::erase_if(seeds, [&](const JudgedCase* f) {
    return f->test.p <= kLastWordSizedExponent || f->test.shift != 0 ||
           f->test.family == family::kNamed.name || !inquiry.limits().allows(f->test.p);
  });
  std::ranges::stable_sort(seeds, {}, [](const JudgedCase* f) {
    return std::pair(!f->test.is_ordinary(), f->test.full_steps() > 3 * kTellingSteps);
  });

  std::optional<Defect> defect;
  // Below the edge, hard values and long runs fail where a short ordinary run still holds.
  const auto is_explained = [&](const JudgedCase* f) {
    return defect && std::ranges::any_of(defect->bands, [&](const Band& band) {
             return scaled(band.from, f->test.is_ordinary() ? 0.97 : 0.85) <= f->test.p &&
                    f->test.p <= scaled(band.to, 1 + kRaggedEdge);
           });
  };
  // Failures with nothing that holds between them are one stretch, and a search from any of them ends alike.
  std::vector<std::pair<Exponent, Exponent>> missed;
  const Stopwatch watch;
  for (const JudgedCase* seed : seeds) {
    const auto holds_seed = [&](const auto& stretch) {
      return stretch.first <= seed->test.p && seed->test.p <= stretch.second;
    };
    if (is_explained(seed) || std::ranges::any_of(missed, holds_seed)) continue;
    const bool enough = defect ? defect->bands.size() == kMostBands : std::ssize(missed) == kMostMisses;
    if (enough || watch.seconds() > kLongestSeconds) break;
    BandSearch search(*seed, run, inquiry);
    const std::optional<Band> band = search.around(seed->test.p);
    if (band && !defect) defect = describe_band(*band, search.failure_at(band->from), inquiry);
    band&& defect ? defect->bands.push_back(*band) : missed.push_back(search.held_around(seed->test.p));
  }
  if (!defect) return std::nullopt;

  // With several bands the limits are too high throughout, also for the lengths that were not searched. But
  // round-off spares no ordinary value a little above one that it spoils.
  const Failures all = failures;
  const auto may_be_round_off = [&](const JudgedCase& failure) {
    return failure.test.p > kLastWordSizedExponent && std::ranges::any_of(all, [&](const JudgedCase* other) {
             return other->test.is_ordinary() && scaled(other->test.p, 0.85) <= failure.test.p &&
                    failure.test.p <= scaled(other->test.p, 1.05);
           });
  };
  defect->failures = take_if(failures, [&](const JudgedCase& failure) {
    return is_explained(&failure) || (defect->bands.size() > 1 && may_be_round_off(failure) &&
                                      only_describes(inquiry.diagnose(failure).cause));
  });
  return defect;
}

}  // namespace lehmer::verify::validate
