#include "arithmetic/hull.hpp"

#include <algorithm>

namespace edmc {

Row Hull::remainder(std::span<const Rational> row) const {
  Row rest(row.begin(), row.end());
  rest.resize(std::max(rest.size(), origin_.size()));
  for (std::size_t k = 0; k < origin_.size(); ++k) rest[k] -= origin_[k];
  for (const Row& direction : directions_) {
    const std::size_t pivot = direction.size() - 1;
    if (pivot >= rest.size() || rest[pivot].is_zero()) continue;
    const Rational factor = rest[pivot] / direction[pivot];
    for (std::size_t k = 0; k < pivot; ++k) rest[k] -= factor * direction[k];
    rest[pivot] = 0;
  }
  while (!rest.empty() && rest.back().is_zero()) rest.pop_back();
  return rest;
}

bool Hull::add(std::span<const Rational> row) {
  if (!has_origin_) {
    origin_.assign(row.begin(), row.end());
    return has_origin_ = true;
  }
  Row rest = remainder(row);
  if (rest.empty()) return false;
  directions_.push_back(std::move(rest));
  return true;
}

bool Hull::contains(std::span<const Rational> row) const { return has_origin_ && remainder(row).empty(); }

}  // namespace edmc
