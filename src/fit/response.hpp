#pragma once

#include <memory>
#include <span>
#include <vector>

#include "fit/piece.hpp"
#include "numeric/step_solver.hpp"

namespace edmc::fitting {

/// How a fitted layout moves, to first order, when readings change: the inverse of the normal matrix J^T W J.
class Response {
 public:
  /// All that is passed has to outlive it. `loads` is about how many there will be.
  Response(const Springs& springs, const Points& layout, double loads, Meter& meter);

  /// Whether one load for each spring is affordable.
  [[nodiscard]] static bool is_small(const Springs& springs, std::size_t dimension);

  /// Adds to the load a pull that parts the ends of a spring, which need not be one of the network's.
  void pull(const Spring& spring, double force);
  /// The move of all points under the load, which is then cleared. It holds until the next call.
  const Points& move(double accuracy);

  /// The load: a row for each moving point.
  std::vector<double> load;

 private:
  const Points& layout_;
  Meter& meter_;
  std::unique_ptr<StepSolver> solver_;
  std::vector<double> direction_;
  Points move_;
};

/// For each spring, the variance of the length that the other kept springs give to its pair, over the variance of the
/// spring's own reading. Huge where they do not fix that length. Exact on small networks; on large ones it is estimated
/// from the springs at the two ends.
[[nodiscard]] std::vector<double> prediction_variances(const Springs& springs, const Marks& left_out,
                                                       const Points& layout, Meter& meter);

}  // namespace edmc::fitting
