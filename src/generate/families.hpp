#pragma once

#include <cstddef>
#include <string_view>

#include "edmc/generate.hpp"
#include "model/random.hpp"
#include "numeric/meter.hpp"

// Each family numbers its points in the order of construction, may give a pair twice, and leaves the labels to
// generate().
namespace edmc::families {

/// A `<` for a sort that can be stopped.
[[nodiscard]] inline auto metered_less(Meter& meter) {
  return [&meter](const auto& left, const auto& right) { return meter.step(), left < right; };
}

/// The families whose values are the squared distances of random integer points.
[[nodiscard]] Generated planted(const GenerateOptions& options, Random& random, Meter& meter);

[[nodiscard]] Generated saxe_ring(const GenerateOptions& options, Random& random, Meter& meter);
[[nodiscard]] Generated dense_hard(const GenerateOptions& options, Random& random, Meter& meter);

/// Returns the value, or throws an InputError that names it.
std::size_t within(std::size_t value, std::size_t least, std::size_t most, std::string_view name);

/// Throws InputError if about so many distances, or coordinates, are more than generate() makes.
void check_size(double numbers);

}  // namespace edmc::families
