#pragma once

#include <optional>
#include <span>

#include "engines/existence/linkage.hpp"
#include "model/constraints.hpp"
#include "model/context.hpp"

namespace edmc {

/// Turns a floating-point solution of a core into a proof that there is an exact one.
///
/// Independent equations have a root near any good approximation. Dependent ones only have it by a coincidence of their
/// values, which has to be found: so the prover guesses exact facts from the layout, such as rational distances, until
/// the equations that are left are independent, or else all coordinates in a number field. The checker judges each try.
class Existence {
 public:
  /// The context has to outlive the prover. `facts` are distances that the solution is known or thought to have.
  Existence(const Core& core, std::span<const Brace> facts, const Context& context);

  /// A solution that needs no layout, since the core and the facts are one rigid body.
  [[nodiscard]] std::optional<Piece> prove_rigid() const;
  /// A solution near the layout. `work` bounds the steps in high precision.
  [[nodiscard]] std::optional<Piece> prove(Points layout, Work work) const;

 private:
  [[nodiscard]] std::optional<Piece> from_linkage(const std::optional<Linkage>& linkage, const Points& layout) const;
  [[nodiscard]] std::optional<Piece> from_guesses(const Core& core, std::span<const Brace> guesses,
                                                  const Points& layout) const;
  [[nodiscard]] std::optional<Piece> from_precise(const Core& core, const Points& layout, Work work) const;
  [[nodiscard]] std::optional<Piece> checked(std::optional<Piece> piece) const;

  const Context& context_;
  Constraints question_;
  Core core_;  // With the facts as bars.
  std::optional<Linkage> linkage_;
};

}  // namespace edmc
