#include "verify/jobs/vectors/vectors.hpp"

#include <algorithm>
#include <set>

#include "verify/base/input_error.hpp"

namespace lehmer::verify::vectors {
namespace {

std::vector<Chain> chains_of(const Request& request) {
  if (!request.seeds.empty() && request.methods == std::vector{Method::frobenius}) {
    throw InputError(kFrobeniusTakesNoSeed);
  }
  require_b1_for_pm1(std::ranges::count(request.methods, Method::pm1) > 0, !request.b1s.empty());
  std::vector<Chain> chains;
  std::set<Chain> seen;
  const auto add = [&](const Chain& chain) {
    if (seen.insert(chain).second) chains.push_back(chain);
  };
  for (const Exponent p : std::set(request.exponents.begin(), request.exponents.end())) {
    for (const Method method : request.methods) {
      const bool usual = request.seeds.empty() || method == Method::frobenius;
      const std::vector<Seed> usual_seeds{Seed{default_seed(method)}};
      for (const Seed& seed : usual ? usual_seeds : request.seeds) {
        if (seed.denominator != 1) seed.value(p);  // refuses a fraction that has no value
        if (method != Method::pm1) {
          add({method, p, seed.text()});
          continue;
        }
        for (const std::uint64_t b1 : request.b1s) add(Chain::of_stage_one(p, {b1}, seed.text()));
      }
    }
  }
  return chains;
}

}  // namespace

std::vector<Vector> compute_vectors(const Request& request) {
  std::vector<Vector> vectors;
  std::vector<Task> tasks;
  std::optional<Budget> endless;
  double total = 0;
  for (const Chain& chain : chains_of(request)) {
    const Backends pair = request.backends ? sampled_if_related(*request.backends, chain.ring())
                                           : golden_backends(chain.ring());
    std::uint64_t bytes = 0;
    for (const Backend* backend : pair) {
      require_feasible(*backend, chain.ring(), registers_for(chain.method), bytes_for(chain.stage_one));
      bytes = std::max(bytes, bytes_for(*backend, chain.ring(), registers_for(chain.method)));
    }
    std::set<std::uint64_t> counts;
    for (const auto& count : request.iterations) counts.insert(count.value_or(chain.length()));
    bytes += bytes_for(chain.stage_one);
    chain.require_term(*counts.rbegin());
    const std::size_t first = vectors.size();
    for (const std::uint64_t count : counts) vectors.push_back({chain, count, pair});
    tasks.push_back({seconds_for(pair, chain.ring(), squarings_for(chain, *counts.rbegin())), bytes,
                     [&, first, chain, pair, iterations = std::vector(counts.begin(), counts.end())](Turn&) {
                       std::size_t row = first;
                       for (Term& term :
                            confirmed_terms(pair, chain, chain.start().term, iterations, *endless).terms)
                         vectors[row++].term = std::move(term);
                     }});
    total += tasks.back().seconds;
  }
  endless.emplace("vectors", total);
  run_tasks(std::move(tasks), request.threads);
  return vectors;
}

}  // namespace lehmer::verify::vectors
