#pragma once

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
  std::vector<Index> from_anchors(std::span<const Index> anchors, const BuildUpPlan& plan);

  /// How many points the last part had before the first guess.
  [[nodiscard]] std::size_t certain() const { return certain_; }

 private:
  void lay_simplex(Index start);
  std::vector<Index> grow();
  Locus locate(Index point);
  void place(Index point, const Locus& locus);
  double guess(Index point, const Locus& locus);
  [[nodiscard]] double crowding(Index point, const double* position) const;
  void commit(Index point);

  Site& site_;
  Frontier frontier_;
  Lateration lateration_;
  BuildUpPlan plan_;
  bool anchored_ = false;
  std::vector<Index> order_;
  /// The ties of the point in hand: those to placed points from the front, the others from the back.
  std::vector<const Tie*> ties_;
  std::size_t placed_ties_ = 0, certain_ = 0;
  std::vector<double> trial_;
  std::vector<char> postponed_;
};

}  // namespace edmc
