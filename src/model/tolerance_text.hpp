#pragma once

#include <string>

#include "model/question.hpp"

namespace edmc {

/// "0.01", or "0.01 to 10, by the size of the value". A `no` is not proved for the largest tolerance on every value.
[[nodiscard]] std::string tolerance_text(const Problem& problem, const Tolerance& tolerance);

}  // namespace edmc
