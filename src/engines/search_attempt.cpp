#include "engines/search_attempt.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engines/search_planner.hpp"
#include "numeric/refine.hpp"

namespace edmc {
namespace {

constexpr Work first_review = 50'000;

std::size_t sample_width(Work allowed) { return std::clamp<Work>(allowed / 30'000, 4, 32); }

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
  if (core.points < 2 || core.points > check::Plan::most_points) return false;
  if (std::min<std::size_t>(core.dimension, core.points - 1) > check::Plan::most_axes) return false;
  Random random(0);
  return greedy_order(Adjacency(core.points, core.bars), 0, core.points, PlanGrowth::even, random).size() ==
         core.points;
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
  tree_ = new_tree(10 * Work{core_.points}, {}, random_);
  spent_on_tree_ = 0, size_ = 0;
  next_review_ = spent_ + std::max(spent_, first_review);
}

SearchTree::Round SearchAttempt::grow(Work work, bool& restarted) {
  Work review = 0;
  restarted = spent_ >= next_review_ && !tree_->diving() && find_better_tree(review);
  // Early rounds are short, so that a small tree is done, or a solution seen, before any thread is woken.
  SearchTree::Round round = tree_->grow(std::min(work, 200 + spent_on_tree_));
  spent_on_tree_ += round.work;
  round.work += review;
  spent_ += round.work;
  return round;
}

// Estimates are right on average but usually too low, and the least of many is lower still. So a plan has to do well
// three times, on ever larger samples.
SearchAttempt::Rival SearchAttempt::try_plan(Work allowed, double limit, Random random) const {
  constexpr std::array blurs{0.1, 0.2, 0.2, 0.4};
  Rival rival{.work = std::min<Work>(allowed / 30, 100 * Work{core_.points})};
  rival.tree = new_tree(rival.work, {blurs[random.below(blurs.size())], random.below(2) == 0 ? 0.1 : 0.003}, random);
  Work budget = allowed;
  for (std::size_t width = sample_width(allowed), round = 0; round < 3 && rival.size < limit; ++round, width *= 2) {
    const double size = rival.tree->estimate(width, 2 * limit, budget, Random(random.next()));
    rival.size = round == 0 ? size : (rival.size + size) / 2;
  }
  rival.work += allowed - budget;
  return rival;
}

// Trees of different plans differ in size by orders of magnitude, so up to a third of the work goes into judging
// others, unless the present one is nearly done.
bool SearchAttempt::find_better_tree(Work& work) {
  constexpr std::size_t batch = 4;
  const Work allowed = spent_ / 2;
  const auto done = static_cast<double>(spent_on_tree_);
  const double hopeless = 1e4 * static_cast<double>(spent_);
  Work budget = allowed;
  const double size =
      std::min(hopeless, tree_->estimate(3 * sample_width(allowed), hopeless, budget, Random(random_.next())));
  size_ = size_ > 0 && size_ < hopeless / 10 ? (size_ + size) / 2 : size;
  work += allowed - budget;

  // Where a tree has outgrown its own estimate, those of its rivals are as far out.
  double limit = std::max(size_ - done, std::min(size_, done) / 2) / 1.5;
  bool found = false;
  while (work < allowed && static_cast<double>(work) < limit / 3) {
    std::array<Rival, batch> rivals;
    const std::uint64_t seed = random_.next();
    context_.parallel_for(
        batch, 1, [&](std::size_t k, std::size_t /*end*/) { rivals[k] = try_plan(allowed, limit, Random(seed, k)); });
    for (Rival& rival : rivals) {
      work += rival.work;
      if (rival.size >= limit) continue;
      limit = size_ = rival.size;
      tree_ = std::move(rival.tree);
      spent_on_tree_ = 0;
      found = true;
    }
  }
  next_review_ = 3 * (spent_ + work) / 2;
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
