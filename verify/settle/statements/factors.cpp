// Divides and FactorsAre, and the known factors of a cofactor. One power or one product settles each.
#include <fmt/format.h>

#include <algorithm>

#include "verify/base/parse.hpp"
#include "verify/settle/statements/statements.hpp"

namespace lehmer::verify::settle {
namespace {

std::string formula_of(const Cofactor& subject) {
  const std::string formula = subject.number.formula();
  return subject.known.empty() ? formula : fmt::format("({})/{:.80}", formula, subject.divisor().get_str());
}

/// Whether it is a proper factor of the whole number.
bool check_factor(const std::string& text, Number number, Finding& finding) {
  const Integer factor(text, 10);
  if (factor <= 1) {
    finding.condemn(fmt::format("{} is no proper factor", text));
  } else if (!number.is_multiple_of(factor)) {
    finding.condemn(fmt::format("the factor {} does not divide {}", quote(text), number.formula()));
  } else if (number.is_all_in(factor)) {
    finding.condemn("the factor is the number itself");
  }
  return finding.is_open();
}

/// Whether all of the number is this. It never builds a number far longer than the product.
bool is_number(Number number, const Integer& product) {
  return number.is_all_in(product) && product == number.value();
}

}  // namespace

void check_known_factors(const Claim& claim, Finding& finding) {
  const Cofactor& subject = *claim.subject;
  for (const std::string& factor : subject.known) {
    if (!check_factor(factor, subject.number, finding)) return;
  }
  if (subject.known.size() < 2) return;
  if (!subject.number.is_multiple_of(subject.divisor()))
    finding.condemn(
        fmt::format("the product of the known factors does not divide {}", subject.number.formula()));
  if (subject.number.is_all_in(subject.divisor())) finding.condemn("the known factors leave no cofactor");
}

Needs judge(const Divides& said, const Claim& claim, Finding& finding) {
  const Number number = claim.number();
  const Integer known = claim.subject->divisor();
  // A whole cofactor is still a proper factor of the number, but a Wagstaff number is a number in its own
  // right.
  const bool wagstaff = !number.is_mersenne() && known == 3;
  for (const std::string& factor : said.factors) {
    if (!check_factor(factor, number, finding)) return Needs::nothing;
    const Integer both = Integer(factor, 10) * known;
    if (known > 1 && (!number.is_multiple_of(both) || (wagstaff && number.is_all_in(both))))
      finding.condemn(fmt::format("{} is no proper factor of {}", quote(factor), formula_of(*claim.subject)));
  }
  if (said.as_product && !number.is_multiple_of(product_of(said.factors) * known))
    finding.condemn(fmt::format("the product of the factors does not divide {}", formula_of(*claim.subject)));
  return Needs::nothing;
}

Needs judge(const FactorsAre& said, const Claim& claim, Finding& finding) {
  if (claim.subject->has_unnamed_factors) return finding.lacks("its known factors are not all named");
  if (is_number(claim.number(), product_of(said.factors) * claim.subject->divisor())) return Needs::nothing;
  const auto stray = std::ranges::find_if(said.factors, [&](const std::string& text) {
    const Integer factor(text, 10);
    return said.factors.size() > 1 && factor > 1 && !claim.number().is_multiple_of(factor);
  });
  if (stray != said.factors.end()) check_factor(*stray, claim.number(), finding);
  finding.condemn(
      fmt::format("{} is not {}", claim.subject->name(),
                  said.factors.size() == 1 ? quote(said.factors[0]) : "the product of those factors"));
  return Needs::nothing;
}

std::vector<std::string> factors_of(const Claim& claim) {
  std::vector<std::string> all;
  for (const Statement& said : claim.says) {
    if (const auto* found = std::get_if<Divides>(&said))
      all.insert(all.end(), found->factors.begin(), found->factors.end());
    const auto* const product = std::get_if<FactorsAre>(&said);
    if (product != nullptr && product->factors.size() > 1)
      all.insert(all.end(), product->factors.begin(), product->factors.end());
  }
  return all;
}

void study_factors(Ledger& ledger, const Budget& budget) {
  constexpr double kMoment = 1;
  constexpr double kLongestSeconds = 10;
  const Stopwatch watch;
  for (std::size_t i = 0; i < ledger.claims.size(); ++i) {
    if (ledger.findings[i].status != Status::right) continue;
    for (const std::string& text : factors_of(ledger.claims[i])) {
      if (watch.seconds() > (budget.remaining() > 0 ? kLongestSeconds : kMoment)) return;
      const Integer factor(text, 10);
      if (factor > 1) ledger.findings[i].anatomies.push_back(anatomy_of(factor, ledger.claims[i].number()));
    }
  }
}

std::optional<std::string> proper_factor(const Claim& claim) {
  for (const Statement& statement : claim.says) {
    const auto* const divides = std::get_if<Divides>(&statement);
    const auto* const product = std::get_if<FactorsAre>(&statement);
    if (divides == nullptr && product == nullptr) continue;
    for (const std::string& text : divides != nullptr ? divides->factors : product->factors) {
      const Integer factor(text, 10);
      if (factor > 1 && !is_number(claim.number(), factor * claim.subject->divisor())) return text;
    }
  }
  return std::nullopt;
}

}  // namespace lehmer::verify::settle
