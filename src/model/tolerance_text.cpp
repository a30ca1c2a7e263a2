#include "model/tolerance_text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace edmc {

std::string tolerance_text(const Problem& problem, const Tolerance& tolerance) {
  const double largest = largest_tolerance(problem, tolerance);
  double smallest = largest;
  if ((tolerance.digits > 0 || !tolerance.relative.is_zero()) && !problem.distances.empty()) {
    smallest = tolerance.of(std::ranges::min_element(problem.distances, {}, &Distance::value)->value).to_double();
  }
  if (smallest == largest) return fmt::format("{:.15g}", largest);
  return fmt::format("{:.15g} to {:.15g}, by the size of the value", smallest, largest);
}

}  // namespace edmc
