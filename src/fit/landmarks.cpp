// Landmark MDS (de Silva and Tenenbaum): classical scaling of the landmarks, then each point by a linear map of its
// squared distances to them.

#include "fit/landmarks.hpp"

#include <numeric>

#include "fit/paths.hpp"
#include "fit/statistics.hpp"
#include "numeric/kernels.hpp"
#include "numeric/pose.hpp"
#include "numeric/symmetric_eigen.hpp"

namespace edmc::fitting {
namespace {

/// Above this, the eigenvalue problem would take too long between looks at the clock.
constexpr std::size_t most_scaled_dimensions = 64;

struct Landmarks {
  std::vector<Index> points;
  /// For each landmark, its distance to each point.
  std::vector<std::vector<float>> distances;
};

/// Each landmark is the point furthest from those before. They are chosen in pairs, to keep two threads at work: the
/// second by a lower bound on its distance to the first.
Landmarks spread_landmarks(const Springs& springs, std::size_t count, Random& random, Meter& meter) {
  const Paths paths(springs, meter.context());
  Landmarks marks;
  std::vector<float> gap(springs.points, std::numeric_limits<float>::max()), bound(springs.points);
  const auto first = static_cast<Index>(random.below(springs.points));
  marks.points = {first, (first + springs.points / 2) % springs.points};
  while (true) {
    const std::size_t done = marks.distances.size();
    marks.distances.resize(marks.points.size());
    meter.context().parallel_for(2, springs.list.size() > parallel_block ? 1 : 2,
                                 [&](std::size_t begin, std::size_t end) {
                                   for (std::size_t k = done + begin; k < done + end; ++k)
                                     marks.distances[k] = paths.from(marks.points[k]);
                                 });
    meter.add(0.01 * springs.list.size() + 0.2 * springs.points);
    if (marks.points.size() >= count) return marks;
    for (Index point = 0; point < springs.points; ++point) {
      gap[point] = std::min({gap[point], marks.distances[done][point], marks.distances[done + 1][point]});
    }
    const auto furthest = static_cast<Index>(std::ranges::max_element(gap) - gap.begin());
    std::ranges::fill(bound, 0.0F);
    for (const std::vector<float>& to : marks.distances) {
      const float own = to[furthest];
      for (Index point = 0; point < springs.points; ++point)
        bound[point] = std::max(bound[point], std::abs(to[point] - own));
    }
    for (Index point = 0; point < springs.points; ++point) bound[point] = std::min(bound[point], gap[point]);
    marks.points.push_back(furthest);
    marks.points.push_back(static_cast<Index>(std::ranges::max_element(bound) - bound.begin()));
  }
}

/// For a table with few gaps, which needs no paths. Nothing if a gap cannot be bridged by another landmark.
std::optional<Landmarks> tabled_landmarks(const Springs& springs, std::size_t count, Random& random, Meter& meter) {
  constexpr float unknown = std::numeric_limits<float>::infinity();
  Landmarks marks{std::vector<Index>(springs.points), {count, std::vector<float>(springs.points, unknown)}};
  std::iota(marks.points.begin(), marks.points.end(), Index{0});
  random.shuffle(marks.points);
  marks.points.resize(count);
  std::vector<float*> row_of(springs.points);
  for (std::size_t k = 0; k < count; ++k) row_of[marks.points[k]] = marks.distances[k].data();
  for (const Index point : marks.points) row_of[point][point] = 0;
  for (const Spring& spring : springs.list) {
    if (row_of[spring.a] != nullptr) row_of[spring.a][spring.b] = static_cast<float>(middle(spring));
    if (row_of[spring.b] != nullptr) row_of[spring.b][spring.a] = static_cast<float>(middle(spring));
  }
  meter.add(0.005 * springs.list.size());
  for (std::vector<float>& row : marks.distances) {
    for (Index point = 0; point < springs.points; ++point) {
      if (row[point] < unknown) continue;
      for (const Index via : marks.points) row[point] = std::min(row[point], row[via] + row_of[via][point]);
      if (row[point] == unknown) return std::nullopt;
    }
  }
  return marks;
}

Points scale_classically(const Landmarks& marks, std::size_t dimension) {
  const std::size_t count = marks.points.size(), points = marks.distances[0].size();
  const auto squared = [&](std::size_t k, std::size_t point) { return std::pow(marks.distances[k][point], 2); };
  std::vector<double> mean(count);
  for (std::size_t i = 0; i < count; ++i) {
    for (const Index point : marks.points) mean[i] += squared(i, point) / count;
  }
  const double overall = std::accumulate(mean.begin(), mean.end(), 0.0) / count;
  Points gram(count, count);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j <= i; ++j) gram[i][j] = (mean[i] + mean[j] - overall - squared(i, marks.points[j])) / 2;
  }
  const Spectrum spectrum = spectrum_of(gram);
  Points layout(points, dimension);
  for (std::size_t axis = 0; axis < std::min(dimension, count); ++axis) {
    if (spectrum.values[axis] <= 1e-6 * spectrum.values[0]) break;
    for (std::size_t k = 0; k < count; ++k) {
      const double factor = spectrum.vectors[axis][k] / (2 * std::sqrt(spectrum.values[axis]));
      for (std::size_t point = 0; point < points; ++point)
        layout[point][axis] += factor * (mean[k] - squared(k, point));
    }
  }
  return layout;
}

/// A Cholesky factor of the Gram matrix about one point, with the furthest point from the span so far as each pivot.
Points factor_by_pivots(const Springs& springs, std::size_t dimension, Random& random, Meter& meter) {
  const Paths paths(springs, meter.context());
  const std::vector<float> norm = paths.from(random.below(springs.points));
  std::vector<double> rest(norm.size());
  std::ranges::transform(norm, rest.begin(), [](double length) { return length * length; });
  const double negligible = 1e-5 * std::ranges::max(rest);
  Points layout(springs.points, dimension);
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    const auto pivot = static_cast<Index>(std::ranges::max_element(rest) - rest.begin());
    if (rest[pivot] <= negligible) break;
    const double height = std::sqrt(rest[pivot]);
    const std::vector<float> to = paths.from(pivot);
    for (Index point = 0; point < springs.points; ++point) {
      const double product = (std::pow(norm[point], 2) + std::pow(norm[pivot], 2) - std::pow(to[point], 2)) / 2;
      const double value = (product - dot(layout[point].data(), layout[pivot].data(), axis)) / height;
      layout[point][axis] = std::clamp(value, -height, height);
      rest[point] -= std::pow(layout[point][axis], 2);
    }
    meter.add(0.005 * springs.list.size() + 0.001 * springs.points * axis);
  }
  return layout;
}

/// Paths are longer than straight lines, or with noise, shorter. A slight shake then leaves any flat, which a descent
/// could not.
void rescale_and_shake(const Springs& springs, Points& layout, Random& random) {
  const std::span<const Spring> list = springs.list;
  const double wanted = sampled_quantile(list.size(), 0.6, [&](std::size_t k) { return middle(list[k]); });
  const double found = sampled_quantile(list.size(), 0.6, [&](std::size_t k) { return length_in(layout, list[k]); });
  const double factor = found > 0 ? std::clamp(wanted / found, 0.7, 1.3) : 1;
  const double shake = 0.03 * (wanted > 0 ? wanted : 1) / std::sqrt(layout.dimension());
  for (double& value : layout.values()) value = factor * value + shake * (random.uniform() - 0.5);
}

}  // namespace

Points landmark_layout(const Springs& springs, std::size_t dimension, Random& random, Meter& meter) {
  Points layout;
  if (dimension > most_scaled_dimensions) {
    layout = factor_by_pivots(springs, dimension, random, meter);
  } else {
    const double pairs = springs.points * (springs.points - 1.0) / 2;
    std::optional<Landmarks> marks;
    if (springs.list.size() > 0.9 * pairs) {
      marks = tabled_landmarks(springs, std::min<std::size_t>(springs.points, 60 + 2 * dimension), random, meter);
    }
    if (!marks) marks = spread_landmarks(springs, std::min<std::size_t>(springs.points, 4 * dimension), random, meter);
    layout = scale_classically(*marks, dimension);
    meter.add(5 + 0.004 * std::pow(marks->points.size(), 3));
  }
  rescale_and_shake(springs, layout, random);
  return layout;
}

void adopt_shape(const Springs& springs, Points shape, Points& layout) {
  std::vector<Index> fixed(springs.points - springs.moving);
  std::iota(fixed.begin(), fixed.end(), springs.moving);
  align(shape, fixed, gather_rows(layout, fixed));
  std::copy_n(shape.values().begin(), springs.moving * layout.dimension(), layout.values().begin());
}

}  // namespace edmc::fitting
