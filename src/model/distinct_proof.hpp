#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "edmc/problem.hpp"

// Arguments that use the distinctness of points; docs/distinct-proofs.md has the rules.
namespace edmc {

/// Groups of points whose hulls are pairwise orthogonal, and together need more dimensions than there are.
struct OrthogonalProof {
  static constexpr std::string_view kind = "orthogonal";

  /// Two points, or three at one distance from `centre`, or a clique.
  struct Group {
    std::vector<Index> points;
    std::optional<Index> centre;

    static void fields(auto& self, auto&& field) { field("points", self.points), field("centre", self.centre); }
  };
  std::vector<Group> groups;

  static void fields(auto& self, auto&& field) { field("groups", self.groups); }
};

}  // namespace edmc
