#include "reduce/irrelevant_clique.hpp"

#include <algorithm>

#include "geometry/affine_identity.hpp"

namespace edmc {

class CliqueShrinker::Attempt {
 public:
  Attempt(CliqueShrinker& owner, std::span<const Index> clique)
      : owner_(owner),
        adjacency_(owner.constraints_.adjacency()),
        clique_(clique),
        size_(clique.size()),
        points_(clique.begin(), clique.end()),
        role_(size_, Role::spare) {
    for (Index slot = 0; slot < size_; ++slot) owner.slot_[clique[slot]] = slot;
  }
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;
  ~Attempt() {
    for (const Index point : points_) owner_.slot_[point] = no_vertex;
  }

  Outcome run(Hubs hubs) {
    if (!realize()) return std::move(outcome_);
    pin_anchors_and(hubs);
    if (choose_supports() && choose_removed() && check_distances()) record();
    return std::move(outcome_);
  }

 private:
  enum class Role : char { spare, in_support, pinned, removed };

  /// Members that span all those that `viewer` knows. The clique itself counts as a viewer that knows all.
  struct Support {
    Index viewer = no_vertex;
    std::vector<Index> slots;
  };

  [[nodiscard]] Row distances(Index point, std::span<const Index> slots) const {
    Row squared;
    for (const Index slot : slots) {
      const std::optional<std::uint32_t> edge = adjacency_.find(point, clique_[slot]);
      squared.push_back(edge ? owner_.constraints_.exact_squared(*edge) : Rational());  // Else they are one point.
    }
    return squared;
  }

  bool report_misfit(std::span<const Index> slots, std::initializer_list<Index> others) {
    std::vector<Index> points(others);
    for (const Index slot : slots) points.push_back(clique_[slot]);
    std::ranges::sort(points);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    outcome_.misfit = Misfit{std::move(points)};
    return false;
  }

  void count_steps(std::size_t rows) {
    owner_.context_.check();
    outcome_.steps += rows * 150 * (body_.rank() + 1) * (body_.rank() + 1);
  }

  /// Places each member by its distances to the base alone. The others are checked later, in bulk.
  bool realize() {
    const int dimension = owner_.constraints_.question().dimension;
    for (const Index point : clique_) {
      count_steps(2);
      Foot foot = body_.foot_on_base(distances(point, body_.base()));
      if (!body_.has_room_for(foot, dimension)) return report_misfit(body_.base(), {point});
      body_.add(point, std::move(foot));
    }
    return body_.base().size() < size_;
  }

  void pin_anchors_and(Hubs hubs) {
    std::size_t least_degree = SIZE_MAX;
    for (const Index point : clique_) least_degree = std::min(least_degree, owner_.graph_.degree(point));
    for (Index slot = 0; slot < size_; ++slot) {
      const bool is_hub = owner_.graph_.degree(clique_[slot]) > 256 + 16 * least_degree;
      if (owner_.is_anchor(clique_[slot]) || (is_hub && hubs == Hubs::keep)) role_[slot] = Role::pinned;
    }
  }

  /// The outside neighbours of members that may go. Those that know the fewest come first, as they pin the most.
  std::vector<Index> find_viewers() {
    std::vector<Index> known;
    for (Index slot = 0; slot < size_; ++slot) {
      if (role_[slot] == Role::pinned) continue;
      outcome_.steps += 5 * owner_.graph_.degree(clique_[slot]);
      for (const Index neighbour : owner_.graph_[clique_[slot]]) {
        if (!owner_.is_present(neighbour)) continue;
        Index& number = owner_.slot_[neighbour];
        if (number == no_vertex)
          number = static_cast<Index>(points_.size()), points_.push_back(neighbour), known.push_back(0);
        if (number >= size_) ++known[number - size_];
      }
    }
    std::vector<Index> viewers(points_.begin() + size_, points_.end());
    std::ranges::stable_sort(viewers, {}, [&](Index viewer) { return known[owner_.slot_[viewer] - size_]; });
    return viewers;
  }

  /// A basis of the members that `viewer` knows and that are not removed, from those that stay anyway if it can.
  /// With `pin`, they are pinned if it needs all.
  std::vector<Index> span_of_known(Index viewer, bool pin) {
    std::vector<Index> known, basis;
    if (viewer == no_vertex) {
      known = first_vertices(size_);
    } else {
      for_each_common(clique_, owner_.graph_[viewer], [&](Index slot, std::size_t /*at*/) { known.push_back(slot); });
    }
    std::erase_if(known, [&](Index slot) { return role_[slot] == Role::removed; });
    std::stable_partition(known.begin(), known.end(), [&](Index slot) { return role_[slot] != Role::spare; });
    Hull hull;
    for (auto slot = known.begin(); slot != known.end() && basis.size() < body_.base().size(); ++slot) {
      count_steps(1);
      if (hull.add(body_.row(*slot))) basis.push_back(*slot);
    }
    if (pin && basis.size() == known.size()) {
      for (const Index slot : basis) role_[slot] = Role::pinned;
    }
    return basis;
  }

  void add_support(Support support) {
    for (const Index slot : support.slots) {
      if (role_[slot] == Role::spare) role_[slot] = Role::in_support;
    }
    supports_.push_back(std::move(support));
  }

  /// Returns false as soon as every member is pinned.
  bool choose_supports() {
    add_support({no_vertex, body_.base()});
    for (const Index viewer : find_viewers()) {
      const auto is_known = [&](Index slot) { return owner_.graph_.adjacent(viewer, clique_[slot]); };
      outcome_.steps += 200;
      add_support({viewer, std::ranges::all_of(body_.base(), is_known) ? body_.base() : span_of_known(viewer, true)});
      if (std::ranges::all_of(role_, [](Role role) { return role == Role::pinned; })) return false;
    }
    return true;
  }

  /// Removes the members that no support uses or, if there is none, each that all supports can do without.
  bool choose_removed() {
    const bool has_spare = std::ranges::count(role_, Role::spare) > 0;
    for (Index slot = size_; slot-- > 0;) {
      if (role_[slot] != (has_spare ? Role::spare : Role::in_support)) continue;
      role_[slot] = Role::removed;
      if (!has_spare && !replace_in_supports(slot)) role_[slot] = Role::pinned;
    }
    return std::ranges::count(role_, Role::removed) > 0;
  }

  bool replace_in_supports(Index slot) {
    for (Support& support : supports_) {
      if (std::ranges::count(support.slots, slot) == 0) continue;
      std::vector<Index> other = span_of_known(support.viewer, false);
      if (other.size() < support.slots.size()) return false;
      support.slots = std::move(other);
    }
    return true;
  }

  /// Distances to the base that agree with the viewer's distances to its support, and so are right on its hull.
  [[nodiscard]] Row distances_to_base(const Support& support) const {
    Row squared = distances(support.viewer, support.slots);
    if (support.slots == body_.base()) return squared;
    const Foot foot = body_.foot(support.slots, squared);
    squared.clear();
    for (const Index slot : body_.base())
      squared.push_back(body_.squared_distance(foot.row, body_.row(slot)) + foot.height);
    return squared;
  }

  /// A point among those with a slot in [begin, end) whose distance to a member breaks the identity, or no_vertex.
  [[nodiscard]] Index find_breach(Index member, Index begin, Index end) const {
    const std::span<const Arc> row = adjacency_[clique_[member]];
    const auto breaks = [&](const Arc& arc) {
      const Index slot = owner_.slot_[arc.to];
      if (slot < begin || slot >= end || (slot < member && !in_base_[slot])) return false;  // Each pair once.
      return !identity_holds(as_viewer_[slot], as_member_[member], owner_.constraints_.exact_squared(arc.edge));
    };
    if (row.size() <= 64 * std::size_t{end - begin}) {
      const auto found = std::ranges::find_if(row, breaks);
      return found == row.end() ? no_vertex : found->to;
    }
    for (Index slot = begin; slot < end; ++slot) {
      if (std::ranges::any_of(adjacency_.between(clique_[member], points_[slot]), breaks)) return points_[slot];
    }
    return no_vertex;
  }

  /// The first member with a breach among the members or, for a removed one, among the viewers, and the other point.
  [[nodiscard]] std::optional<Pair> first_breach(bool with_viewers) const {
    std::vector<Index> breach(size_, no_vertex);
    owner_.context_.parallel_for(size_, 32, [&](std::size_t begin, std::size_t end) {
      for (auto member = static_cast<Index>(begin); member < end; ++member) {
        owner_.context_.check();
        if (!with_viewers) breach[member] = find_breach(member, 0, size_);
        if (with_viewers && role_[member] == Role::removed) breach[member] = find_breach(member, size_, points_.size());
      }
    });
    for (Index member = 0; member < size_; ++member) {
      if (breach[member] != no_vertex) return Pair{clique_[member], breach[member]};
    }
    return std::nullopt;
  }

  bool check_distances() {
    in_base_.resize(size_), as_viewer_.resize(points_.size());
    for (const Index slot : body_.base()) in_base_[slot] = true;
    for (Index slot = 0; slot < size_; ++slot) {
      count_steps(2);
      Row to_base = distances(clique_[slot], body_.base());
      as_member_.push_back(IdentitySide::member(body_, body_.row(slot), to_base));
      as_viewer_[slot] = IdentitySide::viewer(std::move(to_base));
    }
    if (const auto pair = first_breach(false)) return report_misfit(body_.base(), {pair->a, pair->b});
    for (const Support& support : std::span(supports_).subspan(1)) {
      count_steps(1);
      as_viewer_[owner_.slot_[support.viewer]] = IdentitySide::viewer(distances_to_base(support));
    }
    const auto pair = first_breach(true);
    return !pair || report_misfit(std::ranges::find(supports_, pair->b, &Support::viewer)->slots, {pair->a, pair->b});
  }

  void record() {
    std::vector<Index> order = supports_[0].slots;
    for (Index slot = 0; slot < size_; ++slot) {
      if (std::ranges::count(supports_[0].slots, slot) == 0) order.push_back(slot);
    }
    std::stable_partition(order.begin(), order.end(), [&](Index slot) { return role_[slot] != Role::removed; });
    outcome_.piece.positions = body_.frame(order);
    for (const Index slot : order) {
      outcome_.piece.points.push_back(clique_[slot]);
      if (role_[slot] == Role::removed) outcome_.removed.push_back(clique_[slot]), owner_.present_[clique_[slot]] = 0;
    }
  }

  CliqueShrinker& owner_;
  const Adjacency& adjacency_;
  std::span<const Index> clique_;
  Index size_;
  std::vector<Index> points_;  // By slot: the members, then the viewers.
  std::vector<Role> role_;
  std::vector<bool> in_base_;
  Body body_;
  std::vector<Support> supports_;
  std::vector<IdentitySide> as_viewer_, as_member_;
  Outcome outcome_;
};

CliqueShrinker::CliqueShrinker(const Constraints& constraints, const Graph& graph, const Context& context)
    : constraints_(constraints),
      graph_(graph),
      context_(context),
      present_(graph.size(), 1),
      anchored_(graph.size()),
      slot_(graph.size(), no_vertex) {
  for (const AnchoredPoint& anchor : constraints.anchors()) anchored_[anchor.point] = 1;
}

CliqueShrinker::Outcome CliqueShrinker::shrink(std::span<const Index> clique, Hubs hubs) {
  return Attempt(*this, clique).run(hubs);
}

}  // namespace edmc
