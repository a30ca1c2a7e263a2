#pragma once

#include <memory>
#include <optional>
#include <span>

#include "model/context.hpp"
#include "numeric/network.hpp"

namespace edmc {

struct LayoutGoal {
  /// How far outside its interval a length may be. With 0, lengths have to be inside, with room for rounding.
  double slack = 0;
  /// Keep all points clearly apart.
  bool distinct = false;
};

/// Looks for layouts that satisfy every link, cheapest method first. It never runs out of things to try.
class LayoutSearch {
 public:
  /// The network and the context have to outlive the search.
  LayoutSearch(const Network& network, LayoutGoal goal, const Context& context);
  ~LayoutSearch();

  /// Goes on for about `work`, and returns the next layout that meets the goal, if it comes on one. The first call
  /// always makes one whole attempt at building up. Throws Stopped.
  [[nodiscard]] std::optional<Points> advance(Work work);

  /// The layout with the least squared error so far, if an attempt has ended.
  [[nodiscard]] const std::optional<Points>& best() const;

  /// Points that building up placed without a guess, and that so have one shape. Valid until the next advance().
  [[nodiscard]] std::span<const Index> one_shape() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace edmc
