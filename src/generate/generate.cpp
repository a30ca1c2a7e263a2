#include "edmc/generate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edmc/error.hpp"
#include "generate/families.hpp"
#include "graph/graph.hpp"
#include "model/validate.hpp"

namespace edmc {
namespace {

constexpr std::size_t most_numbers = 50'000'000;

/// Renumbers the points and sorts the distances, each pair once, so that nothing shows the order of construction.
void label_at_random(Generated& made, std::size_t points, Random& random, Meter& meter) {
  std::vector<Index> number = first_vertices(points);
  random.shuffle(number);
  made.problem.labels.reserve(points);
  for (std::size_t k = 1; k <= points; ++k) meter.step(), made.problem.labels.push_back(fmt::format("p{}", k));
  std::vector<Distance>& distances = made.problem.distances;
  for (Distance& distance : distances) {
    meter.step();
    const Index a = number[distance.a], b = number[distance.b];
    distance.a = std::min(a, b), distance.b = std::max(a, b);
  }
  const auto ends = [](const Distance& distance) { return std::uint64_t{distance.a} << 32 | distance.b; };
  std::ranges::sort(distances, families::metered_less(meter), ends);
  const auto same_ends = [&](const Distance& left, const Distance& right) { return ends(left) == ends(right); };
  distances.erase(std::unique(distances.begin(), distances.end(), same_ends), distances.end());
  for (std::vector<Index>& clique : made.cover) {
    for (Index& point : clique) point = number[point];
    std::ranges::sort(clique);
  }
}

}  // namespace

std::size_t families::within(std::size_t value, std::size_t least, std::size_t most, std::string_view name) {
  if (value >= least && value <= most) return value;
  throw InputError(least == most ? fmt::format("{} has to be {}, not {}", name, least, value)
                                 : fmt::format("{} has to be from {} to {}, not {}", name, least, most, value));
}

void families::check_size(double numbers) {
  if (numbers <= most_numbers) return;
  throw InputError(
      fmt::format("that instance would take about {:.0f} numbers, and the most is {}", numbers, most_numbers));
}

Generated generate(const GenerateOptions& options) {
  if (options.dimension) validate_dimension(*options.dimension);
  families::within(options.size, 3, most_numbers, "the number of points");
  const Context context(options.run);
  context.describe("making the instance");
  Random random(context.seed());
  Meter meter(context);
  Generated made = options.family == Family::saxe_ring    ? families::saxe_ring(options, random, meter)
                   : options.family == Family::dense_hard ? families::dense_hard(options, random, meter)
                                                          : families::planted(options, random, meter);
  label_at_random(made, options.size, random, meter);
  return made;
}

}  // namespace edmc
