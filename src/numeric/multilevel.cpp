// With all rigid motions taken about one origin, a spring feels only the difference between the motions of its two
// groups, so the coarse problem is a BlockLaplacian.

#include "numeric/multilevel.hpp"

#include "model/large_pages.hpp"
#include "numeric/aggregation.hpp"
#include "numeric/block_laplacian.hpp"
#include "numeric/kernels.hpp"

namespace edmc {
namespace {

template <std::size_t d>
class Multilevel final : public CoarseCorrection {
  /// A rigid motion: d translations, then a rotation for each pair of axes.
  static constexpr std::size_t n = d * (d + 1) / 2;

  /// The springs of one chunk from one group to another, to itself, or to the fixed points.
  struct Bundle {
    Pair groups;
    std::array<double, n*(n + 1) / 2> along{};
    double across = 0, turning = 0;
  };

 public:
  Multilevel(const Stiffness& stiffness, const Smoother& smoother)
      : stiffness_(stiffness),
        smoother_(smoother),
        moving_(stiffness.springs().moving),
        positions_(moving_),
        bundles_(stiffness.chunks().size()),
        bundle_of_(stiffness.first(moving_)) {
    form_groups();
    stiffness.context().parallel_for(bundles_.size(), 1, [&](std::size_t c, std::size_t) { form_bundles(c); });
    std::vector<Pair> pairs;
    for (const std::vector<Bundle>& bundles : bundles_) {
      for (const Bundle& bundle : bundles) {
        pairs.push_back({bundle.groups.a, bundle.groups.b == groups_.count ? bundle.groups.a : bundle.groups.b});
      }
    }
    coarse_ = std::make_unique<BlockLaplacian<n>>(groups_.count, pairs);
  }

  void update(const Points& layout) override {
    if (!updated_at_.values().empty() && hardly_moved(layout)) return;
    updated_at_ = layout;
    locate_groups(layout);
    stiffness_.context().parallel_for(bundles_.size(), 1, [&](std::size_t c, std::size_t) { sum_bundles(c, layout); });
    coarse_->clear();
    std::size_t pair = 0;
    for (const std::vector<Bundle>& bundles : bundles_) {
      for (const Bundle& bundle : bundles) add_to_coarse(bundle, pair++);
    }
    for (Index group = 0; group < groups_.count; ++group) {
      coarse_->add_to_node(group, held_at(centres_[group], grounding * weights_[group]));
    }
    coarse_->finish();
  }

  void solve(std::span<const double> forces) override {
    std::ranges::fill(coarse_->load, Vector<n>{});
    for (Index point = 0; point < moving_; ++point) {
      const Vector<n> load = wrench(&forces[point * d], positions_[point]);
      for (std::size_t k = 0; k < n; ++k) coarse_->load[groups_.of[point]][k] += load[k];
    }
    coarse_->cycle();
  }

  void add_to(std::span<double> out) const override {
    stiffness_.context().parallel_for(moving_, parallel_block, [&](std::size_t begin, std::size_t end) {
      for (std::size_t point = begin; point < end; ++point) {
        add_velocity(coarse_->solution[groups_.of[point]], positions_[point], &out[point * d]);
      }
    });
  }

 private:
  /// A force at a position, and its moments.
  template <class Real>
  static Vector<n> wrench(const Real* force, const Vector<d>& position) {
    Vector<n> result;
    for (std::size_t i = 0, k = d; i < d; ++i) {
      result[i] = force[i];
      for (std::size_t j = 0; j < i; ++j) result[k++] = position[j] * force[i] - position[i] * force[j];
    }
    return result;
  }

  static void add_velocity(const Vector<n>& motion, const Vector<d>& position, double* out) {
    for (std::size_t i = 0, k = d; i < d; ++i) {
      out[i] += motion[i];
      for (std::size_t j = 0; j < i; ++j, ++k) out[i] += position[j] * motion[k], out[j] -= position[i] * motion[k];
    }
  }

  /// The stiffness against rigid motions of a tie that holds one position in all directions.
  static Block<n> held_at(const Vector<d>& position, double stiffness) {
    Block<n> block;
    for (std::size_t axis = 0; axis < d; ++axis) {
      Vector<d> force{};
      force[axis] = 1;
      block.add_outer(wrench(force.data(), position), stiffness);
    }
    return block;
  }

  void form_groups() {
    groups_ = aggregate(moving_, [&](Index a, const auto& visit) {
      for (std::size_t k = stiffness_.first(a), end = stiffness_.first(a + 1); k < end; ++k) {
        if (stiffness_.other_end(k) < moving_) visit(stiffness_.other_end(k));
      }
    });
    // A tight spring between two groups would weld them, so its ends share one. Groups left empty do no harm.
    for (Index point = 0; point < moving_; ++point) {
      const Index group = groups_.of[smoother_.leader(point)];
      groups_.of[point] = group == Aggregates::none ? groups_.count++ : group;
    }
    groups_.of.push_back(groups_.count);
  }

  void form_bundles(std::size_t c) {
    const Stiffness::Chunk chunk = stiffness_.chunks()[c];
    std::vector<std::pair<Index, Index>> by_group;
    for (Index a = chunk.begin; a < chunk.end; ++a) by_group.emplace_back(groups_.of[a], a);
    std::sort(by_group.begin(), by_group.end());
    std::vector<Bundle>& bundles = bundles_[c];
    std::vector<std::uint32_t> latest_to(groups_.count + 1, 0);  // One more than its position.
    std::size_t first_of_group = 0;
    for (const auto& [group, a] : by_group) {
      if (!bundles.empty() && bundles.back().groups.a != group) first_of_group = bundles.size();
      for (std::size_t k = stiffness_.first(a), end = stiffness_.first(a + 1); k < end; ++k) {
        const Index other = groups_.of[stiffness_.other_end(k)];
        if (latest_to[other] <= first_of_group) bundles.push_back({{group, other}}), latest_to[other] = bundles.size();
        bundle_of_[k] = latest_to[other] - 1;
      }
    }
  }

  /// Whether a sample of the springs have turned so little that the coarse problem still serves. It is always made
  /// afresh for bounds, which go slack and taut with next to no motion, and for floppy networks, which the damping
  /// holds.
  [[nodiscard]] bool hardly_moved(const Points& layout) const {
    const std::span<const Spring> list = stiffness_.springs().list;
    if (list.size() < 3 * d * moving_) return false;
    double change = 0, size = 0;
    for (std::size_t k = 0; k < list.size(); k += list.size() / 512 + 1) {
      if (list[k].lower < list[k].upper) return false;
      for (std::size_t i = 0; i < d; ++i) {
        const double before = updated_at_[list[k].a][i] - updated_at_[list[k].b][i];
        change += std::pow(layout[list[k].a][i] - layout[list[k].b][i] - before, 2), size += before * before;
      }
    }
    return change < 1e-4 * size;
  }

  void locate_groups(const Points& layout) {
    centres_.assign(groups_.count, {}), weights_.assign(groups_.count, 0);
    for (Index point = 0; point < moving_; ++point) {
      const Index group = groups_.of[point];
      const double weight = smoother_.weight_at(point);
      weights_[group] += weight;
      for (std::size_t k = 0; k < d; ++k) {
        positions_[point][k] = layout[point][k] - layout[moving_ / 2][k];
        centres_[group][k] += weight * positions_[point][k];
      }
    }
    for (Index group = 0; group < groups_.count; ++group) {
      for (double& value : centres_[group]) value = weights_[group] > 0 ? value / weights_[group] : 0;
    }
  }

  void sum_bundles(std::size_t c, const Points& layout) {
    const Stiffness::Chunk chunk = stiffness_.chunks()[c];
    for (Bundle& bundle : bundles_[c]) bundle = {bundle.groups};
    const double* const x = layout.values().data();
    for (Index a = chunk.begin; a < chunk.end; ++a) {
      const Vector<d> position = positions_[a];
      for (std::size_t k = stiffness_.first(a), end = stiffness_.first(a + 1); k < end; ++k) {
        Bundle& bundle = bundles_[c][bundle_of_[k]];
        const float* const v = stiffness_.terms(k, d);
        const Vector<n> row = wrench(v, position);
        for (std::size_t i = 0, entry = 0; i < n; ++i) {
          for (std::size_t j = 0; j <= i; ++j) bundle.along[entry++] += row[i] * row[j];
        }
        const Index b = stiffness_.other_end(k) < moving_ ? stiffness_.other_end(k) : a;
        bundle.across += v[d], bundle.turning += v[d] * squared_distance(x + a * d, x + b * d, d);
      }
    }
  }

  // Sideways stiffness is lumped: a tie midway between the groups, and a resistance to turning at all.
  void add_to_coarse(const Bundle& bundle, std::size_t pair) {
    const auto [a, b] = bundle.groups;
    Block<n> turning;
    for (std::size_t k = d; k < n; ++k) turning.at[k][k] = std::max(bundle.turning, 0.0) * 2 / d;
    coarse_->add_to_node(a, turning);
    if (a == b) return;
    Vector<d> middle = centres_[a];
    for (std::size_t k = 0; k < d && b < groups_.count; ++k) middle[k] = (middle[k] + centres_[b][k]) / 2;
    Block<n> block = held_at(middle, std::max(bundle.across, 0.0));
    for (std::size_t i = 0, entry = 0; i < n; ++i) {
      for (std::size_t j = 0; j <= i; ++j) block.at[j][i] = block.at[i][j] += bundle.along[entry++];
    }
    b < groups_.count ? coarse_->add_to_pair(pair, block) : coarse_->add_to_node(a, block);
  }

  const Stiffness& stiffness_;
  const Smoother& smoother_;
  Points updated_at_;
  Index moving_;
  Aggregates groups_;  // The fixed points have the group `count`.
  std::vector<Vector<d>> positions_, centres_;
  std::vector<double> weights_;
  std::vector<std::vector<Bundle>> bundles_;  // By chunk.
  BulkVector<std::uint32_t> bundle_of_;
  std::unique_ptr<BlockLaplacian<n>> coarse_;
};

}  // namespace

std::unique_ptr<CoarseCorrection> coarse_correction(const Stiffness& stiffness, const Smoother& smoother) {
  // Where each point sees a good share of all, there is nothing to bend.
  const double moving = stiffness.springs().moving;
  const bool compact = 8.0 * stiffness.first(stiffness.springs().moving) > moving * moving;
  if (compact || stiffness.dimension() > 3) return nullptr;
  if (stiffness.dimension() == 1) return std::make_unique<Multilevel<1>>(stiffness, smoother);
  if (stiffness.dimension() == 2) return std::make_unique<Multilevel<2>>(stiffness, smoother);
  return std::make_unique<Multilevel<3>>(stiffness, smoother);
}

}  // namespace edmc
