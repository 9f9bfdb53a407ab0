// GMP-ECM, which names its input once, and each factor twice.
#include "verify/formats/fields.hpp"
#include "verify/formats/logs/log.hpp"

namespace lehmer::verify::formats {
namespace {

void read_input(Log& log, const Line& line) {
  if (auto claim = log.claim(ClaimKind::result, line)) log.add(std::move(*claim));
}

/// What it says of the factor itself is no statement about the number.
void read_described_factor(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::factor, line);
  if (!claim) return;
  const std::string& factor = claim->find<Divides>()->factors.front();
  const bool prime = mpz_probab_prime_p(Integer(factor).get_mpz_t(), 30) != 0;
  if (std::to_string(factor.size()) != line[Field::count] || prime == line.fields.has(Field::negation))
    claim->says.emplace_back(Flawed{
        fmt::format("the factor is {}, and has {} digits", prime ? "prime" : "composite", factor.size())});
  log.add(std::move(*claim));
}

const Meaning kEcmInput{Shape::claim, "the number of the lines below, and its digits", read_input};
const Meaning kDescribedFactor{Shape::claim, "a factor", read_described_factor};

const Form kGmpEcmForms[] = {
    {"input number is {number} ({digits} digits)", kEcmInput, "Input number is 2^67-1 (21 digits)"},
    {"<\\*>* factor found in step {n}: {factor}", kFactorFound,
     "Input number is 2^67-1 (21 digits)\n********** Factor found in step 1: 193707721"},
    {"found <<probable>? prime|composite {=not}> factor of {count} digits: {factor}", kDescribedFactor,
     "Input number is 2^67-1 (21 digits)\nFound prime factor of 9 digits: 193707721"},
};

}  // namespace

const Dialect kGmpEcm{.software = {.name = "GMP-ECM"}, .forms = kGmpEcmForms};

}  // namespace lehmer::verify::formats
