#include "check/semidefinite.hpp"

#include <set>

namespace edmc::check {

void add_entry(SymmetricMatrix& matrix, std::size_t i, std::size_t j, const Rational& value) {
  add_multiple(matrix[i], value, {{j, 1}});
  if (i != j) add_multiple(matrix[j], value, {{i, 1}});
}

// A matrix is semidefinite if and only if a given row is zero, or has a positive pivot, and the Schur complement is
// semidefinite. Taking the shortest row each time keeps sparse matrices sparse.
std::optional<std::size_t> semidefinite_rank(SymmetricMatrix matrix, const Context& context) {
  std::set<std::pair<std::size_t, std::size_t>> by_length;
  for (std::size_t i = 0; i < matrix.size(); ++i) by_length.emplace(matrix[i].size(), i);
  std::size_t rank = 0;
  while (!by_length.empty()) {
    const std::size_t i = by_length.extract(by_length.begin()).value().second;
    const LinearForm& row = matrix[i];
    if (row.empty()) continue;
    const auto pivot = row.find(i);
    if (pivot == row.end() || pivot->second.sign() < 0) return std::nullopt;
    ++rank;
    for (const auto& [j, entry] : row) {
      if (j == i) continue;
      context.check();
      by_length.erase({matrix[j].size(), j});
      add_multiple(matrix[j], -entry / pivot->second, row);
      by_length.emplace(matrix[j].size(), j);
    }
  }
  return rank;
}

}  // namespace edmc::check
