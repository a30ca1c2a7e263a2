#include "reduce/bodies.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <unordered_map>

namespace edmc {
namespace {

/// Up to this size, the boundary of a body becomes a clique. A larger one is held by its base.
constexpr std::size_t largest_clique = 32;

/// Moves an affine basis of the slots to the front, and returns its size.
std::size_t base_first(const Body& body, std::vector<Index>& slots) {
  Hull hull;
  for (std::size_t k = 0; k < slots.size() && hull.size() <= body.rank(); ++k) {
    if (hull.add(body.row(slots[k]))) std::swap(slots[k], slots[hull.size() - 1]);
  }
  return hull.size();
}

void force_among(WorkGraph& graph, const std::shared_ptr<GrownBody>& grown, std::span<const Index> slots,
                 std::size_t base) {
  for (std::size_t i = 0; i < slots.size(); ++i) {
    for (std::size_t j = 0; j < std::min(i, base); ++j) graph.force(grown, slots[j], slots[i]);
  }
}

void require_distinct(WorkGraph& graph, const std::shared_ptr<GrownBody>& grown) {
  const Body& body = grown->body;
  std::map<Row, Index> seen;
  for (Index slot = 0; slot < body.size(); ++slot) {
    Row row = body.row(slot);
    row.resize(body.rank());
    if (const auto [twin, is_new] = seen.emplace(std::move(row), slot); !is_new) {
      graph.force(grown, twin->second, slot);
      throw Clash{clique_contradiction({body.points()[twin->second], body.points()[slot]})};
    }
  }
}

/// The slots that the rest needs. An exact edge from outside to any other slot follows from those to the support.
std::vector<Index> boundary_of(const WorkGraph& graph, Growth& growth) {
  std::vector<Index> boundary;
  for (const Index point : growth.frontier()) {
    growth.check_ties(point);
    for (const Arc arc : growth.support(point)) boundary.push_back(arc.to);
    if (graph.all_exact()) continue;
    graph.for_arcs(point, [&](Arc arc) {
      if (!graph.is_exact(arc.edge) && growth.slot(arc.to) != Growth::outside) boundary.push_back(growth.slot(arc.to));
    });
  }
  std::ranges::sort(boundary);
  boundary.erase(std::unique(boundary.begin(), boundary.end()), boundary.end());
  return boundary;
}

/// A small group that hangs on a body alone can be solved apart, once the points that hold it are a clique.
void separate_ears(WorkGraph& graph, const Growth& growth, const std::shared_ptr<GrownBody>& grown) {
  constexpr std::size_t largest_ear = 400;
  std::unordered_map<Index, Index> group_of;
  for (const Index start : growth.frontier()) {
    if (!group_of.emplace(start, start).second) continue;
    std::vector<Index> ear{start};
    std::set<Index> holders;
    bool is_small = true;
    for (std::size_t k = 0; k < ear.size() && is_small; ++k) {
      graph.for_arcs(ear[k], [&](Arc arc) {
        if (growth.slot(arc.to) != Growth::outside) return static_cast<void>(holders.insert(growth.slot(arc.to)));
        const auto [group, is_new] = group_of.emplace(arc.to, start);
        if (is_new) ear.push_back(arc.to);
        is_small = is_small && group->second == start && ear.size() <= largest_ear;
      });
    }
    if (is_small && holders.size() <= 2 * largest_clique)
      force_among(graph, grown, std::vector(holders.begin(), holders.end()), holders.size());
  }
}

/// Makes the boundary rigid by itself, and removes the rest of the body. Returns the slots that are left.
std::vector<Index> settle(WorkGraph& graph, Growth& growth, const std::shared_ptr<GrownBody>& grown,
                          std::vector<Piece>* undo) {
  const Body& body = grown->body;
  if (graph.distinct()) require_distinct(graph, grown);
  std::vector<Index> boundary = boundary_of(graph, growth);
  const std::size_t base = base_first(body, boundary);
  force_among(graph, grown, boundary, boundary.size() <= largest_clique ? boundary.size() : base);

  std::vector<bool> stays(body.size());
  for (const Index slot : boundary) stays[slot] = true;
  std::vector<Index> slots = boundary;
  for (Index slot = 0; slot < body.size(); ++slot) {
    if (!stays[slot]) slots.push_back(slot);
  }
  if (undo == nullptr || boundary.size() > graph.largest_overlap() || boundary.size() == body.size()) return slots;
  Piece& piece = undo->emplace_back(Piece{.positions = body.frame(slots)});
  for (const Index slot : slots) {
    piece.points.push_back(body.points()[slot]);
    if (!stays[slot]) graph.remove(piece.points.back());
  }
  return boundary;
}

class Sweep {
 public:
  Sweep(WorkGraph& graph, Growth& growth, std::size_t most_effort, std::vector<Piece>* undo,
        const std::function<void(const Body&)>& found)
      : graph_(graph),
        growth_(growth),
        most_effort_(most_effort),
        undo_(undo),
        found_(found),
        memberships_(graph.points()) {}

  void run() {
    for (Index point = 0; point < graph_.points(); ++point) {
      if (!graph_.has(point)) continue;
      seeds_.push_back({point});
      graph_.for_arcs(point, [&](Arc arc) {
        if (arc.to > point && graph_.is_exact(arc.edge)) seeds_.push_back({point, arc.to});
      });
      for (; !seeds_.empty(); seeds_.pop_front()) {
        if (growth_.effort() > most_effort_) return;
        if (is_new(seeds_.front())) grow(seeds_.front());
      }
    }
  }

 private:
  struct Membership {
    Index body = 0, slot = 0;
  };

  [[nodiscard]] bool is_new(const std::vector<Index>& seed) const {
    if (!std::ranges::all_of(seed, [&](Index point) { return graph_.has(point); })) return false;
    const Index rarest = std::ranges::min(seed, {}, [&](Index point) { return memberships_[point].size(); });
    return std::ranges::none_of(memberships_[rarest], [&](Membership own) {
      return std::ranges::all_of(seed, [&](Index point) {
        return std::ranges::binary_search(memberships_[point], own.body, {}, &Membership::body);
      });
    });
  }

  void grow(const std::vector<Index>& seed) {
    const std::shared_ptr<GrownBody> grown = growth_.grow(seed, graph_.dimension());
    if (found_) found_(grown->body);
    const std::vector<Index> left = settle(graph_, growth_, grown, undo_);
    if (!large_.empty()) join_overlaps(grown->body, left);
    for (const Index point : growth_.frontier()) queue_apex(grown, point);
    for (const Index slot : left) memberships_[grown->body.points()[slot]].push_back({bodies_, slot});
    if (left.size() > largest_clique) large_.emplace(bodies_, grown);
    if (left.size() > largest_clique && undo_ != nullptr && !graph_.distinct()) separate_ears(graph_, growth_, grown);
    ++bodies_;
  }

  /// A point and its neighbours in a body are a body too.
  void queue_apex(const std::shared_ptr<GrownBody>& grown, Index point) {
    const std::span<const Arc> support = growth_.support(point);
    if (support.size() < 2) return;
    std::vector<Index> slots, seed{point};
    for (const Arc arc : support) slots.push_back(arc.to), seed.push_back(grown->body.points()[arc.to]);
    force_among(graph_, grown, slots, slots.size());
    seeds_.push_back(std::move(seed));
  }

  /// An earlier large body is no clique, so it adds just the distances that may let its points join this one.
  void join_overlaps(const Body& body, std::span<const Index> left) {
    std::map<Index, std::vector<Index>> overlaps;
    for (const Index slot : left) {
      for (const auto [other, slot_there] : memberships_[body.points()[slot]]) {
        if (large_.contains(other)) overlaps[other].push_back(slot_there);
      }
    }
    for (auto& [other, slots] : overlaps) slots.resize(base_first(large_.at(other)->body, slots));
    for (const Index point : growth_.frontier()) {
      for (const auto [other, slot_there] : memberships_[point]) {
        const auto overlap = overlaps.find(other);
        if (overlap == overlaps.end() || !may_join(point, other, overlap->second.size(), body)) continue;
        for (const Index shared : overlap->second) graph_.force(large_.at(other), shared, slot_there);
      }
    }
  }

  /// Whether the overlap with another body spans this one, or adds to edges that the point has outside that body.
  [[nodiscard]] bool may_join(Index point, Index other, std::size_t overlap, const Body& body) const {
    return overlap > body.rank() || std::ranges::any_of(growth_.support(point), [&](Arc arc) {
             return !std::ranges::binary_search(memberships_[body.points()[arc.to]], other, {}, &Membership::body);
           });
  }

  WorkGraph& graph_;
  Growth& growth_;
  std::size_t most_effort_;
  std::vector<Piece>* undo_;
  const std::function<void(const Body&)>& found_;
  std::deque<std::vector<Index>> seeds_;
  std::vector<std::vector<Membership>> memberships_;  // Of each point, sorted.
  std::map<Index, std::shared_ptr<GrownBody>> large_;
  Index bodies_ = 0;
};

/// Gives the first of some twins the distance that another has to `point`.
void hand_over(WorkGraph& graph, const std::shared_ptr<GrownBody>& twins, Index point, Arc support) {
  const auto triple = std::make_shared<GrownBody>();
  const Arc to_twin{0, graph.force(twins, 0, support.to)}, to_point{0, support.edge};
  triple->add(twins->body.points()[support.to], {}, {});
  triple->add(twins->body.points()[0], {}, {&to_twin, 1});
  triple->add(point, {{}, graph.value(support.edge)}, {&to_point, 1});
  graph.force(triple, 1, 2);
}

}  // namespace

void sweep_bodies(WorkGraph& graph, Growth& growth, std::size_t most_effort, std::vector<Piece>* undo,
                  const std::function<void(const Body&)>& found) {
  Sweep(graph, growth, most_effort, undo, found).run();
}

void merge_twins(WorkGraph& graph, Growth& growth, std::vector<Piece>& undo) {
  std::vector<bool> done(graph.points());
  for (const Index first : graph.ends_of_zero_edges()) {
    if (!graph.has(first) || done[first]) continue;
    const std::shared_ptr<GrownBody> twins = growth.grow({&first, 1}, 0);
    for (const Index twin : twins->body.points()) done[twin] = true;
    if (twins->body.size() == 1) continue;
    for (const Index point : growth.frontier()) {
      for (const Arc arc : growth.support(point)) {
        if (arc.to != 0) hand_over(graph, twins, point, arc);
      }
    }
    settle(graph, growth, growth.grow({&first, 1}, 0), &undo);
  }
}

}  // namespace edmc
