// Which cliques to shrink. Each theorem shows that, above its bound, the clique that its rule picks has an irrelevant
// point. The shrinker finds one whenever there is one, so the bound is met when it stops. After that, all rules alike
// go on with other cliques, for as long as the effort that bears no fruit is within a budget.
#include "reduce/irrelevant.hpp"

#include <algorithm>
#include <deque>
#include <iterator>

#include "edmc/error.hpp"
#include "graph/block.hpp"
#include "graph/clique_cover.hpp"
#include "graph/cliques.hpp"
#include "graph/open_edges.hpp"
#include "model/text.hpp"
#include "reduce/irrelevant_bounds.hpp"
#include "reduce/irrelevant_clique.hpp"

namespace edmc {
namespace {

constexpr Work most_enumeration_work = 300'000, most_parameter_work = 500'000;

/// The user's cover, with each clique sorted.
CliqueCover checked_cover(const Problem& problem, const Graph& graph, CliqueCover cover, const Context& context) {
  OpenEdges open(graph);
  for (std::size_t k = 0; k < cover.size(); ++k) {
    context.check();
    std::vector<Index>& clique = cover[k];
    std::ranges::sort(clique);
    clique.erase(std::unique(clique.begin(), clique.end()), clique.end());
    const std::string place = "clique " + std::to_string(k + 1) + " of the cover: ";
    if (!clique.empty() && clique.back() >= graph.size()) {
      throw InputError(place + "there is no point " + std::to_string(clique.back()));
    }
    if (2 * open.cover(clique) + clique.size() == clique.size() * clique.size()) continue;
    for (const Index a : clique) {
      const auto b = std::ranges::find_if(clique, [&](Index other) { return other != a && !graph.adjacent(a, other); });
      if (b != clique.end()) throw InputError(place + "the distance " + pair_text(problem, a, *b) + " is not known");
    }
  }
  const std::vector<Pair> missed = open.list();  // Those that only hold anchors together need no cover.
  for (std::size_t k = 0; k < problem.distances.size() && !missed.empty(); ++k) {
    const auto [a, b] = std::minmax(problem.distances[k].a, problem.distances[k].b);
    if (!std::ranges::binary_search(missed, Pair{a, b})) continue;
    throw InputError(place_text(problem, k) + ": no clique of the cover holds " + pair_text(problem, a, b));
  }
  return cover;
}

class Compressor {
 public:
  Compressor(const Constraints& constraints, Work patience, const Context& context)
      : constraints_(constraints),
        context_(context),
        graph_(constraints.adjacency()),
        shrinker_(constraints, graph_, context),
        patience_(patience),
        fruitless_(patience, context),
        left_(graph_.size()) {}

  Kernel run(Rule rule, const CliqueCover& given) {
    cover_ = given.empty() ? given : checked_cover(constraints_.problem(), graph_, given, context_);
    choose_bound(rule);
    if (rule == Rule::all || rule == Rule::degree) shrink_large_cliques(first_fit_clique);
    if (rule == Rule::all || rule == Rule::block) shrink_large_cliques(greedy_clique);
    if (rule == Rule::all || rule == Rule::cover) shrink_cover();
    shrink_around_each_point();
    shrink_every_clique();
    context_.check();
    remove_isolated_points();
    std::ranges::reverse(kernel_.pieces);
    return std::move(kernel_);
  }

 private:
  std::size_t find_parameter(Rule rule) {
    if (rule == Rule::degree) return most_missing_neighbours(graph_);
    if (rule == Rule::cover && !cover_.empty()) return cover_.size();
    StepBudget budget(std::min(patience_ / 4, most_parameter_work) + static_cast<Work>(graph_.edge_count() / 10),
                      context_);
    if (rule == Rule::block) return largest_block(graph_, budget).upper + 1;
    FoundCover found = minimum_clique_cover(graph_, budget);
    cover_ = std::move(found.cliques);
    if (cover_.size() == found.size.upper || found.size.upper > graph_.size()) return found.size.upper;
    OpenEdges open(graph_);
    for (const std::vector<Index>& clique : cover_) open.cover(clique);
    for (const Pair edge : open.list()) cover_.push_back({edge.a, edge.b});
    return cover_.size();
  }

  /// Sets the rule, the parameter and the bound that are reported.
  void choose_bound(Rule asked) {
    for (const Rule rule : {Rule::degree, Rule::cover, Rule::block}) {
      const bool needs_no_search = rule == Rule::degree || (rule == Rule::cover && !cover_.empty());
      if (asked == Rule::all ? !needs_no_search && bound_ < left_ : rule != asked) continue;
      const std::size_t parameter = find_parameter(rule);
      const std::optional<Rational> bound = kernel_bound(rule, parameter, constraints_.question().dimension);
      if (kernel_.rule != Rule::all && (!bound || *bound >= bound_)) continue;
      bound_ = bound.value_or(left_);
      kernel_.rule = rule, kernel_.parameter = parameter, kernel_.bound = bound_.to_string();
    }
  }

  [[nodiscard]] bool above_bound() const { return !kernel_.misfit && left_ > bound_; }
  [[nodiscard]] bool may_go_on() const { return !kernel_.misfit && !fruitless_.empty(); }

  [[nodiscard]] std::vector<Index> present_among(std::span<const Index> points) const {
    std::vector<Index> present;
    std::ranges::copy_if(points, std::back_inserter(present), [&](Index point) { return shrinker_.is_present(point); });
    return present;
  }
  [[nodiscard]] std::vector<Index> present_points() const { return present_among(first_vertices(graph_.size())); }

  /// Returns the points removed.
  std::vector<Index> shrink(std::span<const Index> clique, StepBudget& budget) {
    if (kernel_.misfit) return {};
    using Hubs = CliqueShrinker::Hubs;
    CliqueShrinker::Outcome outcome =
        shrinker_.shrink(present_among(clique), above_bound() ? Hubs::examine : Hubs::keep);
    kernel_.misfit = std::move(outcome.misfit);
    left_ -= outcome.removed.size();
    if (outcome.removed.empty()) {
      budget.spend(1000 + outcome.steps);
    } else {
      kernel_.pieces.push_back(std::move(outcome.piece));
    }
    return std::move(outcome.removed);
  }

  /// Each round looks at all points, so below the bound it has to remove a fair share of them.
  void shrink_large_cliques(std::vector<Index> (*find_clique)(const Graph&, std::vector<Index>)) {
    std::size_t removed = 0;
    do {
      removed = shrink(find_clique(graph_, present_points()), fruitless_).size();
    } while (removed > 0 && (above_bound() || 64 * removed >= left_));
  }

  void shrink_cover() {
    std::size_t before = 0;
    do {
      before = left_;
      for (const std::vector<Index>& clique : cover_) {
        if (above_bound() || may_go_on()) shrink(clique, fruitless_);
      }
    } while (left_ < before && above_bound());
  }

  /// Tries one maximal clique through each point, and again once the point has lost a neighbour.
  void shrink_around_each_point() {
    const std::vector<Index> order = present_among(by_degree(graph_));
    std::deque<Index> queue(order.begin(), order.end());
    std::vector<bool> waiting(graph_.size(), true);
    for (; !queue.empty() && may_go_on(); queue.pop_front()) {
      const Index seed = queue.front();
      if (!waiting[seed] || !shrinker_.is_present(seed)) continue;
      std::vector<Index> clique = first_fit_clique(graph_, present_among(graph_[seed]));
      clique.insert(std::ranges::lower_bound(clique, seed), seed);
      fruitless_.spend(5 * graph_.degree(seed));
      for (const Index member : clique) waiting[member] = false;
      for (const Index gone : shrink(clique, fruitless_)) {
        for (const Index neighbour : graph_[gone]) {
          if (!waiting[neighbour]) waiting[neighbour] = true, queue.push_back(neighbour);
        }
      }
    }
  }

  /// A point that is irrelevant in a clique is so in every larger one. So if this ends within its budget, none is left.
  void shrink_every_clique() {
    StepBudget budget(std::min(patience_, most_enumeration_work), context_);
    for (std::size_t before = 0; before != left_ && may_go_on() && !budget.empty();) {
      before = left_;
      for_each_maximal_clique(graph_, present_points(), budget, [&](std::span<const Index> clique) {
        shrink(clique, budget);
        return !kernel_.misfit;
      });
    }
  }

  void remove_isolated_points() {
    std::vector<Index> isolated;
    for (const Index point : present_points()) {
      const bool needed = shrinker_.is_anchor(point) ||
                          std::ranges::any_of(graph_[point], [&](Index other) { return shrinker_.is_present(other); });
      (needed ? kernel_.kept : isolated).push_back(point);
    }
    if (kernel_.kept.empty() && !isolated.empty())
      kernel_.kept.push_back(isolated[0]), isolated.erase(isolated.begin());
    if (!isolated.empty()) kernel_.pieces.emplace_back().points = std::move(isolated);  // A frame of rank 0.
  }

  const Constraints& constraints_;
  const Context& context_;
  const Graph graph_;
  CliqueShrinker shrinker_;
  Work patience_;
  StepBudget fruitless_;
  std::size_t left_;
  CliqueCover cover_;
  Rational bound_;
  Kernel kernel_;
};

}  // namespace

Kernel remove_irrelevant_points(const Constraints& constraints, Rule rule, const CliqueCover& cover,
                                const Context& context, Work patience) {
  context.describe("removing irrelevant points");
  return Compressor(constraints, patience, context).run(rule, cover);
}

}  // namespace edmc
