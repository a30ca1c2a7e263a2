#include "check/arguments.hpp"
#include "check/rejection.hpp"
#include "check/semidefinite.hpp"

namespace edmc::check {

// Axis by axis, sum weight * |a - b|^2 is the quadratic form of the Laplacian, and so is never negative.
void refute(const Core& core, const StressProof& proof, const Context& context) {
  require(proof.weights.size() == core.bars.size(), "a stress does not have one weight for each distance");
  SymmetricMatrix laplacian(core.points);
  Rational largest_energy;
  for (std::size_t k = 0; k < core.bars.size(); ++k) {
    context.check();
    const auto& [a, b, squared] = core.bars[k];
    const Rational& weight = proof.weights[k];
    largest_energy += weight * (weight.sign() > 0 ? squared.upper : squared.lower);
    add_entry(laplacian, a, a, weight), add_entry(laplacian, b, b, weight), add_entry(laplacian, a, b, -weight);
  }
  require(largest_energy.sign() < 0, "the energy of the stress is not negative");
  require(semidefinite_rank(std::move(laplacian), context).has_value(), "the stress is not positive semidefinite");
}

}  // namespace edmc::check
