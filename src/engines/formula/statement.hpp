#pragma once

#include <optional>
#include <string>

#include "engines/formula/completion.hpp"
#include "model/context.hpp"
#include "model/refutation.hpp"

namespace edmc::formula {

/// That every clique of a completion fits in the dimension.
struct Statement {
  /// In SMT-LIB 2, up to and with its (check-sat).
  std::string text;
  /// Set where no solver is needed: the formula has no unknown, or is false on its face.
  std::optional<bool> truth;
  /// Set where it is false because a fully known clique does not fit.
  std::optional<Contradiction> contradiction;
};

/// Throws TooLarge and Stopped.
[[nodiscard]] Statement state_formula(const Completion& completion, const Context& context);

/// The name of an unknown in the formula.
[[nodiscard]] inline std::string unknown_name(Pair pair) {
  return "z" + std::to_string(pair.a + 1) + "_" + std::to_string(pair.b + 1);
}

}  // namespace edmc::formula
