// With errors e in the readings, the points move by x = N^-1 J^T W e. The variances are the sums of x^2 over a set of
// probes e: one for each reading, which is exact, or on a large network a few dozen with random signs. Each of these
// is one multilevel solve, so the whole stays linear in the size of the network.

#include "fit/uncertainty.hpp"

#include "fit/response.hpp"
#include "numeric/kernels.hpp"
#include "numeric/symmetric_eigen.hpp"

namespace edmc::fitting {
namespace {

/// Takes out of a small move the rigid motion that best fits it on some of the points.
class Datum {
 public:
  Datum(const Points& layout, std::vector<Index> points) : points_(std::move(points)), offsets_(layout) {
    const std::size_t d = layout.dimension();
    subtract_mean(offsets_);
    const Spectrum axes = spectrum_of(moments(offsets_));
    spreads_ = axes.values, axes_ = axes.vectors;
    // Along the principal axes, each plane of rotation can be fitted on its own.
    for (Index point = 0; point < layout.size(); ++point) {
      const std::vector<double> offset(offsets_[point].begin(), offsets_[point].end());
      for (std::size_t k = 0; k < d; ++k) offsets_[point][k] = dot(axes_[k].data(), offset.data(), d);
    }
  }

  /// The result is along the principal axes, which keeps its lengths.
  void remove_from(Points& move) const {
    with_dimension(move.dimension(), [&](auto d) {
      auto row = coordinates(d);
      for (Index point = 0; point < move.size(); ++point) {
        std::ranges::copy(move[point], row.begin());
        for (std::size_t k = 0; k < d; ++k) move[point][k] = dot(axes_[k].data(), row.data(), d);
      }
    });
    subtract_mean(move);
    const Points moment = moments(move);
    for (std::size_t i = 0; i < move.dimension(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (spreads_[j] <= 1e-12 * spreads_[0]) continue;
        const double angle = (moment[i][j] - moment[j][i]) / (spreads_[i] + spreads_[j]);
        for (Index point = 0; point < move.size(); ++point) {
          move[point][i] -= angle * offsets_[point][j], move[point][j] += angle * offsets_[point][i];
        }
      }
    }
  }

 private:
  void subtract_mean(Points& rows) const {
    for (std::size_t k = 0; k < rows.dimension(); ++k) {
      double sum = 0;
      for (const Index point : points_) sum += rows[point][k];
      for (Index point = 0; point < rows.size(); ++point) rows[point][k] -= sum / points_.size();
    }
  }

  [[nodiscard]] Points moments(const Points& rows) const {
    Points sums(rows.dimension(), rows.dimension());
    for (std::size_t i = 0; i < sums.size(); ++i) {
      for (std::size_t j = 0; j < sums.size(); ++j) {
        double sum = 0;
        for (const Index point : points_) sum += rows[point][i] * offsets_[point][j];
        sums[i][j] = sum;
      }
    }
    return sums;
  }

  std::vector<Index> points_;
  Points offsets_, axes_;
  std::vector<double> spreads_;
};

/// Which of the undetermined points can move with no length changing to first order. A random move is split into the
/// part that the changes of the lengths explain, and the rest.
Marks free_points(const Springs& springs, const Points& layout, const Marks& undetermined, Random& random,
                  Meter& meter) {
  Marks free(springs.points);
  std::vector<Index> doubtful;
  for (Index point = 0; point < springs.moving; ++point) {
    if (undetermined[point]) doubtful.push_back(point);
  }
  if (doubtful.empty()) return free;
  Springs near{springs.points, springs.moving};
  std::ranges::copy_if(springs.list, std::back_inserter(near.list),
                       [&](const Spring& spring) { return undetermined[spring.a] || undetermined[spring.b]; });
  Piece piece = Cutter(near, meter.context()).cut(std::move(doubtful), layout);
  for (Spring& spring : piece.springs.list) spring.weight = 1;

  const std::size_t d = layout.dimension();
  Points rest(piece.layout.size(), d);
  for (double& value : rest.values().first(piece.springs.moving * d)) value = random.normal();
  Response response(piece.springs, piece.layout, 1000, meter);
  std::vector<double> direction(d);
  for (int round = 0; round < 2; ++round) {
    for (const Spring& spring : piece.springs.list) {
      static_cast<void>(tangent(spring, piece.layout, d, {}, direction.data()));
      response.pull(spring,
                    dot(direction.data(), rest[spring.a].data(), d) - dot(direction.data(), rest[spring.b].data(), d));
    }
    const Points& explained = response.move(1e-5);
    for (std::size_t k = 0; k < rest.values().size(); ++k) rest.values()[k] -= explained.values()[k];
  }
  for (Index row = 0; row < piece.springs.moving; ++row) {
    free[piece.point[row]] = dot(rest[row].data(), rest[row].data(), d) > 1e-8;
  }
  return free;
}

/// A length known only to lie within bounds is taken as spread evenly between them.
std::optional<Springs> with_widths_as_errors(const Springs& springs, double variance) {
  if (std::ranges::all_of(springs.list, [](const Spring& spring) { return spring.lower == spring.upper; })) return {};
  Springs widened = springs;
  for (Spring& spring : widened.list) {
    spring.weight = 1 / (1 / spring.weight + std::pow(spring.upper - spring.lower, 2) / (12 * variance));
  }
  return widened;
}

/// Sets the load of one probe after another.
class Probes {
 public:
  Probes(const Springs& springs, const Points& layout, int samples, const Context& context)
      : springs_(springs), dimension_(layout.dimension()), samples_(samples), context_(context) {
    if (samples == 0) return;
    first_ = row_starts(springs, &context);
    pulls_.resize(springs.list.size() * dimension_);
    for_blocks(&context, springs.list.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
      with_dimension(dimension_, [&](auto d) {
        auto direction = coordinates(d);
        for (std::size_t k = begin; k < end; ++k) {
          static_cast<void>(tangent(springs.list[k], layout, d, {}, direction.data()));
          const double force = std::sqrt(springs.list[k].weight / samples);
          for (std::size_t i = 0; i < d; ++i) pulls_[k * d + i] = static_cast<float>(force * direction[i]);
        }
      });
    });
  }

  [[nodiscard]] std::size_t size() const { return samples_ > 0 ? samples_ : springs_.list.size(); }

  /// The probes have to be taken in order, since random ones are drawn a few at a time, one on each thread.
  void load(std::size_t probe, Response& response, Random& random) {
    if (samples_ == 0) return response.pull(springs_.list[probe], std::sqrt(springs_.list[probe].weight));
    if (probe % drawn_.size() == 0) {
      const std::uint64_t seed = random.next();
      const Context* const threads = springs_.list.size() > parallel_block ? &context_ : nullptr;
      for_blocks(threads, drawn_.size(), 1, [&](std::size_t k, std::size_t /*end*/) {
        with_dimension(dimension_, [&](auto d) { draw(drawn_[k], d, Random(seed, k)); });
      });
    }
    std::copy_n(drawn_[probe % drawn_.size()].begin(), response.load.size(), response.load.begin());
  }

 private:
  /// Pulls on each spring with a random sign. The fixed points get rows too.
  void draw(std::vector<double>& load, auto d, Random random) const {
    load.assign(springs_.points * d, 0);
    auto total = coordinates(d);
    std::uint64_t signs = 0;
    for (Index a = 0; a < springs_.moving; ++a) {
      std::ranges::fill(total, 0.0);
      for (std::size_t k = first_[a]; k < first_[a + 1]; ++k, signs >>= 1) {
        if (k % 64 == 0) signs = random.next();
        for (std::size_t i = 0; i < d; ++i) {
          const double force = (2.0 * static_cast<double>(signs & 1) - 1) * pulls_[k * d + i];
          total[i] += force, load[springs_.list[k].b * d + i] -= force;
        }
      }
      for (std::size_t i = 0; i < d; ++i) load[a * d + i] += total[i];
    }
  }

  const Springs& springs_;
  std::size_t dimension_;
  int samples_;
  const Context& context_;
  std::vector<std::uint32_t> first_;
  BulkVector<float> pulls_;
  std::array<std::vector<double>, 4> drawn_;
};

std::optional<Datum> datum_of(const Springs& springs, const Points& layout, const Marks& undetermined) {
  if (springs.moving < springs.points) return std::nullopt;
  std::vector<Index> held;
  for (Index point = 0; point < springs.points; ++point) {
    if (!undetermined[point]) held.push_back(point);
  }
  return held.empty() ? std::nullopt : std::optional(Datum(layout, std::move(held)));
}

}  // namespace

Uncertainty propagate(const Springs& springs, const Points& layout, const Marks& undetermined, double variance,
                      Random& random, Meter& meter) {
  const std::size_t d = layout.dimension();
  const std::optional<Springs> widened = with_widths_as_errors(springs, variance);
  const Springs& weighted = widened ? *widened : springs;
  Uncertainty result{std::vector<double>(springs.points)};
  if (!Response::is_small(springs, d)) {
    result.samples = static_cast<int>(std::clamp(2e6 / static_cast<double>(springs.list.size() * d), 16.0, 400.0));
  }
  Probes probes(weighted, layout, result.samples, meter.context());
  const std::optional<Datum> datum = datum_of(springs, layout, undetermined);
  meter.context().check();
  Response response(weighted, layout, probes.size(), meter);
  Points move;
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    probes.load(probe, response, random);
    move = response.move(0.15);
    meter.context().check();
    if (datum) datum->remove_from(move);
    for (Index point = 0; point < springs.moving; ++point)
      result.point_sd[point] += dot(move[point].data(), move[point].data(), d);
  }
  const Marks free = free_points(springs, layout, undetermined, random, meter);
  for (Index point = 0; point < springs.points; ++point) {
    result.point_sd[point] =
        free[point] ? std::numeric_limits<double>::infinity() : std::sqrt(variance * result.point_sd[point]);
  }
  return result;
}

}  // namespace edmc::fitting
