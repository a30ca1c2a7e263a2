#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <variant>
#include <vector>

#include "model/context.hpp"
#include "model/placement.hpp"

// Exact geometry in frames. A row of coordinates may be shorter than the rank: the rest is zero.
namespace edmc {

using Row = std::vector<Rational>;

/// The affine hull of some rows.
class Hull {
 public:
  /// Returns whether the row was outside.
  bool add(const Row& row);
  [[nodiscard]] bool contains(const Row& row) const;
  /// The size of a basis: the dimension plus one.
  [[nodiscard]] std::size_t size() const { return has_origin_ ? directions_.size() + 1 : 0; }

 private:
  [[nodiscard]] Row remainder(const Row& row) const;

  bool has_origin_ = false;
  Row origin_;
  std::vector<Row> directions_;  // In echelon form: the last entry of each is 1, and later ones are 0 there.
};

/// The nearest point of a hull to some point, and the squared distance between the two, which is negative where the
/// distances are not Euclidean.
struct Foot {
  Row row;
  Rational height;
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
  /// The weights, summing to 1, that make `row` a combination of the independent slots `support`, whose hull holds it.
  [[nodiscard]] Row combination(std::span<const Index> support, const Row& row) const;

  /// Adds a point. A positive height raises the rank, and is only right for a foot on the hull of the whole body.
  void add(Index point, Foot foot);

  /// The members in `slots`, in that order, as a certificate holds them.
  [[nodiscard]] Frame frame(std::span<const Index> slots) const;

 private:
  std::vector<Index> points_, base_;
  Row weights_;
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
