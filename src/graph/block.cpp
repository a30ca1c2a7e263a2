#include "graph/block.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <iterator>
#include <utility>

namespace edmc {
namespace {

/// The complement is built only if it is no larger than this, or than the graph.
constexpr std::size_t most_gaps = 4'000'000;

std::size_t gaps_at(const Graph& graph, Index vertex) { return graph.size() - 1 - graph.degree(vertex); }

/// Each of the 2t vertices of a block has at least t gaps.
std::size_t bound_by_gaps(const Graph& graph, std::span<const Index> by_falling_gaps) {
  std::size_t t = 0;
  while (2 * t + 2 <= graph.size() && gaps_at(graph, by_falling_gaps[2 * t + 1]) > t) ++t;
  return t;
}

/// The best block whose rows are a prefix of `order`.
std::size_t prefix_block(const Graph& graph, std::span<const Index> order) {
  std::vector<bool> near(graph.size());
  std::size_t rows = 0, columns = graph.size();
  const auto rule_out = [&](Index vertex) { columns -= near[vertex] ? 0 : 1, near[vertex] = true; };
  for (const Index vertex : order) {
    rule_out(vertex);
    std::ranges::for_each(graph[vertex], rule_out);
    if (columns <= rows) break;
    ++rows;
  }
  return rows;
}

/// Half of the vertices, breadth first from `start`, and on from `others` whenever a component is used up.
std::vector<Index> ball(const Graph& graph, Index start, std::span<const Index> others) {
  std::vector<bool> seen(graph.size());
  std::vector<Index> order;
  const auto reach = [&](Index vertex) {
    if (!seen[vertex]) seen[vertex] = true, order.push_back(vertex);
  };
  reach(start);
  for (std::size_t k = 0, next = 0; 2 * order.size() < graph.size(); ++k) {
    while (k == order.size()) reach(others[next++]);
    std::ranges::for_each(graph[order[k]], reach);
  }
  return order;
}

Graph complement_of(const Graph& graph, std::span<const Index> vertices) {
  std::vector<Pair> gaps;
  std::vector<Index> far;
  for (Index k = 0; k < vertices.size(); ++k) {
    far.clear();
    std::ranges::set_difference(vertices.first(k), graph[vertices[k]], std::back_inserter(far));
    for_each_common(vertices, far, [&](Index other, std::size_t /*at*/) { gaps.push_back({other, k}); });
  }
  return {vertices.size(), gaps};
}

/// Looks for a balanced complete bipartite subgraph of the complement, one row at a time.
class BlockSearch {
 public:
  BlockSearch(const Graph& gaps, std::size_t best, StepBudget& budget)
      : gaps_(gaps), budget_(budget), best_(best), done_(gaps.size()), row_of_(gaps.size(), no_vertex) {}

  std::size_t run() {
    for (const Index first : by_degree(gaps_)) {
      if (budget_.empty()) break;
      done_[first] = true;
      search_with_row(first);
    }
    return best_;
  }

 private:
  /// A possible row, and in how many of the columns so far it has gaps.
  struct Candidate {
    std::size_t columns = 0;
    Index row = 0;
    friend auto operator<=>(const Candidate&, const Candidate&) = default;
  };
  using Bits = std::vector<std::uint64_t>;

  void search_with_row(Index first) {
    std::vector<Index> columns, vertices;
    std::ranges::copy_if(gaps_[first], std::back_inserter(columns), [&](Index vertex) { return !done_[vertex]; });
    if (columns.size() <= best_) return;
    const std::size_t words = (columns.size() + 63) / 64;
    rows_.clear();
    for (std::size_t k = 0; k < columns.size() && budget_.spend(5 * gaps_.degree(columns[k])); ++k) {
      for (const Index vertex : gaps_[columns[k]]) {
        if (done_[vertex]) continue;
        if (row_of_[vertex] == no_vertex) {
          row_of_[vertex] = static_cast<Index>(rows_.size());
          rows_.emplace_back(words), vertices.push_back(vertex);
        }
        rows_[row_of_[vertex]][k / 64] |= std::uint64_t{1} << (k % 64);
      }
    }
    std::vector<Candidate> candidates;
    for (const Index vertex : vertices) candidates.push_back({0, std::exchange(row_of_[vertex], no_vertex)});
    extend(1, Bits(words, ~std::uint64_t{0}), std::move(candidates));
  }

  /// There are `rows` rows so far, and `columns`, of which there are more than best_, are gaps in all of them.
  void extend(std::size_t rows, const Bits& columns, std::vector<Candidate> candidates) {
    best_ = std::max(best_, rows);
    if (!budget_.spend(100 + candidates.size() * (25 + 4 * columns.size()))) return;
    for (Candidate& candidate : candidates) {
      candidate.columns = 0;
      for (std::size_t k = 0; k < columns.size(); ++k)
        candidate.columns += std::popcount(columns[k] & rows_[candidate.row][k]);
    }
    std::erase_if(candidates, [&](const Candidate& candidate) { return candidate.columns <= best_; });
    if (rows + candidates.size() <= best_) return;
    std::ranges::sort(candidates, std::greater());
    while (rows + candidates.size() > best_ && !budget_.empty()) {
      const Candidate next = candidates.back();
      candidates.pop_back();
      if (next.columns <= best_) continue;
      Bits common = columns;
      for (std::size_t k = 0; k < common.size(); ++k) common[k] &= rows_[next.row][k];
      extend(rows + 1, common, candidates);
    }
  }

  const Graph& gaps_;
  StepBudget& budget_;
  std::size_t best_;
  std::vector<bool> done_;
  std::vector<Index> row_of_;
  std::vector<Bits> rows_;
};

}  // namespace

Bounds largest_block(const Graph& graph, StepBudget& budget) {
  const std::vector<Index> order = by_degree(graph);
  Bounds size{0, bound_by_gaps(graph, order)};
  if (size.upper == 0) return size;
  size.lower = std::max<std::size_t>(1, prefix_block(graph, order));
  budget.share(2, [&] {
    for (const Index start : std::span(order).first(std::min<std::size_t>(order.size(), 100))) {
      if (size.lower == size.upper || !budget.spend(20 * graph.size() + 8 * graph.edge_count())) break;
      size.lower = std::max(size.lower, prefix_block(graph, ball(graph, start, order)));
    }
    return size;
  });
  if (size.lower == size.upper) return size;

  std::vector<Index> useful = first_vertices(graph.size());
  std::erase_if(useful, [&](Index vertex) { return gaps_at(graph, vertex) <= size.lower; });
  std::size_t gaps = 0;
  for (const Index vertex : useful) gaps += gaps_at(graph, vertex);
  if (gaps / 2 > std::max(most_gaps, graph.edge_count()) || !budget.spend(10 * gaps + graph.edge_count())) return size;
  const Graph complement = complement_of(graph, useful);
  size.lower = BlockSearch(complement, size.lower, budget).run();
  if (!budget.empty()) size.upper = size.lower;
  return size;
}

}  // namespace edmc
