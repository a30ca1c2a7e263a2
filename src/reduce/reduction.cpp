#include "reduce/reduction.hpp"

#include "graph/atoms.hpp"
#include "reduce/bodies.hpp"
#include "reduce/simplicial.hpp"

namespace edmc {

Reduction::Reduction(const Constraints& constraints, ReduceOptions options, const Context& context)
    : graph_(constraints) {
  try {
    apply_rules(options, context);
    split(context);
  } catch (Clash& clash) {
    conflict_ = graph_.explain(std::move(clash.contradiction));
  }
}

void Reduction::apply_rules(ReduceOptions options, const Context& context) {
  Growth growth(graph_, options.prime, context);
  const std::size_t most_effort = 2000 * graph_.constraints().size() + 20'000'000;
  work_ = 20 + 5 * static_cast<Work>(graph_.constraints().size());
  if (options.cliques_first) peel_simplicial_points(graph_, undo_, context);
  for (std::size_t version = -1; version != graph_.version() && !graph_.is_empty();) {
    version = graph_.version();
    merge_twins(graph_, growth, undo_);
    sweep_bodies(graph_, growth, most_effort, &undo_);
    peel_simplicial_points(graph_, undo_, context);
  }
  is_one_body_ = graph_.is_empty() && undo_.size() == 1;
  work_ += static_cast<Work>(growth.effort() / 4);
}

void Reduction::split(const Context& context) {
  std::vector<Index> left, local(graph_.points());
  for (Index point = 0; point < graph_.points(); ++point) {
    if (graph_.has(point)) local[point] = static_cast<Index>(left.size()), left.push_back(point);
  }
  std::vector<Pair> pairs;
  for (const Index point : left) {
    graph_.for_arcs(point, [&](Arc arc) {
      if (arc.to > point) pairs.push_back({local[point], local[arc.to]});
    });
  }
  const auto is_exact = [&](Index a, Index b) { return graph_.exact_edge(left[a], left[b]).has_value(); };
  atoms_ = split_at_cliques(Adjacency(left.size(), pairs), graph_.largest_overlap(), is_exact, context);
  for (std::vector<Index>& atom : atoms_) {
    for (Index& point : atom) point = left[point];
  }
}

Placement Reduction::lift(std::vector<Piece> solutions) {
  Placement placement{graph_.forced_distances(), std::move(solutions)};
  for (std::size_t k = 0; k < atoms_.size(); ++k) {
    for (Index& point : placement.pieces[k].points) point = atoms_[k][point];
  }
  placement.pieces.insert(placement.pieces.end(), std::move_iterator(undo_.rbegin()), std::move_iterator(undo_.rend()));
  return placement;
}

Conflict Reduction::lift(std::size_t k, Contradiction contradiction) const {
  for (Index& point : contradiction.points) point = atoms_[k][point];
  return graph_.explain(std::move(contradiction));
}

}  // namespace edmc
