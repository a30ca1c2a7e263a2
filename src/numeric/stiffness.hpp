#pragma once

#include <functional>

#include "model/large_pages.hpp"
#include "numeric/step_solver.hpp"

namespace edmc {

/// The matrix of the quadratic model, kept as a few floats for each spring and never assembled. It acts on
/// differences of displacements, so single precision leaves the rigid motions all but free.
///
/// A vector has a row for each moving point, and then one row of zeros that stands for all fixed points.
class Stiffness {
 public:
  /// The springs of the points [begin, end), whose other ends are fixed or below `reach`.
  struct Chunk {
    Index begin = 0, end = 0, reach = 0;
    /// Where its sums go: a row for each point from `begin` to `reach`, and one to throw away.
    std::size_t first_row = 0;
  };

  Stiffness(const Springs& springs, std::size_t dimension, const Context& context);

  /// Takes the model about a layout, and writes minus half the gradient.
  void linearise(const Points& layout, Curvature curvature, std::span<double> descent);
  void multiply(std::span<const double> in, std::span<double> out);

  /// Runs add(chunk, sums) on all threads, each chunk with its own zeroed rows of `width` sums, then adds up the rows
  /// of each point in a fixed order. That visits each spring once, with no race and no dependence on the threads.
  void scatter(std::size_t width, std::span<double> out, const std::function<void(const Chunk&, double*)>& add);

  [[nodiscard]] const Springs& springs() const { return springs_; }
  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] std::span<const Chunk> chunks() const { return chunks_; }
  /// The springs with end a are those from first(a) to first(a + 1).
  [[nodiscard]] std::size_t first(Index a) const { return first_[a]; }
  /// The row of a spring's end b.
  [[nodiscard]] Index other_end(std::size_t spring) const { return other_end_[spring]; }
  /// A vector v and then a number s, such that the stiffness of the spring is v v^T + s I.
  [[nodiscard]] const float* terms(std::size_t spring, std::size_t dimension) const {
    return terms_.data() + spring * (dimension + 1);
  }

 private:
  void split_into_chunks();
  void multiply_in_plane(Chunk chunk, const double* in, double* sums) const;

  const Springs& springs_;
  std::size_t dimension_;
  const Context& context_;
  std::vector<std::uint32_t> first_;
  BulkVector<Index> other_end_;
  BulkVector<float> terms_;
  std::vector<Chunk> chunks_;
  std::size_t rows_ = 0;
  BulkVector<double> sums_;
};

}  // namespace edmc
