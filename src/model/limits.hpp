#pragma once

#include <cstddef>

// Limits of the model, set far above real use. docs/formats.md lists them.
namespace edmc::limits {

constexpr std::size_t number_digits = 10000;
/// A number that is not zero lies between 10^-exponent and 10^exponent, so that its square fits a double.
constexpr int exponent = 150;
constexpr int dimension = 10000;
constexpr std::size_t points = 100'000'000;
constexpr std::size_t distances = 1'000'000'000;
/// So many distances are put in order in a moment, which is done even with no time left, to have a result to give.
constexpr std::size_t quickly_sorted = 2'000'000;

}  // namespace edmc::limits
