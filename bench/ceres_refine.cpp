// ceres_refine cholesky|iterative EDGES START COST OUT: refines points in the plane with Ceres until the sum of squared
// relative residuals is at most COST, or Ceres converges. The files hold raw doubles: (a, b, length) and (x, y) rows.
// Prints the seconds that ceres::Solve took.
#include <ceres/ceres.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

namespace {

struct RelativeResidual {
  double measured;

  template <typename Real>
  bool operator()(const Real* a, const Real* b, Real* residual) const {
    const Real dx = a[0] - b[0], dy = a[1] - b[1];
    residual[0] = ceres::sqrt(dx * dx + dy * dy + 1e-30) / measured - 1.0;  // The root has no slope at 0.
    return true;
  }
};

class StopAtCost : public ceres::IterationCallback {
 public:
  explicit StopAtCost(double cost) : cost_(cost) {}

  ceres::CallbackReturnType operator()(const ceres::IterationSummary& step) override {
    // The cost of Ceres is half the sum of squares.
    return step.step_is_successful && 2 * step.cost <= cost_ ? ceres::SOLVER_TERMINATE_SUCCESSFULLY
                                                             : ceres::SOLVER_CONTINUE;
  }

 private:
  double cost_;
};

std::vector<double> read_doubles(const std::string& path) {
  std::vector<double> values(std::filesystem::file_size(path) / sizeof(double));
  std::ifstream(path, std::ios::binary).read(reinterpret_cast<char*>(values.data()), values.size() * sizeof(double));
  return values;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 6) return 2;
  const std::vector<double> edges = read_doubles(argv[2]);
  std::vector<double> points = read_doubles(argv[3]);
  const auto point = [&](double index) { return &points[2 * static_cast<std::size_t>(index)]; };

  ceres::Problem problem;
  for (std::size_t k = 0; k < edges.size(); k += 3) {
    auto* cost = new ceres::AutoDiffCostFunction<RelativeResidual, 1, 2, 2>(new RelativeResidual{edges[k + 2]});
    problem.AddResidualBlock(cost, nullptr, point(edges[k]), point(edges[k + 1]));
  }

  StopAtCost stop(std::stod(argv[4]));
  ceres::Solver::Options options;
  options.linear_solver_type = std::string(argv[1]) == "cholesky" ? ceres::SPARSE_NORMAL_CHOLESKY : ceres::CGNR;
  options.num_threads = static_cast<int>(std::thread::hardware_concurrency());
  options.max_num_iterations = 1000;
  options.logging_type = ceres::SILENT;
  options.callbacks.push_back(&stop);
  ceres::Solver::Summary summary;
  ceres::Solve(options, &problem, &summary);

  std::ofstream(argv[5], std::ios::binary)
      .write(reinterpret_cast<const char*>(points.data()), points.size() * sizeof(double));
  std::printf("%.6f\n", summary.total_time_in_seconds);
  return summary.IsSolutionUsable() ? 0 : 1;
}
