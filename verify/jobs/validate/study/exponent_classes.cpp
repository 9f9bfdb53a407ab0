// Many programs are not meant for even, composite or small exponents, and their authors want to hear how to
// leave those out. A few failures may share such a class by chance, so the case is tried again on both sides.
#include <fmt/format.h>

#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/plan/plan.hpp"
#include "verify/jobs/validate/study/defects.hpp"

namespace lehmer::verify::validate {
namespace {

/// Above this an exponent is not small, and the failures are a band.
constexpr Exponent kHighestFloor = 100'000;

bool is_even(Exponent p) { return p % 2 == 0; }
bool is_composite_exponent(Exponent p) { return !is_prime_exponent(p); }

struct ClassInquiry {
  const JudgedCase& model;  ///< the failure that is tried at other exponents
  Inquiry& inquiry;
  const std::set<Exponent>& failing;

  bool fails(Exponent p) const {
    if (failing.contains(p)) return true;
    const std::optional<JudgedCase> judged = inquiry.ask(at_exponent(model.test, p));
    return judged && fails_alike(*judged, model);
  }
  bool passes(Exponent p) const { return inquiry.state_of(at_exponent(model.test, p)) == CaseState::passed; }

  /// Whether all the failures are in the class, most of its nearest members fail, and the nearest others
  /// pass.
  bool is_just(const std::function<bool(Exponent)>& in_class) const {
    constexpr int kSample = 4;
    if (!std::ranges::all_of(failing, in_class)) return false;
    int members = 0;
    int failed = 0;
    int others = 0;
    const Exponent top = std::min(inquiry.limits().max_p, model.test.p + 30);
    for (Exponent p = top; p > 2 && p >= inquiry.limits().min_p && (members < kSample || others < kSample);
         --p) {
      if (!inquiry.limits().allows(p)) continue;
      if (in_class(p) && members < kSample) {
        ++members;
        failed += fails(p) ? 1 : 0;
      } else if (!in_class(p) && others < kSample) {
        ++others;
        if (!passes(p)) return false;
      }
    }
    return others >= 2 && failed >= kSample - 1;
  }

  /// The least exponent from which the case is right, if it is wrong for those below.
  std::optional<Exponent> floor(std::span<const Band> bands) const {
    const CandidateLimits& limits = inquiry.limits();
    Exponent low = *failing.rbegin();
    Exponent high = prime_from(low + 1);
    const Exponent top = std::min(limits.max_p, kHighestFloor);
    for (; high <= top && !passes(high); high = prime_from(2 * high)) {
      if (!fails(high)) return std::nullopt;
      low = high;
    }
    if (high > top) return std::nullopt;
    while (const auto p = limits.allowed_between(low, high)) (passes(*p) ? high : low) = *p;
    const Exponent lowest = prime_from(std::max<Exponent>(limits.min_p, 3));
    for (const Exponent p : {lowest, prime_up_to((lowest + low) / 2), prime_up_to(low)}) {
      if (p >= lowest && p <= low && !fails(p)) return std::nullopt;
    }
    for (const Exponent p : {prime_from(high + 1), prime_from(2 * high), prime_from(4 * high)}) {
      const auto holds_it = [&](const Band& band) { return band.from <= p && p <= band.to; };
      if (p <= limits.max_p && std::ranges::none_of(bands, holds_it) && !passes(p)) return std::nullopt;
    }
    // Most small primes give Mersenne primes, so a fault of those would look like one of small exponents.
    if (*failing.rbegin() > 2 && std::ranges::all_of(failing, is_known_mersenne_exponent)) {
      const Exponent next = *std::ranges::lower_bound(known_mersenne_exponents(), high);
      if (next > limits.max_p || !passes(next)) return std::nullopt;
    }
    return high;
  }
};

/// The largest exponent is the least likely to be right by luck at another, but may lie in another fault too.
std::vector<const JudgedCase*> models_among(Failures failures) {
  std::ranges::stable_sort(failures, std::greater{},
                           [](const JudgedCase* failure) { return failure->test.p; });
  Failures models{failures.front(), failures[failures.size() / 2], failures[failures.size() * 3 / 4]};
  models.erase(std::unique(models.begin(), models.end()), models.end());
  return models;
}

/// A failure that shows the class to be wrong and its neighbours right, if the class holds all of `failures`.
const JudgedCase* witness_of(bool (*in_class)(Exponent), const Failures& failures, Inquiry& inquiry) {
  std::set<Exponent> failing;
  for (const JudgedCase* failure : failures) failing.insert(failure->test.p);
  if (failures.empty()) return nullptr;
  for (const JudgedCase* model : models_among(failures)) {
    inquiry.start_budget(model->test);
    if (ClassInquiry{*model, inquiry, failing}.is_just(in_class)) return model;
  }
  return nullptr;
}

/// For primes that are called composite: only the first few of them are, and a later one is right.
std::optional<Exponent> floor_of_primes(const std::set<Exponent>& failing, const Run& run) {
  bool later_one_right = false;
  for (std::size_t i = 0; i < run.cases.size(); ++i) {
    const Exponent p = run.cases[i].p;
    if (run.cases[i].op != Op::isprime || p == 2 || !is_known_mersenne_exponent(p) ||
        run.states[i] != CaseState::passed)
      continue;
    if (p < *failing.rbegin()) return std::nullopt;
    later_one_right = true;
  }
  return later_one_right ? std::optional(*failing.rbegin() + 1) : std::nullopt;
}

}  // namespace

std::pair<Failures, Exponents> take_exponent_class(Failures& failures, Inquiry& inquiry) {
  if (failures.empty() || failures.front()->test.family == family::kNamed.name) return {{}, Exponents::all};
  for (const Exponents others : {Exponents::odd, Exponents::prime}) {
    const auto in_class = others == Exponents::odd ? is_even : is_composite_exponent;
    Failures outside = failures;
    const Failures inside =
        take_if(outside, [&](const JudgedCase& failure) { return in_class(failure.test.p); });
    // A chosen value may be special only at even exponents, and so meet a fault there that all of them have.
    Failures models = inside;
    if (!outside.empty())
      std::erase_if(models, [](const JudgedCase* failure) { return !failure->test.is_ordinary(); });
    const JudgedCase* const witness = witness_of(in_class, models, inquiry);
    if (witness == nullptr) continue;
    // A fault that strikes all exponents alike has failures in the class too. Its own cause gives it away.
    std::set<Cause> elsewhere;
    for (const JudgedCase* failure : outside) elsewhere.insert(inquiry.diagnose(*failure).cause);
    std::erase_if(elsewhere, only_describes);
    if (!elsewhere.empty() && elsewhere.contains(inquiry.diagnose(*witness).cause)) continue;
    return {take_if(failures,
                    [&](const JudgedCase& failure) {
                      return in_class(failure.test.p) &&
                             (elsewhere.empty() || !elsewhere.contains(inquiry.diagnose(failure).cause));
                    }),
            others};
  }
  return {{}, Exponents::all};
}

void find_exponent_class(Defect& defect, std::span<const Band> bands, const Run& run, Inquiry& inquiry) {
  const Cause cause = defect.diagnosis.cause;
  const bool slow_to_meet =
      cause == Cause::timeout || cause == Cause::flood || cause == Cause::leftover_processes;
  if (slow_to_meet || !defect.repeatable || !defect.prelude.empty() || !defect.bands.empty() ||
      defect.failures.front()->test.family == family::kNamed.name)
    return;
  std::set<Exponent> failing{defect.smallest.test.p};
  for (const JudgedCase* failure : defect.failures) failing.insert(failure->test.p);
  Failures all = defect.failures;
  all.push_back(&defect.smallest);

  std::string which;
  bool two_remains = failing.contains(2);
  if (failing.size() > 1 && witness_of(is_even, all, inquiry) != nullptr) {
    defect.only_for = {"even", "--prime-exponents"};
    which = "even exponents";
  } else if (failing.size() > 1 && witness_of(is_composite_exponent, all, inquiry) != nullptr) {
    defect.only_for = {"composite", "--prime-exponents"};
    which = "composite exponents";
  } else {
    const ClassInquiry ask{*models_among(defect.failures).front(), inquiry, failing};
    inquiry.start_budget(ask.model.test, 2);
    const auto floor =
        cause == Cause::prime_called_composite ? floor_of_primes(failing, run) : ask.floor(bands);
    if (!floor) return;
    defect.only_for = {"small", fmt::format("--min-exponent {}", *floor)};
    which = fmt::format("exponents below {}", *floor);
    two_remains = false;
  }
  if (cause == Cause::unknown && defect.only_for->name != "small") {
    defect.diagnosis = {Cause::exponent_class,
                        fmt::format("wrong at {}, and right at the others beside them", which)};
  } else if (failing != std::set<Exponent>{2}) {
    defect.diagnosis.text += fmt::format("; only {} fail this way", which);
  }
  if (two_remains) defect.only_for->option += " --min-exponent 3";
  defect.notes.push_back(
      fmt::format("If the program is not meant for {}, add {}.", which, defect.only_for->option));
}

}  // namespace lehmer::verify::validate
