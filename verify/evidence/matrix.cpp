#include "verify/evidence/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "verify/base/encoding.hpp"
#include "verify/base/text.hpp"
#include "verify/engine/confirm.hpp"
#include "verify/evidence/factor.hpp"
#include "verify/model/seed.hpp"

namespace lehmer::verify {
namespace {

constexpr std::uint64_t kFewestStages = 4;
/// Long enough that making rings and waiting for the slowest cell cost little, and short enough to walk again
/// step by step after a disagreement.
constexpr double kStageSeconds = 4;
constexpr double kShortestStage = 200;
constexpr double kSecondsBetweenSaves = 1;

/// The norm of (1 + √3)^(2^k - 1) is (-2)^(2^k - 1), and 2 has order p: no product is needed. k >= 1.
Residue norm_of_frobenius_map(Exponent p, std::uint64_t k) {
  return Residue::from_integer(p, -1).rotated_left(two_to_the(k, p) + p - 1);
}

/// `values` has one entry for each backend. One side if all agree.
std::vector<Disagreement::Side> sides_of(const Backends& backends, std::span<const Term> values) {
  std::vector<Disagreement::Side> sides;
  for (auto value = values.begin(); value != values.end(); ++value) {
    if (std::find(values.begin(), value, *value) != value) continue;
    sides.push_back({{},
                     value->front().res64(),
                     value->size() == 2 ? std::optional(value->back().res64()) : std::nullopt});
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] == *value) sides.back().backends.push_back(backends[i]->name);
    }
  }
  std::stable_sort(sides.begin(), sides.end(),
                   [](const auto& a, const auto& b) { return a.backends.size() < b.backends.size(); });
  return sides;
}

class MatrixRun {
 public:
  MatrixRun(const Plan& plan, unsigned threads, Budget& budget, Certificate& certificate)
      : plan_(plan),
        p_(plan.p),
        chains_(plan.chains()),
        threads_(threads),
        budget_(budget),
        result_(certificate) {
    for (const Chain& chain : chains_) terms_.push_back(chain.start().term);
    seed_is_4_ = ll_ && terms_[*ll_][0].is(4);
  }

  void run() {
    mark_all(Outcome::unchecked);
    if (ll_) check_seed();
    const Checkpoints checkpoints = matrix_checkpoints(plan_);
    const double step_seconds = plan_.seconds() / static_cast<double>(p_);
    if (const auto saved = checkpoints.load(state().values.size(), p_ - 2)) restore(*saved);
    budget_.skip(step_seconds * static_cast<double>(iteration_));
    const auto stride =
        std::min(static_cast<std::uint64_t>(std::max(kShortestStage, kStageSeconds / step_seconds)),
                 p_ / kFewestStages + 1);
    Stopwatch since_save;
    while (!result_.failure && iteration_ < p_ - 2) {
      run_stage(std::min(iteration_ + stride, p_ - 2));
      if (result_.failure || since_save.seconds() < kSecondsBetweenSaves) continue;
      checkpoints.save(state());
      since_save = {};
    }
    if (!result_.failure) finish();
  }

 private:
  std::optional<std::size_t> index_of(Method method) const {
    const auto found = std::ranges::find(chains_, method, &Chain::method);
    return found == chains_.end() ? std::nullopt : std::optional(found - chains_.begin());
  }

  void mark_all(Outcome outcome) {
    for (const Backend* backend : plan_.backends) {
      for (const Method method : plan_.methods) result_.mark(backend->name, method_name(method), outcome);
    }
  }

  SavedState state() const {
    SavedState state{iteration_, {}};
    for (const Term& term : terms_) state.values.insert(state.values.end(), term.begin(), term.end());
    return state;
  }

  void restore(const SavedState& saved) {
    auto next = saved.values.begin();
    for (Term& term : terms_) {
      for (Residue& value : term) value = *next++;
    }
    iteration_ = saved.iteration;
  }

  void require(bool holds, std::string_view law, std::uint64_t iteration) {
    if (holds || result_.failure) return;
    result_.failure = fmt::format("the {} law fails at iteration {} on {}", law, iteration,
                                  listed(names_of(plan_.backends)));
  }

  void check_seed() {
    for (const Backend* backend : jacobi_backends(plan_.backends)) {
      const SeedSymbols symbols = parse_seed(plan_.seed).symbols(*backend->make_ring(p_, 1));
      if (symbols.valid() || result_.failure) continue;
      result_.failure = fmt::format("{} finds the seed's Jacobi symbols to be {} and {}, not 1 and 1",
                                    backend->name, symbols.s_minus_2, symbols.minus_s_minus_2);
    }
  }

  /// Takes every chain to iteration `end`, or to its own end if that comes first.
  void run_stage(std::uint64_t end) {
    const std::size_t width = plan_.backends.size();
    std::vector<Term> terms(chains_.size() * width);
    std::vector<Term> invariants(terms.size());
    std::vector<Task> tasks;
    for (std::size_t cell = 0; cell < terms.size(); ++cell) {
      const Backend& backend = *plan_.backends[cell % width];
      const Chain& chain = chains_[cell / width];
      const std::uint64_t steps = std::min(end, chain.length()) - iteration_;
      tasks.push_back({seconds_for(backend, p_, squarings_for(chain, steps)),
                       bytes_for(backend, p_, kMatrixRegisters), [&, cell, steps](Turn& turn) {
                         const Calculator calculator(backend, p_, budget_, turn.threads);
                         terms[cell] = walk(calculator, chain, terms_[cell / width], steps);
                         if (terms[cell].size() == 1) return;
                         const Quadratic x(calculator.ring(), {terms[cell][0], terms[cell][1]});
                         invariants[cell] = {x.norm(), x.trace()};
                       }});
    }
    run_tasks(std::move(tasks), threads_);
    for (std::size_t c = 0; c < chains_.size() && !result_.failure; ++c) {
      settle(c, std::min(end, chains_[c].length()), std::span(terms).subspan(c * width, width),
             std::span(invariants).subspan(c * width, width));
    }
    iteration_ = end;
  }

  /// Compares one chain's new terms, with their norms and traces, and keeps the term if all is well.
  void settle(std::size_t c, std::uint64_t iteration, std::span<const Term> terms,
              std::span<const Term> invariants) {
    const Chain& chain = chains_[c];
    if (auto sides = sides_of(plan_.backends, terms); sides.size() > 1)
      return locate(c, iteration, std::move(sides));
    terms_[c] = terms.front();
    require(std::ranges::all_of(terms_[c], &Residue::is_canonical), "reduction", iteration);
    if (chain.method != Method::frobenius) return;
    if (auto sides = sides_of(plan_.backends, invariants); sides.size() > 1) {
      return disagree(chain, {std::string(chain.name()), iteration, iteration - 1, std::move(sides)},
                      fmt::format("the norm or trace of {} at iteration {}", chain.name(), iteration));
    }
    const Residue& norm = invariants.front()[0];
    require(chain.frobenius_map ? norm == norm_of_frobenius_map(p_, iteration) : norm.is(1), "norm",
            iteration);
    // Chains are in the order of Method, so ll has been settled.
    if (c == alpha_ && seed_is_4_ && iteration <= p_ - 2)
      require(invariants.front()[1] == terms_[*ll_][0], "trace", iteration);
  }

  /// Walks a stage again in single steps, to find where the backends part.
  void locate(std::size_t c, std::uint64_t end, std::vector<Disagreement::Side> seen) {
    const Chain& chain = chains_[c];
    const std::string name(chain.name());
    std::vector<Calculator> calculators;
    for (const Backend* backend : plan_.backends) calculators.emplace_back(*backend, p_, budget_);
    std::vector<Term> next(calculators.size(), terms_[c]);
    for (std::uint64_t k = iteration_ + 1; k <= end; ++k) {
      for (std::size_t i = 0; i < next.size(); ++i) next[i] = walk(calculators[i], chain, next[i], 1);
      if (auto sides = sides_of(plan_.backends, next); sides.size() > 1)
        return disagree(chain, {name, k, k - 1, std::move(sides)},
                        fmt::format("{}, first at iteration {}", name, k));
    }
    disagree(chain, {name, end, iteration_, std::move(seen)},
             fmt::format("{}, first at an iteration in {}..{}; single steps did not repeat the fault", name,
                         iteration_ + 1, end));
  }

  void disagree(const Chain& chain, Disagreement disagreement, const std::string& where) {
    const std::vector<Disagreement::Side>& sides = disagreement.sides;
    std::string text = listed(sides[0].backends) + (sides[0].backends.size() == 1 ? " differs" : " differ");
    for (std::size_t i = 1; i < sides.size(); ++i)
      text += (i == 1 ? " from " : ", and from ") + listed(sides[i].backends);
    for (const Backend* backend : plan_.backends)
      result_.mark(backend->name, method_name(chain.method), Outcome::fail);
    result_.failure = text + " in " + where;
    result_.disagreement = std::move(disagreement);
  }

  void finish() {
    Conclusion statement{Verdict::composite};
    if (seed_is_4_) statement.res64 = terms_[*ll_][0].res64();
    if (alpha_) statement.res64 = terms_[*alpha_][0].rotated_left(1).res64();
    if (ll_) statement.seed = plan_.seed;
    run_stage(p_);
    const bool prime = chains_.front().says_prime(terms_.front());
    if (prime)
      statement.verdict = chains_.front().method == Method::prp ? Verdict::probable_prime : Verdict::prime;
    for (std::size_t c = 0; c < chains_.size(); ++c) {
      statement.residues.push_back(TermDigest::of(chains_[c], chains_[c].length(), terms_[c]));
      // A composite M may pass prp: that would be news, and no fault.
      const bool says_prime = chains_[c].says_prime(terms_[c]);
      require(says_prime == prime || (chains_[c].method == Method::prp && says_prime), "verdict", p_ - 2);
    }
    if (result_.failure) return;
    mark_all(Outcome::pass);
    result_.statement = std::move(statement);
    if (ll_) result_.laws.emplace_back("seed");
    if (alpha_) result_.laws.insert(result_.laws.end(), {"norm", "order", "frobenius"});
    if (alpha_ && seed_is_4_) result_.laws.emplace_back("trace");
    if (chains_.size() > 1) result_.laws.emplace_back("verdict");
  }

  const Plan& plan_;
  Exponent p_;
  std::vector<Chain> chains_;
  unsigned threads_;
  Budget& budget_;
  Certificate& result_;
  std::optional<std::size_t> ll_ = index_of(Method::ll);
  std::optional<std::size_t> alpha_ = index_of(Method::frobenius);
  bool seed_is_4_;
  std::uint64_t iteration_ = 0;
  std::vector<Term> terms_;  ///< on which all backends agree, one for each chain
};

}  // namespace

Checkpoints matrix_checkpoints(const Plan& plan) {
  std::string options = plan.seed;
  for (const Method method : plan.methods) options += fmt::format(",{}", method_name(method));
  for (const Backend* backend : plan.backends) options += "," + backend->name;
  return {plan.folder, plan.p, "matrix-" + sha256_hex(options).substr(0, 16)};
}

void run_matrix(const Plan& plan, unsigned threads, Budget& budget, Certificate& certificate) {
  MatrixRun(plan, threads, budget, certificate).run();
}

}  // namespace lehmer::verify
