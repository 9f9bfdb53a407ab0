// Groups wrong products. The plainest failure is shrunk, and then one thing about it is changed at a time:
// the exponent, the bits of the factors, their being equal, and their sizes. What mends it names the cause,
// and says which other failures are the same bug. The rest are studied in the same way.
#include <fmt/format.h>

#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/study/defects.hpp"

namespace lehmer::verify::validate {
namespace {

struct Shape {
  Exponent x_bits;
  Exponent y_bits;
  bool equal;

  Exponent longer() const { return std::max(x_bits, y_bits); }
  Exponent shorter() const { return std::min(x_bits, y_bits); }
  std::string text() const { return fmt::format("{} and {} bits", x_bits, y_bits); }
};

Shape shape_of(const Case& test) {
  const Term factors = test.question().operands();
  const auto bits = [](const Residue& x) {
    return x.is_zero() ? 0 : mpz_sizeinbase(to_integer(x).get_mpz_t(), 2);
  };
  return {bits(factors[0]), bits(factors[1]), factors[0] == factors[1]};
}

/// Factors whose sizes differ more than this may well go through different algorithms, with different bugs.
constexpr Exponent kSameAlgorithm = 16;

bool is_near(const Shape& a, const Shape& b, Exponent ratio) {
  return a.longer() <= ratio * b.longer() && b.longer() <= ratio * a.longer();
}

Case drawn_product(Exponent p, const Shape& shape, int draw) {
  const auto name = [](int seed, Exponent bits) {
    return bits == 0 ? "0" : fmt::format("random{}_{}", seed, bits);
  };
  return Case::product(p, name(2 * draw, shape.x_bits), name(2 * draw + (shape.equal ? 0 : 1), shape.y_bits));
}

Case product_of_ones(Exponent p, const Shape& shape) {
  const auto name = [](Exponent bits) { return bits == 0 ? "0" : fmt::format("ones{}", bits); };
  return Case::product(p, name(shape.x_bits), name(shape.y_bits));
}

/// A diagnosis, and the failures that it accounts for.
struct Explanation {
  Diagnosis diagnosis;
  Inquiry::SameFault covers;
};

class ProductStudy {
 public:
  explicit ProductStudy(const Inquiry& inquiry) : inquiry_(inquiry.for_products()) {}

  /// Of this failure, which no earlier explanation covers.
  std::pair<JudgedCase, Explanation> explain(const JudgedCase& failure) {
    const Diagnosis own = inquiry_.diagnose(failure);
    const Inquiry::SameFault same = [&](const JudgedCase& other) {
      const auto covers_it = [&](const Explanation& earlier) { return earlier.covers(other); };
      // An overflow is recognised only at small exponents.
      const Cause its = kind_of(inquiry_.diagnose(other));
      const bool alike = its == kind_of(own) || (its == Cause::overflow && kind_of(own) == Cause::unknown);
      return other.wrong_residue && alike && std::ranges::none_of(found_, covers_it);
    };
    inquiry_.start_budget(failure.test, 4);
    const JudgedCase smallest = failure.test.family == family::kNamed.name ? failure : shrink(failure, same);
    inquiry_.start_budget(smallest.test, 4);
    found_.push_back(account_for(smallest));
    return {smallest, found_.back()};
  }

 private:
  /// `unknown` for all that only describe the bits. A product that overflows is reproduced exactly.
  static Cause kind_of(const Diagnosis& found) {
    return only_describes(found.cause) && found.cause != Cause::overflow ? Cause::unknown : found.cause;
  }

  JudgedCase shrink(JudgedCase failure, const Inquiry::SameFault& same) {
    // Factors that are named by their size can be made shorter.
    using Maker = std::function<Case(Exponent, const Shape&)>;
    const Maker drawn = [](Exponent p, const Shape& shape) { return drawn_product(p, shape, 1); };
    for (const Maker& make : {drawn, Maker(product_of_ones)}) {
      const auto adopt = [&](const Shape& shape) {
        std::optional<JudgedCase> simpler = inquiry_.ask_for(make(failure.test.p, shape), same);
        if (simpler) failure = std::move(*simpler);
        return simpler.has_value();
      };
      if (!adopt(shape_of(failure.test))) continue;
      for (const auto& [cuts_x, cuts_y] : {std::pair{true, true}, {true, false}, {false, true}}) {
        const Shape from = shape_of(failure.test);
        if (from.equal && cuts_x != cuts_y) continue;
        for (Exponent passing = 0, failing = from.longer(); passing + 1 < failing;) {
          const Exponent bits = (passing + failing) / 2;
          const Shape cut{std::min(from.x_bits, cuts_x ? bits : kMaxExponent),
                          std::min(from.y_bits, cuts_y ? bits : kMaxExponent), from.equal};
          (adopt(cut) ? failing : passing) = bits;
        }
      }
      failure = inquiry_.least_exponent(failure, inquiry_.limits().min_p - 1, same);
      adopt(shape_of(failure.test));  // whose name then gives the sizes that are left
      return failure;
    }
    return inquiry_.least_exponent(failure, inquiry_.limits().min_p - 1, same);
  }

  /// Whether random factors of this shape are right, at the least exponent from p that holds them. A carry
  /// may be lost in only a part of them, so it takes many draws.
  bool random_ones_pass(Exponent p, const Shape& shape) {
    constexpr int kDraws = 12;
    if (p < shape.longer()) p = prime_from(shape.longer());
    for (int draw = 2; draw < 2 + kDraws; ++draw) {
      if (inquiry_.state_of(drawn_product(p, shape, draw)) != CaseState::passed) return false;
    }
    return true;
  }

  /// Whether at most one of a few random pairs of this shape is wrong. Then its sizes say little.
  bool is_rare(Exponent p, const Shape& shape) {
    constexpr int kDraws = 6;
    int passed = 0;
    for (int draw = 2; draw < 2 + kDraws; ++draw)
      passed += inquiry_.state_of(drawn_product(p, shape, draw)) == CaseState::passed ? 1 : 0;
    return passed >= kDraws - 1;
  }

  /// The same factors, at an exponent so large that their product needs no reduction.
  std::optional<Exponent> right_when_unreduced(const Case& test, const Shape& shape) {
    if (shape.x_bits + shape.y_bits < test.p) return std::nullopt;
    Case roomy = Case::of_values(Op::mul, test.question().operands(), 1);
    roomy.p = prime_from(shape.x_bits + shape.y_bits + 1);
    return inquiry_.state_of(roomy) == CaseState::passed ? std::optional(roomy.p) : std::nullopt;
  }

  Explanation account_for(const JudgedCase& failure) {
    const Exponent p = failure.test.p;
    const Shape shape = shape_of(failure.test);
    const Diagnosis bits = inquiry_.diagnose(failure);
    const auto of_kind = [this](Cause kind, const std::function<bool(const Case&)>& is_like) {
      return [this, kind, is_like](const JudgedCase& other) {
        return is_like(other.test) && kind_of(inquiry_.diagnose(other)) == kind;
      };
    };
    const auto any_case = [](const Case&) { return true; };
    if (bits.cause == Cause::overflow)
      return {bits, [=](const JudgedCase& other) {
                return 2 * shape_of(other.test).longer() >= Exponent(*bits.amount);
              }};
    if (kind_of(bits) != Cause::unknown) return {bits, of_kind(bits.cause, any_case)};
    const auto named = [&](Cause cause, const std::string& text,
                           const std::function<bool(const Case&)>& is_like,
                           std::optional<std::int64_t> amount = {}) {
      return Explanation{{cause, bits.known() ? text + "; " + bits.text : text, amount},
                         of_kind(Cause::unknown, is_like)};
    };

    if (const auto roomy = right_when_unreduced(failure.test, shape)) {
      return named(
          Cause::reduction,
          fmt::format("wrong at p = {}, and right at p = {}, where the same product needs no reduction", p,
                      *roomy),
          [](const Case& test) {
            const Shape its = shape_of(test);
            return its.x_bits + its.y_bits >= test.p;
          });
    }
    if (is_rare(p, shape)) {
      return named(Cause::rare_operand,
                   fmt::format("wrong for these factors of {}, and right for most random ones of those sizes",
                               shape.text()),
                   [shape](const Case& test) { return is_near(shape, shape_of(test), kSameAlgorithm); });
    }
    if (shape.equal && random_ones_pass(p, {shape.x_bits, shape.y_bits, false})) {
      return named(
          Cause::equal_operands,
          fmt::format("wrong for equal factors of {} bits, and right for different ones", shape.x_bits),
          [](const Case& test) { return shape_of(test).equal; });
    }
    if (shape.x_bits != shape.y_bits && random_ones_pass(p, {shape.longer(), shape.longer(), false})) {
      return named(Cause::unequal_sizes,
                   fmt::format("wrong for factors of unequal size, {}, and right when both have {}",
                               shape.text(), shape.longer()),
                   [](const Case& test) {
                     const Shape its = shape_of(test);
                     return its.x_bits != its.y_bits;
                   });
    }
    const Exponent less = shape.longer() - 1;
    if (shape.longer() > 1 &&
        random_ones_pass(p, {std::min(shape.x_bits, less), std::min(shape.y_bits, less), shape.equal})) {
      return named(
          Cause::operand_size,
          fmt::format("wrong for factors of {}, and right when neither has over {}", shape.text(), less),
          [less](const Case& test) { return 4 * shape_of(test).longer() > 3 * less; },
          static_cast<std::int64_t>(shape.longer()));
    }
    return {{bits.cause, "wrong product: " + bits.text, bits.amount}, of_kind(Cause::unknown, any_case)};
  }

  Inquiry inquiry_;
  std::vector<Explanation> found_;
};

}  // namespace

std::vector<Defect> explain_products(const Failures& failures, const Inquiry& inquiry) {
  constexpr int kMostStudied = 8;
  // A fault that random factors meet is the broadest, and a tiny product says little.
  Failures left = failures;
  std::ranges::stable_sort(left, {}, [](const JudgedCase* failure) {
    return std::pair(failure->test.p < kTellingExponent, !failure->test.is_ordinary());
  });
  ProductStudy study(inquiry);
  std::vector<Defect> defects;
  for (int studied = 0; studied < kMostStudied && !left.empty(); ++studied) {
    const JudgedCase& seed = *left.front();
    if (!defects.empty() && seed.test.p < kTellingExponent) break;
    const std::pair<JudgedCase, Explanation> found = study.explain(seed);
    const Explanation& explanation = found.second;
    const Shape shape = shape_of(found.first.test);
    auto defect = std::ranges::find_if(defects, [&](const Defect& earlier) {
      const auto adjoins = [&](const JudgedCase* other) {
        return is_near(shape, shape_of(other->test), kSameAlgorithm);
      };
      return earlier.diagnosis.cause == explanation.diagnosis.cause &&
             (earlier.diagnosis.cause != Cause::rare_operand ||
              std::ranges::any_of(earlier.failures, adjoins));
    });
    if (defect == defects.end()) defect = defects.insert(defect, {explanation.diagnosis, {}, found.first});
    if (found.first.test.p < defect->smallest.test.p)
      *defect = {explanation.diagnosis, defect->failures, found.first};
    const Failures taken =
        take_if(left, [&](const JudgedCase& other) { return &other == &seed || explanation.covers(other); });
    defect->failures.insert(defect->failures.end(), taken.begin(), taken.end());
  }
  defects.front().failures.insert(defects.front().failures.end(), left.begin(), left.end());
  return defects;
}

}  // namespace lehmer::verify::validate
