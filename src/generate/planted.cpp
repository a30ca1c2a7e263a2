// Each family chooses the known pairs, and makes its first few points a clique. For the answer no, one distance in that
// clique is raised until an exact test finds that it does not fit.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "generate/families.hpp"
#include "geometry/body.hpp"
#include "graph/graph.hpp"
#include "model/text.hpp"

namespace edmc::families {
namespace {

constexpr std::int64_t side = 1'000'000;

class Planter {
 public:
  Planter(const GenerateOptions& options, Random& random, Meter& meter)
      : options_(options),
        random_(random),
        meter_(meter),
        size_(static_cast<Index>(options.size)),
        dimension_(options.dimension.value_or(2)),
        first_clique_(std::min<Index>({size_, static_cast<Index>(dimension_) + 2, 12})) {
    check_size(static_cast<double>(size_) * dimension_);
    coordinates_.resize(std::size_t{size_} * dimension_);
    for (std::int64_t& coordinate : coordinates_) meter.step(), coordinate = random.between(0, side - 1);
  }

  Generated make() {
    const std::string pattern = options_.family == Family::network           ? network()
                                : options_.family == Family::nearly_complete ? nearly_complete()
                                : options_.family == Family::chordal         ? chordal()
                                                                             : clique_covered();
    const std::int64_t raised = options_.realizable ? 0 : least_spoiling_raise();
    made_.dimension = dimension_, made_.problem.squared = true;
    made_.problem.distances.reserve(pairs_.size());
    for (const Pair pair : pairs_) {
      meter_.step();
      made_.problem.distances.push_back({pair.a, pair.b, squared(pair.a, pair.b, raised)});
    }
    made_.description = fmt::format("{} random integer points in dimension {}, {}. ", size_, dimension_, pattern);
    made_.description += raised == 0 ? "The answer is yes: the values are their squared distances."
                                     : fmt::format(
                                           "The answer is no: one squared distance is raised by {}, so that a "
                                           "clique of {} points does not fit.",
                                           raised, first_clique_);
    return std::move(made_);
  }

 private:
  [[nodiscard]] std::span<const std::int64_t> position(Index point) const {
    return std::span(coordinates_).subspan(std::size_t{point} * dimension_, dimension_);
  }

  [[nodiscard]] std::int64_t squared_on_axes(Index a, Index b, int axes) const {
    const std::span<const std::int64_t> from = position(a), to = position(b);
    std::int64_t sum = 0;
    for (int k = 0; k < axes; ++k) sum += (from[k] - to[k]) * (from[k] - to[k]);
    return sum;
  }

  [[nodiscard]] std::int64_t squared(Index a, Index b, std::int64_t raised) const {
    return squared_on_axes(a, b, dimension_) + (a + b == 1 ? raised : 0);
  }

  /// Doubling ends, at the latest when it breaks a triangle inequality.
  [[nodiscard]] std::int64_t least_spoiling_raise() const {
    const Context& context = meter_.context();
    std::int64_t raised = 1;
    const auto value = [&](Index a, Index b) { return Rational(squared(a, b, raised)); };
    while (std::holds_alternative<Body>(realize_clique(first_vertices(first_clique_), value, dimension_, context)))
      raised *= 2;
    return raised;
  }

  void link(Index a, Index b) { meter_.step(), pairs_.push_back({a, b}); }

  void add_clique(std::span<const Index> clique) {
    for (std::size_t j = 0; j < clique.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) link(clique[i], clique[j]);
    }
  }

  /// Renumbers the points by their cells in a grid, which has `row` cells of this width on each axis. Returns the
  /// cells.
  std::vector<std::int64_t> sort_by_cell(int axes, std::int64_t width, std::int64_t row) {
    std::vector<std::pair<std::int64_t, Index>> order;
    order.reserve(size_);
    for (Index point = 0; point < size_; ++point) {
      std::int64_t cell = 0;
      for (int k = 0; k < axes; ++k) cell = cell * row + position(point)[k] / width;
      meter_.step(), order.emplace_back(cell, point);
    }
    std::ranges::sort(order, metered_less(meter_));
    std::vector<std::int64_t> cells, sorted;
    cells.reserve(size_), sorted.reserve(coordinates_.size());
    for (const auto& [cell, point] : order) {
      meter_.step(), cells.push_back(cell);
      sorted.insert(sorted.end(), position(point).begin(), position(point).end());
    }
    coordinates_ = std::move(sorted);
    return cells;
  }

  /// Pairs within a range, on the first three axes, and found through a grid of cells as wide as that.
  std::string network() {
    const std::size_t degree = within(options_.parameter.value_or(std::min<std::size_t>(8 * dimension_, size_ - 1)), 1,
                                      size_ - 1, "the mean degree");
    check_size(static_cast<double>(degree) * size_ / 2);
    const int axes = std::min(dimension_, 3);
    const std::array<double, 3> unit_ball{2, std::numbers::pi, 4 * std::numbers::pi / 3};
    const double share = static_cast<double>(degree) / size_ / unit_ball[axes - 1];
    const auto range = static_cast<std::int64_t>(std::ceil(side * std::pow(share, 1.0 / axes)));
    const std::int64_t row = side / range + 2;
    const std::vector<std::int64_t> cells = sort_by_cell(axes, range, row);
    std::vector<std::int64_t> shifts{0};  // To the middle of each run of three cells that may hold earlier neighbours.
    if (axes > 1) shifts.push_back(row);
    if (axes > 2) shifts.insert(shifts.end(), {row * row - row, row * row, row * row + row});
    std::vector<bool> linked(size_);
    for (Index b = 0; b < size_; ++b) {
      meter_.step();
      for (const std::int64_t shift : shifts) {
        auto a = static_cast<Index>(std::ranges::lower_bound(cells, cells[b] - shift - 1) - cells.begin());
        for (; a < b && cells[a] <= cells[b] - shift + 1; ++a) {
          if (squared_on_axes(a, b, axes) <= range * range) link(a, b), linked[a] = linked[b] = true;
        }
      }
    }
    add_clique(first_vertices(first_clique_));
    for (Index point = 1; point < size_; ++point) {
      if (!linked[point]) link(point - 1, point);  // An edge list cannot name a point with no distance.
    }
    return fmt::format("each with about {}", counted(degree, "near neighbour"));
  }

  /// The gaps are a union of random matchings.
  std::string nearly_complete() {
    const std::size_t most =
        within(options_.parameter.value_or(std::min<Index>(4, size_ - 2)), 0, size_ - 2, "the number of gaps in a row");
    check_size(static_cast<double>(size_) * size_ / 2);
    std::vector<Index> order = first_vertices(size_);
    std::vector<bool> is_gap(std::size_t{size_} * size_);
    for (std::size_t round = 0; round < most; ++round) {
      meter_.context().check();
      random_.shuffle(order);
      for (Index k = 1; k < size_; k += 2) {
        is_gap[std::size_t{size_} * std::max(order[k - 1], order[k]) + std::min(order[k - 1], order[k])] = true;
      }
    }
    for (Index b = 0; b < size_; ++b) {
      for (Index a = 0; a < b; ++a) {
        if (b < first_clique_ || !is_gap[std::size_t{size_} * b + a]) link(a, b);
      }
    }
    return fmt::format("with at most {} in a row", counted(most, "gap"));
  }

  /// Each new point joins most of an earlier clique or, one time in five, less of it.
  std::string chordal() {
    const std::size_t largest = within(options_.parameter.value_or(first_clique_), 3, size_, "the clique size");
    check_size(static_cast<double>(size_) * static_cast<double>(largest));
    first_clique_ = std::min(first_clique_, static_cast<Index>(largest));
    CliqueCover cliques{first_vertices(largest)};
    add_clique(cliques[0]);
    for (auto point = static_cast<Index>(largest); point < size_; ++point) {
      std::vector<Index> clique = cliques[random_.below(cliques.size())];
      random_.shuffle(clique);
      clique.resize(std::min(clique.size(), random_.below(5) == 0 ? 1 + random_.below(largest - 1) : largest - 1));
      for (const Index other : clique) link(other, point);
      clique.push_back(point);
      cliques.push_back(std::move(clique));
    }
    return fmt::format("whose known pairs form a chordal graph with cliques of up to {} points", largest);
  }

  /// A ring of cliques, each of which takes in a few points of the next.
  std::string clique_covered() {
    const std::size_t count =
        within(options_.parameter.value_or(std::min<Index>(4, size_ / 3)), 1, size_ / 3, "the number of cliques");
    const std::size_t own = size_ / count, most_shared = std::min<std::size_t>(own - 1, dimension_ + 1);
    check_size(static_cast<double>(count) * std::pow(static_cast<double>(own + most_shared), 2) / 2);
    first_clique_ = std::min(first_clique_, static_cast<Index>(own));
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t end = (k + 1) * size_ / count + (count == 1 ? 0 : 1 + random_.below(most_shared));
      std::vector<Index>& clique = made_.cover.emplace_back();
      for (std::size_t point = k * size_ / count; point < end; ++point)
        clique.push_back(static_cast<Index>(point % size_));
      add_clique(clique);
    }
    return fmt::format("whose known pairs lie within a ring of {}", counted(count, "clique"));
  }

  const GenerateOptions& options_;
  Random& random_;
  Meter& meter_;
  Index size_;
  int dimension_;
  Index first_clique_;
  std::vector<std::int64_t> coordinates_;  // Point after point.
  std::vector<Pair> pairs_;
  Generated made_;
};

}  // namespace

Generated planted(const GenerateOptions& options, Random& random, Meter& meter) {
  return Planter(options, random, meter).make();
}

}  // namespace edmc::families
