#include "properties/catalogue.hpp"

#include <algorithm>

#include "properties/laws/groups.hpp"

namespace lehmer::properties {

std::span<const Law> catalogue() {
  static const std::vector<Law> laws = [] {
    std::vector<Law> all;
    for (const auto group :
         {ring_laws, operation_laws, agreement_laws, quadratic_laws, lehmer_laws, symbol_laws, seed_laws,
          sequence_laws, verdict_laws, plus_one_laws, p_minus_one_laws}) {
      const std::vector<Law> some = group();
      all.insert(all.end(), some.begin(), some.end());
    }
    return all;
  }();
  return laws;
}

const Law* find_law(std::string_view name) {
  const auto laws = catalogue();
  const auto found = std::ranges::find(laws, name, &Law::name);
  return found == laws.end() ? nullptr : &*found;
}

Settings settings_for(Level level, std::uint64_t seed) {
  if (level == Level::quick) return {seed, 40, 8'000, 0.005};
  if (level == Level::standard) return {seed, 100, 1'000'000, 0.01};
  return {seed, 400, 40'000'000, 0.3};
}

}  // namespace lehmer::properties
