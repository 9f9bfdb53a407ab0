#include "verify/engine/confirm.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "verify/engine/attempt.hpp"
#include "verify/engine/gerbicz.hpp"
#include "verify/engine/sampling.hpp"

namespace lehmer::verify {
namespace {

[[noreturn]] void disagree(const Backend& first, const Backend& second, std::string_view where) {
  throw BackendsDisagree(fmt::format("the backends {} and {} disagree{}", first.name, second.name, where));
}

}  // namespace

ConfirmedTerms confirmed_terms(const Backends& pair, const Chain& chain, const Term& start,
                               std::span<const std::uint64_t> iterations, Budget& budget) {
  bool was_sampled = false;
  auto values =
      on_each(pair, chain.ring(), registers_for(chain.method), budget, 1, [&](const Calculator& calculator) {
        Walk walk(calculator, chain, {0, start});
        std::vector<Term> terms;
        for (const std::uint64_t iteration : iterations) {
          walk.advance_to(iteration);
          terms.push_back(walk.term());
        }
        was_sampled = was_sampled || took_sample(calculator.ring());
        return terms;
      });
  const auto differing = std::ranges::mismatch(values[0], values[1]).in1;
  if (differing == values[0].end()) return {std::move(values[0]), was_sampled};
  disagree(*pair[0], *pair[1],
           fmt::format(" on {} mod {} at iteration {}", chain.name(), chain.number.formula(),
                       iterations[differing - values[0].begin()]));
}

Residue confirmed_value(Method method, const Residue& start, std::uint64_t iterations) {
  const Exponent p = start.exponent();
  Budget endless;
  return confirmed_terms(reference_backends(p, iterations), Chain::usual(method, p), {start},
                         {&iterations, 1}, endless)
      .terms[0][0];
}

void SecondOpinion::confirm(double squarings, const std::function<bool(const Calculator&)>& agrees) {
  second_ = &second_backend(p_, squarings, kRegisters, first_);
  budget_.require(budget_.expect(*second_, p_, kSetUpSquarings + squarings));
  if (!agrees(Calculator(*second_, p_, budget_, threads_))) disagree(first_, *second_, "");
}

void SecondOpinion::confirm_term(const Chain& chain, const Position& start, const Position& found) {
  if (!confirmed_) {
    second_ = &second_backend(p_, 0, kRegisters, first_);
    confirmed_ = start;
    if (chain == Chain::usual(Method::ll, p_) && start.iteration == 0 && start.term[0].is(4))
      alpha_ = Chain::usual(Method::frobenius, p_).start();
  }
  const std::string where = fmt::format(" at iteration {}", found.iteration);
  if (found.iteration > confirmed_->iteration) {
    const Chain squares = alpha_ ? Chain::usual(Method::frobenius, p_) : chain;
    Position& known = alpha_ ? *alpha_ : *confirmed_;
    const std::uint64_t steps = found.iteration - known.iteration;
    const std::uint64_t block = block_length(steps);
    const double check_squarings = kSetUpSquarings + squarings_for(squares, 2 * block);
    const double plain_squarings =
        kSetUpSquarings + squarings_for(chain, found.iteration - confirmed_->iteration);
    const Backend& checker = second_backend(p_, check_squarings, kRegisters, first_);
    const Backend& repeater = second_backend(p_, plain_squarings, kRegisters, first_);
    const double checked =
        budget_.expect(first_, p_, kSetUpSquarings + squarings_for(squares, steps + 3 * block)) +
        budget_.expect(checker, p_, check_squarings);
    const double plain = budget_.expect(repeater, p_, plain_squarings);
    const bool zeroed = !alpha_ && std::ranges::all_of(found.term, &Residue::is_zero);
    const bool by_check = squares.only_squares() && !zeroed && checked < plain;
    second_ = by_check ? &checker : &repeater;
    budget_.require(by_check ? checked : plain);

    const Calculator second(*second_, p_, budget_, threads_);
    if (by_check) {
      auto reached =
          checked_segment(Calculator(first_, p_, budget_, threads_), second, squares, known, steps);
      if (!reached) disagree(first_, *second_, where);
      known = std::move(*reached);
      if (alpha_) confirmed_ = {known.iteration, {known.term[0].rotated_left(1)}};
    }
    Walk rest(second, chain, *confirmed_);
    rest.advance_to(found.iteration);
    confirmed_ = rest.position();
  }
  if (confirmed_->term != found.term) disagree(first_, *second_, where);
}

}  // namespace lehmer::verify
