#include "geometry/body.hpp"

#include <algorithm>
#include <utility>

namespace edmc {
namespace {

const Rational& entry(const Row& row, std::size_t k) {
  static const Rational zero;
  return k < row.size() ? row[k] : zero;
}

/// The sides from the first point of a support to the others, and their Gram matrix.
class Sides {
 public:
  Sides(const Body& body, std::span<const Index> support)
      : weights_(body.weights()), origin_(body.row(support[0])), count_(support.size() - 1), gram_(count_ * count_) {
    for (const Index slot : support.subspan(1)) sides_.push_back(from_origin(body.row(slot)));
    for (std::size_t i = 0; i < count_; ++i) {
      for (std::size_t j = i; j < count_; ++j) gram(i, j) = product(sides_[i], sides_[j]);
    }
  }

  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] const Row& side(std::size_t k) const { return sides_[k]; }
  [[nodiscard]] const Rational& squared_length(std::size_t k) const { return gram_[k * count_ + k]; }

  [[nodiscard]] Row from_origin(const Row& row) const {
    Row side(weights_.size());
    for (std::size_t k = 0; k < side.size(); ++k) side[k] = entry(row, k) - entry(origin_, k);
    return side;
  }

  [[nodiscard]] Rational product(const Row& left, const Row& right) const {
    Rational sum;
    for (std::size_t k = 0; k < weights_.size(); ++k) {
      if (!left[k].is_zero() && !right[k].is_zero()) sum += weights_[k] * left[k] * right[k];
    }
    return sum;
  }

  /// The multiples of the sides whose sum has these inner products with them. Uses up the Gram matrix.
  Row solve(Row products) {
    for (std::size_t i = 0; i < count_; ++i) {
      for (std::size_t j = i + 1; j < count_; ++j) {
        if (gram(i, j).is_zero()) continue;
        const Rational factor = gram(i, j) / gram(i, i);
        for (std::size_t k = j; k < count_; ++k) gram(j, k) -= factor * gram(i, k);
        products[j] -= factor * products[i];
      }
    }
    for (std::size_t i = count_; i-- > 0;) {
      for (std::size_t j = i + 1; j < count_; ++j) products[i] -= gram(i, j) * products[j];
      products[i] /= gram(i, i);
    }
    return products;
  }

 private:
  Rational& gram(std::size_t i, std::size_t j) { return gram_[i * count_ + j]; }

  const Row &weights_, &origin_;
  std::size_t count_;
  std::vector<Row> sides_;
  Row gram_;
};

}  // namespace

Rational Body::squared_distance(const Row& from, const Row& to) const {
  Rational sum;
  for (std::size_t k = 0; k < std::max(from.size(), to.size()); ++k) {
    sum += weights_[k] * square(entry(from, k) - entry(to, k));
  }
  return sum;
}

// Base point k has the row (..., 1, 0, ...), with the 1 in column k - 1, so this is a forward substitution.
Foot Body::foot_on_base(std::span<const Rational> squared) const {
  if (points_.empty()) return {};
  Foot foot{Row(rank()), squared[0], squared[0]};
  Row weighted(rank());
  for (std::size_t k = 0; k < rank(); ++k) {
    const Row& corner = rows_[base_[k + 1]];
    weighted[k] = (squared[0] + base_norms_[k] - squared[k + 1]) / 2;
    for (std::size_t j = 0; j < k; ++j) weighted[k] -= corner[j] * weighted[j];
    foot.row[k] = weighted[k] / weights_[k];
    foot.height -= weighted[k] * foot.row[k];
  }
  return foot;
}

bool Body::has_room_for(const Foot& foot, int dimension) const {
  return foot.height.is_zero() || (foot.height.sign() > 0 && std::cmp_less(rank(), dimension));
}

Foot Body::foot(std::span<const Index> support, std::span<const Rational> squared) const {
  if (std::ranges::equal(support, base_)) return foot_on_base(squared);
  Sides sides(*this, support);
  Row products(sides.size());
  for (std::size_t k = 0; k < sides.size(); ++k)
    products[k] = (squared[0] + sides.squared_length(k) - squared[k + 1]) / 2;
  const Row multiples = sides.solve(products);
  Foot foot{rows_[support[0]], squared[0]};
  foot.row.resize(rank());
  for (std::size_t k = 0; k < sides.size(); ++k) {
    for (std::size_t axis = 0; axis < rank(); ++axis) foot.row[axis] += multiples[k] * sides.side(k)[axis];
    foot.height -= multiples[k] * products[k];
  }
  return foot;
}

// The pivots of the Gram matrix of the sides from the first support, with that to the point last, are squared heights.
bool Body::is_clearly_off(std::span<const Index> support, std::span<const Rational> squared) const {
  const std::size_t count = support.size(), last = count - 1;
  std::vector<Interval> gram(count * count), side(last);  // The lower half.
  for (std::size_t axis = 0; axis < rank(); ++axis) {
    const Interval weight = weights_[axis].enclosure(), origin = entry(rows_[support[0]], axis).enclosure();
    for (std::size_t i = 0; i < last; ++i) {
      side[i] = entry(rows_[support[i + 1]], axis).enclosure() - origin;
      const Interval weighted = weight * side[i];
      for (std::size_t j = 0; j <= i; ++j) gram[i * count + j] += weighted * side[j];
    }
  }
  Interval& height = gram.back() = squared[0].enclosure();
  for (std::size_t j = 0; j < last; ++j) {
    gram[last * count + j] = 0.5 * (height + gram[j * count + j] - squared[j + 1].enclosure());
  }
  for (std::size_t k = 0; k < last; ++k) {
    for (std::size_t i = k + 1; i < count; ++i) {
      const Interval factor = gram[i * count + k] / gram[k * count + k];
      for (std::size_t j = k + 1; j <= i; ++j) gram[i * count + j] -= factor * gram[j * count + k];
    }
  }
  return height.lower > 0;
}

Row Body::combination(std::span<const Index> support, const Row& row) const {
  Sides sides(*this, support);
  const Row target = sides.from_origin(row);
  Row products(sides.size());
  for (std::size_t k = 0; k < sides.size(); ++k) products[k] = sides.product(sides.side(k), target);
  Row weights = sides.solve(std::move(products));
  Rational first = 1;
  for (const Rational& weight : weights) first -= weight;
  weights.insert(weights.begin(), first);
  return weights;
}

void Body::add(Index point, Foot foot) {
  if (points_.empty() || foot.height.sign() > 0) base_.push_back(static_cast<Index>(size()));
  if (foot.height.sign() > 0) {
    foot.row.resize(rank());
    foot.row.emplace_back(1);
    weights_.push_back(std::move(foot.height));
    base_norms_.push_back(foot.to_origin ? std::move(*foot.to_origin) : squared_distance(foot.row, {}));
  }
  points_.push_back(point);
  rows_.push_back(std::move(foot.row));
}

Frame Body::frame(std::span<const Index> slots) const {
  Frame frame{weights_};
  frame.coordinates.reserve(slots.size() * rank());
  for (const Index slot : slots) {
    for (std::size_t k = 0; k < rank(); ++k) frame.coordinates.push_back(entry(rows_[slot], k));
  }
  return frame;
}

std::variant<Body, Misfit> realize_clique(std::span<const Index> points,
                                          const std::function<Rational(Index, Index)>& squared, int dimension,
                                          const Context& context) {
  Body body;
  Row to_base;
  const auto misfit = [&](std::initializer_list<Index> others) {
    Misfit found;
    for (const Index slot : body.base()) found.points.push_back(points[slot]);
    found.points.insert(found.points.end(), others);
    return found;
  };
  std::vector<Index> flat;  // The slots outside the base.
  for (const Index point : points) {
    context.check();
    to_base.clear();
    for (const Index slot : body.base()) to_base.push_back(squared(points[slot], point));
    Foot foot = body.foot_on_base(to_base);
    if (!body.has_room_for(foot, dimension)) return misfit({point});
    for (const Index slot : flat) {
      if (body.squared_distance(foot.row, body.row(slot)) + foot.height != squared(points[slot], point)) {
        return misfit({points[slot], point});
      }
    }
    if (foot.height.is_zero() && body.size() > 0) flat.push_back(static_cast<Index>(body.size()));
    body.add(point, std::move(foot));
  }
  return body;
}

}  // namespace edmc
