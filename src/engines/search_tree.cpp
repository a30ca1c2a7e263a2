#include "engines/search_tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <span>
#include <utility>

namespace edmc {
namespace {

using check::Cell;

constexpr std::size_t most_moves = std::size_t{64} << 20;
constexpr std::size_t most_shoots = 32, descents_at_once = 32;
constexpr Work work_of_a_shoot = 1500;

double width_of(const Box& box) {
  double width = 0;
  for (const Interval side : box) width = std::max(width, side.width());
  return width;
}

// A cell that stands for `weight` cells of its depth.
struct Sample {
  Cell cell;
  double weight = 0;
};

std::size_t choices_made(const Cell& cell) {
  std::size_t count = 0;
  for (std::size_t step = 0; step < cell.plan().steps.size(); ++step) count += cell.side(step) != Cell::Side::either;
  return count;
}

// Moves at most `width` samples to `kept`, each with a chance in proportion to its weight. The total weight stays.
void thin_out(std::vector<Sample>& samples, std::size_t width, Random& random, std::vector<Sample>& kept) {
  if (samples.size() <= width) {
    std::ranges::move(samples, std::back_inserter(kept));
    return;
  }
  double share = 0;
  for (const Sample& sample : samples) share += sample.weight / static_cast<double>(width);
  random.shuffle(samples);
  double carried = random.uniform();
  for (Sample& sample : samples) {
    carried += sample.weight / share;
    const double shares = std::floor(carried);
    carried -= shares;
    if (shares > 0) kept.push_back({std::move(sample.cell), shares * share});
  }
}

}  // namespace

// What one thread makes of one open cell in one round.
struct SearchTree::Shoot {
  std::vector<Cell> waiting;
  Trail trail;
  std::vector<Box> kept;
  bool overgrown = false;
};

SearchTree::SearchTree(const Core& core, std::vector<PlanStep> steps, Tactics tactics, const Context& context)
    : context_(context), steps_(std::move(steps)), plan_(core, steps_, context), tactics_(tactics) {
  parts_.push_back({"", Cell(plan_, context)});
}

bool SearchTree::diving() const {
  const auto stages = static_cast<Work>(furthest_);
  return since_furthest_ <= 4 * stages * stages;
}

// Shallow cells have large subtrees, which keep the threads busy. Once many cells are open, or large ones, the first
// in the tree go first, as in a depth-first walk, which bounds the memory.
std::vector<std::size_t> SearchTree::choose_parts(std::size_t count) const {
  std::vector<std::size_t> open;
  std::size_t load = 0;
  for (std::size_t k = 0; k < parts_.size(); ++k) {
    if (parts_[k].cell) open.push_back(k), load += parts_[k].cell->load();
  }
  if (diving() || load > 8 * Cell::most_load) {
    count = 1;
  } else if (open.size() < 8 * most_shoots) {
    std::ranges::stable_sort(open, {}, [&](std::size_t k) { return parts_[k].cell->load(); });
  }
  open.resize(std::min(open.size(), count));
  std::ranges::sort(open);
  return open;
}

void SearchTree::explore(Shoot& shoot, Work work) const {
  while (!shoot.waiting.empty() && shoot.trail.work < static_cast<double>(work)) {
    context_.check();
    Cell& cell = shoot.waiting.back();
    Landing landing = descend(cell, tactics_, shoot.trail, work);
    if (landing.second) {
      shoot.waiting.insert(shoot.waiting.end() - 1, std::move(*landing.second));
    } else if (landing.is_leaf) {
      if (cell.status() == Cell::Status::complete) {
        shoot.kept.push_back(cell.box());
      } else if (cell.status() != Cell::Status::empty) {
        shoot.overgrown = true;
      }
      shoot.waiting.pop_back();
    }
  }
}

SearchTree::Round SearchTree::grow(Work work) {
  const std::vector<std::size_t> chosen = choose_parts(std::clamp<Work>(work / work_of_a_shoot, 1, most_shoots));
  std::vector<Shoot> shoots(chosen.size());
  context_.parallel_for(chosen.size(), 1, [&](std::size_t k, std::size_t /*end*/) {
    shoots[k].waiting.push_back(std::move(*parts_[chosen[k]].cell));
    explore(shoots[k], std::clamp<Work>(work, 1, work_of_a_shoot));
  });

  Round round;
  std::vector<Part> parts(1);
  std::size_t moves = 0;
  const auto add_moves = [&](std::string& text) {
    moves += text.size();
    if (parts.back().moves.empty()) return parts.back().moves.swap(text);
    parts.back().moves += text;
  };
  const auto add_cell = [&](Cell& cell) {
    parts.back().cell = std::move(cell);
    parts.emplace_back();
  };
  for (std::size_t k = 0, next = 0; k < parts_.size(); ++k) {
    add_moves(parts_[k].moves);
    if (next < chosen.size() && chosen[next] == k) {
      Shoot& shoot = shoots[next++];
      add_moves(shoot.trail.moves);
      std::for_each(shoot.waiting.rbegin(), shoot.waiting.rend(), add_cell);
    } else if (parts_[k].cell) {
      add_cell(*parts_[k].cell);
    }
  }
  parts_ = std::move(parts);
  for (Shoot& shoot : shoots) {
    round.work += static_cast<Work>(shoot.trail.work) + 1;
    since_furthest_ = shoot.trail.furthest > furthest_ ? 0 : since_furthest_ + static_cast<Work>(shoot.trail.work);
    furthest_ = std::max(furthest_, shoot.trail.furthest);
    std::ranges::move(shoot.kept, std::back_inserter(round.kept));
    overgrown_ = overgrown_ || shoot.overgrown || moves > most_moves;
    if (!shoot.trail.deepest) continue;
    Box box = shoot.trail.deepest->box();
    if (!round.sample || width_of(box) < width_of(*round.sample)) round.sample = std::move(box);
  }
  return round;
}

double SearchTree::estimate(std::size_t width, double limit, Work& budget, Random random) const {
  std::vector<Sample> level{{Cell(plan_, context_), 1}};
  double total = 0;
  while (!level.empty() && total <= limit) {
    // Cells with few choices made are rare and have large subtrees, so they are sampled apart.
    std::map<std::size_t, std::vector<Sample>> strata;
    for (std::size_t first = 0; first < level.size(); first += descents_at_once) {
      const std::span<Sample> some = std::span(level).subspan(first, std::min(descents_at_once, level.size() - first));
      std::array<std::pair<Trail, Landing>, descents_at_once> descents;
      context_.parallel_for(some.size(), 2, [&](std::size_t begin, std::size_t end) {
        context_.check();
        for (std::size_t k = begin; k < end; ++k)
          descents[k].second = descend(some[k].cell, tactics_, descents[k].first, budget);
      });
      for (std::size_t k = 0; k < some.size(); ++k) {
        auto& [trail, landing] = descents[k];
        total += some[k].weight * trail.work;
        budget -= static_cast<Work>(std::ceil(trail.work));
        if (budget <= 0) return std::numeric_limits<double>::infinity();
        if (!landing.second) continue;
        std::vector<Sample>& stratum = strata[choices_made(some[k].cell)];
        stratum.push_back({std::move(*landing.second), some[k].weight});
        stratum.insert(stratum.end() - 1, std::move(some[k]));
      }
    }
    level.clear();
    for (auto& [choices, stratum] : strata) thin_out(stratum, width, random, level);
  }
  return total;
}

Points middle_of(const Box& box, const check::Plan& plan) {
  Points layout(plan.steps.size(), plan.axes);
  for (std::size_t k = 0; k < box.size(); ++k) {
    const double middle = box[k].middle();
    layout[plan.steps[k / plan.axes].point][k % plan.axes] = std::isfinite(middle) ? middle : 0;
  }
  return layout;
}

Points in_units_of(const Core& core, const check::Plan& plan, const Points& layout) {
  Points result(layout.size(), core.dimension);
  for (std::size_t k = 0; k < layout.size(); ++k) {
    for (std::size_t axis = 0; axis < plan.axes; ++axis) result[k][axis] = std::ldexp(layout[k][axis], plan.scale);
  }
  return result;
}

}  // namespace edmc
