#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "arithmetic/hull.hpp"
#include "model/context.hpp"
#include "model/placement.hpp"

// Exact geometry in frames.
namespace edmc {

/// The nearest point of a hull to some point, and the squared distance between the two, which is negative where the
/// distances are not Euclidean.
struct Foot {
  Row row;
  Rational height;
  /// The squared distance from the point to the first member, where it was at hand.
  std::optional<Rational> to_origin;
};

/// Points whose mutual distances are all forced. Members are numbered by slot, in the order added.
class Body {
 public:
  [[nodiscard]] std::size_t size() const { return points_.size(); }
  [[nodiscard]] std::size_t rank() const { return weights_.size(); }
  [[nodiscard]] const std::vector<Index>& points() const { return points_; }
  [[nodiscard]] const Row& weights() const { return weights_; }
  [[nodiscard]] const Row& row(std::size_t slot) const { return rows_[slot]; }
  /// The slots of a metric basis: the first member, and each that raised the rank.
  [[nodiscard]] const std::vector<Index>& base() const { return base_; }

  [[nodiscard]] Rational squared_distance(const Row& from, const Row& to) const;
  /// The foot, on the hull of the affinely independent slots `support`, of a point at these squared distances to them.
  [[nodiscard]] Foot foot(std::span<const Index> support, std::span<const Rational> squared) const;
  /// A quick test in interval arithmetic, which is true only if the height of that foot is positive.
  [[nodiscard]] bool is_clearly_off(std::span<const Index> support, std::span<const Rational> squared) const;
  /// The foot with the base as its support. The body may be empty.
  [[nodiscard]] Foot foot_on_base(std::span<const Rational> squared) const;
  /// Whether a point with this foot on the base is Euclidean, and keeps the body within the dimension.
  [[nodiscard]] bool has_room_for(const Foot& foot, int dimension) const;
  /// The weights, summing to 1, that make `row` a combination of the independent slots `support`, whose hull holds it.
  [[nodiscard]] Row combination(std::span<const Index> support, const Row& row) const;

  /// Adds a point. A positive height raises the rank, and is only right for a foot on the hull of the whole body.
  void add(Index point, Foot foot);

  /// The members in `slots`, in that order, as a certificate holds them.
  [[nodiscard]] Frame frame(std::span<const Index> slots) const;

 private:
  std::vector<Index> points_, base_;
  Row weights_;
  Row base_norms_;  // The squared distances from the first member, at the origin, to the rest of the base.
  std::vector<Row> rows_;
};

/// At most dimension + 3 points of a clique that do not fit together.
struct Misfit {
  std::vector<Index> points;
};

/// Realizes a clique of n points, whose slots follow `points`, in O(n^2 dimension) operations.
[[nodiscard]] std::variant<Body, Misfit> realize_clique(std::span<const Index> points,
                                                        const std::function<Rational(Index, Index)>& squared,
                                                        int dimension, const Context& context);

}  // namespace edmc
