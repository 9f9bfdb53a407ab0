#include "verify/jobs/validate/study/inquiry.hpp"

#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/plan/plan.hpp"

namespace lehmer::verify::validate {
namespace {

// One budget pays for one search. It is counted in questions and modelled time, so that reports repeat.
constexpr double kLineQuestions = 1'500;     ///< enough to scan the small exponents and bisect several times
constexpr double kProcessQuestions = 90;     ///< far fewer, where each question starts a process
constexpr double kQuestionsPerRestart = 30;  ///< what trouble costs, where it alone starts a process
constexpr double kRunsToBisect = 40;        ///< two bisections of a million steps, at the typical case's cost
constexpr double kLongestWaitSeconds = 20;  ///< by the clock, for candidates far slower than the model
constexpr double kAnswersToWaitFor =
    30;  ///< or as long as this many of its slowest answers, which a band needs

/// Shrinking tries this many exponents one by one, which passes every machine type, and bisects above them.
constexpr Exponent kScannedExponents = 130;
constexpr Exponent kScannedByProcess = 12;
constexpr int kStartsAtEdge = 8;
/// Hundreds of failures are diagnosed. Large exponents fail in few cases, and need longer to say anything.
constexpr double kDiagnosisSeconds = 0.05;
constexpr double kLargeDiagnosisSeconds = 1;
constexpr Exponent kLargeDiagnosisAbove = 100'000;

std::vector<std::string> plain_starts(Op op) {
  const std::string usual = Case::usual(op, 2, 0).start;
  if (op == Op::mul) return {usual, "0:0", "1:1", "M-1:M-1"};
  if (op == Op::frobenius) return {usual, "1:0", "M-1:0"};
  return {usual, "0", "1", "2", "3", "M-1", "M-2", "M-4"};
}

/// A negative value is taken mod M.
diagnosis::Printed as_printed(const Integer& given, Exponent p, bool res64_only) {
  const Integer value = given < 0 ? to_integer(to_residue(p, given)) : given;
  return res64_only && value.fits_ulong_p() ? diagnosis::Printed::of_res64(value.get_ui())
                                            : diagnosis::Printed::of_whole(to_words(value));
}

}  // namespace

bool only_describes(Cause cause) {
  constexpr std::array kDescriptions{
      Cause::unknown, Cause::few_bits, Cause::lost_carry, Cause::high_bits_wrong, Cause::low_bits_wrong,
      Cause::negated, Cause::stalled,  Cause::zeroed,     Cause::overflow,        Cause::rare_operand};
  return std::ranges::count(kDescriptions, cause) > 0;
}

Case at_exponent(Case test, Exponent p) {
  const Method method = method_of(test.op);
  if (test.op != Op::mul && test.iterations == full_iterations(method, test.p))
    test.iterations = full_iterations(method, p);
  test.p = p;
  if (test.shift >= p) test.shift = p - 1;
  return test;
}

Inquiry Inquiry::among(Exponents exponents) const {
  Inquiry narrower = *this;
  narrower.limits_.odd_exponents_only |= exponents != Exponents::all;
  narrower.limits_.prime_exponents_only |= exponents == Exponents::prime;
  return narrower;
}

Inquiry Inquiry::for_products() const {
  Inquiry wider = *this;
  wider.limits_.max_p = limits_.reach(Op::mul);
  return wider;
}

void Inquiry::start_budget(const Case& typical, double share) {
  questions_left_ = share * (limits().costly_questions ? kProcessQuestions : kLineQuestions);
  seconds_left_ = share * std::max(1.0, kRunsToBisect * typical.seconds());
  watch_ = {};
  longest_answer_ = 0;
}

std::optional<JudgedCase> Inquiry::ask(const Case& test) {
  const bool affordable =
      questions_left_ > 0 && test.seconds() <= seconds_left_ &&
      watch_.seconds() < std::max(kLongestWaitSeconds, kAnswersToWaitFor * longest_answer_);
  if (*hung_ || !affordable || !limits().allows(test)) return std::nullopt;
  JudgedCase judged = examiner_.examine(test);
  if (judged.state == CaseState::not_run) return std::nullopt;
  seconds_left_ -= test.seconds();
  longest_answer_ = std::max(longest_answer_, judged.seconds);
  questions_left_ -= judged.answer.trouble && !limits().costly_questions ? kQuestionsPerRestart : 1;
  *hung_ = judged.answer.trouble && judged.answer.trouble->cause == Cause::timeout;
  return judged;
}

std::optional<JudgedCase> Inquiry::ask_for(const Case& test, const SameFault& same) {
  std::optional<JudgedCase> judged = ask(test);
  return judged && judged->failed() && same(*judged) ? judged : std::nullopt;
}

std::optional<JudgedCase> Inquiry::first_wrong_iteration(const JudgedCase& failure) {
  if (!is_sequence(failure.test.op)) return std::nullopt;
  JudgedCase wrong = failure;
  // All that is known of the counts below `low` is that the last of them is right.
  for (std::uint64_t low = limits().min_iterations; low < wrong.test.iterations;) {
    Case test = wrong.test;
    // Faults of the last step are common, and one question finds them. Short runs cost least, so after it
    // a question goes at most about 8 times as far as is known to be right.
    const bool is_first_question =
        test.iterations == failure.test.iterations && low == limits().min_iterations;
    test.iterations =
        is_first_question ? test.iterations - 1 : std::min((low + test.iterations) / 2, 8 * low + 8);
    std::optional<JudgedCase> judged = ask(test);
    if (!judged || judged->state == CaseState::skipped) return std::nullopt;
    if (judged->failed() && judged->wrong() != failure.wrong())
      return std::nullopt;  // another fault hides it
    if (failure.wrong_residue ? judged->wrong_residue.has_value() : judged->failed()) {
      wrong = std::move(*judged);
    } else {
      low = test.iterations + 1;
    }
  }
  return wrong;
}

JudgedCase Inquiry::least_exponent(JudgedCase failure, Exponent passing, const SameFault& same) {
  while (const auto p = limits().allowed_between(passing, failure.test.p)) {
    if (auto smaller = ask_for(at_exponent(failure.test, *p), same)) {
      failure = std::move(*smaller);
    } else {
      passing = *p;
    }
  }
  return failure;
}

JudgedCase Inquiry::shrink(JudgedCase failure, const SameFault& same) {
  const bool named = failure.test.family == family::kNamed.name;
  const auto adopt = [&](const Case& test) {
    std::optional<JudgedCase> simpler = test.id() == failure.test.id() ? failure : ask_for(test, same);
    if (simpler) failure = std::move(*simpler);
    return simpler.has_value();
  };
  Case test = failure.test;
  test.shift = 0;
  adopt(test);

  if (!named) {
    // A program with chosen exponents is too slow to start, and takes no small ones.
    const Exponent scanned =
        limits().min_p + (limits().costly_questions ? kScannedByProcess : kScannedExponents);
    for (Exponent p = limits().min_p;
         limits().chosen_exponents.empty() && p < std::min(scanned, failure.test.p); ++p) {
      if (!adopt(at_exponent(failure.test, p)) && p < kScannedExponents)
        adopt(Case::whole(failure.test.op, p));
    }
    if (limits().chosen_exponents.empty()) failure = least_exponent(failure, scanned - 1, same);
    for (const std::string& start : plain_starts(failure.test.op)) {
      test = failure.test;
      test.start = start;
      if (adopt(test)) break;
    }
  }
  const std::optional<JudgedCase> first = first_wrong_iteration(failure);
  return first && same(*first) ? *first : failure;
}

std::optional<JudgedCase> Inquiry::threshold(const JudgedCase& failure) {
  if (failure.test.family == family::kNamed.name || !limits().chosen_exponents.empty()) return std::nullopt;
  const auto ordinary = [&](Exponent p) {
    return limits().full_size(failure.test.op, limits().allows(p) ? p : prime_up_to(p), kTellingSteps);
  };
  const auto passes = [&](Exponent p) { return state_of(ordinary(p)) == CaseState::passed; };
  const Exponent lowest = prime_from(std::max<Exponent>(limits().min_p, 5));
  const SameFault wrong = [](const JudgedCase& judged) { return judged.wrong_residue.has_value(); };
  // The failure in hand may be a rare one just below where ordinary values start to fail.
  const Exponent above = prime_up_to(std::min(limits().max_p, failure.test.p + failure.test.p / 8 + 8));
  std::optional<JudgedCase> found = ask_for(ordinary(above), wrong);
  if (!found || !passes(lowest)) return std::nullopt;

  found = least_exponent(*found, lowest, wrong);
  // Just above the edge, as few as half of the values are wrong.
  for (int start = 2; start <= kStartsAtEdge && !limits().usual_start_only; ++start) {
    const Case below = limits().full_size(failure.test.op, found->test.p - 1, kTellingSteps,
                                          "random" + std::to_string(start));
    if (auto lower = ask_for(below, wrong)) {
      found = std::move(lower);
      start = 1;
    }
  }
  const Exponent from = found->test.p;
  if (from >= prime_up_to(limits().max_p)) return std::nullopt;
  // Bisection finds an edge in any mix of right and wrong. At a threshold, near and far neighbours agree.
  for (const Exponent p : {from - 1, from - from / 8, from - from / 3}) {
    if (p > lowest && p < from && !passes(p)) return std::nullopt;
  }
  for (const Exponent p : {prime_from(from + 1), prime_from(from + from / 3), prime_from(2 * from)}) {
    if (p <= limits().max_p && !ask_for(ordinary(p), wrong)) return std::nullopt;
  }
  return found;
}

Diagnosis Inquiry::diagnose(const JudgedCase& failure) const {
  if (!failure.wrong_residue || !failure.right_residue) return {Cause::unknown, ""};
  const Residue& right = *failure.right_residue;
  const Exponent p = failure.test.p;
  const auto printed = [&](const GivenResidue& given) {
    return as_printed(given.value, p, limits().res64_only);
  };
  if (GivenResidue{failure.wrong_residue->value}.shows(right, limits().res64_only)) {
    return {Cause::short_residue, "the Res64 is right, but the residue mod 2^35-1 or 2^36-1 is wrong"};
  }
  if (const Integer& value = failure.wrong_residue->value; value < 0 && to_residue(p, value) == right)
    return {Cause::underflow, "underflow: the subtraction leaves a negative value, which is not reduced"};
  const bool is_final = failure.test.op == Op::isprime;
  const FinalResidue form = is_final ? limits().final_residue.value() : FinalResidue{};
  if (form.divisor != 1) return {Cause::unknown, "no known pattern fits"};
  const Case test = is_final ? form.run_at(p) : failure.test;
  const Term start = test.question().operands();
  const diagnosis::Printed observed = printed(*failure.wrong_residue);
  if (test.op == Op::mul) return diagnosis::diagnose_product(start[0], start[1], right, observed);

  const diagnosis::Mismatch wrong{method_of(test.op), start[0], test.iterations, right, observed};
  const double seconds = p > kLargeDiagnosisAbove ? kLargeDiagnosisSeconds : kDiagnosisSeconds;
  if (test.op != Op::frobenius) {
    const auto found = unless_interrupted([&] { return diagnosis::diagnose(wrong, seconds); });
    return found ? *found : diagnosis::diagnose(wrong, 0);
  }
  const std::vector<GivenResidue>& given = failure.answer.residues;
  if (auto found = diagnosis::find_pair_fault(
          {start, test.iterations, failure.right_pair, {printed(given[0]), printed(given[1])}}, seconds))
    return *found;
  Diagnosis part = diagnosis::diagnose(wrong, 0);
  part.text = (given[0].shows(failure.right_pair[0], limits().res64_only) ? "in b, " : "in a, ") + part.text;
  return part;
}

}  // namespace lehmer::verify::validate
