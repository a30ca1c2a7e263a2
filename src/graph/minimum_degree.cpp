#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

#include "graph/fill_in.hpp"

namespace edmc {

std::vector<Index> minimum_degree_order(const Graph& graph) {
  const auto size = static_cast<int>(graph.size());
  Eigen::SparseMatrix<float> lower(size, size);
  lower.reserve(static_cast<Eigen::Index>(graph.edge_count()) + size);
  for (int column = 0; column < size; ++column) {
    lower.startVec(column);
    lower.insertBack(column, column) = 1;
    for (const Index row : graph[column]) {
      if (static_cast<int>(row) > column) lower.insertBack(row, column) = 1;
    }
  }
  lower.finalize();
  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> order;
  Eigen::AMDOrdering<int>()(lower.selfadjointView<Eigen::Lower>(), order);
  return {order.indices().data(), order.indices().data() + size};
}

}  // namespace edmc
