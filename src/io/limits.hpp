#pragma once

#include <cstddef>

#include "model/limits.hpp"

// Limits of the readers, set far above real use. docs/formats.md lists them.
namespace edmc::limits {

constexpr std::size_t line_bytes = std::size_t{16} << 20;
constexpr std::size_t lines = 4'000'000'000;
constexpr std::size_t columns = 200'000;
constexpr std::size_t label_bytes = 4096;
/// The number of points that a file may declare without naming each of them.
constexpr std::size_t declared_points = 10'000'000;
/// A gzip file may unpack to this many bytes, or to `packing_ratio` times its own size if that is more.
constexpr std::size_t unpacked_bytes = std::size_t{256} << 20;
constexpr std::size_t packing_ratio = 100;
constexpr std::size_t certificate_bytes = std::size_t{1} << 30;
constexpr std::size_t certificate_nesting = 64;
constexpr std::size_t certificate_digits = 1'000'000;

}  // namespace edmc::limits
