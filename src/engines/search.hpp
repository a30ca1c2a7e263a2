#pragma once

#include <memory>
#include <optional>

#include "model/context.hpp"
#include "model/core.hpp"
#include "model/refutation.hpp"

namespace edmc {

/// Branch and prune over driver distances and mirror choices, in interval arithmetic, on all threads.
class IntervalSearch {
 public:
  struct Step {
    std::optional<Contradiction> contradiction;
    /// A layout that the search could not refute: a good start for a proof of `yes`.
    std::optional<Points> candidate;
    /// More work will not help.
    bool exhausted = false;
  };

  /// The core and the context have to outlive the search. The core is connected.
  IntervalSearch(const Core& core, const Context& context);
  ~IntervalSearch();

  /// Goes on for about `work`. Throws Stopped.
  [[nodiscard]] Step advance(Work work);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace edmc
