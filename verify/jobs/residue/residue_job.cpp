#include "verify/jobs/residue/residue_job.hpp"

#include <fmt/format.h>

#include "verify/base/input_error.hpp"
#include "verify/engine/memory.hpp"
#include "verify/engine/walk.hpp"

namespace lehmer::verify {
namespace {

Chain requested_chain(const ResidueRequest& request) {
  require_b1_for_pm1(request.method == Method::pm1, request.b1.has_value());
  Chain chain = Chain::usual(request.method, request.number);
  if (request.seed) chain.seed = request.seed->text();
  if (request.b1) return Chain::of_stage_one(chain.number, {*request.b1}, chain.seed);
  if (request.seed && request.method == Method::frobenius) throw InputError(kFrobeniusTakesNoSeed);
  if (!chain.number.is_mersenne() && chain.method != Method::prp)
    throw InputError(fmt::format("{} has only the method prp, and pm1 for P-1", chain.number.name()));
  return chain;
}

}  // namespace

Term compute_residue(const ResidueRequest& request) {
  const Backend& backend = *request.backend;
  const Chain chain = requested_chain(request);
  require_feasible(backend, chain.ring(), registers_for(chain.method), bytes_for(chain.stage_one));
  const bool is_pepin = chain.method == Method::prp && chain.number.is_fermat();  // one squaring short
  const std::uint64_t iterations = request.iterations.value_or(chain.length() - (is_pepin ? 1 : 0));
  chain.require_term(iterations);
  Budget endless(fmt::format("{} {}", chain.number.name(), chain.name()),
                 seconds_for(backend, chain.ring(), squarings_for(chain, iterations)));
  Term term = walk(Calculator(backend, chain.ring(), endless, request.threads), chain, chain.start().term,
                   iterations);
  term.front() = chain.number.reduced(term.front());
  return term;
}

}  // namespace lehmer::verify
