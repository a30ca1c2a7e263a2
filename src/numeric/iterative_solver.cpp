#include "numeric/kernels.hpp"
#include "numeric/multilevel.hpp"

namespace edmc {
namespace {

/// Preconditioned conjugate gradients.
class IterativeSolver final : public StepSolver {
 public:
  IterativeSolver(const Springs& springs, std::size_t dimension, const Context& context)
      : context_(context),
        stiffness_(springs, dimension, context),
        smoother_(stiffness_),
        size_(springs.moving * dimension),
        residual_(size_),
        image_(size_),
        search_(size_ + dimension),
        effort_per_pass_(2.0 * springs.list.size() * dimension + 20.0 * size_) {
    effort = 6 * effort_per_pass_;
  }

  bool linearise(const Points& layout, Curvature curvature, std::span<double> descent) override {
    effort += 6 * effort_per_pass_;
    const bool is_first = models_ == 0;
    // A block that sums hundreds of springs changes slowly, and only has to be roughly right.
    const Springs& springs = stiffness_.springs();
    const bool renews_blocks = models_++ % 4 == 0 || springs.list.size() < std::size_t{200} * springs.moving;
    coarse_beside_fine(
        [&] {
          if (is_first) coarse_ = coarse_correction(stiffness_, smoother_);
        },
        [&] { stiffness_.linearise(layout, curvature, descent); });
    if (context_.stopped()) return false;
    coarse_beside_fine(
        [&] {
          if (coarse_) coarse_->update(layout);
        },
        [&] {
          if (renews_blocks) smoother_.update();
        });
    convex_ = curvature.convex();
    return true;
  }

  std::optional<double> solve(std::span<const double> load, double accuracy, std::span<double> step) override {
    constexpr int most_rounds = 500;
    std::ranges::copy(load, residual_.begin());
    std::ranges::fill(step, 0.0);
    double energy = 0, previous_norm = 0;
    for (int round = 1; round <= most_rounds && !context_.stopped(); ++round) {
      effort += effort_per_pass_;
      precondition();
      const double norm = product(residual_, image_);
      if (!(norm > 0)) break;
      const double kept = round > 1 ? norm / previous_norm : 0;
      for_each([&](std::size_t k) { search_[k] = image_[k] + kept * search_[k]; });
      stiffness_.multiply(search_, image_);
      const double stiffness = product(search_, image_);
      if (!(stiffness > 0)) return convex_ ? std::optional(energy) : std::nullopt;
      const double length = norm / stiffness;
      for_each([&](std::size_t k) { step[k] += length * search_[k], residual_[k] -= length * image_[k]; });
      energy += length * norm, previous_norm = norm;
      // Nash and Sofer's rule: stop once a round gains little against the mean of all so far.
      if (round * length * norm < accuracy * accuracy * energy) break;
    }
    return energy;
  }

  void bend(const Points& layout, std::span<double> step) const override { smoother_.turn_ties(layout, step); }

 private:
  /// Most work on the coarse problem takes one thread, so the rest meanwhile work on the springs or the smoother.
  void coarse_beside_fine(const auto& coarse, const auto& fine) const {
    context_.parallel_for(2, size_ > parallel_block ? 1 : 2, [&](std::size_t begin, std::size_t end) {
      if (begin == 0) coarse();
      if (end == 2) fine();
    });
  }

  /// From the residual to the image.
  void precondition() {
    coarse_beside_fine(
        [&] {
          if (coarse_) coarse_->solve(residual_);
        },
        [&] { smoother_.apply(residual_, image_); });
    if (coarse_) coarse_->add_to(image_);
  }

  [[nodiscard]] double product(const std::vector<double>& left, const std::vector<double>& right) const {
    return parallel_sum(context_, size_, [&](std::size_t begin, std::size_t end) {
      return dot(left.data() + begin, right.data() + begin, end - begin);
    });
  }

  void for_each(const auto& update) const {
    context_.parallel_for(size_, parallel_block, [&](std::size_t begin, std::size_t end) {
      for (std::size_t k = begin; k < end; ++k) update(k);
    });
  }

  const Context& context_;
  Stiffness stiffness_;
  Smoother smoother_;
  std::unique_ptr<CoarseCorrection> coarse_;
  std::size_t size_;
  std::vector<double> residual_, image_, search_;
  double effort_per_pass_;
  unsigned models_ = 0;
  bool convex_ = true;
};

}  // namespace

std::unique_ptr<StepSolver> iterative_solver(const Springs& springs, std::size_t dimension, const Context& context) {
  return std::make_unique<IterativeSolver>(springs, dimension, context);
}

}  // namespace edmc
