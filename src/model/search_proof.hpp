#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "edmc/problem.hpp"
#include "model/placement.hpp"

// docs/search-proofs.md has the rules.
namespace edmc {

/// How a point is found from its distances to earlier ones. Those that are not bars are drivers.
struct PlanStep {
  Index point = 0;
  std::vector<Index> support;
  /// Exact bars hold the point in the hull of its support.
  bool flat = false;

  static void fields(auto& self, auto&& field) {
    field("point", self.point), field("support", self.support), field("flat", self.flat);
  }
};

/// A tree of splits and mirror choices over a core, each of whose leaves interval arithmetic refutes.
struct SearchProof {
  static constexpr std::string_view kind = "search";
  std::vector<PlanStep> plan;
  std::string tree;

  static void fields(auto& self, auto&& field) { field("plan", self.plan), field("tree", self.tree); }
};

/// A box that holds at most one shape, in the frame and the unit of a search, and a shape that exists.
struct Region {
  /// One row for each step of the plan.
  std::vector<double> centre;
  double radius = 0;
  Placement placement;
  /// Two points that coincide in this shape, which therefore does not count where points are to be distinct.
  std::optional<Pair> coincident;

  static void fields(auto& self, auto&& field) {
    field("centre", self.centre), field("radius", self.radius), field("placement", self.placement);
    field("coincident", self.coincident);
  }
};

/// The shapes of a core, with the proof that there are no others: each leaf of the search is refuted or in a region.
struct Census {
  SearchProof search;
  std::vector<Region> regions;
  /// Pairs of steps whose distances tell the regions apart.
  std::vector<Pair> probes;

  static void fields(auto& self, auto&& field) {
    field("search", self.search), field("regions", self.regions), field("probes", self.probes);
  }
};

}  // namespace edmc
