#pragma once

#include <memory>

#include "numeric/refine.hpp"
#include "numeric/springs.hpp"

namespace edmc {

class StepSolver;

/// refine() for arranged springs, which keeps what it can of its set-up from one descent to the next.
class Refiner {
 public:
  /// The springs and the context have to outlive it. Weights and lengths may change between descents.
  Refiner(const Springs& springs, std::size_t dimension, const Context& context);
  ~Refiner();

  Refinement descend(Points& layout, const RefineOptions& options);

 private:
  const Springs& springs_;
  const Context& context_;
  std::unique_ptr<StepSolver> direct_;  // Null where the network is too large for it.
};

/// The cost and the largest error of a layout as it stands.
[[nodiscard]] Refinement measure(const Springs& springs, const Points& layout, const Context& context);

}  // namespace edmc
