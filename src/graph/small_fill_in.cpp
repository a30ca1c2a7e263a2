// Exact minimum fill-in: cut at safe separators, and run the dynamic program of Bouchitté and Todinca on what is left.
#include <map>
#include <utility>

#include "graph/fill_in.hpp"
#include "graph/separators.hpp"

namespace edmc {
namespace {

/// Eliminates, again and again, the vertex that adds the fewest edges.
std::vector<Pair> greedy_fill(SmallGraph graph, VertexSet left, StepBudget& budget) {
  std::vector<Pair> added;
  while (!left.empty()) {
    Index best = left.front();
    std::size_t least = SIZE_MAX;
    for (const Index vertex : left) {
      const std::size_t missing = graph.missing_pairs(graph[vertex] & left, least);
      if (missing < least) best = vertex, least = missing;
      if (least == 0) break;
    }
    budget.spend(100 * left.size());
    left.erase(best);
    graph.complete(graph[best] & left, added);
  }
  return added;
}

/// A block is a component, with its border made a clique. Its best triangulation has a potential maximal clique that
/// holds the border, and falls into smaller blocks around that.
class BlockProgram {
 public:
  BlockProgram(const SmallGraph& graph, const VertexSet& all, StepBudget& budget)
      : graph_(graph), all_(all), budget_(budget) {}

  /// The least fill that these cliques allow, or `impossible`. Meaningless if the budget is then empty.
  std::size_t solve(const std::vector<VertexSet>& cliques) {
    blocks_[all_].cliques = cliques;
    for (const VertexSet& clique : cliques) {
      const std::vector<SmallGraph::Component> around = graph_.components(all_, clique);
      if (!budget_.spend(1000 * (1 + around.size()))) break;
      for (const SmallGraph::Component& beyond : around) {
        VertexSet inside = all_ - beyond.border;
        for (const SmallGraph::Component& other : around) {
          if (beyond.border.includes(other.border)) inside = inside - other.inside;
        }
        blocks_[inside].cliques.push_back(clique);
      }
    }
    return cost({all_, {}});
  }

  /// Adds the edges of the best triangulation of a block that has one.
  void fill(const VertexSet& inside, SmallGraph& target, std::vector<Pair>& added) const {
    const VertexSet& clique = blocks_.at(inside).best;
    target.complete(clique, added);
    for (const SmallGraph::Component& part : graph_.components(inside, clique)) fill(part.inside, target, added);
  }

 private:
  static constexpr std::size_t impossible = std::size_t{1} << 30;

  struct Block {
    std::vector<VertexSet> cliques;  // Those yet to be tried.
    VertexSet best;
    std::size_t cost = impossible;
  };

  std::size_t cost(const SmallGraph::Component& component) {
    Block& block = blocks_[component.inside];
    for (const VertexSet& clique : std::exchange(block.cliques, {})) {
      if (!budget_.spend(2000)) break;
      std::size_t sum = graph_.missing_pairs(clique) - graph_.missing_pairs(component.border);
      for (const SmallGraph::Component& part : graph_.components(component.inside | clique, clique)) sum += cost(part);
      if (sum < block.cost) block.cost = sum, block.best = clique;
    }
    return block.cost;
  }

  const SmallGraph& graph_;
  VertexSet all_;
  StepBudget& budget_;
  std::map<VertexSet, Block> blocks_;
};

class SmallFillIn {
 public:
  SmallFillIn(const Graph& graph, StepBudget& budget) : graph_(graph), budget_(budget) {}

  FillIn solve() {
    split(VertexSet::below(graph_.size()), {});
    while (!pieces_.empty()) {
      const VertexSet piece = pieces_.back();
      pieces_.pop_back();
      solve(piece);
    }
    return {{added_.size() - slack_, added_.size()}, added_};
  }

 private:
  void split(const VertexSet& piece, const VertexSet& separator) {
    graph_.complete(separator, added_);
    for (const SmallGraph::Component& part : graph_.components(piece, separator)) {
      pieces_.push_back(part.inside | part.border);
    }
  }

  // Some minimum fill-in completes a minimal separator that lacks one edge uv. For in one that does not, every
  // separator on the clique tree's path from u to v meets both sides. Joining u to v and to the vertices of those
  // separators costs no more than dropping the edges between the sides saves.
  void solve(const VertexSet& piece) {
    const auto is_safe = [&](const VertexSet& separator) { return graph_.missing_pairs(separator, 1) <= 1; };
    const auto separators = budget_.share(4, [&] { return minimal_separators(graph_, piece, is_safe, budget_); });
    if (separators && separators->empty()) return;
    if (separators && is_safe(separators->back())) return split(piece, separators->back());

    const std::vector<Pair> greedy = greedy_fill(graph_, piece, budget_);
    const std::size_t lower = budget_.share(8, [&] { return chords_of_disjoint_holes(as_graph(piece), budget_); });
    if (lower < greedy.size()) {
      const auto outcome = separators ? beat(greedy.size(), piece, *separators) : Outcome::unsettled;
      if (outcome == Outcome::beaten) return;
      if (outcome == Outcome::unsettled) slack_ += greedy.size() - lower;
    }
    added_.insert(added_.end(), greedy.begin(), greedy.end());
  }

  enum class Outcome { beaten, unbeatable, unsettled };

  /// Adds a minimum fill-in of the piece, if one has fewer than `size` edges.
  Outcome beat(std::size_t size, const VertexSet& piece, const std::vector<VertexSet>& separators) {
    const auto cliques = potential_maximal_cliques(graph_, piece, separators, size - 1, budget_);
    if (!cliques) return Outcome::unsettled;
    BlockProgram program(graph_, piece, budget_);
    const std::size_t least = program.solve(*cliques);
    if (budget_.empty()) return Outcome::unsettled;
    if (least >= size) return Outcome::unbeatable;
    SmallGraph filled = graph_;
    program.fill(piece, filled, added_);
    return Outcome::beaten;
  }

  [[nodiscard]] Graph as_graph(const VertexSet& piece) const {
    std::vector<Pair> edges;
    for (const Index a : piece) {
      for (const Index b : graph_[a] & piece) {
        if (a < b) edges.push_back({a, b});
      }
    }
    return {graph_.size(), edges};
  }

  SmallGraph graph_;
  StepBudget& budget_;
  std::vector<VertexSet> pieces_;
  std::vector<Pair> added_;
  std::size_t slack_ = 0;  // How many of the added edges may be needless.
};

}  // namespace

FillIn small_fill_in(const Graph& graph, StepBudget& budget) { return SmallFillIn(graph, budget).solve(); }

}  // namespace edmc
