// In more dimensions than an input needs, every support is flat and noise lifts points by its square root. It is far
// easier to lay the input out in its own dimension, which a pivoted Cholesky factorisation of a clique's Gram matrix
// shows: the heights of the remaining points over the span of the pivots all vanish.
#include "numeric/layout/flat_probe.hpp"

namespace edmc {
namespace {

double squared_middle(const Tie& tie) { return std::pow(tie.lower + tie.width / 2, 2); }

/// A neighbour of the hub that is linked to all pivots so far.
struct Candidate {
  Index point = 0;
  double squared_length = 0, squared_height = 0, noise = 0;
  std::vector<double> coordinates;
};

/// For each candidate, its tie from `point` if it has one. The candidates are sorted.
std::vector<const Tie*> ties_from(const LinkGraph& graph, Index point, const std::vector<Candidate>& candidates) {
  std::vector<const Tie*> ties(candidates.size());
  for (const Tie& tie : graph[point]) {
    const auto found = std::ranges::lower_bound(candidates, tie.to, {}, &Candidate::point);
    if (found != candidates.end() && found->point == tie.to) ties[found - candidates.begin()] = &tie;
  }
  return ties;
}

/// High above the span, and with many of the others for neighbours.
Candidate best_pivot(const LinkGraph& graph, const std::vector<Candidate>& candidates, Meter& meter) {
  std::size_t best = 0;
  double most = 0;
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    const auto lost = std::ranges::count(ties_from(graph, candidates[k].point, candidates), nullptr);
    const double merit = candidates[k].squared_height * std::pow(static_cast<double>(candidates.size() - lost), 3);
    if (merit > most) most = merit, best = k;
    meter.add(0.02 * graph[candidates[k].point].size());
  }
  return candidates[best];
}

}  // namespace

std::optional<std::size_t> lower_dimension(const LinkGraph& graph, std::size_t dimension, Meter& meter) {
  Index hub = 0;
  for (Index point = 0; point < graph.size(); ++point) hub = graph[point].size() > graph[hub].size() ? point : hub;
  if (graph.size() == 0) return std::nullopt;
  std::vector<Candidate> candidates;
  for (const Tie& tie : graph[hub].first(std::min<std::size_t>(graph[hub].size(), 48))) {
    candidates.push_back({tie.to, squared_middle(tie), squared_middle(tie), tie.width * tie.upper()});
  }
  std::ranges::sort(candidates, {}, &Candidate::point);
  for (std::size_t rank = 0; rank < dimension && candidates.size() >= 4; ++rank) {
    const auto flat = [](const Candidate& one) { return std::abs(one.squared_height) <= one.noise; };
    if (rank > 0 && std::ranges::all_of(candidates, flat)) return rank;
    const Candidate pivot = best_pivot(graph, candidates, meter);
    if (!(pivot.squared_height > 0)) break;
    const std::vector<const Tie*> ties = ties_from(graph, pivot.point, candidates);
    std::vector<Candidate> next;
    for (std::size_t k = 0; k < candidates.size(); ++k) {
      if (ties[k] == nullptr) continue;
      Candidate& one = next.emplace_back(candidates[k]);
      double product = (one.squared_length + pivot.squared_length - squared_middle(*ties[k])) / 2;
      for (std::size_t j = 0; j < rank; ++j) product -= one.coordinates[j] * pivot.coordinates[j];
      const double ratio = product / pivot.squared_height;
      one.coordinates.push_back(product / std::sqrt(pivot.squared_height));
      one.squared_height -= ratio * product;
      one.noise += ratio * ratio * pivot.noise + std::abs(ratio) * 2 * ties[k]->width * ties[k]->upper();
    }
    candidates = std::move(next);
  }
  return std::nullopt;
}

}  // namespace edmc
