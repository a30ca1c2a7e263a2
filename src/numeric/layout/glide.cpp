// Limited-memory BFGS with a backtracking line search.
#include "numeric/layout/glide.hpp"

#include "numeric/envelope.hpp"
#include "numeric/kernels.hpp"

namespace edmc {
namespace {

using Vector = std::vector<double>;

double inner(const Vector& a, const Vector& b) { return dot(a.data(), b.data(), a.size()); }

void add_multiple(Vector& sum, double factor, const Vector& term) {
  for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += factor * term[k];
}

/// Half the energy at a layout, with its gradient.
struct Slope {
  double energy = 0, largest = 0;
  Vector gradient;

  void measure(const Springs& springs, const Points& layout, Meter& meter) {
    energy = largest = 0, gradient.assign(layout.values().size(), 0);
    const double* const x = layout.values().data();
    with_dimension(layout.dimension(), [&](auto d) {
      for (const Spring& spring : springs.list) {
        const double squared = squared_distance(x + spring.a * d, x + spring.b * d, d);
        if (squared >= spring.lower * spring.lower && squared <= spring.upper * spring.upper) continue;
        const double length = std::sqrt(squared), excess = spring.excess(length),
                     pull = length > 0 ? excess / length : 0;
        energy += excess * excess / 2, largest = std::max(largest, std::abs(excess));
        for (std::size_t k = 0; k < d; ++k) {
          const double force = pull * (x[spring.a * d + k] - x[spring.b * d + k]);
          gradient[spring.a * d + k] += force, gradient[spring.b * d + k] -= force;
        }
      }
    });
    gradient.resize(springs.moving * layout.dimension());
    meter.add(0.5 + 0.002 * springs.list.size() * layout.dimension() + 0.015 * gradient.size());
  }
};

/// The last few steps, and the changes that they made to the gradient.
class Memory {
 public:
  /// Takes the two vectors, and leaves buffers to be used again.
  void remember(Vector& step, Vector& change) {
    const double curvature = inner(step, change);
    if (!(curvature > 0)) return;
    scale_ = curvature / inner(change, change);
    if (pairs_.size() < 5) pairs_.emplace_back();
    std::rotate(pairs_.begin(), pairs_.end() - 1, pairs_.end());
    pairs_[0].step.swap(step), pairs_[0].change.swap(change), pairs_[0].curvature = curvature;
  }

  /// Multiplies a gradient by an estimate of the inverse Hessian.
  void uphill(Vector& vector) {
    for (Secant& pair : pairs_) {
      pair.share = inner(pair.step, vector) / pair.curvature;
      add_multiple(vector, -pair.share, pair.change);
    }
    for (double& value : vector) value *= scale_;
    for (auto pair = pairs_.rbegin(); pair != pairs_.rend(); ++pair) {
      add_multiple(vector, pair->share - inner(pair->change, vector) / pair->curvature, pair->step);
    }
  }

 private:
  struct Secant {
    Vector step, change;
    double curvature = 0, share = 0;
  };
  std::vector<Secant> pairs_;
  double scale_ = 0.2;
};

}  // namespace

double glide(const Springs& springs, Points& layout, double good_enough, double least_gain, double deadline,
             Meter& meter) {
  Slope here, there;
  here.measure(springs, layout, meter);
  Vector step, change;
  Memory memory;
  Points trial = layout;
  double milestone = here.energy;
  for (int iteration = 1; here.largest > good_enough; ++iteration) {
    memory.uphill(step = here.gradient);
    for (double& value : step) value = -value;
    for (int halvings = 0;; ++halvings) {
      for (std::size_t k = 0; k < step.size(); ++k) trial.values()[k] = layout.values()[k] + step[k];
      there.measure(springs, trial, meter);
      if (there.energy < here.energy) {
        change = there.gradient;
        add_multiple(change, -1, here.gradient);
        memory.remember(step, change);
        std::swap(here, there), std::swap(layout, trial);
        break;
      }
      if (halvings == 8) return 2 * here.energy;
      for (double& value : step) value /= 3;
    }
    if (iteration % 10 != 0) continue;
    if (here.energy > (1 - least_gain) * milestone || meter.spent() > deadline) break;
    milestone = here.energy;
  }
  return 2 * here.energy;
}

}  // namespace edmc
