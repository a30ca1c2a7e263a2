// Lateration finds sets of one shape in near-linear time. One of them is the reference: the anchors, or else the
// largest. Others merge into it where they share enough, and what then remains goes through the stress test, a window
// at a time. That test knows only the graph, so the layout has a veto: nothing is held by a support that is flat.
#include "numeric/determinacy.hpp"

#include <algorithm>

#include "numeric/determinacy/skeleton.hpp"
#include "numeric/determinacy/stress_kernel.hpp"
#include "numeric/quantile.hpp"

namespace edmc {
namespace {

/// The most multiplications in one stress test.
constexpr double largest_test = 2e8;

/// The links that are not within a set that is known to have one shape.
Adjacency links_beyond(const Network& network, std::span<const Index> known, const Context& context) {
  if (known.empty()) return Adjacency::stoppable(network.points, network.links, context);
  std::vector<char> inside(network.points);
  for (const Index point : known) inside[point] = 1;
  const auto is_beyond = [&](const Link& link) { return (inside[link.a] & inside[link.b]) == 0; };
  return Adjacency::stoppable(network.points, parallel_select(&context, network.links, is_beyond), context);
}

/// Bounds that are further apart than a quarter of their length, and of the usual length, fix nothing. Returns the
/// other links, if there are such bounds.
std::optional<Network> without_slack_links(const Network& network, const Points& layout, const Context& context) {
  const std::span<const Link> links = network.links;
  const double usual =
      sampled_quantile(links.size(), 0.75, [&](std::size_t k) { return layout.distance(links[k].a, links[k].b); });
  const auto is_firm = [&](const Link& link) { return 4 * (link.upper - link.lower) <= std::max(link.lower, usual); };
  if (parallel_find(&context, links.size(), [&](std::size_t k) { return !is_firm(links[k]); }) == links.size())
    return std::nullopt;
  Network firm{.points = network.points,
               .dimension = network.dimension,
               .anchors = network.anchors,
               .anchor_positions = network.anchor_positions};
  std::ranges::copy_if(links, std::back_inserter(firm.links), is_firm);
  return firm;
}

class Determinacy {
 public:
  Determinacy(const Network& network, const Points& layout, std::span<const Index> known, const Context& context)
      : d_(network.dimension),
        anchored_(!network.anchors.empty()),
        context_(context),
        adjacency_(links_beyond(network, known, context)),
        flatness_(network, layout),
        reference_(adjacency_, flatness_, d_, anchored_, context),
        trial_(adjacency_, flatness_, d_, false, context),
        tried_(network.links.size()),
        most_effort_(100'000 + 60 * network.links.size()),
        stress_budget_(2 * largest_test + 2000.0 * network.links.size()) {
    const Index first = 0;
    reference_.restart(anchored_ ? std::span(network.anchors) : std::span(&first, 1));
    reference_.grow();
    if (!known.empty()) trial_.restart(known), grow_trial();
    laterate_from_every_link();
    merge_bodies();
    if (!anchored_) seek_larger_shape();
    if (reference_.rank() == d_) hold_by_stresses();
  }

  [[nodiscard]] std::vector<Index> undetermined() const {
    std::vector<Index> loose;
    for (Index point = 0; point < adjacency_.size(); ++point) {
      if (!reference_.has(point)) loose.push_back(point);
    }
    return loose;
  }

 private:
  [[nodiscard]] bool complete() const { return reference_.points().size() == adjacency_.size(); }
  [[nodiscard]] bool exhausted() const { return reference_.effort() + trial_.effort() > most_effort_; }

  void laterate_from_every_link() {
    for (Index point = 0; point < adjacency_.size() && !exhausted(); ++point) {
      if (reference_.has(point)) continue;
      context_.check();
      for (const Arc& arc : adjacency_[point]) {
        if (tried_[arc.edge] || reference_.has(point) || exhausted()) continue;
        const Index ends[] = {point, arc.to};
        trial_.restart(ends), grow_trial();
      }
    }
  }

  /// Grows the trial set, which then joins the reference, takes its place, or is kept as a body.
  void grow_trial() {
    for (std::size_t next_look = d_ + 2; trial_.grow_one();) {
      // It must not grow all through the reference again.
      if (trial_.points().size() < next_look) continue;
      next_look *= 2;
      if (reference_.rank() == d_ && reference_.merge(trial_.points())) return reference_.grow();
    }
    if (reference_.merge(trial_.points())) return reference_.grow();
    std::vector<Index> body = trial_.points();
    for (const Index point : std::span(body).subspan(body.size() == 2 ? 2 : 0)) {
      for (const Arc& arc : adjacency_[point])
        tried_[arc.edge] = static_cast<char>(tried_[arc.edge] || trial_.has(arc.to));
    }
    offer(std::move(body));
  }

  void offer(std::vector<Index> body) {
    if (!anchored_ && body.size() > reference_.points().size()) {
      std::vector<Index> former = reference_.points();
      reference_.restart(body), reference_.grow();
      body = std::move(former);
    }
    if (body.size() > 2) bodies_.push_back(std::move(body));
  }

  void merge_bodies() {
    const auto merges = [&](const std::vector<Index>& body) {
      return reference_.merge(body) && (reference_.grow(), true);
    };
    while (std::erase_if(bodies_, merges) > 0 && !exhausted()) context_.check();
  }

  /// Whether a stress test of this size is within the budget, which it is then taken from.
  bool affordable(const Skeleton::Window& window) {
    const double unknowns = static_cast<double>(window.moving) * d_, edges = static_cast<double>(window.edges.size());
    const double cost = 2e4 + edges * (unknowns * std::min(unknowns, edges) + 10 * edges);
    if (cost > std::min(largest_test, stress_budget_)) return false;
    context_.check();
    stress_budget_ -= cost;
    return true;
  }

  /// Drops from a set the points that their neighbours in it and in `fixed` would let flip, until there is none.
  void veto_flat_supports(std::vector<Index>& set, const Skeleton& skeleton, const ShapeSet& fixed) {
    std::ranges::sort(set);
    const auto flips = [&](Index point) {
      std::vector<Index> support;
      for (const Arc& arc : skeleton[point]) {
        if (fixed.has(arc.to) || std::ranges::binary_search(set, arc.to)) support.push_back(arc.to);
      }
      return support.size() > static_cast<std::size_t>(d_) && flatness_.rank(support) < d_ && !flatness_.spans(point);
    };
    for (auto point = set.begin(); point != set.end();)
      point = flips(*point) ? (set.erase(point), set.begin()) : point + 1;
  }

  /// Some graphs, such as K4,4 in the plane, have one shape and no triangle to laterate from.
  void seek_larger_shape() {
    if (2 * reference_.points().size() >= adjacency_.size() && reference_.rank() == d_) return;
    trial_.restart({});
    bodies_.push_back(reference_.points());
    Skeleton skeleton(adjacency_, bodies_, trial_, d_);
    std::vector<char> seen(adjacency_.size());
    std::vector<std::vector<Index>> shapes;
    for (Index start = 0; start < adjacency_.size(); ++start) {
      if (seen[start] || skeleton[start].empty()) continue;
      const Skeleton::Window window = skeleton.window(start, adjacency_.size(), trial_);
      for (const Index point : window.point) seen[point] = 1;
      if (!affordable(window)) continue;
      std::vector<Index>& shape = shapes.emplace_back(generically_one_shape(window.moving, window.edges, d_));
      for (Index& point : shape) point = window.point[point];
      veto_flat_supports(shape, skeleton, trial_);
    }
    for (const std::vector<Index>& shape : shapes) {
      if (flatness_.rank(shape) < d_) continue;
      trial_.restart(shape);
      for (const std::vector<Index>& body : bodies_) trial_.merge(body);
      trial_.grow();
      offer(trial_.points());
    }
    merge_bodies();
  }

  void hold_by_stresses() {
    for (std::size_t size = 24; size < 1000 && !complete() && !exhausted();) {
      const std::size_t before = reference_.points().size();
      const bool cut_short = sweep_windows(size);
      merge_bodies();
      if (reference_.points().size() > before) {
        size = 24;
      } else if (cut_short) {
        size *= 3;
      } else {
        break;
      }
    }
  }

  /// Tests windows of up to `size` points all along the edge of the reference. Returns whether one was that large.
  bool sweep_windows(std::size_t size) {
    Skeleton skeleton(adjacency_, bodies_, reference_, d_);
    most_effort_ -= std::min(most_effort_, adjacency_.size());
    std::vector<char> seen(adjacency_.size());
    bool cut_short = false;
    for (std::size_t next = 0; next < reference_.points().size(); ++next) {
      for (const Arc& arc : skeleton[reference_.points()[next]]) {
        if (seen[arc.to] || reference_.has(arc.to) || stress_budget_ < 1e5) continue;
        const Skeleton::Window window = skeleton.window(arc.to, size, reference_);
        // The far half of a window that is cut short gets a window of its own.
        const Index done = window.moving == size ? window.moving / 2 : window.moving;
        for (const Index point : std::span(window.point).first(done)) seen[point] = 1;
        if (!affordable(window)) continue;
        cut_short = cut_short || window.moving == size;
        hold(window, skeleton);
      }
    }
    return cut_short;
  }

  void hold(const Skeleton::Window& window, Skeleton& skeleton) {
    if (flatness_.rank(std::span(window.point).subspan(window.moving)) < d_) return;
    std::vector<Index> held =
        generically_held(static_cast<Index>(window.point.size()), window.moving, window.edges, d_);
    for (Index& point : held) point = window.point[point];
    veto_flat_supports(held, skeleton, reference_);
    reference_.absorb(held), reference_.grow();
  }

  int d_;
  bool anchored_;
  const Context& context_;
  Adjacency adjacency_;
  Flatness flatness_;
  ShapeSet reference_, trial_;
  /// Other sets of one shape, and the links within them.
  std::vector<std::vector<Index>> bodies_;
  std::vector<char> tried_;
  std::size_t most_effort_;
  double stress_budget_;
};

}  // namespace

std::vector<Index> undetermined_points(const Network& network, const Points& layout, const Context& context,
                                       std::span<const Index> one_shape) {
  if (const std::optional<Network> firm = without_slack_links(network, layout, context))
    return Determinacy(*firm, layout, {}, context).undetermined();
  if (network.points == 0 || (one_shape.size() == network.points && network.anchors.empty())) return {};
  // A small set saves no time, and the stress test would miss the links within it.
  const auto large = 2 * static_cast<std::size_t>(network.dimension) + 4;
  if (2 * one_shape.size() < network.points || one_shape.size() < large) one_shape = {};
  return Determinacy(network, layout, one_shape, context).undetermined();
}

}  // namespace edmc
