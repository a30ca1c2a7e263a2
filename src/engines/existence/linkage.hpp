#pragma once

#include <optional>
#include <span>
#include <vector>

#include "arithmetic/linear_system.hpp"
#include "model/context.hpp"
#include "model/core.hpp"
#include "model/placement.hpp"

namespace edmc {

/// What the rigid bodies of a core say of any solution.
struct Linkage {
  Index points = 0;
  std::vector<Brace> equations;
  /// Equations sum c_u p_u = 0, with sum c_u = 0.
  LinearSystem dependencies;
  /// Where one body holds all points.
  std::optional<Piece> whole;
};

/// Nothing if some body does not fit.
[[nodiscard]] std::optional<Linkage> linkage_of(const Core& core, const Context& context);

/// The core with these exact bars, each in place of any inexact one on its pair.
[[nodiscard]] Core braced(Core core, std::span<const Brace> braces);

}  // namespace edmc
