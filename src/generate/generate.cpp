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

/// Renumbers the points and sorts the distances, so that nothing shows the order of construction.
void label_at_random(Generated& made, std::size_t points, Random& random) {
  std::vector<Index> number = first_vertices(points);
  random.shuffle(number);
  for (std::size_t k = 1; k <= points; ++k) made.problem.labels.push_back(fmt::format("p{}", k));
  for (Distance& distance : made.problem.distances) {
    const Index a = number[distance.a], b = number[distance.b];
    distance.a = std::min(a, b), distance.b = std::max(a, b);
  }
  std::ranges::sort(made.problem.distances, {}, [](const Distance& distance) { return Pair{distance.a, distance.b}; });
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
  families::within(options.points, 3, most_numbers, "the number of points");
  Random random(options.seed);
  Generated made = options.family == Family::saxe_ring    ? families::saxe_ring(options, random)
                   : options.family == Family::dense_hard ? families::dense_hard(options, random)
                                                          : families::planted(options, random);
  label_at_random(made, options.points, random);
  return made;
}

}  // namespace edmc
