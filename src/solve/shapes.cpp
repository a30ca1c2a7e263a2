#include "solve/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "check/census.hpp"
#include "check/rejection.hpp"
#include "engines/search_attempt.hpp"
#include "numeric/refine.hpp"
#include "solve/shapes_clusters.hpp"
#include "solve/shapes_motion.hpp"

namespace edmc {
namespace {

// A solution in which each wide bar is clear of its bounds, if one is near.
std::optional<Points> solution_with_room(const Core& core, Points layout, const ExistenceProver& prove,
                                         const Context& context) {
  Network network{core.points, core.dimension};
  double longest = 0;
  for (const Bar& bar : core.bars) {
    longest = std::max(longest, layout.distance(bar.a, bar.b));
    network.links.push_back(
        {bar.a, bar.b, std::sqrt(bar.squared.lower.to_double()), std::sqrt(bar.squared.upper.to_double())});
  }
  const auto is_wide = [&](const Link& link) { return link.upper - link.lower > narrow_bar * longest; };
  if (std::ranges::none_of(network.links, is_wide)) return std::nullopt;
  for (Link& link : network.links) {
    const double margin = std::min((link.upper - link.lower) / 4, 1e-4 * longest);
    link.lower += margin, link.upper -= margin;
  }
  const double error = refine(network, layout, {.good_enough = 1e-15 * longest}, context).largest_error;
  if (!(error <= 1e-13 * longest) || !prove(core, layout)) return std::nullopt;
  return layout;
}

// One search for all shapes. What it proves on the way goes into the list at once, in case time runs out.
class Survey {
 public:
  Survey(const Core& core, const ExistenceProver& prove, Random random, ShapeList& list, const Context& context)
      : core_(core), prove_(prove), context_(context), list_(list), attempt_(core, true, random, context) {}

  void run() {
    // A curve of solutions, or a very singular one, yields leaves without end.
    constexpr std::size_t leaves_per_cluster = 4000;
    constexpr Work round_work = 50'000;
    std::size_t leaves = 0;
    Work spent = 0, next_report = 1'000'000;
    while (!attempt_.tree().finished()) {
      bool restarted = false;
      SearchTree::Round round = attempt_.grow(round_work, restarted);
      if (restarted) clusters_.clear(), leaves = 0;
      leaves += round.kept.size();
      for (Box& leaf : round.kept) add_leaf(clusters_, std::move(leaf), plan().axes);
      const bool hopeless = attempt_.tree().overgrown() || clusters_.size() > check::most_regions ||
                            leaves > leaves_per_cluster * (has_oversized_cluster() ? 1 : clusters_.size() + 4);
      spent += round.work;
      if (hopeless || spent > next_report) report(), next_report = 2 * spent;
      if (hopeless || list_.shapes.continuous) return;
    }
    Census census = report();
    if (census.regions.size() < clusters_.size() || list_.shapes.continuous) return;
    census.search = attempt_.tree().take_proof();
    try {
      list_.shapes.complete = check::check_census(core_, census, context_) == list_.shapes.found.size();
      if (list_.shapes.complete) list_.census = std::move(census);
    } catch (const check::Rejection&) {
      list_.shapes.complete = false;  // Some shape is singular.
    }
  }

 private:
  [[nodiscard]] const check::Plan& plan() const { return attempt_.tree().plan(); }

  // A regular solution is enclosed far more tightly than this, so the census is bound to fail.
  [[nodiscard]] bool has_oversized_cluster() const {
    const double most = std::max(1e-6, check::cluster_radius(plan()));
    return std::ranges::any_of(clusters_, [&](const Cluster& cluster) { return cluster.region.radius > most; });
  }

  [[nodiscard]] std::optional<Pair> coincident_pair(const Region& region) const {
    for (Index b = 1; core_.distinct && b < core_.points; ++b) {
      for (Index a = 0; a < b; ++a) {
        if (check::squared_distance_in(plan(), region, {a, b}).lower > 0) continue;
        return Pair{plan().steps[a].point, plan().steps[b].point};
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Core with_coincident(Pair pair) const {
    Core core = core_;
    core.distinct = false;
    std::erase_if(core.bars, [&](const Bar& bar) { return std::minmax(bar.a, bar.b) == std::minmax(pair.a, pair.b); });
    core.bars.push_back({pair.a, pair.b, {0, 0}});
    return core;
  }

  void examine(Cluster& cluster) const {
    cluster.examined = true;
    Work work = 0;
    const Points near = attempt_.polish(cluster.hull, work).value_or(middle_of(cluster.hull, plan()));
    Points layout = in_units_of(core_, plan(), near);
    std::optional<Placement> placement;
    if (const auto pair = coincident_pair(cluster.region);
        pair && check::has_one_solution_at_most(plan(), cluster.region, context_)) {
      placement = prove_(with_coincident(*pair), layout);
      if (placement) cluster.region.coincident = pair;
    }
    if (!placement) placement = prove_(core_, layout);
    if (!placement) return;
    cluster.region.placement = std::move(*placement);
    cluster.layout = std::move(layout);
  }

  [[nodiscard]] bool shows_motion(const Cluster& cluster) const {
    Work work = 0;
    const std::optional<Points> near =
        cluster.region.radius > 1e-6 ? attempt_.polish(cluster.hull, work) : std::nullopt;
    if (!near) return false;
    const Points layout = in_units_of(core_, plan(), *near);
    return can_move(core_, layout, narrow_bar, context_) && prove_(core_, layout);
  }

  // Lists the shapes that are proved to exist and to differ, if they are no fewer than before, and returns the proof.
  Census report() {
    if (clusters_.size() > check::most_regions) clusters_.resize(check::most_regions);
    std::vector<const Cluster*> proved;
    for (Cluster& cluster : clusters_) {
      if (!cluster.examined) examine(cluster);
      if (shows_motion(cluster)) list_.shapes.continuous = true;
      if (cluster.layout) proved.push_back(&cluster);
    }
    Census census;
    census.probes = choose_probes(plan(), proved, context_);
    std::vector<Points> found;
    for (const Cluster* cluster : proved) {
      try {
        check::check_shapes(core_, plan(), {&cluster->region, 1}, census.probes, context_);
      } catch (const check::Rejection&) {
        continue;  // The prover's solution is not the one in this region.
      }
      census.regions.push_back(cluster->region);
      if (!cluster->region.coincident) found.push_back(*cluster->layout);
    }
    if (found.size() >= list_.shapes.found.size()) list_.shapes.found = std::move(found);
    return census;
  }

  const Core& core_;
  const ExistenceProver& prove_;
  const Context& context_;
  ShapeList& list_;
  SearchAttempt attempt_;
  std::vector<Cluster> clusters_;
};

bool is_continuous(const Core& core, const Points& solution, const ExistenceProver& prove, const Context& context) {
  if (can_move(core, solution, narrow_bar, context)) return true;
  const auto merged = core.distinct ? std::nullopt : with_coincident_points_merged(core, solution);
  if (merged && can_move(merged->core, merged->layout, narrow_bar, context) && prove(merged->core, merged->layout)) {
    return true;
  }
  const std::optional<Points> roomy = solution_with_room(core, solution, prove, context);
  return roomy && can_move(core, *roomy, narrow_bar, context);
}

}  // namespace

ShapeList list_shapes(const Core& core, const Points& one_solution, const ExistenceProver& prove,
                      const Context& context) {
  // A plan can fail where another does not: its frame may be degenerate in a shape, or it may miss a flat point.
  constexpr int plans = 4;
  ShapeList list{{.found = {one_solution}, .complete = core.points <= 1}};
  if (core.points <= 1) return list;
  try {
    list.shapes.continuous = is_continuous(core, one_solution, prove, context);
    for (int k = 0; k < plans && can_search(core) && !list.shapes.complete && !list.shapes.continuous; ++k) {
      Survey(core, prove, Random(context.seed(), k), list, context).run();
      if (list.shapes.found.size() > check::most_regions / 2) break;
    }
  } catch (const Stopped&) {
    list.shapes.complete = false;
  }
  if (list.shapes.continuous) list.shapes.found = {one_solution};
  return list;
}

}  // namespace edmc
