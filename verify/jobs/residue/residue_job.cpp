#include "verify/jobs/residue/residue_job.hpp"

#include <fmt/format.h>

#include "verify/base/input_error.hpp"
#include "verify/engine/memory.hpp"
#include "verify/engine/walk.hpp"

namespace lehmer::verify {

Term compute_residue(const ResidueRequest& request) {
  const Backend& backend = *request.backend;
  require_feasible(backend, request.number.ring(), registers_for(request.method));
  if (request.seed && request.method == Method::frobenius) throw InputError(kFrobeniusTakesNoSeed);
  Chain chain = Chain::usual(request.method, request.number);
  if (!chain.number.is_mersenne() && chain.method != Method::prp)
    throw InputError(fmt::format("{} has only the method prp", chain.number.name()));
  if (request.seed) chain.seed = request.seed->text();
  Budget endless(fmt::format("{} {}", chain.number.name(), chain.name()),
                 seconds_for(backend, chain.ring(), squarings_for(chain, request.iterations)));
  Term term = walk(Calculator(backend, chain.ring(), endless, request.threads), chain, chain.start().term,
                   request.iterations);
  term.front() = chain.number.reduced(term.front());
  return term;
}

}  // namespace lehmer::verify
