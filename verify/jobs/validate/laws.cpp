#include "verify/jobs/validate/laws.hpp"

#include "properties/function_ring.hpp"
#include "verify/engine/attempt.hpp"
#include "verify/jobs/validate/plan/start.hpp"
#include "verify/jobs/validate/runner.hpp"

namespace lehmer::verify::validate {
namespace {

using properties::Law;
using properties::LawRun;

/// One request, as a backend. Each answer is judged too, so that a broken law leads to a case with an id.
class RequestUnderLaws {
 public:
  RequestUnderLaws(Op op, Runner& runner, const Deadline& deadline)
      : op_(op), runner_(runner), deadline_(deadline) {}

  /// Nothing if the law never comes to the request.
  std::optional<LawRun> run(const Law& law) {
    constexpr double kQuestionsPerLaw = 400;
    constexpr unsigned kRehearsals = 3;
    const PlanOptions& plan = runner_.options().plan;
    properties::Settings settings = properties::settings_for(plan.level, plan.seed);
    settings.max_exponent = std::min(settings.max_exponent, runner_.run().limits.max_p);
    settings.must_stop = [this] { return stopped(); };

    // A rehearsal asks nothing, and counts what a case would ask.
    rehearsing_ = true;
    wanted_ = 0;
    const LawRun rehearsal = run_with(
        law,
        {plan.seed, kRehearsals, std::min<Exponent>(settings.max_exponent, 61), settings.seconds_per_case});
    if (wanted_ == 0) return std::nullopt;
    const double affordable = kQuestionsPerLaw * sizes_of(plan.level).effort * rehearsal.cases / wanted_;
    settings.cases =
        std::clamp(static_cast<unsigned>(affordable), 2U, settings.cases / (op_ == Op::mul ? 1 : 4));
    if (op_ != Op::mul) settings.seconds_per_case /= 4;

    rehearsing_ = false;
    const std::size_t before = questions_;
    LawRun done = run_with(law, settings);
    return questions_ > before ? std::optional(std::move(done)) : std::nullopt;
  }

  bool stopped() const { return broke_off_ || deadline_.passed() || !runner_.can_go_on(); }
  std::size_t questions() const { return questions_; }
  /// A skip or a breakdown, or else the smallest wrong answer.
  std::optional<JudgedCase>& fault() { return fault_; }

 private:
  LawRun run_with(const Law& law, const properties::Settings& settings) {
    const Backend& stand_in = integer_backend();
    properties::RingFunctions functions;
    if (op_ == Op::mul) {
      functions.multiply = [this](const Residue& x, const Residue& y) {
        const auto parts = ask({x, y}, 1);
        return parts ? std::optional(parts->front()) : std::nullopt;
      };
    } else {
      functions.advance = [this](Method method, const Term& start, std::uint64_t count) {
        const bool fits = method == method_of(op_) && (op_ != Op::frobenius || has_norm_one(start));
        return fits ? ask(start, count) : std::nullopt;
      };
    }
    std::vector<Backend> backends(1);
    backends[0].name = "the candidate";
    backends[0].make_ring = [&](Exponent p, unsigned) {
      return properties::function_ring(functions, stand_in.make_ring(p, 1));
    };
    backends[0].seconds_per_squaring = [this](Exponent p) {
      return Case::product(p, "", "").seconds() + (op_ == Op::mul ? 2 * kLineSeconds : 0);
    };
    if (law.observe != nullptr) backends.push_back(stand_in);
    return properties::run_law(law, backends, settings).front();
  }

  std::optional<std::vector<Words>> ask(const Term& operands, std::uint64_t steps) {
    if (rehearsing_) {
      ++wanted_;
      return std::nullopt;
    }
    Case test = Case::of_values(op_, operands, steps);
    test.family = family::kLaws.name;
    if (stopped() || !runner_.run().limits.allows(test)) return std::nullopt;
    const JudgedCase judged = runner_.examiner().examine(test);
    if (judged.state == CaseState::not_run) return std::nullopt;
    ++questions_;
    broke_off_ = judged.answer.residues.empty();
    const auto size_of = [](const Case& other) {
      return std::tuple(other.p, other.iterations, other.start.size());
    };
    if (broke_off_ || (judged.failed() && (!fault_ || size_of(test) < size_of(fault_->test))))
      fault_ = judged;
    if (broke_off_) return std::nullopt;
    std::vector<Words> parts;
    for (const GivenResidue& given : judged.answer.residues) parts.push_back(to_words(given.value));
    return parts;
  }

  Op op_;
  Runner& runner_;
  const Deadline& deadline_;
  bool rehearsing_ = false;
  double wanted_ = 0;
  std::size_t questions_ = 0;
  bool broke_off_ = false;
  std::optional<JudgedCase> fault_;
};

bool has_passed_all(const Run& run, Op op) {
  for (std::size_t i = 0; i < run.cases.size(); ++i) {
    if (run.cases[i].op == op && run.states[i] != CaseState::passed) return false;
  }
  return true;
}

void try_laws_with(Op op, Runner& runner, const Deadline& deadline, TriedLaws& tried) {
  const bool was_right = has_passed_all(runner.run(), op);
  const auto is_wrong = [&](const JudgedCase& failure) { return failure.test.op == op && failure.wrong(); };
  // A law says more of a wrong product than its case does. Of a wrong step it does not.
  if (!was_right && (op != Op::mul || std::ranges::none_of(runner.run().failures, is_wrong))) return;
  RequestUnderLaws request(op, runner, deadline);
  std::set<std::string_view> held;
  for (const Law& law : properties::catalogue()) {
    if (request.stopped() || request.fault()) break;
    const std::optional<LawRun> run = law.needs_divides ? std::nullopt : request.run(law);
    if (run && run->passed()) held.insert(law.name);
    if (!run || !run->failed()) continue;
    if (!request.fault())
      throw BackendsDisagree("lehmer's own arithmetic breaks the law " + std::string(law.name));
    tried.broken.emplace(op, BrokenLaw{&law, run->counterexample.value()});
  }
  if (!was_right) return;
  if (std::optional<JudgedCase>& fault = request.fault()) return runner.enter(*fault);
  if (request.stopped()) tried.cut_short.insert(op);
  if (held.empty()) return;
  tried.ops.insert(op);
  tried.held.merge(held);
  tried.questions += request.questions();
}

}  // namespace

TriedLaws try_laws(Runner& runner) {
  const CandidateLimits& limits = runner.run().limits;
  TriedLaws tried;
  // A law feeds each answer into the next question, and asks many.
  if (limits.res64_only || limits.costly_questions || !limits.chosen_exponents.empty()) return tried;
  const Stopwatch watch;
  for (const Op op : kAllOps) {
    if (op == Op::isprime || !limits.serves(op)) continue;
    try_laws_with(op, runner, Deadline{allowance_of(family::kLaws.name, runner.options().plan)}, tried);
  }
  tried.seconds = watch.seconds();
  return tried;
}

}  // namespace lehmer::verify::validate
