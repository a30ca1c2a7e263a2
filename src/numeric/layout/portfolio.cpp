// Each connected part is built up once (build_up.cpp) and then settled into its intervals (settle.cpp). A part that
// this does not solve gets attempts of four kinds, each kind with a fixed share of the effort: a new build-up with
// other guesses, one that resumes from before the first misfit, a new shape for the whole (reshape.cpp), and repairs to
// the best layout so far (mend.cpp). A solved part is left alone, so the chances of the parts do not multiply.
#include "numeric/layout/portfolio.hpp"

#include <numeric>

#include "numeric/layout/descent.hpp"
#include "numeric/layout/reshape.hpp"
#include "numeric/layout/spacing.hpp"
#include "numeric/pose.hpp"

namespace edmc {
namespace {

void copy_rows(const Points& from, Points& to, std::span<const Index> rows) {
  for (const Index row : rows) std::ranges::copy(from[row], to[row].begin());
}

}  // namespace

Portfolio::Portfolio(const Network& network, const LinkGraph& graph, std::size_t dimension, bool distinct, Meter& meter,
                     Random& random)
    : network_(network),
      distinct_(distinct),
      site_(graph, dimension, meter, random),
      build_up_(site_),
      best_(network.points, dimension) {
  for (std::size_t k = 0; k < network.anchors.size(); ++k) {
    site_.pinned[network.anchors[k]] = 1;
    std::ranges::transform(network.anchor_positions[k], best_[network.anchors[k]].begin(),
                           [&](double value) { return value / graph.unit(); });
  }
  if (distinct && !network.links.empty()) {
    shortest_ = std::ranges::min(network.links, {}, &Link::upper).upper / graph.unit();
  }
}

void Portfolio::step(double allowance) {
  if (!begun_) return begin();
  if (open_.empty()) return;
  turn_ = (turn_ + 1) % open_.size();
  attempt(parts_[open_[turn_]], allowance);
  if (parts_[open_[turn_]].solved) open_[turn_] = open_.back(), open_.pop_back();
}

void Portfolio::begin() {
  // A part has the whole of the first allowance while nothing has gone wrong.
  const auto links = static_cast<double>(network_.links.size());
  const double whole = 1000 + std::min(10 * links, 1e5 + 0.1 * links);
  const auto first_build = [&](std::size_t number, Index start) {
    build(parts_[number], start, whole / static_cast<double>(1 + open_.size() * open_.size()));
    if (!parts_[number].solved) open_.push_back(number);
  };
  find_anchored_parts();
  for (std::size_t number = 0; number < parts_.size(); ++number) first_build(number, parts_[number].anchors[0]);
  for (Index point = 0; point < network_.points; ++point) {
    if (!site_.placed(point)) parts_.emplace_back(), first_build(parts_.size() - 1, point);
  }
  begun_ = true;
}

/// The other parts show themselves as they are built up.
void Portfolio::find_anchored_parts() {
  for (const Index anchor : network_.anchors) {
    if (site_.placed(anchor)) continue;
    Part& part = parts_.emplace_back(Part{{anchor}});
    site_.rank[anchor] = 0;
    for (std::size_t next = 0; next < part.points.size(); ++next) {
      const Index point = part.points[next];
      if (site_.pinned[point]) part.anchors.push_back(point);
      for (const Tie& tie : site_.graph[point]) {
        if (!site_.placed(tie.to)) site_.rank[tie.to] = 0, part.points.push_back(tie.to);
      }
      site_.meter.add(0.05 + 0.005 * site_.graph[point].size());
    }
  }
}

void Portfolio::reopen() {
  for (std::size_t number = 0; number < parts_.size(); ++number) {
    Part& part = parts_[number];
    if (part.points.size() <= 2 && part.anchors.empty()) continue;
    part.checkpoint = {}, part.solved = false, part.cost = std::numeric_limits<double>::infinity();
    open_.push_back(number);
  }
}

void Portfolio::attempt(Part& part, double allowance) {
  // Attempts grow with the effort so far, as some repairs take long and most do not.
  const double spent = std::accumulate(part.spent.begin(), part.spent.end(), 0.0);
  const auto size = static_cast<double>(part.points.size());
  allowance = std::min(allowance, 20 * size + spent / 2 * std::pow(site_.random.uniform(), 2));
  // Shares of the effort. Small parts are best tried whole, and large ones spot by spot.
  const double small = 60 / (60 + size);
  const std::array<double, methods> shares{0.3, part.checkpoint.points.empty() ? 1e-9 : 1.6 - 1.3 * small,
                                           size > 2000 ? 1e-9 : 6 * small, distinct_ ? 0.1 : 0.8 - 0.6 * small};
  Method method = rebuilding;
  for (const Method other : {resuming, reshaping, mending}) {
    if ((part.spent[other] + size) / shares[other] < (part.spent[method] + size) / shares[method]) method = other;
  }
  if (std::isinf(part.cost) || (method == resuming && part.checkpoint.points.empty())) method = rebuilding;

  const double start = site_.meter.spent();
  if (method == rebuilding) {
    build(part, part.points[site_.random.below(part.points.size())], allowance);
  } else if (method == resuming) {
    resume(part, allowance);
  } else if (method == reshaping) {
    reshape_whole(part, allowance);
  } else {
    restore(part);
    record(part, settle(site_, part.points, part.points, allowance), allowance);
  }
  site_.meter.add(1);
  part.spent[method] += site_.meter.spent() - start;
}

/// Takes a part off the site, to be built again.
BuildUpPlan Portfolio::clear(const Part& part, bool on_anchors, double allowance) {
  // Errors of a few widths are cheaper to remove at the end than as they come.
  site_.leeway = std::min(2 * site_.graph.typical_width(), 0.005);
  build_up_.remove(part.points);
  for (const Index anchor : part.anchors)
    site_.pinned[anchor] = static_cast<char>(on_anchors), site_.mirror[anchor] = Mirror::none;
  copy_rows(best_, site_.layout, part.anchors);
  return {allowance, part.builds == 0 ? 0 : std::pow(site_.random.uniform(), 2)};
}

void Portfolio::build(Part& part, Index start, double allowance) {
  const bool on_anchors = grows_from_anchors(part);
  const BuildUpPlan plan = clear(part, on_anchors, allowance);
  part.points = on_anchors ? build_up_.from_points(part.anchors, plan) : build_up_.from_seed(start, plan);
  ++part.builds, part.certain = build_up_.certain();
  keep_checkpoint(part, on_anchors);
  if (!on_anchors) move_onto_anchors(part);
  const std::optional<std::vector<Index>>& suspects = build_up_.suspects();
  const bool tracked = suspects && (on_anchors || part.anchors.empty());
  record(part, settle(site_, part.points, tracked ? *suspects : part.points, allowance / 2), allowance);
}

/// Goes on from the checkpoint, or from some way before it, so that a hard spot does not undo all the rest.
void Portfolio::resume(Part& part, double allowance) {
  const Checkpoint& from = part.checkpoint;
  const bool on_anchors = from.on_anchors;
  const std::size_t spare = from.points.size() - (on_anchors ? part.anchors.size() : 1);
  const auto undone = static_cast<std::size_t>(std::pow(1.0 + spare, site_.random.uniform())) - 1;
  const std::span<const Index> kept = std::span(from.points).first(from.points.size() - undone);
  const BuildUpPlan plan = clear(part, on_anchors, allowance);
  for (std::size_t row = 0; row < kept.size(); ++row) {
    std::ranges::copy(from.layout[row], site_.at(kept[row])), site_.mirror[kept[row]] = from.mirror[row];
  }
  part.points = build_up_.from_points(kept, plan), part.certain = 0;
  keep_checkpoint(part, on_anchors);
  if (!on_anchors) move_onto_anchors(part);
  if (build_up_.sound() == part.points.size())
    record(part, settle(site_, part.points, part.points, allowance), allowance);
}

void Portfolio::keep_checkpoint(Part& part, bool on_anchors) {
  const std::span<const Index> sound = std::span(part.points).first(build_up_.sound());
  // Now and then a shorter one is taken, as the longest may be a dead end.
  if (sound.size() == part.points.size() ||
      (sound.size() < part.checkpoint.points.size() && site_.random.below(32) != 0))
    return;
  part.checkpoint = {{sound.begin(), sound.end()}, gather_rows(site_.layout, sound), {}, on_anchors};
  for (const Index point : sound) part.checkpoint.mirror.push_back(std::min(site_.mirror[point], Mirror::open));
}

/// Anchors that are far apart give nothing to build on. The part is then built by itself and moved onto them.
bool Portfolio::grows_from_anchors(const Part& part) {
  if (part.anchors.empty()) return false;
  if (part.builds > 0) return site_.random.below(2) == 0;
  if (4 * part.anchors.size() >= part.points.size()) return true;
  const auto is_pinned = [&](const Tie& tie) { return site_.pinned[tie.to] != 0; };
  return std::ranges::any_of(part.points, [&](Index point) {
    return static_cast<std::size_t>(std::ranges::count_if(site_.graph[point], is_pinned)) > site_.dimension();
  });
}

void Portfolio::move_onto_anchors(const Part& part) {
  if (part.anchors.empty()) return;
  Points moved = gather_rows(site_.layout, part.points);
  std::vector<Index> rows;
  for (const Index anchor : part.anchors) rows.push_back(site_.rank[anchor]), site_.pinned[anchor] = 1;
  align(moved, rows, gather_rows(best_, part.anchors));
  for (std::size_t row = 0; row < moved.size(); ++row) std::ranges::copy(moved[row], site_.at(part.points[row]));
  copy_rows(best_, site_.layout, part.anchors);
}

void Portfolio::reshape_whole(Part& part, double allowance) {
  restore(part);
  Patch whole = cut(site_, part.points);
  if (distinct_) repel(whole, 2 * gap(), site_.meter);
  reshape(whole, 0, allowance, site_.random, site_.meter);
  paste(whole, site_);
  record(part, survey(site_, part.points), allowance);
}

void Portfolio::restore(const Part& part) { copy_rows(best_, site_.layout, part.points); }

void Portfolio::record(Part& part, const Survey& state, double allowance) {
  double cost = state.cost;
  part.solved = state.offenders.empty();
  if (part.solved && distinct_) {
    part.solved = spread(part, allowance);
    cost = survey(site_, part.points).cost;
  }
  if (!part.solved && !(cost < part.cost)) return;
  part.cost = cost;
  copy_rows(site_.layout, best_, part.points);
}

/// Pushes apart the points of a part that fits. Returns whether they are apart, and it still fits.
bool Portfolio::spread(const Part& part, double allowance) {
  if (close_pairs(gather_rows(site_.layout, part.points), gap(), site_.meter).empty()) return true;
  Patch whole = cut(site_, part.points);
  for (int round = 0; round < 8 && repel(whole, 2 * gap(), site_.meter); ++round) {
    if (!Descent(whole, 0, site_.meter).onward(site_.meter.spent() + allowance)) return false;
  }
  paste(whole, site_);
  return close_pairs(whole.layout, gap(), site_.meter).empty();
}

/// Points that have to coincide can still part by the square root of the slack, so "apart" means far more than that.
/// It shrinks as the search goes on, for inputs whose points have to be close.
double Portfolio::gap() const {
  return std::max(std::min(shortest_ / 4, 1e-3) / (1 + site_.meter.spent() / (1e5 + 1e3 * network_.points)), 1e-12);
}

std::span<const Index> Portfolio::one_shape() const {
  if (parts_.empty()) return {};
  const Part& part = *std::ranges::max_element(parts_, {}, &Part::certain);
  return std::span(part.points).first(part.certain);
}

double Portfolio::cost() const {
  return std::accumulate(parts_.begin(), parts_.end(), 0.0,
                         [](double sum, const Part& part) { return sum + part.cost; });
}

Points Portfolio::layout() const {
  Points spaced = best_;
  std::vector<std::span<const Index>> loose;
  std::vector<Index> held;
  for (const Part& part : parts_) {
    if (part.anchors.empty()) {
      loose.emplace_back(part.points);
    } else {
      held.insert(held.end(), part.points.begin(), part.points.end());
    }
  }
  if (parts_.size() > 1) lay_side_by_side(spaced, loose, held);
  Points layout(network_.points, network_.dimension);
  for (Index point = 0; point < network_.points; ++point) {
    std::ranges::transform(spaced[point], layout[point].begin(),
                           [&](double value) { return value * site_.graph.unit(); });
  }
  return layout;
}

}  // namespace edmc
