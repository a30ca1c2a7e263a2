#pragma once

#include <memory>
#include <vector>

#include "model/pair.hpp"
#include "numeric/blocks.hpp"
#include "numeric/envelope.hpp"

namespace edmc {

/// The quadratic form sum (x_a - x_b)^T S_ab (x_a - x_b) + sum x_a^T G_a x_a, on nodes with n unknowns each, and an
/// approximate inverse of it by aggregation multigrid. Merging nodes gives a form of the same kind.
template <std::size_t n>
class BlockLaplacian {
 public:
  /// With a term for each of `pairs`. They may repeat; one of a node with itself is ignored.
  BlockLaplacian(Index nodes, std::span<const Pair> pairs);

  void clear();
  void add_to_pair(std::size_t pair, const Block<n>& block);
  void add_to_node(Index node, const Block<n>& block) { grounds_[node] += block; }
  /// After all terms have been added.
  void finish();

  /// Sets `solution` by one W-cycle, or with `again`, improves it.
  void cycle(bool again = false);

  std::vector<Vector<n>> load, solution;

 private:
  struct Arc {
    Index to = 0;
    std::uint32_t link = 0;
  };

  void link_nodes(std::span<const Pair> pairs);
  void factor();
  void add_pull(std::size_t first_arc, std::size_t end_arc, Vector<n>& pull) const;
  void relax(Index node, std::size_t end_arc);
  void correct_from_coarser(bool again);

  std::vector<Pair> links_;  // Sorted and different, with a < b.
  std::vector<std::uint32_t> link_of_pair_, first_arc_, first_later_arc_;
  std::vector<Arc> arcs_;
  std::vector<Block<n>> weights_, grounds_, diagonals_, inverses_;
  // Either a coarser level, or on the last one, the factor.
  std::vector<Index> parent_;
  std::unique_ptr<BlockLaplacian> coarser_;
  EnvelopeMatrix factor_;
};

extern template class BlockLaplacian<1>;
extern template class BlockLaplacian<3>;
extern template class BlockLaplacian<6>;

}  // namespace edmc
