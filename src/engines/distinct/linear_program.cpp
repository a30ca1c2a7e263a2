// The dual simplex method with no objective. Bland's rule, the least index both out and in, keeps it from cycling.
#include "engines/distinct/linear_program.hpp"

#include <algorithm>

namespace edmc::distinct {
namespace {

/// For each basic unknown, the one equation that has it, with coefficient 1.
using Tableau = std::map<std::uint32_t, Sparse<Surd>>;

void cancel(Sparse<Surd>& equation, std::uint32_t basic, const Sparse<Surd>& row) {
  const auto term = equation.find(basic);
  if (term == equation.end()) return;
  const Surd factor = -term->second;
  equation = plus(std::move(equation), factor, row);
}

void make_basic(Tableau& tableau, std::uint32_t unknown, const Sparse<Surd>& equation) {
  Sparse<Surd> row = times(inverse(equation.at(unknown)), equation);
  for (auto& [basic, other] : tableau) cancel(other, unknown, row);
  tableau.emplace(unknown, std::move(row));
}

Surd value_in(const Sparse<Surd>& row) { return row.contains(0) ? -row.at(0) : Surd(); }

}  // namespace

std::optional<Sparse<Surd>> solve_nonnegative(std::vector<Sparse<Surd>> equations) {
  Tableau tableau;
  for (Sparse<Surd>& equation : equations) {
    for (const auto& [basic, row] : tableau) cancel(equation, basic, row);
    if (equation.empty()) continue;
    const auto first = equation.upper_bound(0);
    if (first == equation.end()) return std::nullopt;
    make_basic(tableau, first->first, equation);
  }
  while (true) {
    const auto leaving = std::ranges::find_if(tableau, [](const auto& row) { return value_in(row.second).sign() < 0; });
    if (leaving == tableau.end()) break;
    const Sparse<Surd> row = std::move(tableau.extract(leaving).mapped());
    const auto entering = std::ranges::find_if(row, [](const auto& term) { return term.second.sign() < 0; });
    if (entering == row.end()) return std::nullopt;
    make_basic(tableau, entering->first, row);
  }
  Sparse<Surd> solution;
  for (const auto& [basic, row] : tableau) add_term(solution, basic, value_in(row));
  return solution;
}

}  // namespace edmc::distinct
