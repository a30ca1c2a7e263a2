// A stress is a weight on each edge under which the moving points are in equilibrium: a left null vector of the
// rigidity matrix. For generic positions, every layout with the same lengths has the same stresses (Connelly), so the
// difference of two such layouts lies in the kernel of each stress's weighted Laplacian. A point at which that kernel
// vanishes can neither flex nor flip. With nothing fixed, a set on which the kernel is only the affine functions can
// change only by an affine map, and that is an isometry unless the directions of its edges lie on a quadric.
// Ranks are taken at random positions modulo a prime, where no tolerance is needed.
#include "numeric/determinacy/stress_kernel.hpp"

#include <algorithm>

#include "model/adjacency.hpp"
#include "model/random.hpp"

// FLINT's macros clash with the standard headers unless it comes last.
#include <flint/nmod_mat.h>

namespace edmc {
namespace {

/// Small enough for FLINT to add many products before it reduces them.
constexpr mp_limb_t prime = 268'435'399;

class Matrix {
 public:
  Matrix(std::size_t rows, std::size_t columns) { nmod_mat_init(matrix_, rows, columns, prime); }
  Matrix(Matrix&& other) noexcept : Matrix(0, 0) { nmod_mat_swap(matrix_, other.matrix_); }
  Matrix& operator=(Matrix&&) = delete;
  ~Matrix() { nmod_mat_clear(matrix_); }

  [[nodiscard]] std::size_t rows() const { return matrix_->r; }
  [[nodiscard]] std::size_t columns() const { return matrix_->c; }
  [[nodiscard]] mp_limb_t operator()(std::size_t row, std::size_t column) const {
    return nmod_mat_entry(matrix_, row, column);
  }
  void add(std::size_t row, std::size_t column, mp_limb_t value) {
    nmod_mat_entry(matrix_, row, column) = ((*this)(row, column) + value) % prime;
  }

  /// A basis of the kernel, in columns. There has to be a row and a column.
  [[nodiscard]] Matrix kernel() const {
    Matrix padded(columns(), columns());
    Matrix basis(columns(), nmod_mat_nullspace(padded.matrix_, matrix_));
    for (std::size_t row = 0; row < basis.rows(); ++row) {
      for (std::size_t column = 0; column < basis.columns(); ++column) basis.add(row, column, padded(row, column));
    }
    return basis;
  }

  /// The product of a row with a vector.
  [[nodiscard]] mp_limb_t row_times(std::size_t row, const std::vector<mp_limb_t>& vector) const {
    mp_limb_t sum = 0;
    for (std::size_t column = 0; column < columns(); ++column)
      sum = (sum + (*this)(row, column) * vector[column]) % prime;
    return sum;
  }

  /// A random combination of the columns. It vanishes, but for bad luck, only where they all do.
  [[nodiscard]] std::vector<mp_limb_t> random_combination(Random& random) const {
    std::vector<mp_limb_t> shares(columns()), sum(rows());
    for (mp_limb_t& share : shares) share = random.below(prime);
    for (std::size_t row = 0; row < rows(); ++row) sum[row] = row_times(row, shares);
    return sum;
  }

 private:
  nmod_mat_t matrix_;
};

/// A graph at random positions.
class Framework {
 public:
  Framework(Index points, std::span<const Pair> edges, int dimension)
      : edges_(edges), d_(dimension), positions_(points * d_) {
    for (mp_limb_t& value : positions_) value = random.below(prime);
  }

  /// The functions on the points below `moving` that two random stresses both send to zero.
  Matrix stress_kernel(Index moving) {
    Matrix equilibrium(moving * d_, edges_.size());
    for (std::size_t e = 0; e < edges_.size(); ++e) {
      for (std::size_t k = 0; k < d_; ++k) {
        if (edges_[e].a < moving) equilibrium.add(edges_[e].a * d_ + k, e, difference(edges_[e], k));
        if (edges_[e].b < moving) equilibrium.add(edges_[e].b * d_ + k, e, prime - difference(edges_[e], k));
      }
    }
    const Matrix stresses = equilibrium.kernel();
    Matrix laplacians(2 * moving, moving);
    for (const Index top : {Index{0}, moving}) {
      const std::vector<mp_limb_t> stress = stresses.random_combination(random);
      for (std::size_t e = 0; e < edges_.size(); ++e) {
        for (const auto [a, b] : {edges_[e], Pair{edges_[e].b, edges_[e].a}}) {
          if (a < moving) laplacians.add(top + a, a, stress[e]);
          if (a < moving && b < moving) laplacians.add(top + a, b, prime - stress[e]);
        }
      }
    }
    return laplacians.kernel();
  }

  /// Whether the only affine maps that keep the lengths of the edges within a sorted set are isometries.
  [[nodiscard]] bool braces(const std::vector<Index>& set) const {
    Matrix squares(edges_.size(), d_ * (d_ + 1) / 2);
    for (std::size_t e = 0; e < edges_.size(); ++e) {
      if (!std::ranges::binary_search(set, edges_[e].a) || !std::ranges::binary_search(set, edges_[e].b)) continue;
      for (std::size_t i = 0, column = 0; i < d_; ++i) {
        for (std::size_t j = 0; j <= i; ++j)
          squares.add(e, column++, difference(edges_[e], i) * difference(edges_[e], j));
      }
    }
    return squares.kernel().columns() == 0;
  }

  Random random{0};

 private:
  [[nodiscard]] mp_limb_t difference(Pair edge, std::size_t axis) const {
    return (positions_[edge.a * d_ + axis] + prime - positions_[edge.b * d_ + axis]) % prime;
  }

  std::span<const Pair> edges_;
  std::size_t d_;
  std::vector<mp_limb_t> positions_;
};

/// The points at which every function of the kernel vanishes if it does on the base.
std::vector<Index> tied_to(const Matrix& kernel, std::span<const Index> base, Random& random) {
  Matrix on_base(base.size(), kernel.columns());
  for (std::size_t row = 0; row < base.size(); ++row) {
    for (std::size_t column = 0; column < kernel.columns(); ++column)
      on_base.add(row, column, kernel(base[row], column));
  }
  const std::vector<mp_limb_t> vanishing = on_base.kernel().random_combination(random);
  std::vector<Index> tied;
  for (Index point = 0; point < kernel.rows(); ++point) {
    if (kernel.row_times(point, vanishing) == 0) tied.push_back(point);
  }
  return tied;
}

}  // namespace

std::vector<Index> generically_held(Index points, Index moving, std::span<const Pair> edges, int dimension) {
  if (moving == 0 || edges.empty()) return {};
  Framework framework(points, edges, dimension);
  const std::vector<mp_limb_t> change = framework.stress_kernel(moving).random_combination(framework.random);
  std::vector<Index> held;
  for (Index point = 0; point < moving; ++point) {
    if (change[point] == 0) held.push_back(point);
  }
  return held;
}

std::vector<Index> generically_one_shape(Index points, std::span<const Pair> edges, int dimension) {
  if (edges.empty()) return {};
  Framework framework(points, edges, dimension);
  const Matrix kernel = framework.stress_kernel(points);
  const Adjacency adjacency(points, edges);
  const auto simplex = static_cast<std::size_t>(dimension) + 1;
  std::vector<Index> largest;
  for (Index point = 0; point < points && kernel.columns() < points; ++point) {
    if (adjacency[point].size() < simplex || std::ranges::binary_search(largest, point)) continue;
    std::vector<Index> base;
    for (const Arc& arc : adjacency[point]) base.push_back(arc.to);
    for (int draw = 0; draw < 3; ++draw) {
      framework.random.shuffle(base);
      std::vector<Index> corner(base.begin(), base.begin() + dimension);
      corner.push_back(point);
      std::vector<Index> tied = tied_to(kernel, corner, framework.random);
      if (tied.size() > std::max(simplex, largest.size()) && framework.braces(tied)) largest = std::move(tied);
    }
  }
  return largest;
}

}  // namespace edmc
