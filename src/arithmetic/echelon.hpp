#pragma once

#include <cstdint>
#include <map>
#include <type_traits>
#include <utility>

namespace edmc {

/// A linear form over an exact field: a coefficient, never 0, for each of some unknowns.
template <class Scalar>
using Sparse = std::map<std::uint32_t, Scalar>;

template <class Scalar>
void add_term(Sparse<Scalar>& form, std::uint32_t unknown, const std::type_identity_t<Scalar>& coefficient) {
  if (coefficient.is_zero()) return;
  const auto [term, is_new] = form.try_emplace(unknown, coefficient);
  if (!is_new && (term->second = term->second + coefficient).is_zero()) form.erase(term);
}

/// form + factor * other.
template <class Scalar>
[[nodiscard]] Sparse<Scalar> plus(Sparse<Scalar> form, const std::type_identity_t<Scalar>& factor,
                                  const Sparse<Scalar>& other) {
  for (const auto& [unknown, coefficient] : other) add_term(form, unknown, factor * coefficient);
  return form;
}

template <class Scalar>
[[nodiscard]] Sparse<Scalar> times(const std::type_identity_t<Scalar>& factor, const Sparse<Scalar>& form) {
  return plus({}, factor, form);
}

/// The multiple whose last coefficient is 1, if the form is not 0.
template <class Scalar>
[[nodiscard]] Sparse<Scalar> monic(const Sparse<Scalar>& form) {
  return form.empty() ? form : times(inverse(form.rbegin()->second), form);
}

/// The span of some forms that are known to vanish.
template <class Scalar>
class Echelon {
 public:
  /// The one form that differs from `form` by a member of the span, and has no unknown that a member ends in.
  [[nodiscard]] Sparse<Scalar> reduce(Sparse<Scalar> form) const {
    Sparse<Scalar> rest;
    while (!form.empty()) {
      auto last = form.extract(std::prev(form.end()));
      if (const auto row = rows_.find(last.key()); row != rows_.end()) {
        form = plus(std::move(form), last.mapped(), row->second);
      } else {
        rest.insert(std::move(last));
      }
    }
    return rest;
  }

  /// Returns whether the span has grown.
  bool add(Sparse<Scalar> form) {
    form = reduce(std::move(form));
    if (form.empty()) return false;
    const auto last = form.extract(std::prev(form.end()));
    rows_.emplace(last.key(), times(-inverse(last.mapped()), form));
    return true;
  }

 private:
  std::map<std::uint32_t, Sparse<Scalar>> rows_;  // An unknown in terms of lower ones.
};

}  // namespace edmc
