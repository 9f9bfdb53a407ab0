#include "tests/formal/kernel_model.hpp"

#include <fmt/format.h>

#include "tests/formal/coq.hpp"
#include "tests/support/catch.hpp"

namespace lehmer::testing {
namespace {

/// In the levels that go across the lanes, a table has one node of each lane side by side.
Words by_node(const Word* table, std::size_t points, std::size_t lanes) {
  Words nodes(points);
  for (std::size_t node = 1; node < points; ++node) {
    const std::size_t share = std::max<std::size_t>(1, std::bit_floor(node) * lanes / points);
    const std::size_t place = node % (share * lanes);
    nodes[node] = table[node - place + place % share * lanes + place / share];
  }
  return nodes;
}

}  // namespace

std::string coq_numbers(std::span<const Word> words) {
  std::string text = "(numbers (";
  for (const Word word : words) text += fmt::format("{} :: {} :: ", word >> 32, word & 0xFFFF'FFFF);
  return text + "nil)%uint63)";
}

std::string coq_ranges(const ntt::Ranges& ranges) {
  return fmt::format("(Ranges {} {} {} {} {} {} {})", ranges.constant, ranges.weight, ranges.term,
                     ranges.down, ranges.down_inside, ranges.up, ranges.up_inside);
}

void Claims::add(const std::string& name, const std::string& term) {
  definitions_ += fmt::format("Definition claim{} := {}.\n", ++count_, term);
  list_ += fmt::format("(\"{}\"%string, claim{}) :: ", name, count_);
}

void Claims::check() const {
  REQUIRE(count_ > 0);
  const CoqRun run = run_coq(file_text(LEHMER_SOURCE_DIR "/tests/formal/Kernels.v") + definitions_ +
                             "Eval vm_compute in failures (" + list_ + "nil).\n");
  CAPTURE(run.output);
  CHECK((run.accepted && run.output.ends_with("= []\n     : list string\n")));
}

Word KernelModel::word(std::int64_t value) const {
  return kernels.uses_doubles ? std::bit_cast<Word>(static_cast<double>(value)) : static_cast<Word>(value);
}

std::int64_t KernelModel::integer(Word word) const {
  return kernels.uses_doubles ? static_cast<std::int64_t>(std::bit_cast<double>(word))
                              : static_cast<std::int64_t>(word);
}

std::string KernelModel::kind() const {
  if (kernels.uses_doubles) return "Doubles";
  return kernels.name == "avx512" ? "(Integers Ifma)" : "(Integers PlainWords)";
}

std::string KernelModel::operations(ntt::Modulus modulus) const {
  return fmt::format("(modulo {} {} {})", arithmetic(), modulus.q, modulus.inverse);
}

std::string KernelModel::passes(std::size_t points) const {
  return fmt::format("(passes {} {} {})", kernels.levels, std::countr_zero(kernels.lanes),
                     std::countr_zero(points));
}

std::string KernelModel::integers(std::span<const Word> words) const {
  Words values;
  for (const Word held : words) values.push_back(static_cast<Word>(integer(held)));
  return coq_numbers(values);
}

std::string KernelModel::setup(const ntt::Tables& tables, const ntt::Length& length) const {
  const ntt::DigitRule& rule = tables.rule();
  const ntt::Cursor cursor = tables.cursor_at(0);
  const auto weighting = [&](const Word* first, const Word* steps) {
    return fmt::format("(weighting_of {} ({}) ({}))", integers({first, kernels.lanes}), integer(steps[0]),
                       integer(steps[1]));
  };
  const auto tables_of = [&](std::size_t i) {
    const ntt::Tree tree = tables.tree(i);
    return fmt::format("(Tables {} (entry {}) (entry {}) {} {})", tree.modulus.inverse,
                       integers(by_node(tree.twiddles, length.points, kernels.lanes)),
                       integers(by_node(tree.inverse_twiddles, length.points, kernels.lanes)),
                       weighting(cursor.weights[i], rule.weight_steps[i]),
                       weighting(cursor.unweights[i], rule.unweight_steps[i]));
  };
  return fmt::format("(Setup {} {} {} {} {} {} {} ({}))", kind(), coq_ranges(kernels.ranges), kernels.lanes,
                     length.leaf_size, passes(length.points), tables_of(0), tables_of(1),
                     integer(rule.first_prime_inverse));
}

}  // namespace lehmer::testing
