#pragma once

#include <optional>
#include <span>
#include <vector>

#include "numeric/layout/frontier.hpp"
#include "numeric/layout/lateration.hpp"

namespace edmc {

struct BuildUpPlan {
  /// The effort to spend on mending misfits. With 0, each point just goes where it fits best.
  double allowance = 0;
  /// The chance that a guess is drawn at random, and not put where there is most room.
  double caprice = 0;
};

/// Lays out one connected part of a site after another, point by point.
class BuildUp {
 public:
  explicit BuildUp(Site& site);

  /// Takes points off the site, to be placed again.
  void remove(std::span<const Index> points);
  /// Places the part of `start`, beginning near it. Returns its points in the order of their placing.
  std::vector<Index> from_seed(Index start, const BuildUpPlan& plan);
  /// The same, beginning with points that have their positions.
  std::vector<Index> from_points(std::span<const Index> points, const BuildUpPlan& plan);

  /// How many points the last part had before the first guess.
  [[nodiscard]] std::size_t certain() const { return certain_; }

  /// How many it had before the first that was left with a misfit. Nothing moved them after that.
  [[nodiscard]] std::size_t sound() const { return sound_; }

  /// Points at least one of which is an end of each link that is outside its interval. Unset if a repair lost track.
  [[nodiscard]] const std::optional<std::vector<Index>>& suspects() const { return suspects_; }

 private:
  void lay_simplex(Index start);
  std::vector<Index> grow();
  void part_ties(Index point);
  Locus locate(Index point);
  void place(Index point, const Locus& locus, bool may_wait);
  bool mend_within_plan(Index point);
  double guess(Index point, const Locus& locus);
  [[nodiscard]] double crowding(Index point, const double* position) const;
  void commit(Index point);

  Site& site_;
  Frontier frontier_;
  Lateration lateration_;
  BuildUpPlan plan_;
  bool seeded_ = false;
  std::vector<Index> order_;
  std::optional<std::vector<Index>> suspects_;
  /// The ties of the point in hand: those to placed points from the front, the others from the back.
  std::vector<const Tie*> ties_;
  std::size_t placed_ties_ = 0, certain_ = 0, sound_ = 0, waits_ = 0;
  std::vector<double> trial_;
};

}  // namespace edmc
