#include "engines/search_attempt.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engines/search_planner.hpp"
#include "numeric/refine.hpp"

namespace edmc {
namespace {

const Work first_review = 20000;

Network network_of(const check::Plan& plan) {
  Network network{static_cast<Index>(plan.steps.size()), static_cast<int>(plan.axes)};
  for (const check::Plan::Step& step : plan.steps) {
    for (const check::Plan::Tie& tie : step.bars()) {
      const Interval length = tie.is_exact ? Interval(std::sqrt(tie.squared.middle())) : sqrt(tie.squared);
      network.links.push_back({step.point, plan.steps[tie.to].point, length.lower, length.upper});
    }
  }
  return network;
}

}  // namespace

bool can_search(const Core& core) {
  return core.points >= 2 && core.points <= check::Plan::most_points &&
         std::min<std::size_t>(core.dimension, core.points - 1) <= check::Plan::most_axes;
}

SearchAttempt::SearchAttempt(const Core& core, bool keep_clusters, Random random, const Context& context)
    : core_(core),
      context_(context),
      adjacency_(core.points, core.bars),
      keep_clusters_(keep_clusters),
      random_(random) {
  restart();
  network_ = network_of(tree_->plan());
}

std::unique_ptr<SearchTree> SearchAttempt::new_tree(Work planning, Tactics tactics, Random& random) const {
  tactics.keep_clusters = keep_clusters_;
  return std::make_unique<SearchTree>(core_, make_plan(core_, adjacency_, planning, random, context_), tactics,
                                      context_);
}

void SearchAttempt::restart() {
  tree_ = new_tree(0 + core_.points * 10, {0.2, 0.01}, random_);
  spent_on_tree_ = 0;
  next_review_ = spent_ + std::max(spent_, first_review);
}

SearchTree::Round SearchAttempt::grow(Work work, bool& restarted) {
  Work review = 0;
  restarted = spent_ >= next_review_ && find_better_tree(review);
  // Early rounds are short, so that a small tree is done, or a solution seen, before any thread is woken.
  SearchTree::Round round = tree_->grow(std::min(work, 200 + spent_on_tree_));
  spent_on_tree_ += round.work;
  round.work += review;
  spent_ += round.work;
  return round;
}

// Trees of different plans differ in size by orders of magnitude, so a third of the work goes into judging others,
// unless the present one is nearly done.
bool SearchAttempt::find_better_tree(Work& work) {
  constexpr std::size_t batch = 4;
  const Work allowed = spent_ / 2;
  const std::size_t width = std::clamp<Work>(allowed / 20'000, 6, 24);
  const auto judge = [&](const SearchTree& tree, std::size_t cells, double limit, Random random, Work& used) {
    Work budget = allowed;
    const double size = tree.estimate(cells, limit, budget, random);
    used += allowed - budget;
    return size;
  };
  const auto done = static_cast<double>(spent_on_tree_);
  double least = std::max(judge(*tree_, 2 * width, 1.5e4 * done, Random(random_.next()), work) - done, done) / 1.5;
  least = std::min(least, 1e4 * done);
  bool found = false;
  while (work < allowed && static_cast<double>(work) < least / 3) {
    std::array<std::unique_ptr<SearchTree>, batch> trees;
    std::array<double, batch> sizes{};
    std::array<Work, batch> used{};
    const std::uint64_t seed = random_.next();
    context_.parallel_for(batch, 1, [&](std::size_t k, std::size_t /*end*/) {
      Random random(seed, k);
      used[k] = std::min<Work>(allowed / 30, 100 * core_.points);
      const Tactics tactics{0.2 * std::ldexp(1.0, static_cast<int>(random.between(-2, 1))),
                            random.below(2) == 0 ? 0.1 : 0.003};
      trees[k] = new_tree(used[k], tactics, random);
      sizes[k] = judge(*trees[k], width, least, Random(random.next()), used[k]);
      // The least of many guesses is likely to be too low, so it is checked.
      if (sizes[k] < least) sizes[k] = judge(*trees[k], 3 * width, least, random, used[k]);
    });
    for (std::size_t k = 0; k < batch; ++k) {
      work += used[k];
      if (sizes[k] < least) least = sizes[k], tree_ = std::move(trees[k]), found = true;
    }
  }
  if (found) spent_on_tree_ = 0;
  next_review_ = 2 * spent_ + work;
  return found;
}

std::optional<Points> SearchAttempt::polish(const Box& box, Work& work) const {
  Points layout = middle_of(box, tree_->plan());
  const Refinement result =
      refine(network_, layout, {.iterations = 25, .relative_gain = 1e-3, .good_enough = 2e-15}, context_);
  work += result.work + 20;
  return result.largest_error < 2e-14 ? std::optional(std::move(layout)) : std::nullopt;
}

}  // namespace edmc
