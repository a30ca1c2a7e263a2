// The geometry of a search: how one stage of a cell is evaluated.
#include <algorithm>
#include <bit>
#include <utility>

#include "check/rejection.hpp"
#include "check/search_cell.hpp"

namespace edmc::check {
namespace {

// An error gets a symbol once it is this share of the terms of its form. These only trade time against sharpness.
constexpr double share_in_a_point = 0x1p-10, share_in_a_factor = 0x1p-3;

void add_multiple(Vector& sum, double sign, const Affine& factor, const Vector& vector) {
  for (std::size_t axis = 0; axis < sum.size(); ++axis) sum[axis].add_product(sign, factor, vector[axis]);
}

Vector difference(Vector to, const Vector& from) {
  for (std::size_t axis = 0; axis < to.size(); ++axis) to[axis].add(-1, from[axis]);
  return to;
}

Affine squared_length(const Vector& vector) {
  Affine sum;
  for (const Affine& entry : vector) sum.add_product(1, entry, entry);
  return sum;
}

Affine product(const Affine& x, const Affine& y) {
  Affine result;
  result.add_product(1, x, y);
  return result;
}

// The inner product of two sides of a triangle, from the squares of all three.
Affine inner_product(const Affine& first, const Affine& second, const Affine& opposite) {
  Affine result;
  result.add(0.5, first), result.add(0.5, second), result.add(-0.5, opposite);
  return result;
}

// The cross product of axes - 1 edges: normal to all, and of length 1 if they are orthonormal.
// minors[set] is the determinant of the first edges on that set of axes, expanded along its last row.
Vector cross_product(const std::vector<Vector>& edges, std::size_t axes, const Context& context) {
  const unsigned all = (1U << axes) - 1;
  Vector minors(all);
  minors[0] = Affine(1.0);
  for (unsigned set = 1; set < all; ++set) {
    if (set % 64 == 0) context.check();
    const Vector& edge = edges[std::popcount(set) - 1];
    double sign = 1;
    for (std::size_t axis = 0; axis < axes; ++axis) {
      if ((set >> axis & 1) == 0) continue;
      if (set == 1U << axis) {
        minors[set] = edge[axis];
      } else {
        minors[set].add_product(sign, edge[axis], minors[set ^ 1U << axis]);
      }
      sign = -sign;
    }
  }
  Vector normal(axes);
  for (std::size_t axis = 0; axis < axes; ++axis) normal[axis].add(axis % 2 == 0 ? 1 : -1, minors[all ^ 1U << axis]);
  return normal;
}

}  // namespace

class Cell::Evaluator {
 public:
  Evaluator(Cell& cell, Stage& stage)
      : cell_(cell), stage_(stage), now_(stage.number / 2), axes_(cell.plan_->axes), step_(cell.plan_->steps[now_]) {}

  Status aim() {
    if (cell_.sides_[now_] == Side::free) return aim_freely();
    if (step_.kind == Plan::Kind::frame || step_.kind == Plan::Kind::mirror) return aim_from_support();
    stage_.position.resize(axes_);
    for (std::size_t j = 0; j < step_.weights.size(); ++j)
      add_multiple(stage_.position, 1, Affine(step_.weights[j]), position(step_.support[j].to));
    return Status::open;
  }

  Status place() {
    const Stage& aimed = *stage_.previous;
    const Side side = step_.kind == Plan::Kind::frame ? Side::above : cell_.sides_[now_];
    stage_.position = aimed.position;
    if (side == Side::either && !aimed.lift.empty()) {
      add_multiple(stage_.position, 1, named(Affine({-1, 1})), aimed.lift);
    } else {
      for (std::size_t axis = 0; axis < aimed.lift.size(); ++axis) {
        stage_.position[axis].add(side == Side::above ? 1 : -1, aimed.lift[axis]);
      }
    }
    stage_.position = updated(std::move(stage_.position), aimed, aimed);
    for (Affine& coordinate : stage_.position) coordinate = named(std::move(coordinate), share_in_a_point);
    if (cell_.sides_[now_] == Side::free && !satisfies(step_.support)) return Status::empty;
    if (!satisfies(step_.closing)) return Status::empty;
    return now_ + 1 == cell_.sides_.size() ? Status::complete : Status::open;
  }

 private:
  [[nodiscard]] Interval& bounds(std::size_t j) const { return cell_.bounds_[cell_.plan_->variable(now_, j)]; }

  [[nodiscard]] Vector position(std::size_t step) const {
    cell_.context_->check();
    const Stage& placed = stage_before(stage_, 2 * step + 1);
    return updated(placed.position, placed, stage_);
  }

  // An error that has a symbol of its own can cancel later.
  Affine named(Affine form, double share = 0) {
    if (form.error() > form.spread() * share && stage_.symbols < Affine::most_symbols)
      form.name_error(stage_.symbols++);
    return form;
  }

  // Whether the number can lie in `allowed`. Where that cuts its form short, the form less the number is a new zero.
  bool impose(Affine& form, Interval allowed) {
    const Interval left = meet(form.range(), allowed);
    if (left.lower > left.upper) return false;
    const bool has_room = stage_.zeros.size() < 2 * axes_ && stage_.symbols < Affine::most_symbols;
    if (has_room && left.width() + form.error() < 1.5 * form.spread()) {
      Affine zero = form;
      zero.add(-1, Affine(left));
      stage_.zeros.push_back(named(std::move(zero)));
    }
    form.confine(left);
    return true;
  }

  bool satisfies(const std::vector<Plan::Tie>& ties) {
    return std::ranges::all_of(ties, [&](const Plan::Tie& tie) {
      if (!tie.is_bar) return true;
      Affine squared = squared_length(difference(position(now_), position(tie.to)));
      return impose(squared, tie.squared);
    });
  }

  Status aim_freely() {
    stage_.position = position(step_.support[0].to);
    for (std::size_t axis = 0; axis < step_.support.size(); ++axis) {
      stage_.variables.push_back(named(Affine(bounds(axis))));
      stage_.position[axis].add(1, stage_.variables[axis]);
    }
    return Status::open;
  }

  // The squared distance between two placed points. A bar or a variable is sharper than their coordinates.
  template <class Offset>
  Affine squared_distance(Index a, Index b, Offset offset) {
    const Index earlier = std::min(a, b), later = std::max(a, b);
    const Plan::Step& step = cell_.plan_->steps[later];
    for (const Plan::Tie& tie : step.closing) {
      if (tie.to == earlier && tie.is_exact) return Affine(tie.squared);
    }
    for (std::size_t j = 0; j < step.support.size(); ++j) {
      if (step.support[j].to != earlier) continue;
      if (step.support[j].is_exact) return Affine(step.support[j].squared);
      if (step.kind == Plan::Kind::flat || cell_.sides_[later] == Side::free) break;
      const Stage& aimed = stage_before(stage_, 2 * std::size_t{later});
      return updated({aimed.variables[j]}, aimed, stage_)[0];
    }
    return named(squared_length(offset()), share_in_a_factor);
  }

  // The lower half of the Gram matrix of the edges from the first support to the others and, last, to the new point.
  // It is empty where the triangle inequality leaves a variable no room.
  std::vector<Vector> gram_matrix(const std::vector<Vector>& edges) {
    const std::vector<Plan::Tie>& support = step_.support;
    const std::size_t last = edges.size();
    std::vector<Vector> gram(last + 1);
    for (std::size_t i = 0; i <= last; ++i) gram[i].reserve(i + 1);
    stage_.variables.reserve(last + 2);
    const auto add_variable = [&](std::size_t j) {
      stage_.variables.push_back(support[j].is_exact ? Affine(bounds(j)) : named(Affine(bounds(j))));
    };
    add_variable(0);
    for (std::size_t i = 0; i < last; ++i) {
      Affine side = squared_distance(support[0].to, support[i + 1].to, [&]() -> const Vector& { return edges[i]; });
      for (std::size_t j = 0; j < i; ++j) {
        const auto across = [&] { return difference(edges[i], edges[j]); };
        gram[i].push_back(
            inner_product(side, gram[j][j], squared_distance(support[i + 1].to, support[j + 1].to, across)));
      }
      const Interval first = sqrt(bounds(0)), second = sqrt(side.range());
      Interval& third = bounds(i + 1);
      third = meet(third, {square(first - second).lower, square(first + second).upper});
      if (third.lower > third.upper) return {};
      add_variable(i + 1);
      gram[last].push_back(inner_product(stage_.variables[0], side, stage_.variables[i + 1]));
      gram[i].push_back(std::move(side));
    }
    gram[last].push_back(stage_.variables[0]);
    return gram;
  }

  // Gram-Schmidt on the edges, in step with a Cholesky factoring of their Gram matrix, both in place. The edges become
  // orthonormal, and the last row gets the coordinates of the point along them, and then its squared height.
  Status orthonormalise(std::vector<Vector>& edges, std::vector<Vector>& gram) {
    const std::size_t last = edges.size();
    for (std::size_t k = 0; k < last; ++k) {
      Affine& pivot = gram[k][k];
      if (k > 0) {
        // The length of the edge itself shares its errors with the edge, so it is the better form unless it is far
        // worse.
        Affine measured = squared_length(edges[k]);
        if (measured.error() < 4 * pivot.error()) std::swap(pivot, measured);
        pivot.confine(measured.range());
      }
      // By Cauchy-Schwarz, y^2 <= pivot * rest. This needs no division by a pivot that may be 0.
      const double y = square(gram[last][k].range()).lower, rest = gram[last][last].range().upper;
      if (y > 0 && rest > 0) pivot.confine({step_down(y / rest), Interval::everything().upper});
      if (pivot.impossible() || rest < 0) return Status::empty;
      if (!(pivot.range().lower > 0)) return Status::blocked;

      const Affine scale = named(pivot.inverse_root(), share_in_a_factor);
      for (Affine& entry : edges[k]) entry = product(entry, scale), entry.confine({-1, 1});
      for (std::size_t i = k + 1; i <= last; ++i) {
        gram[i][k] = named(product(gram[i][k], scale), share_in_a_factor);
        for (std::size_t j = k + 1; j <= i; ++j) gram[i][j].add_product(-1, gram[i][k], gram[j][k]);
        if (i < last) add_multiple(edges[i], -1, gram[i][k], edges[k]);
      }
    }
    return Status::open;
  }

  Status aim_from_support() {
    stage_.position = position(step_.support[0].to);
    std::vector<Vector> edges;
    for (std::size_t j = 1; j < step_.support.size(); ++j) {
      edges.push_back(difference(position(step_.support[j].to), stage_.position));
    }
    std::vector<Vector> gram = gram_matrix(edges);
    const Status status = gram.empty() ? Status::empty : orthonormalise(edges, gram);
    if (status != Status::open) return status;

    const std::size_t last = edges.size();
    Affine& squared_height = gram[last][last];
    Interval& allowed = bounds(last + 1);
    if (!impose(squared_height, allowed)) return Status::empty;
    for (const Affine& zero : stage_.zeros) squared_height.reduce_by(zero);
    if (squared_height.impossible()) return Status::empty;
    allowed = meet(allowed, squared_height.range());

    for (std::size_t k = 0; k < last; ++k) add_multiple(stage_.position, 1, gram[last][k], edges[k]);
    stage_.lift.resize(axes_);
    if (step_.kind == Plan::Kind::frame) {
      stage_.lift[last] = squared_height.root();
    } else {
      add_multiple(stage_.lift, 1, squared_height.root(), cross_product(edges, axes_, *cell_.context_));
    }
    stage_.variables.push_back(std::move(squared_height));
    return Status::open;
  }

  Cell& cell_;
  Stage& stage_;
  std::size_t now_, axes_;
  const Plan::Step& step_;
};

void Cell::advance() {
  require(status_ == Status::open, "a search goes on where it cannot");
  auto stage = std::make_shared<Stage>(Stage{last_, stages(), last_ ? last_->symbols : 0});
  Evaluator evaluator(*this, *stage);
  status_ = stage->number % 2 == 0 ? evaluator.aim() : evaluator.place();
  if (status_ == Status::blocked || status_ == Status::empty) return;
  const std::size_t forms = stage->position.size() + stage->lift.size() + stage->variables.size() + stage->zeros.size();
  load_ += forms * (stage->symbols + 16);
  require(load_ <= most_load, "a search is too deep");
  last_ = std::move(stage);
}

}  // namespace edmc::check
