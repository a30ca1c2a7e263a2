#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/placement.hpp"

namespace edmc::check {

/// Points, numbered by slot, that are proved to exist. A member returns true only if it can prove it.
/// The const members may be called from several threads.
class Positions {
 public:
  virtual ~Positions() = default;

  /// The dimension that the points are given in.
  [[nodiscard]] virtual std::size_t axes() const = 0;
  [[nodiscard]] virtual bool satisfy(Index a, Index b, const Range& squared) const = 0;
  [[nodiscard]] virtual bool all_distinct() const = 0;
  /// A hint that the point will soon be asked about.
  virtual void prefetch(Index /*slot*/) const {}
  /// The same as for constraints.squared(edge), where there is a quicker way.
  [[nodiscard]] virtual bool satisfy_edge(Index a, Index b, const Constraints& constraints, std::size_t edge) const {
    return satisfy(a, b, constraints.squared(edge));
  }
};

// Each throws Rejection unless the evidence gives `points` positions. Its arguments have to outlive the result.
[[nodiscard]] std::unique_ptr<Positions> positions_of(const Floats& floats, std::span<const Index> points,
                                                      const Constraints& constraints);
[[nodiscard]] std::unique_ptr<Positions> positions_of(const Root& root, std::size_t points, const Context& context);
[[nodiscard]] std::unique_ptr<Positions> positions_of(const FieldFrame& frame, std::size_t points,
                                                      const Context& context);

}  // namespace edmc::check
