#include "reduce/reduction.hpp"

#include <algorithm>
#include <unordered_map>

#include "graph/atoms.hpp"
#include "reduce/bodies.hpp"
#include "reduce/simplicial.hpp"

namespace edmc {

Reduction::Reduction(const Constraints& constraints, ReduceOptions options, const Context& context)
    : graph_(constraints) {
  Growth growth(graph_, options.compares_exactly, context);
  const std::size_t most_effort = 2000 * constraints.size() + 20'000'000;
  try {
    if (options.cliques_first) peel_simplicial_points(graph_, undo_, context);
    while (!graph_.is_empty()) {
      const std::size_t version = graph_.version();
      merge_twins(graph_, growth, undo_);
      sweep_bodies(graph_, growth, most_effort, &undo_);
      peel_simplicial_points(graph_, undo_, context);
      if (version == graph_.version()) set_cores_aside(context);
    }
  } catch (Clash& clash) {
    conflict_ = graph_.explain(std::move(clash.contradiction));
  }
  is_one_body_ = cores_.empty() && undo_.size() == 1;
  work_ = static_cast<Work>(20 + 5 * constraints.size() + growth.effort() / 4);
}

std::vector<std::vector<Index>> Reduction::atoms(const Context& context) const {
  // The point with most edges comes first, so that the others hang from the largest body.
  std::vector<Index> left, local(graph_.points());
  std::vector<std::size_t> degree(graph_.points());
  for (Index point = 0; point < graph_.points(); ++point) {
    if (graph_.has(point)) left.push_back(point), graph_.for_arcs(point, [&](Arc) { ++degree[point]; });
  }
  std::ranges::stable_sort(left, std::greater(), [&](Index point) { return degree[point]; });
  for (Index k = 0; k < left.size(); ++k) local[left[k]] = k;
  std::vector<Pair> pairs;
  for (const Index point : left) {
    graph_.for_arcs(point, [&](Arc arc) {
      if (arc.to > point) pairs.push_back({local[point], local[arc.to]});
    });
  }
  const auto is_exact = [&](Index a, Index b) { return graph_.exact_edge(left[a], left[b]).has_value(); };
  auto found = split_at_cliques(Adjacency(left.size(), pairs), graph_.largest_overlap(), is_exact, context);
  for (std::vector<Index>& atom : found) {
    for (Index& point : atom) point = left[point];
  }
  return found;
}

// An atom that hangs on a clique is removed like any piece, with its positions still to be found. The first atom of
// each component may then shrink further, so these stay until no atom hangs on another.
void Reduction::set_cores_aside(const Context& context) {
  std::vector<std::vector<Index>> all = atoms(context);
  std::unordered_map<Index, std::size_t> first_atom;
  std::vector<bool> hangs(all.size());
  for (std::size_t k = 0; k < all.size(); ++k) {
    for (const Index point : all[k]) hangs[k] = !first_atom.emplace(point, k).second || hangs[k];
  }
  const bool any_hangs = std::ranges::count(hangs, true) > 0;
  for (std::size_t k = all.size(); k-- > 0;) {
    if (any_hangs && !hangs[k]) continue;
    context.check();
    cores_.push_back({graph_.core_of(all[k]), undo_.size()});
    for (const Index point : undo_.emplace_back(Piece{std::move(all[k])}).points) {
      if (first_atom[point] == k) graph_.remove(point);
    }
  }
}

Placement Reduction::lift(std::vector<Piece> solutions) {
  for (std::size_t k = 0; k < cores_.size(); ++k) {
    for (Index& point : solutions[k].points) point = core_points(k)[point];
    undo_[cores_[k].place_in_log] = std::move(solutions[k]);
  }
  std::ranges::reverse(undo_);
  return {graph_.forced_distances(), std::move(undo_)};
}

Conflict Reduction::lift(std::size_t k, Contradiction contradiction) const {
  for (Index& point : contradiction.points) point = core_points(k)[point];
  return graph_.explain(std::move(contradiction));
}

}  // namespace edmc
