#include "engines/formula/completion.hpp"

#include <algorithm>
#include <string>

#include "geometry/polynomial.hpp"
#include "graph/fill_in.hpp"

namespace edmc::formula {
namespace {

constexpr std::size_t most_unknowns = 200'000;
constexpr Work fill_in_work = 300'000;

void check_unknowns(std::size_t count) {
  if (count > most_unknowns) throw TooLarge("it would have " + std::to_string(count) + " unknowns");
}

}  // namespace

Completion::Completion(const Core& core, Method method, const Context& context)
    : core_(core), bars_(core.points, core.bars) {
  for (const Bar& bar : core.bars) {
    if (!bar.squared.is_exact()) unknowns_.push_back({bar.a, bar.b});
  }
  check_unknowns(unknowns_.size());
  if (method == Method::basis || core.distinct) {
    check_unknowns(std::size_t{core.points} * (core.points - 1) / 2 - core.bars.size());
    for (Index a = 0; a < core.points; ++a) {
      context.check();
      for (Index b = 0; b < a; ++b) {
        if (range(a, b) == nullptr) unknowns_.push_back({a, b});
      }
    }
    if (core.points > 0) cliques_.push_back({first_vertices(core.points)});
  } else {
    const Graph graph(bars_);
    StepBudget budget(fill_in_work + static_cast<Work>(core.bars.size()), context);
    const FillIn fill = minimum_fill_in(graph, budget);
    context.check();
    check_unknowns(fill.size.upper);
    if (!fill.edges) throw TooLarge("its graph has too many edges to be made chordal");
    unknowns_.insert(unknowns_.end(), fill.edges->begin(), fill.edges->end());
    std::vector<Pair> edges = graph.edges();
    edges.insert(edges.end(), fill.edges->begin(), fill.edges->end());
    cliques_ = clique_tree(Graph(core.points, edges));
  }
  for (Pair& pair : unknowns_) pair = {std::min(pair.a, pair.b), std::max(pair.a, pair.b)};
  std::ranges::sort(unknowns_);
}

std::optional<std::size_t> Completion::unknown(Index a, Index b) const {
  const Pair pair{std::min(a, b), std::max(a, b)};
  const auto found = std::ranges::lower_bound(unknowns_, pair);
  if (found == unknowns_.end() || *found != pair) return std::nullopt;
  return found - unknowns_.begin();
}

const Range* Completion::range(Index a, Index b) const {
  const std::optional<std::uint32_t> bar = bars_.find(a, b);
  return bar ? &core_.bars[*bar].squared : nullptr;
}

}  // namespace edmc::formula
