#pragma once

#include <optional>
#include <vector>

#include "engines/polygon.hpp"
#include "numeric/layout_search.hpp"
#include "solve/decision.hpp"

namespace edmc {

/// The whole input in floating point, with no reduction and no big numbers: the way for rounded values.
class WholeLayout {
 public:
  /// The arguments have to outlive it.
  WholeLayout(const Constraints& constraints, const Context& context);

  /// A layout inside all intervals, which is yet to be checked.
  [[nodiscard]] std::optional<Points> place(Work work) { return search_.advance(work); }
  /// A clique or a polygon that fits nowhere within its intervals. It looks first where the best layout is worst.
  [[nodiscard]] std::optional<Decision> refute(Work work);
  /// About `size` points around the `rank`-th worst link, each joined to as many of the others as can be.
  [[nodiscard]] std::vector<Index> suspects(std::size_t rank, std::size_t size) const;

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const LayoutSearch& search() const { return search_; }

 private:
  void rank_links(std::size_t count);

  const Constraints& constraints_;
  const Context& context_;
  Network network_;
  LayoutSearch search_;
  std::optional<PolygonScan> polygons_;
  std::vector<Pair> worst_;
  std::size_t next_link_ = 0;
};

}  // namespace edmc
