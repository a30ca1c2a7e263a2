#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "edmc/problem.hpp"

namespace edmc {

/// A tree of splits and mirror choices over a core, each of whose leaves interval arithmetic refutes.
struct SearchProof {
  static constexpr std::string_view kind = "search";
  std::vector<Index> order;
  std::string tree;

  static void fields(auto& self, auto&& field) { field("order", self.order), field("tree", self.tree); }
};

/// The shapes of a core, with the proof that there are no others.
struct Census {
  SearchProof search;

  static void fields(auto& self, auto&& field) { field("search", self.search); }
};

}  // namespace edmc
