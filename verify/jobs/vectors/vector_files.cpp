// Both formats have one vector a line, so that a change to a golden file makes a small diff.
#include <fmt/format.h>

#include <algorithm>

#include "backends/hex.hpp"
#include "verify/formats/tables/table.hpp"
#include "verify/jobs/vectors/vectors.hpp"

namespace lehmer::verify::vectors {
namespace {

bool has_bound(const Vector& vector) { return vector.chain.method == Method::pm1; }

std::string csv_row(const Vector& vector, bool whole, bool pairs, bool bounds) {
  const Residue& a = vector.term.front();
  const Residue& b = vector.term.back();
  const bool pair = vector.term.size() == 2;
  std::string row = fmt::format("{},{},{},{},{},{},{}", method_name(vector.chain.method),
                                vector.chain.number.n(), vector.iterations, res64_hex(a.res64()),
                                pair ? "" : vector.chain.seed, a.mod35m1(), a.mod36m1());
  if (whole) row += ',' + to_hex(a);
  if (pairs) row += ',' + (pair ? res64_hex(b.res64()) : "");
  if (pairs && whole) row += ',' + (pair ? to_hex(b) : "");
  if (bounds) row += ',' + (has_bound(vector) ? std::to_string(vector.chain.stage_one.b1) : "");
  return row + fmt::format(",{}+{},{}\n", vector.confirmed_by[0]->name, vector.confirmed_by[1]->name,
                           formats::kVectorsVersion);
}

std::string json_row(const Vector& vector, bool whole) {
  const Residue& a = vector.term.front();
  const Residue& b = vector.term.back();
  const bool pair = vector.term.size() == 2;
  std::string row = fmt::format(R"({{"method": "{}", "exponent": {}, "iterations": {})",
                                method_name(vector.chain.method), vector.chain.number.n(), vector.iterations);
  if (has_bound(vector)) row += fmt::format(R"(, "b1": {})", vector.chain.stage_one.b1);
  if (!pair) row += fmt::format(R"(, "seed": "{}")", vector.chain.seed);
  row += fmt::format(R"(, "res64": "{}", "mod35m1": {}, "mod36m1": {})", res64_hex(a.res64()), a.mod35m1(),
                     a.mod36m1());
  if (whole) row += fmt::format(R"(, "residue": "{}")", to_hex(a));
  if (pair) row += fmt::format(R"(, "res64_b": "{}")", res64_hex(b.res64()));
  if (pair && whole) row += fmt::format(R"(, "residue_b": "{}")", to_hex(b));
  return row + fmt::format(R"(, "confirmed_by": ["{}", "{}"]}})", vector.confirmed_by[0]->name,
                           vector.confirmed_by[1]->name);
}

}  // namespace

std::string vectors_csv(const std::vector<Vector>& vectors, bool whole) {
  const bool pairs =
      std::ranges::any_of(vectors, [](const Vector& vector) { return vector.term.size() == 2; });
  const bool bounds = std::ranges::any_of(vectors, has_bound);
  std::string text = fmt::format(
      "method,exponent,iterations,res64,seed,mod35m1,mod36m1{}{}{}{},confirmed_by,vectors_version\n",
      whole ? ",residue" : "", pairs ? ",res64_b" : "", pairs && whole ? ",residue_b" : "",
      bounds ? ",b1" : "");
  for (const Vector& vector : vectors) text += csv_row(vector, whole, pairs, bounds);
  return text;
}

std::string vectors_json(const std::vector<Vector>& vectors, bool whole) {
  std::string text = fmt::format(R"({{"format": "{}", "version": {}, "vectors": [)", formats::kVectorsFormat,
                                 formats::kVectorsVersion);
  for (const Vector& vector : vectors)
    text += (&vector == vectors.data() ? "\n  " : ",\n  ") + json_row(vector, whole);
  return text + "\n]}\n";
}

}  // namespace lehmer::verify::vectors
