#include "arithmetic/linear_system.hpp"

#include <iterator>

namespace edmc {

void add_multiple(LinearForm& form, const Rational& factor, const LinearForm& other) {
  for (const auto& [unknown, coefficient] : other) {
    const auto term = form.try_emplace(unknown).first;
    term->second += factor * coefficient;
    if (term->second.is_zero()) form.erase(term);
  }
}

LinearForm squared_length_form(const LinearForm& weights) {
  LinearForm form;
  for (auto u = weights.begin(); u != weights.end(); ++u) {
    for (auto v = std::next(u); v != weights.end(); ++v) form[v->first << 32 | u->first] = -(u->second * v->second);
  }
  return form;
}

LinearSystem::Reduced LinearSystem::reduce(LinearForm form) const {
  Reduced reduced;
  while (!form.empty()) {
    auto term = form.extract(std::prev(form.end()));
    if (const auto known = solved_.find(term.key()); known != solved_.end()) {
      add_multiple(form, term.mapped(), known->second.form);
      reduced.constant += term.mapped() * known->second.constant;
    } else {
      reduced.form.insert(std::move(term));
    }
  }
  return reduced;
}

std::optional<Rational> LinearSystem::value_of(LinearForm form) const {
  Reduced reduced = reduce(std::move(form));
  if (!reduced.form.empty()) return std::nullopt;
  return std::move(reduced.constant);
}

bool LinearSystem::add(LinearForm form, const Rational& value) {
  Reduced rest = reduce(std::move(form));
  if (rest.form.empty()) return false;
  const auto pivot = rest.form.extract(std::prev(rest.form.end()));
  for (auto& [unknown, coefficient] : rest.form) coefficient /= -pivot.mapped();
  rest.constant = (value - rest.constant) / pivot.mapped();
  solved_.emplace(pivot.key(), std::move(rest));
  return true;
}

}  // namespace edmc
