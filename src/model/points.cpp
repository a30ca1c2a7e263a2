#include <cmath>

#include "edmc/problem.hpp"
#include "model/large_pages.hpp"

namespace edmc {

Points::Points(std::size_t count, std::size_t dimension)
    : count_(count), dimension_(dimension), values_(vector_in_large_pages<double>(count * dimension)) {}

double Points::distance(std::size_t a, std::size_t b) const {
  const std::span<const double> from = (*this)[a], to = (*this)[b];
  double sum = 0;
  for (std::size_t k = 0; k < dimension_; ++k) sum += (from[k] - to[k]) * (from[k] - to[k]);
  return std::sqrt(sum);
}

}  // namespace edmc
