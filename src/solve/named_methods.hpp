#pragma once

#include <functional>
#include <optional>
#include <string>

#include "edmc/solve.hpp"
#include "solve/decision.hpp"

// The algorithms of the paper, as `solve` runs them by name.
namespace edmc {

/// Decides by one formula alone. Sets `obstacle` where the solver gives no answer. Throws Stopped.
[[nodiscard]] std::optional<Decision> decide_by_formula(const Constraints& constraints, Method method,
                                                        const std::string& solver, std::string& obstacle,
                                                        const Context& context);

/// Compresses exact constraints, has `decide` settle the kernel, and puts the removed points back. Throws Stopped.
[[nodiscard]] std::optional<Decision> decide_compressed(
    const Constraints& constraints, Rule rule, const CliqueCover& cover,
    const std::function<std::optional<Decision>(const Constraints&)>& decide, const Context& context);

}  // namespace edmc
