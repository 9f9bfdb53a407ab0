// The job on a function in this process, and the named start values.
#include <set>

#include "verify/jobs/validate/job.hpp"

#include "tests/support/catch.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/jobs/validate/plan/start.hpp"

using namespace lehmer;
using namespace lehmer::verify;

namespace {

class Function : public validate::Candidate {
 public:
  explicit Function(int constant, Exponent max_p = 40) : constant_(constant), max_p_(max_p) {}

  validate::Greeting greet() override { return {.limits = {.ops = {validate::Op::ll}, .max_p = max_p_}}; }
  validate::Answer ask(const validate::Question& question, double /*seconds_allowed*/) override {
    const Integer modulus = mersenne_number(question.p());
    Integer value = to_integer(question.start);
    for (std::uint64_t i = 0; i < question.iterations; ++i)
      value = (value * value + modulus - constant_) % modulus;
    return {.residues = {{value}}};
  }

 private:
  int constant_;
  Exponent max_p_;
};

/// A right program that says its steps take four times as long above `last_short`. It notes its long runs.
class TwoLengths final : public Function {
 public:
  TwoLengths(Exponent last_short, std::set<Exponent>& long_runs)
      : Function(2, 900), last_short_(last_short), long_runs_(long_runs) {}

  validate::Answer ask(const validate::Question& question, double seconds_allowed) override {
    if (question.iterations == validate::steps_at_length_end(question.p(), Level::quick))
      long_runs_.insert(question.p());
    validate::Answer answer = Function::ask(question, seconds_allowed);
    answer.cpu_seconds =
        static_cast<double>(question.iterations) * (question.p() > last_short_ ? 0.04 : 0.01);
    return answer;
  }

 private:
  Exponent last_short_;
  std::set<Exponent>& long_runs_;
};

reports::Report report_on(int constant) {
  const validate::Subject subject{std::make_unique<Function>(constant)};
  return validate::validate(std::span(&subject, 1), {.plan = {.level = Level::quick}}).report;
}

Integer named(const std::string& name, Exponent p) { return to_integer(validate::start_value(name, p)); }

/// How often neighbouring bits differ: about half the time in a uniform value.
std::size_t edges(const Integer& value) { return mpz_popcount(Integer(value ^ (value >> 1)).get_mpz_t()); }

}  // namespace

TEST_CASE("a function is validated without any process") {
  CHECK(report_on(2).exit_code() == 0);
  const reports::Report wrong = report_on(0);
  CHECK(wrong.results.front().data.at("cause") == "missing_subtraction");
  CHECK(wrong.details.charts.at(0).series.at(0).name == "failed");
}

TEST_CASE("a report speaks of a sample only where a step was redone") {
  const auto expected_values_by = [](const std::string& id) {
    const validate::Subject subject{std::make_unique<Function>(2, kMaxExponent)};
    return validate::validate(std::span(&subject, 1), {.cases = {id}}).report.data.at("expected_values_by");
  };
  CHECK(expected_values_by("ll:300007:random1:6") == reports::Json{{"dwt and ntt", 1}});
  CHECK(expected_values_by("ll:20011:random1:3000") ==
        reports::Json{{"dwt and ntt, with a sample of its steps redone on ntl and flint", 1}});
}

TEST_CASE("the last exponent before a jump in time gets a long run") {
  const auto long_runs = [](Exponent last_short) {
    std::set<Exponent> exponents;
    const validate::Subject subject{std::make_unique<TwoLengths>(last_short, exponents)};
    const validate::Options options{.plan = {.level = Level::quick, .min_exponent = 400}};
    CHECK(validate::validate(std::span(&subject, 1), options).report.exit_code() == 0);
    return exponents;
  };
  CHECK(long_runs(600) == std::set<Exponent>{600});
  CHECK(long_runs(900).empty());
}

TEST_CASE("a sized factor has just that many bits, whatever the exponent") {
  for (const std::string kind : {"random7_", "runs7_", "limbs7_", "ones"}) {
    CHECK(mpz_sizeinbase(named(kind + "640", 1279).get_mpz_t(), 2) == 640);
    CHECK(named(kind + "640", 1279) == named(kind + "640", 641));
  }
  CHECK(named("ones640", 7) == 63);
}

TEST_CASE("named elements have norm 1, and the parts that their names say") {
  const auto parts = [](const char* name, Exponent p) {
    const Term term = validate::start_term(validate::Op::frobenius, name, p);
    return std::pair(to_integer(term[0]), to_integer(term[1]));
  };
  for (const Exponent p : {2, 3, 4, 11, 64, 127}) {
    for (const char* name : {"alpha^0", "-alpha^77", "random1", "t=0", "t=M/3", "a=runs1", "b=2^5"}) {
      const auto [a, b] = parts(name, p);
      CHECK((a * a - 3 * b * b - 1) % mersenne_number(p) == 0);
    }
  }
  CHECK(parts("alpha^5", 61) == std::pair<Integer, Integer>(362, 209));
  CHECK(parts("a=0", 127).first == 0);
  CHECK(parts("b=4", 127).second == 4);
}

TEST_CASE("named starts have the values and squares that their names say") {
  const Integer modulus = mersenne_number(1279);
  CHECK(named("M-4", 7) == 123);
  CHECK(named("2^5-2^2+0x10", 7) == 44);
  CHECK(named("M/3+1", 1279) * 3 % modulus == 2);
  for (const std::string number : {"1", "2", "3"}) {
    const auto square = [&](const char* kind) {
      return Integer(named(kind + number, 1279) * named(kind + number, 1279));
    };
    CHECK(edges(square("random") % modulus) > 500);
    CHECK(edges(square("root") % modulus) < 100);
    CHECK(edges(square("high") >> 1281) < 100);
    CHECK(edges(square("low") & modulus) < 100);
  }
}
