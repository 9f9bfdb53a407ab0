#include "verify/evidence/short_proof/prover.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "verify/evidence/short_proof/fold.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::proof {
namespace {

constexpr unsigned kMostAttempts = 4;

/// A check of n squarings adds about 5 / sqrt(n) to their cost, and a kill loses up to n of them.
std::uint64_t segment_length(Exponent p, const Backend& backend) {
  constexpr double kSeconds = 60;
  constexpr double kFewestSquarings = 10'000;
  constexpr std::uint64_t kFewestSegments = 16;
  const double by_time = kSeconds / seconds_for(backend, p, kDoubleAngleSquarings);
  return std::min(static_cast<std::uint64_t>(std::max(kFewestSquarings, by_time)), p / kFewestSegments);
}

class Prover {
 public:
  Prover(Shape shape, const Backend& backend, unsigned threads, const std::optional<Path>& folder,
         Budget& budget)
      : shape_(shape),
        backend_(backend),
        threads_(threads),
        budget_(budget),
        checkpoints_(proof_checkpoints(shape, folder)),
        points_(shape, checkpoints_.companion("points")) {}

  /// No Gerbicz check covers the folds, so the prover verifies its own proof.
  Proved prove() {
    const Position last = walk_chain();
    for (unsigned attempt = 1;; ++attempt) {
      Proof proof = build(last);
      const auto reason = objection(proof, *calculator_);
      if (!reason) return {std::move(proof), rollbacks_};
      if (attempt == kMostAttempts)
        throw ChainFailure(fmt::format("{} rejects its own proof: {}", backend_.name, *reason));
      roll_back();
    }
  }

 private:
  void roll_back() {
    ++rollbacks_;
    calculator_.emplace(backend_, shape_.p, budget_, threads_);  // the fault may sit in the ring's own tables
  }

  /// One segment towards `end`, tried until it passes its check.
  Position advance(const Position& from, std::uint64_t end) {
    const std::uint64_t most = std::min(end - from.iteration, segment_length(shape_.p, backend_));
    const PointSink sink{shape_.span(), [this](const Position& at) {
                           if (at.iteration <= shape_.length())
                             points_.put(at.iteration / shape_.span(), {at.term[0], at.term[1]});
                         }};
    for (unsigned attempt = 0; attempt < kMostAttempts; ++attempt) {
      if (auto reached = checked_segment(*calculator_, *calculator_, chain_, from, most, sink))
        return std::move(*reached);
      roll_back();
    }
    throw ChainFailure(fmt::format("{} fails the Gerbicz check {} times over in iterations {}..{}",
                                   backend_.name, kMostAttempts, from.iteration + 1, from.iteration + most));
  }

  Position walk_chain() {
    Position position = chain_.start();
    if (const auto saved = checkpoints_.load(2, shape_.p - 2)) position = {saved->iteration, saved->values};
    budget_.skip(
        seconds_for(backend_, shape_.p, kDoubleAngleSquarings * static_cast<double>(position.iteration)));
    while (position.iteration < shape_.p - 2) {
      position = advance(position, shape_.p - 2);
      if (!checkpoints_.companion("points")) continue;
      points_.sync();  // a checkpoint vouches for the points before it
      checkpoints_.save({position.iteration, position.term});
    }
    for (std::uint64_t index = 1; index <= shape_.spans(); ++index) {
      if (points_.get(index)) continue;
      announce(fmt::format("{}: stored point {} is damaged, and is computed again", Number(shape_.p).name(),
                           index));
      Position again{(index - 1) * shape_.span(), term_of(point(index - 1))};
      while (again.iteration < index * shape_.span()) again = advance(again, index * shape_.span());
    }
    return position;
  }

  QuadraticValue point(std::uint64_t index) const {
    if (auto value = points_.get(index)) return std::move(*value);
    throw StorageError(
        fmt::format("stored point {} of {} does not read back", index, Number(shape_.p).name()));
  }

  /// x = the verifier's x after these challenges, squared through `offset` spans. Folding commutes with
  /// squaring, so it is the same folds on points that lie `offset` further along.
  void combine(Quadratic& x, std::span<const Challenge> challenges, std::uint64_t offset) {
    if (challenges.empty()) return x.set(point(offset));
    const auto earlier = challenges.first(challenges.size() - 1);
    combine(x, earlier, offset);
    Quadratic middle(x);
    combine(middle, earlier, offset + (shape_.spans() >> challenges.size()));
    calculator_->spend(1, joint_power_squarings(shape_, 1),
                       [&](std::uint64_t) { fold(x, challenges.back(), middle); });
  }

  /// The LL term s_k is the trace of α^(2^k), which is 2a.
  Proof build(const Position& last) {
    Proof proof{shape_, {}, point(shape_.spans()), {}};
    for (std::uint64_t i = 1; i < shape_.stretches(); ++i)
      proof.milestones.push_back(point(shape_.milestone(i) / shape_.span()).a.rotated_left(1));
    proof.milestones.push_back(last.term[0].rotated_left(1));
    Challenges challenges(proof);
    std::vector<Challenge> drawn;
    Quadratic middle(calculator_->ring(), proof.end);
    while (drawn.size() < shape_.power) {
      combine(middle, drawn, shape_.spans() >> (drawn.size() + 1));
      proof.middles.push_back(middle.get());
      drawn.push_back(challenges.next(proof.middles.back()));
    }
    return proof;
  }

  Shape shape_;
  const Backend& backend_;
  unsigned threads_;
  Budget& budget_;
  Checkpoints checkpoints_;
  Points points_;
  Chain chain_ = Chain::usual(Method::frobenius, shape_.p);
  std::optional<Calculator> calculator_{std::in_place, backend_, shape_.p, budget_, threads_};
  unsigned rollbacks_ = 0;
};

}  // namespace

unsigned prover_registers(Shape shape) { return std::max(2 * shape.power + 10, kVerifierRegisters); }

double proving_squarings(Shape shape) {
  return kDoubleAngleSquarings * static_cast<double>(shape.p) +
         joint_power_squarings(shape, 1) * static_cast<double>(shape.spans() - shape.power - 1) +
         verifying_squarings(shape);
}

Checkpoints proof_checkpoints(Shape shape, const std::optional<Path>& folder) {
  return {folder, shape.p, fmt::format("proof{}", shape.power)};
}

/// Both formats name their files alike. But a point's checksum covers its iteration, which shows the span.
Shape shape_to_resume(Shape wanted, const std::optional<Path>& folder) {
  const auto file = proof_checkpoints(wanted, folder).companion("points");
  std::error_code absent;
  if (!file || !exists(*file, absent)) return wanted;
  for (std::uint64_t index = 1; index <= wanted.spans(); ++index) {
    for (const Shape shape : {wanted, Shape{wanted.p, wanted.power, ProofFormat::narrow}}) {
      if (Points(shape, file).get(index)) return shape;
    }
  }
  return wanted;
}

Proved prove(Shape shape, const Backend& backend, unsigned threads, const std::optional<Path>& folder,
             Budget& budget) {
  return Prover(shape, backend, threads, folder, budget).prove();
}

}  // namespace lehmer::verify::proof
