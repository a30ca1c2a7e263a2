#include "fit/repair.hpp"

#include "fit/growth.hpp"
#include "fit/locator.hpp"
#include "fit/statistics.hpp"
#include "numeric/layout/lift.hpp"
#include "numeric/refiner.hpp"

namespace edmc::fitting {
namespace {

struct Strain {
  /// For each point, how unusual the energy of its springs is, as a standard normal value.
  std::vector<double> score;
  std::vector<Index> degree;
  /// The points whose score noise does not explain, the worst first.
  std::vector<Index> peaks;
};

/// The energy and the number of the springs at each point. The shares do not depend on the threads, nor so the sums.
Strain sum_by_point(const Springs& springs, const Points& layout, const Context& context) {
  std::vector<Strain> shares(springs.list.size() > 16 * parallel_block ? 4 : 1,
                             {std::vector<double>(springs.points), std::vector<Index>(springs.points)});
  const std::size_t size = springs.list.size() / shares.size() + 1;
  for_blocks(&context, springs.list.size(), size, [&](std::size_t begin, std::size_t end) {
    Strain& sums = shares[begin / size];
    for (const Spring& spring : std::span(springs.list).subspan(begin, end - begin)) {
      const double energy = energy_in(layout, spring);
      sums.score[spring.a] += energy, sums.score[spring.b] += energy, ++sums.degree[spring.a], ++sums.degree[spring.b];
    }
  });
  for (const Strain& sums : std::span(shares).subspan(1)) {
    for (Index point = 0; point < springs.points; ++point)
      shares[0].score[point] += sums.score[point], shares[0].degree[point] += sums.degree[point];
  }
  return std::move(shares[0]);
}

Strain strain_of(const Springs& springs, const Points& layout, Meter& meter) {
  Strain strain = sum_by_point(springs, layout, meter.context());
  std::vector<double>& score = strain.score;
  for (Index point = 0; point < springs.points; ++point) score[point] /= std::max<Index>(strain.degree[point], 1);
  const double usual = std::max(1e-22, sampled_quantile(score.size(), 0.55, [&](std::size_t k) { return score[k]; }));
  const double unusual = normal_bound(1e-3 / springs.points) + 0.5;
  for (Index point = 0; point < springs.points; ++point) {
    // Errors that are not quite normal would make a point of many springs stand out with no fold at all.
    score[point] = chi_square_score(score[point] / usual, std::clamp<Index>(strain.degree[point], 1, 30));
    if (score[point] > unusual) strain.peaks.push_back(point);
  }
  std::ranges::stable_sort(strain.peaks, std::greater{}, [&](Index point) { return score[point]; });
  meter.add(0.008 * springs.list.size() + 0.05 * springs.points);
  return strain;
}

/// Tries other places for the points that are strained or weakly held, or in a small network, for all.
double move_points(const Springs& springs, Points& layout, const Strain& strain, Random& random, Meter& meter) {
  Marks marked(springs.points);
  for (Index point = 0; point < springs.moving; ++point) {
    marked[point] =
        springs.moving <= 100 || strain.score[point] > 2.5 || strain.degree[point] <= 3 * layout.dimension();
  }
  return relocate(springs, layout, marked, std::nullopt, random, meter);
}

/// Lays out afresh the `size` points nearest to `centre`, while those around them give way. Returns the fall in cost.
double redo_region(Cutter& cutter, Points& layout, Index centre, std::size_t size, Random& random, Meter& meter) {
  std::vector<Index> region = cutter.ball(centre, 3 * size);
  Piece piece = cutter.cut(region, layout);
  // Without this, what a plain descent still gains would pass for a repair.
  const double before = relax(piece.springs, piece.layout, {2, 1e-3}, meter).cost;
  if (random.below(3) == 0 || layout.dimension() > most_located_dimensions) {
    lift_and_press(piece.springs, piece.layout, 1, 0.3, random, meter);
  } else {
    region.resize(std::min(size, region.size() - 1));
    std::ranges::sort(region);
    Marks placed(piece.springs.points);
    for (Index row = 0; row < placed.size(); ++row) placed[row] = !std::ranges::binary_search(region, piece.point[row]);
    grow(piece.springs, piece.layout, placed, 0.2, random, meter);
  }
  const double after = relax(piece.springs, piece.layout, {25, 1e-3}, meter).cost;
  if (!(after < 0.997 * before)) return 0;
  piece.paste_into(layout);
  return before - after;
}

/// One try at each peak that is not within the region of a higher one.
double redo_regions(Cutter& cutter, Points& layout, const Strain& strain, std::size_t size, double deadline,
                    Random& random, Meter& meter) {
  Marks covered(layout.size());
  double gain = 0;
  for (const Index peak : strain.peaks) {
    if (covered[peak] || meter.spent() > deadline) continue;
    const std::vector<Index> near = cutter.ball(peak, size);
    if (near.empty()) continue;
    for (const Index point : near) covered[point] = 1;
    gain += redo_region(cutter, layout, peak, size, random, meter);
  }
  return gain;
}

}  // namespace

Repair repair(const Springs& springs, Points& layout, double cost, double deadline, Random& random, Meter& meter) {
  constexpr std::size_t smallest_region = 6;
  std::optional<Cutter> cutter;
  std::size_t size = smallest_region;
  for (int round = 0;; ++round) {
    const Strain strain = strain_of(springs, layout, meter);
    double gain = size == smallest_region ? move_points(springs, layout, strain, random, meter) : 0;
    const bool exhausted = meter.spent() > deadline || 2 * size > springs.moving || round > 40;
    if (gain <= 1e-3 * cost && !strain.peaks.empty() && !exhausted) {
      if (!cutter) cutter.emplace(springs, meter.context());
      gain += redo_regions(*cutter, layout, strain, size, deadline, random, meter);
      size = gain > 0.02 * cost ? std::max(size / 3, smallest_region) : 3 * size;
    } else if (gain <= 1e-3 * cost || (exhausted && round >= 2)) {
      return {cost - gain, strain.peaks.empty()};
    }
    cost = gain > 1e-4 * cost ? relax(springs, layout, comparing, meter).cost : cost - gain;
  }
}

}  // namespace edmc::fitting
