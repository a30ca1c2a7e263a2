#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "edmc/solve.hpp"
#include "model/context.hpp"
#include "model/core.hpp"
#include "model/refutation.hpp"

namespace edmc {

struct FormulaAnswer {
  Verdict verdict = Verdict::unknown;
  /// With `unknown`: why, as a sentence.
  std::string reason;
  /// With `yes`: coordinates from the model, and those of its unknown squared distances that are rational.
  Points points;
  std::vector<Brace> rational_values;
  /// With `no`, where a fully known clique settled it before the solver was asked.
  std::optional<Contradiction> contradiction;
};

/// The formula of Method::fill_in or Method::basis in SMT-LIB 2. Throws Stopped, and InputError if it is too large.
[[nodiscard]] std::string formula_text(const Core& core, Method method, const Context& context);

/// An SMT solver at work on the formula of a core, in a child process that ends with this object.
class FormulaRun {
 public:
  /// The core and the context have to outlive the run. Throws Stopped.
  FormulaRun(const Core& core, Method method, const std::string& solver, const Context& context);
  ~FormulaRun();

  /// The answer, if it comes within so many seconds. Throws Stopped.
  [[nodiscard]] std::optional<FormulaAnswer> wait(double seconds);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace edmc
