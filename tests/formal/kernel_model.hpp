// One set of ntt's kernels, and the Coq terms that stand for it and its data in the model of Machine.v.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "backends/ntt/tables.hpp"

namespace lehmer::testing {

/// A list of Z. A word with its top bit set is negative.
std::string coq_numbers(std::span<const Word> words);

std::string coq_ranges(const ntt::Ranges& ranges);

/// Claims for Coq to compute, each a name and a boolean term that may use tests/formal/Kernels.v.
class Claims {
 public:
  void add(const std::string& name, const std::string& term);
  /// Fails the test, with the names of those that are false.
  void check() const;

 private:
  std::string definitions_;
  std::string list_;
  int count_ = 0;
};

struct KernelModel {
  const ntt::Kernels& kernels;

  /// The word that holds an integer, and back.
  Word word(std::int64_t value) const;
  std::int64_t integer(Word word) const;

  std::string kind() const;
  std::string arithmetic() const { return "(arithmetic_of " + kind() + ")"; }
  std::string operations(ntt::Modulus modulus) const;
  std::string passes(std::size_t points) const;
  /// The integers that the words hold.
  std::string integers(std::span<const Word> words) const;
  /// For a product on one thread.
  std::string setup(const ntt::Tables& tables, const ntt::Length& length) const;
};

}  // namespace lehmer::testing
