// Tells a fault of reading or printing from one of arithmetic. A request for no steps only hands a value in
// and gets it back, so each failure's start and its right value are sent on that round trip.
#include "verify/base/parse.hpp"
#include "verify/jobs/validate/study/defects.hpp"

namespace lehmer::verify::validate {
namespace {

/// A wrong answer after no steps that accounts for the failure.
std::optional<JudgedCase> wrong_round_trip(const JudgedCase& failure, Inquiry& inquiry) {
  const Case& test = failure.test;
  if (is_sequence(test.op) && test.iterations == 0) return failure;
  const bool is_product = test.op == Op::mul;
  const Op op = is_product ? inquiry.limits().main_op() : test.op;
  if (!is_sequence(op) || (is_product && op == Op::frobenius)) return std::nullopt;
  for (const std::string& start : is_product ? split(test.start, ':') : std::vector{test.start}) {
    const Case read{op, test.p, start, 0, 0, test.family};
    if (auto judged = inquiry.ask_for(read, [](const JudgedCase& other) { return other.wrong(); }))
      return judged;
  }
  Case printed =
      Case::of_values(op, op == Op::frobenius ? failure.right_pair : Term{failure.right_residue.value()}, 0);
  printed.family = test.family;
  return inquiry.ask_for(
      printed, [&](const JudgedCase& other) { return other.wrong_residue == failure.wrong_residue; });
}

/// Most faults are of arithmetic, and a few questions show that.
bool any_round_trip_is_wrong(const Failures& failures, Inquiry& inquiry) {
  const std::size_t stride = failures.size() / 6 + 1;
  for (std::size_t i = 0; i < failures.size(); ++i) {
    const bool sampled = i % stride == 0 || failures[i]->test.iterations == 0;
    if (sampled && wrong_round_trip(*failures[i], inquiry)) return true;
  }
  return false;
}

}  // namespace

Diagnosis name_input_output(const Diagnosis& bits) {
  Diagnosis found{Cause::input_output, "wrong after no steps: the value is read or printed wrongly"};
  if (bits.cause == Cause::few_bits || bits.cause == Cause::high_bits_wrong ||
      bits.cause == Cause::low_bits_wrong)
    found.text += "; " + bits.text;
  return found;
}

std::optional<Defect> take_input_output(Failures& failures, Inquiry& inquiry) {
  if (failures.empty()) return std::nullopt;
  inquiry.start_budget(failures.back()->test, 2);
  if (!any_round_trip_is_wrong(failures, inquiry)) return std::nullopt;
  const Inquiry::SameFault is_unexplained = [&](const JudgedCase& judged) {
    return judged.wrong_residue && judged.test.iterations == 0 && judged.test.p >= kTellingExponent &&
           only_describes(inquiry.diagnose(judged).cause);
  };
  std::vector<JudgedCase> examples;
  std::size_t explained = 0;
  Failures left = failures;
  const Failures taken = take_if(left, [&](const JudgedCase& failure) {
    const std::optional<JudgedCase> trip = wrong_round_trip(failure, inquiry);
    if (!trip || trip->test.p < kTellingExponent) return trip.has_value();
    is_unexplained(*trip) ? examples.push_back(*trip) : void(++explained);
    return true;
  });
  // A cause that gives the very value, such as one step too many, says more.
  if (examples.size() <= explained) return std::nullopt;

  // A start that is written out makes a long id.
  JudgedCase example = *std::ranges::min_element(examples, {}, [](const JudgedCase& judged) {
    return std::pair(judged.test.start.starts_with("0x"), judged.test.p);
  });
  inquiry.start_budget(example.test);
  // It may show only on a value that is not special.
  const Case uniform{example.test.op, example.test.p, "random1", 0};
  if (inquiry.ask_for(uniform, [&](const JudgedCase& judged) { return !is_unexplained(judged); }))
    return std::nullopt;
  failures = std::move(left);
  for (int draw = 1; draw <= 4 && example.test.start.starts_with("0x"); ++draw) {
    Case drawn = example.test;
    drawn.start = "random" + std::to_string(draw);
    example = inquiry.ask_for(drawn, is_unexplained).value_or(example);
  }
  example = inquiry.shrink(example, is_unexplained);
  Defect defect{name_input_output(inquiry.diagnose(example)), taken, example};
  defect.bisected = true;
  return defect;
}

}  // namespace lehmer::verify::validate
