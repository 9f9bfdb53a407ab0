#include "properties/search.hpp"

#include <exception>
// These use <exception> without including it, which libc++ does not allow.
#include <rapidcheck/Gen.h>
#include <rapidcheck/detail/Property.h>
#include <rapidcheck/detail/TestListenerAdapter.h>
#include <rapidcheck/detail/TestMetadata.h>
#include <rapidcheck/detail/TestParams.h>
#include <rapidcheck/gen/Transform.h>
#include <rapidcheck/seq/Create.h>

#include <set>
#include <unordered_map>

// It leans on the headers above.
#include <rapidcheck/Check.h>

#include "properties/exponents.hpp"
#include "properties/law_context.hpp"
#include "properties/recipe.hpp"

namespace lehmer::properties {
namespace {

constexpr unsigned kMostShrinksTried = 1500;

/// RapidCheck's sizes rise to kNominalSize over a run, so the last case is the one at the ceiling.
rc::Gen<Recipe> recipes(const Law& law, std::span<const Backend> backends, Exponent ceiling) {
  return [&law, backends, ceiling](const rc::Random& source, int size) {
    Random random(rc::Random(source).next());
    const Backend& backend = backends[random.below(backends.size())];
    const Exponent p =
        size == rc::kNominalSize ? ceiling : pick_exponent(random, law.domain, backend, ceiling);
    return rc::shrinkable::shrinkRecur(pick_recipe(random, law.inputs, p), [&law](const Recipe& recipe) {
      return rc::seq::fromContainer(recipe.shrinks(law.domain));
    });
  };
}

/// Keeps the count of cases, and the last that failed: a fault that comes and goes must not get away.
class Judge {
 public:
  Judge(LawRun& run, const Settings& settings, const std::function<void(const Inputs&)>& attempt)
      : run_(run), settings_(settings), attempt_(attempt) {}

  bool holds(const Recipe& recipe) {
    if (settings_.must_stop && settings_.must_stop()) {
      if (!run_.failed()) run_.why_unchecked = "it was stopped early";
      return true;
    }
    if (run_.failed()) return ++shrinks_tried_ > kMostShrinksTried || survives(recipe);
    const bool only_p = recipe.operands.empty() && recipe.numbers.empty();
    if (!run_.why_unchecked.empty() || (only_p && !tried_.insert(recipe.p).second)) return true;
    const bool held = survives(recipe);
    if (run_.why_unchecked.empty()) {
      ++run_.cases;
      run_.largest_exponent = std::max(run_.largest_exponent, recipe.p);
    }
    return held;
  }

 private:
  bool survives(const Recipe& recipe) {
    std::string violation;
    try {
      attempt_(recipe.make());
      return true;
    } catch (const std::bad_alloc&) {
      if (!run_.failed()) run_.why_unchecked = "out of memory at p = " + std::to_string(recipe.p);
      return true;
    } catch (const Violation& error) {
      violation = error.what();
    } catch (const std::exception& error) {
      violation = std::string("the backend threw: ") + error.what();
    } catch (...) {
      violation = "the backend threw something that is no std::exception";
    }
    run_.counterexample = Counterexample{recipe.make(), recipe.text(), violation};
    return false;
  }

  LawRun& run_;
  const Settings& settings_;
  const std::function<void(const Inputs&)>& attempt_;
  std::set<Exponent> tried_;
  unsigned shrinks_tried_ = 0;
};

std::uint64_t seed_for(const Law& law, std::uint64_t seed) {
  for (const char c : law.name) seed = Random(seed + static_cast<unsigned char>(c)).next();
  return seed;
}

}  // namespace

// rc::check prints, reads the environment and keeps its state in globals. The layer below it does none of
// that.
LawRun search(const Law& law, std::span<const Backend> backends, Exponent ceiling, const Settings& settings,
              const std::function<void(const Inputs&)>& attempt) {
  using rc::detail::CaseResult;
  LawRun run;
  Judge judge(run, settings, attempt);
  const rc::detail::Property property =
      rc::gen::map(recipes(law, backends, ceiling), [&](const Recipe& recipe) {
        const CaseResult result(judge.holds(recipe) ? CaseResult::Type::Success : CaseResult::Type::Failure);
        return rc::detail::CaseDescription{result, {}, [] { return rc::detail::Example{}; }};
      });
  const rc::detail::TestParams parameters{.seed = seed_for(law, settings.seed),
                                          .maxSuccess = static_cast<int>(settings.cases),
                                          .maxSize = rc::kNominalSize};
  rc::detail::TestListenerAdapter silence;
  rc::detail::checkProperty(property, {std::string(law.name), std::string(law.statement)}, parameters,
                            silence, {});
  if (run.cases == 0 && run.why_unchecked.empty()) run.why_unchecked = "no case was run";
  return run;
}

}  // namespace lehmer::properties
