#include "verify/jobs/validate/examiner.hpp"

#include <atomic>
#include <future>

#include "verify/engine/confirm.hpp"
#include "verify/evidence/factor.hpp"

namespace lehmer::verify::validate {
namespace {

/// The right value is computed in slices of about this length, between which it can be given up.
constexpr double kReferenceSliceSeconds = 0.5;
/// Each slice sets its rings up again.
constexpr double kFewestSliceSteps = 25;

std::optional<Term> right_term_unless(const Case& test, const std::function<bool()>& give_up,
                                      JudgedCase& judged) {
  const double share = kReferenceSliceSeconds / test.reference_seconds();
  const auto slice = static_cast<std::uint64_t>(
      std::max(kFewestSliceSteps, std::min(share, 1.0) * static_cast<double>(test.iterations)));
  const Backends pair = reference_backends(test.p, test.iterations);
  if (test.op == Op::mul) {
    judged.references = pair;
    return test.right_term();
  }
  const Chain chain = Chain::usual(method_of(test.op), test.p);
  Term term = test.question().operands();
  Budget endless;
  for (std::uint64_t done = 0; done < test.iterations; done += slice) {
    if (done > 0 && give_up()) return std::nullopt;
    const std::uint64_t steps = std::min(slice, test.iterations - done);
    ConfirmedTerms confirmed = confirmed_terms(pair, chain, term, {&steps, 1}, endless);
    term = std::move(confirmed.terms[0]);
    judged.references = pair;
    judged.sampled = judged.sampled || confirmed.sampled;
  }
  return term;
}

/// Fills in the right answer. False if it was given up.
bool find_right_answer(JudgedCase& judged, const CandidateLimits& limits,
                       const std::function<bool()>& give_up) {
  const Case& test = judged.test;
  if (test.op != Op::isprime) {
    const std::optional<Term> term = right_term_unless(test, give_up, judged);
    if (!term) return false;
    judged.right_residue = term->front();
    if (test.op == Op::frobenius) judged.right_pair = *term;
    judged.right_verdict = term->front().is_zero();
    return true;
  }
  if (const auto& form = limits.final_residue; form && form->is_defined_at(test.p)) {
    const std::optional<Term> last = right_term_unless(form->run_at(test.p), give_up, judged);
    if (!last) return false;
    judged.right_residue = form->printed_form(last->front());
    judged.right_verdict = last->front().is_zero();
    if (form->op == Op::ll && form->start == test.start) return true;
  }
  if (!is_prime_exponent(test.p) || test.reference_seconds() < kReferenceSliceSeconds) {
    judged.right_verdict = confirmed_verdict(test.p);
    return true;
  }
  const std::optional<Term> last = right_term_unless(test, give_up, judged);
  judged.right_verdict = last && last->front().is_zero();
  return last.has_value();
}

CaseState judge(JudgedCase& judged, bool res64_will_do) {
  const Answer& answer = judged.answer;
  if (answer.trouble) return CaseState::failed;
  if (answer.skipped()) return CaseState::skipped;
  if (!judged.right_pair.empty()) {
    for (std::size_t part = 0; part < judged.right_pair.size() && !judged.wrong_residue; ++part) {
      if (answer.residues.at(part).shows(judged.right_pair[part], res64_will_do)) continue;
      judged.right_residue = judged.right_pair[part];
      judged.wrong_residue = answer.residues[part];
    }
  } else if (const std::optional<Residue>& right = judged.right_residue) {
    const auto wrong = std::ranges::find_if_not(
        answer.residues, [&](const GivenResidue& given) { return given.shows(*right, res64_will_do); });
    if (wrong != answer.residues.end()) judged.wrong_residue = *wrong;
  } else if (!answer.prime) {
    return CaseState::skipped;  // a residue where none is defined
  }
  const bool wrong_verdict =
      answer.contradicts_itself || (answer.prime && *answer.prime != judged.right_verdict);
  return judged.wrong_residue || wrong_verdict ? CaseState::failed : CaseState::passed;
}

}  // namespace

JudgedCase Examiner::examine(const Case& test, double most_seconds) {
  // Shorter cases say more about overheads than about speed, and do not repay a thread.
  constexpr double kTellingSeconds = 0.002;
  if (deadline.passed()) return {test};
  const double modelled = test.seconds();
  const Question question = test.question();
  JudgedCase judged{test};
  std::atomic<bool> needless = false;
  auto reference = std::async(modelled >= kTellingSeconds ? std::launch::async : std::launch::deferred, [&] {
    return find_right_answer(judged, limits, [&] { return needless || deadline.passed(); });
  });
  const double timeout = timeout_seconds + limits.startup_seconds + modelled * std::max(20.0, 5 * slowness);
  const double allowed = std::min({timeout, most_seconds, deadline.remaining()});
  const Stopwatch watch;
  judged.answer = candidate.ask(question, allowed);
  judged.seconds = watch.seconds();
  const std::optional<Trouble>& trouble = judged.answer.trouble;
  needless = trouble || judged.answer.skipped();
  if (modelled >= kTellingSeconds && !trouble) {
    // The time to start a process must not pass for the pace of its arithmetic.
    const double overhead = limits.costly_questions ? kProcessSeconds : 0;
    slowness = std::max(slowness, judged.seconds / (modelled + overhead));
  }
  const bool known = unless_interrupted([&] { return reference.get(); }).value_or(false);
  const bool cut_short =
      trouble && (interrupted() || (trouble->cause == Cause::timeout && allowed < timeout));
  if (!cut_short && (known || needless)) judged.state = judge(judged, limits.res64_only);
  return judged;
}

}  // namespace lehmer::verify::validate
