#include "reduce/work_graph.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/induced.hpp"
#include "model/number_parts.hpp"

namespace edmc {

void GrownBody::add(Index point, Foot foot, std::span<const Arc> support) {
  body.add(point, std::move(foot));
  supports.insert(supports.end(), support.begin(), support.end());
  first_support.push_back(static_cast<std::uint32_t>(supports.size()));
}

WorkGraph::WorkGraph(const Constraints& constraints)
    : constraints_(constraints),
      adjacency_(constraints.adjacency()),
      given_(constraints.size()),
      all_exact_(constraints.all_exact()),
      removed_(constraints.points()),
      forced_arcs_(constraints.points()) {}

std::size_t WorkGraph::largest_overlap() const { return !distinct() ? points() : dimension() >= 2 ? 1 : 0; }

Range WorkGraph::range(Edge edge) const {
  return edge < given_ ? constraints_.squared(edge) : Range{value(edge), value(edge)};
}

std::optional<Edge> WorkGraph::exact_edge(Index a, Index b) const {
  for (const Arc arc : adjacency_.between(a, b)) {
    if (is_exact(arc.edge)) return arc.edge;
  }
  const auto found = forced_by_pair_.find(pair_key(a, b));
  return found == forced_by_pair_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<Index> WorkGraph::ends_of_zero_edges() const {
  std::vector<Index> ends;
  const std::vector<Distance>& distances = constraints_.problem().distances;
  for (Edge edge = 0; edge < given_ + forced_.size(); ++edge) {
    const bool is_zero = edge < distances.size() ? NumberParts::is_zero(distances[edge].value) : value(edge).is_zero();
    if (is_zero && is_exact(edge))
      ends.push_back(edge < given_ ? constraints_.ends(edge).a : forced_[edge - given_].brace.a);
  }
  return ends;
}

Edge WorkGraph::force(const std::shared_ptr<GrownBody>& reason, Index slot_a, Index slot_b) {
  const std::optional<Edge> known = exact_edge(reason->body.points()[slot_a], reason->body.points()[slot_b]);
  return known ? *known : add_forced(reason, slot_a, slot_b);
}

Edge WorkGraph::add_forced(const std::shared_ptr<GrownBody>& reason, Index slot_a, Index slot_b) {
  const auto [number, is_new] = reason_numbers_.emplace(reason.get(), reasons_.size());
  if (is_new) reasons_.push_back(reason);
  const Body& body = reason->body;
  const Index a = body.points()[slot_a], b = body.points()[slot_b];
  const auto edge = static_cast<Edge>(given_ + forced_.size());
  forced_.push_back(
      {{a, b, body.squared_distance(body.row(slot_a), body.row(slot_b))}, number->second, {slot_a, slot_b}});
  forced_arcs_[a].push_back({b, edge});
  forced_arcs_[b].push_back({a, edge});
  forced_by_pair_.emplace(pair_key(a, b), edge);
  return edge;
}

std::vector<Brace> WorkGraph::forced_distances() const {
  std::vector<Brace> braces;
  for (const ForcedEdge& edge : forced_) braces.push_back(edge.brace);
  return braces;
}

Core WorkGraph::core_of(std::span<const Index> chosen) const {
  const auto arcs = [&](Index point, const auto& visit) { for_arcs(point, visit); };
  return {static_cast<Index>(chosen.size()), dimension(), distinct(),
          bars_among(chosen, arcs, [&](Edge edge) { return range(edge); })};
}

/// The part of the reasons that some edges need.
class WorkGraph::Slice {
 public:
  explicit Slice(const WorkGraph& graph) : graph_(graph) {}

  void need(Edge edge) {
    if (edge < graph_.given_) {
      const auto [a, b] = graph_.constraints_.ends(edge);
      given_.insert({std::min(a, b), std::max(a, b)});
    } else {
      const ForcedEdge& forced = graph_.forced_[edge - graph_.given_];
      pairs_[forced.reason].insert(forced.slots);
    }
  }

  Conflict finish(Contradiction contradiction) {
    Conflict conflict{{{}, std::move(contradiction)}};
    while (!pairs_.empty()) {
      const auto latest = pairs_.extract(std::prev(pairs_.end()));
      conflict.refutation.forced.push_back(step(*graph_.reasons_[latest.key()], latest.mapped()));
    }
    std::ranges::reverse(conflict.refutation.forced);
    conflict.pairs.assign(given_.begin(), given_.end());
    return conflict;
  }

 private:
  Forced step(const GrownBody& reason, const std::set<Pair>& pairs) {
    std::set<Index> needed;
    for (const auto [a, b] : pairs) needed.insert({a, b});
    // A support has lower slots, so one pass downwards meets them all.
    for (auto slot = needed.end(); slot != needed.begin();) {
      for (const Arc arc : reason.support(*--slot)) needed.insert(arc.to), need(arc.edge);
    }
    const std::vector<Index> slots(needed.begin(), needed.end());
    const auto position = [&](Index slot) {
      return static_cast<Index>(std::ranges::lower_bound(slots, slot) - slots.begin());
    };
    Forced forced{.frame = reason.body.frame(slots)};
    for (const Index slot : slots) forced.points.push_back(reason.body.points()[slot]);
    for (const auto [a, b] : pairs) forced.pairs.push_back({position(a), position(b)});
    return forced;
  }

  const WorkGraph& graph_;
  std::set<Pair> given_;
  std::map<std::size_t, std::set<Pair>> pairs_;  // By reason.
};

Conflict WorkGraph::explain(Contradiction contradiction) const {
  Slice slice(*this);
  for (const Pair pair : contradiction.pairs) {
    const Index a = contradiction.points[pair.a], b = contradiction.points[pair.b];
    for (const Arc arc : adjacency_.between(a, b)) slice.need(arc.edge);
    for (const Arc arc : forced_arcs_[a]) {
      if (arc.to == b) slice.need(arc.edge);
    }
  }
  return slice.finish(std::move(contradiction));
}

}  // namespace edmc
