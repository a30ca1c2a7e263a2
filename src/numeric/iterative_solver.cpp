#include "numeric/envelope.hpp"
#include "numeric/step_solver.hpp"

namespace edmc {
namespace {

/// Conjugate gradients, scaled by the diagonal.
class IterativeSolver final : public StepSolver {
 public:
  IterativeSolver(const Springs& springs, std::size_t dimension, const Context& context)
      : springs_(springs),
        d_(dimension),
        context_(context),
        tangents_(springs.list.size()),
        directions_(springs.list.size() * dimension) {}

  std::optional<double> propose(const Points& layout, Curvature curvature, double accuracy,
                                std::span<double> step) override {
    const std::size_t all = layout.values().size(), size = step.size();
    std::vector<double> residual(all), diagonal(springs_.points, 1e-300), search(all), image(all);
    for (std::size_t e = 0; e < tangents_.size(); ++e) {
      const Spring& spring = springs_.list[e];
      double* const u = &directions_[e * d_];
      const Tangent t = tangents_[e] = linearise(spring, layout.values().data(), d_, curvature, u);
      for (const Index end : {spring.a, spring.b}) diagonal[end] += t.along / d_ + std::max(t.across, 0.0);
      for (std::size_t k = 0; k < d_; ++k) {
        residual[spring.a * d_ + k] -= t.force * u[k], residual[spring.b * d_ + k] += t.force * u[k];
      }
    }
    std::ranges::fill(step, 0.0);
    double promised = 0, previous = 0;
    for (int round = 1; round <= 1000 && !context_.stopped(); ++round) {
      double norm = 0;
      for (std::size_t k = 0; k < size; ++k) norm += residual[k] * residual[k] / diagonal[k / d_];
      if (norm == 0) break;
      const double keep = round > 1 ? norm / previous : 0;
      for (std::size_t k = 0; k < size; ++k) search[k] = residual[k] / diagonal[k / d_] + keep * search[k];
      multiply(search, image);
      const double bend = dot(search.data(), image.data(), size);
      if (!(bend > 0)) return curvature.exact ? std::nullopt : std::optional(promised);
      for (std::size_t k = 0; k < size; ++k) step[k] += norm / bend * search[k], residual[k] -= norm / bend * image[k];
      promised += norm * norm / bend, previous = norm;
      if (round * norm * norm / bend < accuracy * accuracy * promised) break;
    }
    return promised;
  }

 private:
  void multiply(const std::vector<double>& in, std::vector<double>& out) {
    effort += 3.0 * directions_.size();
    std::ranges::fill(out, 0.0);
    for (std::size_t e = 0; e < tangents_.size(); ++e) {
      const std::size_t a = springs_.list[e].a * d_, b = springs_.list[e].b * d_;
      const double* const u = &directions_[e * d_];
      double stretch = 0;
      for (std::size_t k = 0; k < d_; ++k) stretch += u[k] * (in[a + k] - in[b + k]);
      for (std::size_t k = 0; k < d_; ++k) {
        const double force = tangents_[e].along * stretch * u[k] + tangents_[e].across * (in[a + k] - in[b + k]);
        out[a + k] += force, out[b + k] -= force;
      }
    }
  }

  const Springs& springs_;
  std::size_t d_;
  const Context& context_;
  std::vector<Tangent> tangents_;
  std::vector<double> directions_;
};

}  // namespace

std::unique_ptr<StepSolver> iterative_solver(const Springs& springs, std::size_t dimension, const Context& context) {
  return std::make_unique<IterativeSolver>(springs, dimension, context);
}

}  // namespace edmc
