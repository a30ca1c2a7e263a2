#include "solve/shapes_clusters.hpp"

#include <algorithm>
#include <cmath>

#include "check/census.hpp"

namespace edmc {
namespace {

// Leaves room for the error of an existence proof.
constexpr double least_radius = 1e-9;

void enclose(Cluster& cluster) {
  Region& region = cluster.region;
  region.centre.clear();
  region.radius = least_radius;
  for (const Interval side : cluster.hull) {
    region.centre.push_back(side.middle());
    region.radius = std::max(region.radius, 0.51 * side.width());
  }
}

// The sign of the last axis under which two cubes meet, or 0.
double meeting_sign(const Region& first, const Region& second, std::size_t axes) {
  const double reach = 1.5 * (first.radius + second.radius);
  for (const double sign : {1.0, -1.0}) {
    std::size_t k = first.centre.size();
    const auto other = [&](std::size_t j) { return j % axes + 1 == axes ? sign * second.centre[j] : second.centre[j]; };
    while (k > 0 && std::abs(first.centre[k - 1] - other(k - 1)) <= reach) --k;
    if (k == 0) return sign;
  }
  return 0;
}

// The pair whose distance differs most between two regions, if it tells them apart.
std::optional<Pair> best_probe(const check::Plan& plan, const Region& first, const Region& second,
                               const Context& context) {
  std::optional<Pair> best;
  double widest = 0;
  for (Index b = 1; b < plan.steps.size(); ++b) {
    context.check();
    for (Index a = 0; a < b; ++a) {
      const Interval x = check::squared_distance_in(plan, first, {a, b});
      const Interval y = check::squared_distance_in(plan, second, {a, b});
      const double gap = std::max(x.lower - y.upper, y.lower - x.upper);
      if (gap > widest) widest = gap, best = {a, b};
    }
  }
  return best;
}

}  // namespace

void add_leaf(std::vector<Cluster>& clusters, Box leaf, std::size_t axes) {
  Cluster joined{std::move(leaf)};
  enclose(joined);
  for (std::size_t k = clusters.size(); k-- > 0;) {
    const double sign = meeting_sign(clusters[k].region, joined.region, axes);
    if (sign == 0) continue;
    Cluster grown = std::move(clusters[k]);
    for (std::size_t j = 0; j < grown.hull.size(); ++j) {
      const Interval side = sign < 0 && j % axes + 1 == axes ? -joined.hull[j] : joined.hull[j];
      grown.hull[j] = {std::min(grown.hull[j].lower, side.lower), std::max(grown.hull[j].upper, side.upper)};
    }
    grown.examined = grown.layout.has_value();
    joined = std::move(grown);
    enclose(joined);
    clusters.erase(clusters.begin() + static_cast<std::ptrdiff_t>(k));
    k = clusters.size();
  }
  clusters.push_back(std::move(joined));
}

std::vector<Pair> choose_probes(const check::Plan& plan, std::vector<const Cluster*>& clusters,
                                const Context& context) {
  std::vector<Pair> probes;
  std::vector<const Cluster*> kept;
  std::vector<std::vector<Interval>> readings;
  const auto read = [&](const Cluster& cluster, std::vector<Interval>& reading) {
    while (reading.size() < probes.size()) {
      reading.push_back(check::squared_distance_in(plan, cluster.region, probes[reading.size()]));
    }
  };
  for (const Cluster* cluster : clusters) {
    context.check();
    std::vector<Interval> reading;
    bool differs = true;
    for (std::size_t k = 0; k < kept.size() && differs; ++k) {
      read(*cluster, reading), read(*kept[k], readings[k]);
      if (!std::ranges::equal(reading, readings[k], check::overlap)) continue;
      const std::optional<Pair> probe = best_probe(plan, cluster->region, kept[k]->region, context);
      differs = probe && probes.size() < check::most_probes;
      if (differs) probes.push_back(*probe);
    }
    if (differs) kept.push_back(cluster), readings.push_back(std::move(reading));
  }
  clusters = std::move(kept);
  return probes;
}

}  // namespace edmc
