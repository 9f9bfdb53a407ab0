// The transform as a tree of factors: a stage of radix R splits a polynomial mod y^(Rm) - t into its
// remainders mod y^m - r, for the R roots r of t. Each node has its own few twiddles, so there is no
// reordering and no extra twist between the passes. A twiddle is a cosine and a tangent, which lets the
// cosine ride on a fused multiply-add.
#pragma once

#include "backends/dwt/buffer.hpp"
#include "backends/dwt/layout.hpp"

namespace lehmer::dwt {

struct Level {
  unsigned radix;
  /// Rows, or cells along a row, in each child of a node.
  std::size_t child_size;
  /// Where this level starts in its table. Each node has 2 * (radix - 1) doubles.
  std::size_t offset;

  const double* of_node(const double* table, std::size_t node) const {
    return table + offset + 2 * (radix - 1) * node;
  }
};

/// Rows with conjugate roots, which together hold the transforms of the even and of the odd words.
struct RowPair {
  std::size_t row;
  std::size_t partner;
};

struct Twiddles {
  explicit Twiddles(const Layout& layout);

  /// Cells of twiddles for the last stage, which works across lanes, on `lanes` nodes at once.
  static constexpr std::size_t leaf_cells(std::size_t lanes) { return (lanes + 1) / 2; }

  std::vector<Level> column_levels;
  Buffer column_table;

  std::vector<Level> row_levels;
  std::vector<RowPair> pairs;
  /// A pair's table has its levels, then from `leaf_offset` the leaves.
  std::size_t leaf_offset;
  std::size_t pair_stride;
  Buffer row_tables;
};

}  // namespace lehmer::dwt
