#include "lehmer/validate.hpp"

#include "verify/front/api/boundary.hpp"
#include "verify/jobs/validate/job.hpp"

namespace lehmer::api {
namespace {

namespace job = verify::validate;

class FunctionCandidate final : public job::Candidate {
 public:
  explicit FunctionCandidate(const Implementation& user) : user_(user) {}

  job::Greeting greet() override {
    job::CandidateLimits limits{
        .min_p = checked_exponent(user_.min_exponent),
        .max_p = user_.max_exponent == 0 ? kMaxExponent : checked_exponent(user_.max_exponent),
        .res64_only = user_.res64_only,
        .usual_start_only = user_.usual_start_only,
        .prime_exponents_only = user_.prime_exponents_only,
        .tells_length = static_cast<bool>(user_.length)};
    for (const job::Op op : job::kAllOps) {
      if (serves(op)) limits.ops.push_back(op);
    }
    if (limits.ops.empty()) throw verify::InputError("the implementation has no function to try");
    return {limits, user_.name};
  }

  job::Answer ask(const job::Question& question, double /*seconds_allowed*/) override {
    return catching([&]() -> job::Answer {
      if (question.op == job::Op::isprime) return {.prime = user_.is_prime(question.p())};
      if (question.op == job::Op::mul)
        return {.residues = {{verify::to_integer(
                    user_.mul(question.p(), question.start.words(), question.second->words()))}}};
      if (question.op == job::Op::frobenius) {
        const auto [a, b] = user_.frobenius(question.p(), question.start.words(), question.second->words(),
                                            question.iterations);
        return {.residues = {{verify::to_integer(a)}, {verify::to_integer(b)}}};
      }
      const Words value = sequence(question.op)(question.p(), question.start.words(), question.iterations);
      return {.residues = {{verify::to_integer(value)}}};
    });
  }

  job::Answer ask_length(Exponent p, double /*seconds_allowed*/) override {
    return catching([&] { return job::Answer{.length = user_.length(p)}; });
  }

 private:
  static job::Answer catching(const std::function<job::Answer()>& call) {
    try {
      return call();
    } catch (const std::exception& error) {
      return {.trouble = job::Trouble{
                  verify::Cause::crash, "it threw an exception", error.what(), {}, error.what()}};
    }
  }

  bool serves(job::Op op) const {
    if (op == job::Op::isprime) return static_cast<bool>(user_.is_prime);
    if (op == job::Op::mul) return static_cast<bool>(user_.mul);
    return op == job::Op::frobenius ? static_cast<bool>(user_.frobenius) : static_cast<bool>(sequence(op));
  }

  const Implementation::Sequence& sequence(job::Op op) const {
    if (op == job::Op::ll) return user_.ll;
    return op == job::Op::reix ? user_.reix : user_.prp;
  }

  const Implementation& user_;
};

}  // namespace

Report validate(const Implementation& implementation, const ValidateOptions& options) {
  return refusing_bad_input([&] {
    job::Options run;
    run.plan.level = inner_level(options.level);
    run.plan.seed = options.seed;
    if (options.max_exponent != 0) run.plan.max_exponent = checked_exponent(options.max_exponent);
    if (!(options.budget_seconds >= 0)) throw verify::InputError("budget_seconds must be 0 or more");
    if (options.budget_seconds > 0) run.budget_seconds = options.budget_seconds;
    const std::array subjects{job::Subject{std::make_unique<FunctionCandidate>(implementation)}};
    return published(job::validate(subjects, run).report);
  });
}

}  // namespace lehmer::api
