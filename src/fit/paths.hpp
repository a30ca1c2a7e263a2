#pragma once

#include <vector>

#include "model/grouping.hpp"
#include "numeric/springs.hpp"

namespace edmc::fitting {

/// Shortest paths along the springs of a connected network, in single precision.
class Paths {
 public:
  Paths(const Springs& springs, const Context& context);

  /// The distance to each point. May be called from several threads. Throws Stopped.
  [[nodiscard]] std::vector<float> from(Index source) const;

 private:
  struct Step {
    Index to;
    float length;
  };

  const Context& context_;
  Grouped<Step> steps_;
  float bucket_width_ = 1;
};

}  // namespace edmc::fitting
