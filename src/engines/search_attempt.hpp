#pragma once

#include <memory>
#include <optional>

#include "engines/search_tree.hpp"
#include "model/adjacency.hpp"
#include "numeric/network.hpp"

namespace edmc {

/// Whether a core is connected, and within the limits of a plan.
[[nodiscard]] bool can_search(const Core& core);

/// The search of one core, which moves to a better plan when it finds one.
class SearchAttempt {
 public:
  /// The core can be searched. It and the context have to outlive the attempt.
  SearchAttempt(const Core& core, bool keep_clusters, Random random, const Context& context);

  /// One round of the tree, after a look for a better plan if that is due. `restarted` says that one was found.
  SearchTree::Round grow(Work work, bool& restarted);
  /// Begins again, with another plan.
  void restart();

  /// A solution, to within rounding, that a short descent from the middle of a box reaches. In the plan's unit.
  [[nodiscard]] std::optional<Points> polish(const Box& box, Work& work) const;

  [[nodiscard]] SearchTree& tree() const { return *tree_; }

 private:
  struct Rival {
    std::unique_ptr<SearchTree> tree;
    /// The estimated work of the whole tree, and what it took to find that out.
    double size = 0;
    Work work = 0;
  };

  [[nodiscard]] Rival try_plan(Work allowed, double limit, Random random) const;
  [[nodiscard]] std::unique_ptr<SearchTree> new_tree(Work planning, Tactics tactics, Random& random) const;
  bool find_better_tree(Work& work);

  const Core& core_;
  const Context& context_;
  Adjacency adjacency_;
  Network network_;
  bool keep_clusters_;
  Random random_;
  std::unique_ptr<SearchTree> tree_;
  /// The estimated work of the whole present tree, or 0.
  double size_ = 0;
  Work spent_ = 0, spent_on_tree_ = 0, next_review_ = 0;
};

}  // namespace edmc
