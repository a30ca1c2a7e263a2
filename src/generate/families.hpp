#pragma once

#include <cstddef>
#include <string_view>

#include "edmc/generate.hpp"
#include "model/random.hpp"

// Each family numbers its points in the order of construction, and leaves the labels to generate().
namespace edmc::families {

/// The families whose values are the squared distances of random integer points.
[[nodiscard]] Generated planted(const GenerateOptions& options, Random& random);

[[nodiscard]] Generated saxe_ring(const GenerateOptions& options, Random& random);
[[nodiscard]] Generated dense_hard(const GenerateOptions& options, Random& random);

/// Returns the value, or throws an InputError that names it.
std::size_t within(std::size_t value, std::size_t least, std::size_t most, std::string_view name);

/// Throws InputError if about so many distances, or coordinates, are more than generate() makes.
void check_size(double numbers);

}  // namespace edmc::families
