// Cases for mul. A library of big integers picks its algorithm by the sizes of both factors, counted in
// limbs, and has short cuts for squares and for a short factor. So these cases choose the two sizes first,
// and then an exponent that holds them. Budgets are seconds of a plain Python program at the standard level.
#include <fmt/format.h>

#include <set>

#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/plan/planner.hpp"

namespace lehmer::verify::validate {
namespace {

/// The limbs of GMP, of 32-bit code, of CPython and JSBI, and of libraries that compute in doubles.
constexpr std::array<Exponent, 4> kLimbBits{64, 32, 30, 26};

class ProductPlanner {
 public:
  explicit ProductPlanner(Planner& planner) : planner_(planner), random_(planner.random) {}

  void plan() {
    plan_small_exponents();
    plan_critical_pairs();
    plan_sizes();
    plan_large_sizes();
    plan_drawn_pairs();
  }

 private:
  const CandidateLimits& limits() const { return planner_.limits; }

  /// A factor of just this many bits.
  std::string factor(std::string_view kind, Exponent bits) {
    if (kind == "ones") return fmt::format("ones{}", bits);
    if (kind == "zeros") return fmt::format("2^{}+1", bits - 1);
    return fmt::format("{}_{}", planner_.random_start(kind), bits);
  }
  std::string patterned(Exponent bits) {
    return factor(random_.pick<std::string_view>({"ones", "ones", "zeros", "runs", "runs", "limbs", "limbs"}),
                  bits);
  }

  /// At the least exponent that holds a factor of `bits`.
  Case product(Exponent bits, const std::string& x, const std::string& y) const {
    const Exponent top = limits().reach(Op::mul);
    const Exponent p = std::clamp(bits + 1, limits().min_p, top);
    if (limits().allows(p, Op::mul)) return Case::product(p, x, y);
    return Case::product(prime_from(p) <= top ? prime_from(p) : prime_up_to(p), x, y);
  }

  void plan_small_exponents() {
    for (const Exponent p : planner_.exponents(2, planner_.sparse ? 3 : 5)) {
      const Word modulus = (Word{1} << p) - 1;
      for (Word pair = 0; pair < modulus * modulus; ++pair)
        planner_.add(family::kSmall,
                     Case::product(p, std::to_string(pair / modulus), std::to_string(pair % modulus)));
    }
    for (const Exponent p : planner_.exponents(2, planner_.sizes.every_prime))
      planner_.add(p <= planner_.sizes.every_exponent ? family::kSmall : family::kSweep,
                   planner_.full_size(Op::mul, p, 1));
  }

  /// Products that are 0, 1 or -1, or that a fold reaches by carrying through every bit.
  void plan_critical_pairs() {
    std::vector<Exponent> exponents = boundary_exponents(limits().min_p, limits().max_p);
    exponents.insert(exponents.end(),
                     {planner_.prime_near(limits().min_p), planner_.prime_near(limits().max_p)});
    std::vector<Case> ordinary;
    std::vector<Case> cases;
    for (const Exponent p : exponents) {
      ordinary.push_back(planner_.full_size(Op::mul, p, 1));
      const std::string any = planner_.random_start("random");
      const std::string top = fmt::format("2^{}", p - 1);
      std::vector<std::pair<std::string, std::string>> pairs{{any, "0"},     {any, "1"},         {any, "M-1"},
                                                             {"M-1", "M-1"}, {"M-2", "M-1"},     {top, "2"},
                                                             {top, top},     {top + "+1", "M-2"}};
      // Neither factor is 0, and their product is M.
      for (const auto& [period, q] :
           {std::pair{2U, 3}, {3U, 7}, {11U, 23}, {23U, 47}, {29U, 233}, {131U, 263}}) {
        if (p % period == 0) pairs.emplace_back(fmt::format("M/{}", q), std::to_string(q));
      }
      for (const auto& [x, y] : pairs)
        cases.insert(cases.end(), {Case::product(p, x, y), Case::product(p, y, x)});
    }
    planner_.add_within(family::kBoundaries, ordinary, 1, 2);
    planner_.add_within(family::kPatterns, cases, 1, 14);
  }

  /// Every count of limbs up to `dense`, and both sides of the round counts at which thresholds are set.
  std::set<Exponent> sizes_up_to(Exponent top, Exponent dense) const {
    std::set<Exponent> sizes;
    for (Exponent bits = 32; bits <= dense; bits += 32) sizes.insert(bits);
    for (const Exponent limb : kLimbBits) {
      for (Exponent bits = limb; bits <= dense / 4; bits += limb) sizes.insert(bits);
      for (Exponent power = 1; power * limb <= top; power *= 2) {
        for (const Exponent limbs : {power, 3 * power, 5 * power})
          sizes.insert({limbs * limb - 1, limbs * limb, limbs * limb + 1});
      }
    }
    sizes.erase(sizes.upper_bound(top), sizes.end());
    sizes.insert(top);
    return sizes;
  }

  /// Each ratio has its own way to split the longer factor, and its own last piece.
  Exponent shorter_than(Exponent bits) {
    const Exponent limb = kLimbBits.at(random_.below(2));
    const Exponent part = bits / random_.pick<Exponent>({2, 2, 3, 4, 8, 16, 64});
    const Exponent shorter =
        random_.pick<Exponent>({random_.between(1, 64), part, (part / limb + 1) * limb, part / limb * limb,
                                random_.between(1, bits), bits - std::min(bits, limb)});
    return std::clamp<Exponent>(shorter, 1, bits);
  }

  void plan_sizes() {
    const Exponent dense = planner_.level == Level::quick      ? 10'000
                           : planner_.level == Level::standard ? 20'000
                                                               : 60'000;
    std::vector<Case> balanced, equal, unequal, patterns;
    for (const Exponent bits : sizes_up_to(std::min(limits().max_p, 2 * dense), dense)) {
      balanced.push_back(product(bits, factor("random", bits), factor("random", bits)));
      const std::string same = factor("random", bits);
      equal.push_back(product(bits, same, same));
      patterns.push_back(product(bits, factor("ones", bits), factor("ones", bits)));
      patterns.push_back(product(bits, patterned(bits), patterned(bits)));
      unequal.push_back(product(bits, factor("random", bits), factor("random", shorter_than(bits))));
      unequal.push_back(product(bits, factor("random", shorter_than(bits)), factor("random", bits)));
      const std::string longer = patterned(bits), shorter = patterned(shorter_than(bits));
      unequal.push_back(random_.one_in(2) ? product(bits, longer, shorter) : product(bits, shorter, longer));
    }
    planner_.add_within(family::kSizes, balanced, 1.5, 2);
    planner_.add_within(family::kEqual, equal, 1.5, 2);
    planner_.add_within(family::kPatterns, patterns, 3, 2);
    planner_.add_within(family::kUnequal, unequal, 4.5, 3);
  }

  /// Where transforms take over. One fills up just below a power of 2 times its limb, and factors of all ones
  /// give it its largest sums, so those go first.
  void plan_large_sizes() {
    const Exponent top = limits().reach(Op::mul);
    std::set<Exponent> sizes{top};
    for (const Exponent limb : kLimbBits) {
      for (Exponent bits = 64 * limb; bits < top; bits *= 2) sizes.insert({bits, bits + 1});
    }
    for (const Exponent bits : sizes) {
      if (bits < limits().min_p / 2) continue;
      const auto add = [&](const std::string& x, const std::string& y, double urgency) {
        planner_.add_optional(family::kSizes, product(bits, x, y), urgency);
      };
      add(factor("ones", bits), factor("ones", bits), bits == top ? 64 : 8);
      add(factor("random", bits), factor("random", bits), bits == top ? 64 : 2);
      add(patterned(bits), factor("random", shorter_than(bits)), 1);
    }
  }

  /// Modest sizes, where many pairs can be afforded. Half of the products need no reduction.
  void plan_drawn_pairs() {
    std::vector<Case> patterns, unequal, uniform;
    for (auto left = static_cast<int>(3'000 * planner_.sizes.effort) + 600; left > 0; --left) {
      const Exponent p = planner_.random_exponent();
      const Exponent bits = left % 2 == 0 ? p : p / 2;
      const std::string x = patterned(bits);
      patterns.push_back(
          Case::product(p, x, left % 8 == 0 ? x : patterned(random_.between((bits + 1) / 2, bits))));
      if (left % 3 != 0) continue;
      uniform.push_back(planner_.full_size(Op::mul, p, 1));
      const std::string first = factor("random", random_.between(1, p));
      unequal.push_back(Case::product(p, first, factor("random", random_.between(1, p))));
    }
    planner_.add_within(family::kPatterns, patterns, 0.5, 4);
    planner_.add_within(family::kUnequal, unequal, 0.2, 2);
    planner_.add_within(family::kRandom, uniform, 0.2, 2);
  }

  Planner& planner_;
  properties::Random& random_;
};

}  // namespace

void plan_products(Planner& planner) { ProductPlanner(planner).plan(); }

}  // namespace lehmer::verify::validate
