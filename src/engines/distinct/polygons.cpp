#include "engines/distinct/polygons.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "engines/distinct/linear_program.hpp"

namespace edmc::distinct {
namespace {

constexpr std::size_t most_subsets = 1000, most_polygons = 2000, most_squares = 300;

/// A combination of sides, and the vector that it comes to.
struct SideSum {
  Sparse<ComplexSurd> factors;
  PointSum vector;
};

std::size_t longest_polygon(std::size_t sides) {
  std::size_t length = 0, subsets = 1;
  for (; length < sides; ++length) {
    subsets = subsets * (sides - length) / (length + 1);
    if (length >= 4 && subsets > most_subsets) break;
  }
  return length;
}

/// Gaussian elimination over all subsets: each of `rest` is a later side less a combination of the `chosen` ones.
void eliminate(std::span<const SideSum> rest, std::size_t chosen, std::size_t longest,
               std::vector<Sparse<ComplexSurd>>& dependencies) {
  for (auto pivot = rest.begin(); pivot != rest.end() && dependencies.size() < most_polygons; ++pivot) {
    const auto& [point, coefficient] = *pivot->vector.rbegin();
    const ComplexSurd scale = -inverse(coefficient);
    const bool last_round = chosen + 2 == longest;
    std::vector<SideSum> next;
    for (const SideSum& other : std::span(pivot + 1, rest.end())) {
      SurdMeter::charge(last_round ? 20 : 500);
      const auto term = other.vector.find(point);
      if (last_round && (term == other.vector.end() || other.vector.size() != pivot->vector.size())) continue;
      const ComplexSurd factor = term == other.vector.end() ? 0 : term->second * scale;
      PointSum vector = plus(other.vector, factor, pivot->vector);
      if (last_round && !vector.empty()) continue;
      Sparse<ComplexSurd> factors = plus(other.factors, factor, pivot->factors);
      if (!vector.empty()) {
        next.push_back({std::move(factors), std::move(vector)});
      } else if (factors.size() == chosen + 2) {
        dependencies.push_back(std::move(factors));
      }
    }
    eliminate(next, chosen + 1, longest, dependencies);
  }
}

/// A vector that is 0 when the two sides point the same way, or nearly so if the field lacks their ratio.
std::optional<PointSum> bend(const Side& first, const Side& second, const Tower& field) {
  const Surd squared_ratio = first.squared / second.squared;
  std::optional<Surd> ratio = field.find_root(squared_ratio);
  if (!ratio) {
    const double estimate = std::sqrt(squared_ratio.estimate());
    if (!std::isnormal(estimate * 2)) return std::nullopt;
    ratio = Rational::simplest_between(Rational::from_double(estimate * 0.99), Rational::from_double(estimate * 1.01));
  }
  return plus(first.vector, -*ratio, second.vector);
}

std::vector<PointSum> bends(const std::vector<Polygon>& polygons, const Tower& field) {
  std::vector<PointSum> found;
  for (const Polygon& polygon : polygons) {
    for (auto first = polygon.begin(); first != polygon.end() && found.size() < most_squares; ++first) {
      for (auto second = polygon.begin(); second != first; ++second) {
        PointSum vector = monic(bend(*first, *second, field).value_or(PointSum()));
        SurdMeter::charge(20 * found.size());
        if (!vector.empty() && std::ranges::find(found, vector) == found.end()) found.push_back(std::move(vector));
      }
    }
  }
  return found;
}

}  // namespace

std::vector<Polygon> find_polygons(const std::vector<Side>& sides) {
  std::vector<SideSum> singles;
  for (std::uint32_t k = 0; k < sides.size(); ++k) singles.push_back({{{k, 1}}, sides[k].vector});
  std::vector<Sparse<ComplexSurd>> dependencies;
  eliminate(singles, 0, longest_polygon(sides.size()), dependencies);
  std::ranges::stable_sort(dependencies, {}, [](const auto& factors) { return factors.size(); });
  std::vector<Polygon> polygons;
  for (const auto& factors : dependencies) {
    Polygon& polygon = polygons.emplace_back();
    for (const auto& [k, factor] : factors) {
      polygon.push_back({times(factor, sides[k].vector), factor.squared_modulus() * sides[k].squared});
    }
  }
  return polygons;
}

// A linear program: weights that sum to 1, under which every unknown product cancels, and the constant plus a slack
// is 0.
std::optional<relation::Squares> find_squares(const RelationCase& known, const std::vector<Polygon>& polygons) {
  const std::vector<PointSum> vectors = bends(polygons, known.field());
  const auto slack = static_cast<std::uint32_t>(vectors.size() + 1);
  std::map<std::uint32_t, Sparse<Surd>> by_product{{check::constant_term, {{slack, 1}}}};
  Sparse<Surd> total{{0, -1}};
  for (std::uint32_t weight = 1; weight < slack; ++weight) {
    total[weight] = 1;
    for (const auto& [product, coefficient] : known.inner_product(vectors[weight - 1], vectors[weight - 1])) {
      by_product[product][weight] = coefficient;
    }
  }
  std::vector<Sparse<Surd>> equations;
  equations.reserve(by_product.size() + 1);
  for (auto& [product, equation] : by_product) equations.push_back(std::move(equation));
  equations.push_back(std::move(total));
  const auto weights = solve_nonnegative(std::move(equations));
  if (!weights) return std::nullopt;
  relation::Squares squares;
  for (const auto& [weight, value] : *weights) {
    if (weight == slack) continue;
    squares.weights.push_back(value.coefficients());
    squares.vectors.push_back(written(vectors[weight - 1]));
  }
  return squares;
}

}  // namespace edmc::distinct
