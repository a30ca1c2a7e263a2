#pragma once

#include <optional>
#include <vector>

#include "fit/piece.hpp"

namespace edmc::fitting {

/// The readings of a network in which some pair was measured more than once. The weighted mean of a pair's readings,
/// with the sum of their weights, has the same minimum as they have, and differs in cost by their scatter about it.
class RepeatedReadings {
 public:
  /// Nothing if no pair repeats. Bounds are never merged.
  [[nodiscard]] static std::optional<RepeatedReadings> of(const Springs& readings, const Context& context);

  /// The number of different pairs, and of those read more than once.
  std::size_t pairs = 0, repeated_pairs = 0;

  /// One spring for each pair that has a reading not left out. With `spring_of`, says where each reading went.
  [[nodiscard]] Springs merge(const Springs& readings, const Marks& left_out,
                              std::vector<std::uint32_t>* spring_of = nullptr) const;

  /// The readings that stand far from the median of three or more of their pair.
  [[nodiscard]] Marks strays(const Springs& readings, double least_variance) const;

 private:
  /// For each reading, the first of its pair that it can be merged with.
  std::vector<std::uint32_t> first_;
};

}  // namespace edmc::fitting
