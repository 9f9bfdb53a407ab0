// Ties ntt's kernels to the model that Machine.v proves exact. Coq checks the hypotheses on the figures of
// the C++. Then both run on the same operands, and must give the same words, unreduced as they are.
#include <fmt/format.h>

#include "properties/random.hpp"
#include "tests/formal/coq.hpp"
#include "tests/formal/kernel_model.hpp"
#include "tests/support/catch.hpp"

namespace lehmer::testing {
namespace {

/// Also those that this processor cannot run.
std::vector<const ntt::Kernels*> built_kernels() {
#ifdef __x86_64__
  return {&ntt::kAvx512Kernels, &ntt::kAvx2Kernels, &ntt::kPortableKernels};
#else
  return {&ntt::kPortableKernels};
#endif
}

ntt::Modulus modulus_of(const ntt::Kernels& kernels, std::size_t prime) {
  const Exponent p = ntt::working_exponent(2);
  return ntt::Tables(p, ntt::length_for(p), kernels).rule().moduli[prime];
}

/// The hypotheses of `machine_exact` that do not depend on an exponent, for both primes and every length.
std::string kernels_suit(const ntt::Kernels& kernels, std::span<const std::size_t> leaf_sizes) {
  const KernelModel model{kernels};
  std::string term = "let r := " + coq_ranges(kernels.ranges) + " in true";
  for (const ntt::Modulus modulus : {modulus_of(kernels, 0), modulus_of(kernels, 1)}) {
    term += fmt::format(" && forallb (suits {} {} {} r) [{}]", model.kind(), modulus.q, modulus.inverse,
                        fmt::join(leaf_sizes, "; "));
  }
  for (std::size_t points = ntt::all_lengths().front().points; points <= ntt::kMostPoints; points *= 2)
    term += " && passes_suit r " + model.passes(points);
  return term;
}

template <typename Draw>
Words drawn(std::size_t count, Draw draw) {
  Words words(count);
  for (std::size_t i = 0; i < count; ++i) words[i] = draw(i);
  return words;
}

/// Draws operands modulo one prime, most of them where a reduction changes its course.
class EdgeOperands {
 public:
  EdgeOperands(const KernelModel& model, ntt::Modulus modulus)
      : model_(model), q_(static_cast<std::int64_t>(modulus.q)), random_(modulus.q) {}

  std::int64_t highest(int range) const { return (range * q_ - 1) / 100; }
  std::int64_t lowest(int range) const { return model_.kernels.uses_doubles ? -highest(range) : 0; }
  Word end(int range, bool is_high) const { return model_.word(is_high ? highest(range) : lowest(range)); }

  /// Any value in the range, or one beside a multiple of q/2. The ends of the range are among those.
  Word any(int range) {
    const std::int64_t value = lowest(range) + below(highest(range) - lowest(range) + 1);
    if (random_.one_in(3)) return model_.word(value);
    const std::int64_t halves = (4 * value + (value < 0 ? -q_ : q_)) / (2 * q_);
    return model_.word(std::clamp(halves * q_ / 2 + below(3) - 1, lowest(range), highest(range)));
  }

  /// High in the range, and nearly as large as it can be once it is reduced.
  Word large(int range) {
    const std::int64_t reduced = highest(model_.kernels.ranges.constant) - below(1000);
    return model_.word(reduced + (highest(range) - reduced) / q_ * q_);
  }

  /// Far outside every range. Within them, some reductions change a result so rarely that their loss would
  /// not show.
  Words wild(std::size_t count) {
    return drawn(count, [&](std::size_t) { return model_.word(below(std::int64_t{1} << 62)); });
  }

  /// The constant that changes nothing.
  Word one() const { return model_.word(model_.kernels.uses_doubles ? 1 : (std::int64_t{1} << 52) % q_); }

 private:
  std::int64_t below(std::int64_t bound) {
    return static_cast<std::int64_t>(random_.below(static_cast<Word>(bound)));
  }

  const KernelModel& model_;
  std::int64_t q_;
  properties::Random random_;
};

/// One pass down and one up. The first four columns pair the ends of the range in every way.
void claim_passes(Claims& claims, const KernelModel& model, ntt::Modulus modulus) {
  constexpr std::size_t kColumns = 8;
  const ntt::Kernels& kernels = model.kernels;
  const std::size_t rows = std::size_t{1} << kernels.levels;
  EdgeOperands operands(model, modulus);
  for (const int turn : {0, 1, 2}) {
    const Words table = drawn(rows, [&](std::size_t) {
      return turn < 2 ? operands.end(kernels.ranges.constant, turn == 0)
                      : operands.any(kernels.ranges.constant);
    });
    const ntt::Tree tree{modulus, table.data(), table.data(), 0};
    for (const bool is_down : {true, false}) {
      const int range = is_down ? kernels.ranges.down : kernels.ranges.up;
      const Words given = drawn(rows * kColumns, [&](std::size_t i) {
        const std::size_t column = i % kColumns;
        return column < 4 ? operands.end(range, (column >> (2 * i / (rows * kColumns)) & 1) != 0)
                          : operands.any(range);
      });
      Words data = given;
      (is_down ? kernels.split : kernels.join)(tree, data.data(), 1, data.size(), 0, kColumns);
      claims.add(fmt::format("pass {} mod {}, twiddles {}", is_down ? "down" : "up", modulus.q, turn),
                 fmt::format("same {0} ({1} _ {2} {3} (entry {4}) (passes {5} 0 {5}) 1 (loaded {0} {6})) {7}",
                             model.arithmetic(), is_down ? "spectrum" : "joined_up",
                             model.operations(modulus), kColumns, model.integers(table), kernels.levels,
                             model.integers(given), coq_numbers(data)));
    }
  }
}

/// x y mod y^n - c, or the square of x if y is empty. Every lane gets the same leaf.
void claim_leaf(Claims& claims, const KernelModel& model, ntt::Modulus modulus, const std::string& name,
                const Words& x, const Words& y, Word c) {
  const std::size_t lanes = model.kernels.lanes;
  const auto spread = [&](const Words& terms) {
    return drawn(terms.size() * lanes, [&](std::size_t i) { return terms[i / lanes]; });
  };
  Words data = spread(x);
  const Words other = spread(y);
  model.kernels.leaf_product({modulus, nullptr, nullptr, x.size()}, data.data(),
                             y.empty() ? nullptr : other.data(), spread({c}).data());
  const Words result = drawn(x.size(), [&](std::size_t i) { return data[i * lanes]; });
  CHECK(data == spread(result));
  const auto loaded = [&](const Words& terms) { return fmt::format("(loaded m {})", model.integers(terms)); };
  claims.add(
      fmt::format("leaf of {}: {}", x.size(), name),
      fmt::format("let m := {} in same m ({} m {} {} {} {} (of_integer m ({}))) {}", model.arithmetic(),
                  y.empty() ? "square_leaf" : "multiply_leaf", model.operations(modulus), x.size(), loaded(x),
                  y.empty() ? "" : loaded(y), model.integer(c), coq_numbers(result)));
}

/// Large terms make the largest products and the largest sum of integers. Times ones, that of doubles.
void claim_leaves(Claims& claims, const KernelModel& model, ntt::Modulus modulus) {
  const ntt::Ranges& ranges = model.kernels.ranges;
  EdgeOperands operands(model, modulus);
  for (const std::size_t size : ntt::kLeafSizes) {
    const auto large = [&] { return drawn(size, [&](std::size_t) { return operands.large(ranges.down); }); };
    const auto any = [&] {
      return drawn(size, [&](std::size_t i) {
        return i < 2 ? operands.end(ranges.down, i == 0) : operands.any(ranges.down);
      });
    };
    const Words factor = model.kernels.uses_doubles ? Words(size, operands.one()) : large();
    claim_leaf(claims, model, modulus, "large square", large(), {}, operands.one());
    claim_leaf(claims, model, modulus, "largest sum", large(), factor, operands.one());
    claim_leaf(claims, model, modulus, "square", any(), {}, operands.end(ranges.weight, true));
    const Words x = any();
    const Words y = any();
    claim_leaf(claims, model, modulus, "product", x, y, operands.any(ranges.constant));
  }
  const Words wild = operands.wild(ntt::kLeafSizes[0]);
  claim_leaf(claims, model, modulus, "wild square", wild, {}, operands.end(ranges.constant, true));
  claim_leaf(claims, model, modulus, "wild product", wild, operands.wild(wild.size()),
             operands.end(ranges.constant, true));
}

/// The digits from what the two trees leave. The first run only learns what the last digits carry round.
Words carried(const ntt::Kernels& kernels, const ntt::Tables& tables, std::array<Words, 2> work, Step step) {
  const std::size_t count = work[0].size();
  Words digits(count);
  ntt::Carries carries{};
  for (const std::size_t from : {count - ntt::kMostLanes, std::size_t{0}}) {
    const ntt::Cursor cursor = tables.cursor_at(from);
    kernels.carry(tables.rule(), {&cursor, count - from, {&work[0][from], &work[1][from]}, digits.data()},
                  {step.multiplier, from == 0 ? step.addend : 0}, carries);
  }
  return digits;
}

void claim_wild_carries(Claims& claims, const KernelModel& model, const ntt::Length& length) {
  const Exponent p = length.top_exponent() - 1;
  const ntt::Tables tables(p, length, model.kernels);
  EdgeOperands operands(model, tables.rule().moduli[0]);
  const std::array work{operands.wild(length.digits()), operands.wild(length.digits())};
  claims.add(
      "wild carries",
      fmt::format(
          "let m := {} in same (integers Ifma) (closed {} {} {} {} 1 0 (loaded m {}) (loaded m {})) {}",
          model.arithmetic(), ntt::kPrimes[0].q, ntt::kPrimes[1].q, p, model.setup(tables, length),
          model.integers(work[0]), model.integers(work[1]),
          coq_numbers(carried(model.kernels, tables, work, {1, 0}))));
}

/// A whole step at the top exponent of a length, which is shorter than any in use because Coq is slow.
/// A square takes the largest digits. A product takes random ones times those.
void claim_step(Claims& claims, const KernelModel& model, const ntt::Length& length, bool is_square,
                Step step) {
  const ntt::Kernels& kernels = model.kernels;
  const Exponent p = length.top_exponent() - (is_square ? 0 : 7);
  const std::size_t count = length.digits();
  const ntt::Tables tables(p, length, kernels);
  const ntt::Cursor start = tables.cursor_at(0);
  const auto start_of = [&](Word j) { return (p * j + count - 1) / count; };
  Words largest = drawn(count, [&](std::size_t j) {
    return (Word{1} << (start_of(j + 1) - start_of(j))) - 1 + ntt::kDigitSlack;
  });
  properties::Random random(p);
  Words x = is_square ? largest : drawn(count, [&](std::size_t j) { return random.below(largest[j]); });

  const auto weighed = [&](Words& digits) {
    std::array<Words, 2> work{Words(count), Words(count)};
    kernels.weigh(tables.rule(), {&start, count, {work[0].data(), work[1].data()}, digits.data()});
    return work;
  };
  std::array work = weighed(x);
  std::array other = weighed(largest);
  const Words weighted = work[0];
  using Kind = ntt::Product::Kind;
  for (const std::size_t i : {0, 1}) {
    kernels.convolve(tables.tree(i), other[i].data(), 1, count, {Kind::none, other[i].data()});
    kernels.convolve(
        tables.tree(i), work[i].data(), 1, count,
        is_square ? ntt::Product{Kind::square} : ntt::Product{Kind::by_spectrum, other[i].data()});
  }
  const Words digits = carried(kernels, tables, work, step);
  claims.add(
      fmt::format("{} of {} digits", is_square ? "square" : "product", count),
      fmt::format("let s := {0} in setup_holds {1} {2} {3} s && step_agrees {1} {2} {3} s {4} ({5}) {6} {7} "
                  "{8} {9} {10} {11}",
                  model.setup(tables, length), ntt::kPrimes[0].q, ntt::kPrimes[1].q, p, step.multiplier,
                  step.addend, coq_numbers(x), is_square ? "None" : "(Some " + coq_numbers(largest) + ")",
                  coq_numbers(weighted), coq_numbers(work[0]), coq_numbers(work[1]), coq_numbers(digits)));
}

}  // namespace

TEST_CASE("Coq accepts the ranges, passes and tables of every instruction set, and refutes looser ones",
          "[slow]") {
  if (!coq_is_available()) return;
  Claims claims;
  for (const ntt::Kernels* kernels : built_kernels()) {
    const std::string name(kernels->name);
    claims.add(name, kernels_suit(*kernels, ntt::kLeafSizes));

    const Exponent p = 11521;
    const ntt::Length& length = ntt::length_for(p);
    const auto setup_holds = [&](Exponent claimed) {
      return fmt::format("setup_holds {} {} {} {}", ntt::kPrimes[0].q, ntt::kPrimes[1].q, claimed,
                         KernelModel{*kernels}.setup(ntt::Tables(p, length, *kernels), length));
    };
    claims.add(name + ": tables", setup_holds(p));
    if (kernels == &ntt::kPortableKernels)
      claims.add("tables of another exponent", "negb (" + setup_holds(p + 1) + ")");

    const auto refute = [&](const char* what, const ntt::Kernels& changed,
                            std::span<const std::size_t> sizes) {
      claims.add(fmt::format("{}: {}", name, what), "negb (" + kernels_suit(changed, sizes) + ")");
    };
    using ntt::Ranges;
    for (int Ranges::*range : {&Ranges::constant, &Ranges::weight, &Ranges::term, &Ranges::down,
                               &Ranges::down_inside, &Ranges::up, &Ranges::up_inside}) {
      ntt::Kernels loosened = *kernels;
      loosened.ranges.*range += loosened.ranges.*range / 4;
      refute("a looser range", loosened, ntt::kLeafSizes);
    }
    refute("a longer leaf", *kernels, std::array<std::size_t, 1>{kernels->uses_doubles ? 14U : 21U});
    ntt::Kernels deeper = *kernels;
    ++deeper.levels;
    if (kernels->uses_doubles) refute("a deeper pass", deeper, ntt::kLeafSizes);
  }
  claims.check();
}

// Coq would accept some slightly looser ranges for doubles, but then the manual would be wrong.
TEST_CASE("the manual gives the ranges that the kernels have") {
  const std::string manual = file_text(LEHMER_SOURCE_DIR "/docs/ntt.md");
  for (const ntt::Kernels* kernels : built_kernels()) {
    const auto [constant, weight, term, down, down_inside, up, up_inside] = kernels->ranges;
    std::string row = kernels->uses_doubles ? "| doubles |" : "| integers |";
    for (const int range : {constant, weight, term, down, down_inside, up, up_inside})
      row += fmt::format(" {:g} |", range / 100.0);
    CAPTURE(row);
    CHECK(manual.find(row) != std::string::npos);
  }
}

TEST_CASE("ntt's kernels give the very words of Coq's model, on every instruction set", "[slow]") {
  if (!coq_is_available()) return;
  for (const ntt::Kernels* kernels : ntt::available_kernels()) {
    CAPTURE(kernels->name);
    const KernelModel model{*kernels};
    Claims claims;
    for (const std::size_t prime : {0, 1}) claim_passes(claims, model, modulus_of(*kernels, prime));
    claim_leaves(claims, model, modulus_of(*kernels, 0));
    const std::size_t block = std::max<std::size_t>(4, kernels->lanes * kernels->lanes);
    claim_step(claims, model, {4, 2 * block}, true, {ntt::kLargestMultiplier, -ntt::kLargestAddend});
    claim_step(claims, model, {4, block}, false, {1, 0});
    claim_wild_carries(claims, model, {4, block});
    claims.check();
  }
}

}  // namespace lehmer::testing
