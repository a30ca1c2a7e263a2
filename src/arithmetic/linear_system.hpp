#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "arithmetic/rational.hpp"

namespace edmc {

/// A sparse linear form: a coefficient, never 0, for each of some unknowns.
using LinearForm = std::map<std::uint64_t, Rational>;

/// form += factor * other.
void add_multiple(LinearForm& form, const Rational& factor, const LinearForm& other);

/// For weights c that sum to 0, |sum c_u p_u|^2 = -sum_{u<v} c_u c_v |p_u - p_v|^2: that form, over pairs.
[[nodiscard]] LinearForm squared_length_form(const LinearForm& weights);

/// Exact linear equations, kept in echelon form.
class LinearSystem {
 public:
  /// The given form equals `form` + `constant` on all solutions, and `form` has free unknowns alone.
  struct Reduced {
    LinearForm form;
    Rational constant;
  };
  [[nodiscard]] Reduced reduce(LinearForm form) const;

  /// The value of the form, if the equations fix it.
  [[nodiscard]] std::optional<Rational> value_of(LinearForm form) const;

  /// Adds form = value, solving for its highest free unknown. If the form is already fixed, adds nothing and returns
  /// false.
  bool add(LinearForm form, const Rational& value);

 private:
  std::map<std::uint64_t, Reduced> solved_;  // An unknown in terms of lower ones.
};

}  // namespace edmc
