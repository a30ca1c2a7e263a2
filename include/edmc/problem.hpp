#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "edmc/number.hpp"

namespace edmc {

/// A point, by its position in Problem::labels.
using Index = std::uint32_t;

struct Distance {
  Index a = 0, b = 0;
  Number value;
};

/// A point with known coordinates.
struct Anchor {
  std::string label;
  std::vector<Number> coordinates;
};

/// Some of the distances between some points. A pair may be given more than once.
struct Problem {
  std::vector<std::string> labels;
  std::vector<Distance> distances;
  /// Empty, or one upper bound for each distance, whose `value` is then its lower bound.
  std::vector<Number> upper;
  /// Empty, or one standard deviation for each distance, in the units of its value. Only `fit` reads it.
  std::vector<double> sd;
  std::vector<Anchor> anchors;
  /// Whether the values are squared distances.
  bool squared = false;
  /// Where the values were binary floats, their relative precision, such as 2^-52. It then sets the default tolerance
  /// in place of the digits that they show.
  double float_precision = 0;
  /// For messages: the name of the file, and for each distance its line there. Either may be empty.
  std::string source;
  std::vector<std::uint32_t> lines;
};

/// Coordinates, one row for each point.
class Points {
 public:
  Points() = default;
  Points(std::size_t count, std::size_t dimension);

  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] std::span<double> operator[](std::size_t row) { return values().subspan(row * dimension_, dimension_); }
  [[nodiscard]] std::span<const double> operator[](std::size_t row) const {
    return values().subspan(row * dimension_, dimension_);
  }
  /// All coordinates, row after row.
  [[nodiscard]] std::span<double> values() { return values_; }
  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] double distance(std::size_t a, std::size_t b) const;

 private:
  std::size_t count_ = 0, dimension_ = 0;
  std::vector<double> values_;
};

/// What is proved of a whole number: lower <= it <= upper.
struct Bounds {
  std::size_t lower = 0, upper = 0;
};

}  // namespace edmc
