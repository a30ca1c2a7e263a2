#include "engines/formula.hpp"

#include <algorithm>
#include <chrono>
#include <system_error>

#include "edmc/error.hpp"
#include "engines/formula/child_process.hpp"
#include "engines/formula/coordinates.hpp"
#include "engines/formula/statement.hpp"
#include "geometry/polynomial.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

constexpr std::size_t most_reply_bytes = 64'000'000, most_verdict_bytes = 10'000;

std::string too_large(const TooLarge& cause) { return std::string("The formula is too large: ") + cause.what() + "."; }

FormulaAnswer unknown_because(std::string reason) { return {Verdict::unknown, std::move(reason)}; }

std::string_view first_line(std::string_view text) { return text.substr(0, text.find_first_of("\r\n")); }

}  // namespace

std::string formula_text(const Core& core, Method method, const Context& context) {
  try {
    return formula::state_formula(formula::Completion(core, method, context), context).text;
  } catch (const TooLarge& cause) {
    throw InputError(too_large(cause));
  }
}

struct FormulaRun::State {
  State(const std::string& solver, const Context& run_context)
      : subject("The SMT solver '" + printable(solver) + "'"), context(run_context) {}

  void start(const Core& core, Method method, const std::string& solver) {
    formula::Statement statement = formula::state_formula(completion.emplace(core, method, context), context);
    if (statement.truth) {
      answer = *statement.truth ? yes({}) : FormulaAnswer{Verdict::no};
      answer->contradiction = std::move(statement.contradiction);
      return;
    }
    statement.text += "(get-value (";
    for (const Pair pair : completion->unknowns())
      statement.text += names.emplace_back(formula::unknown_name(pair)) + " ";
    child.emplace(std::vector<std::string>{solver, "-in", "-smt2"}, statement.text + "))\n(exit)\n");
  }

  [[nodiscard]] FormulaAnswer yes(const std::vector<formula::ModelValue>& values) const {
    std::optional<Points> points = formula::coordinates_of(*completion, values, context);
    if (!points) return unknown_because(subject + " gave values that do not satisfy the formula.");
    FormulaAnswer found{Verdict::yes, {}, std::move(*points)};
    for (std::size_t k = 0; k < values.size(); ++k) {
      const Pair pair = completion->unknowns()[k];
      if (values[k].exact) found.rational_values.push_back({pair.a, pair.b, values[k].value});
    }
    return found;
  }

  /// Whether the rest of the output cannot matter. Only a model is worth waiting for.
  [[nodiscard]] bool has_said_enough() const {
    const std::string_view start = std::string_view(child->output()).substr(0, most_verdict_bytes);
    const std::string_view line = first_line(start);
    if (line == "sat") return child->output().size() > most_reply_bytes;
    return line.size() < start.size() || start.size() == most_verdict_bytes;
  }

  FormulaAnswer interpret() {
    const std::string ending = child->stop();
    const std::string_view output = child->output(), line = first_line(output);
    if (line == "unsat") return {Verdict::no};
    if (line == "sat") {
      if (const auto values = formula::read_model(output.substr(line.size()), names, context)) return yes(*values);
    }
    for (const std::string_view sign : {"out of memory", "bad_alloc", "memory exceeded"}) {
      if (output.find(sign) != std::string_view::npos) return unknown_because(subject + " ran out of memory.");
    }
    if (line == "sat") return unknown_because(subject + " said sat, but gave no readable model, and " + ending + ".");
    if (line == "unknown" || line == "timeout") return unknown_because(subject + " gave up.");
    if (output.empty()) return unknown_because(subject + " " + ending + " before it answered.");
    return unknown_because(subject + " answered neither sat nor unsat, but '" + printable(line) + "'.");
  }

  std::string subject;
  const Context& context;
  std::optional<formula::Completion> completion;
  std::vector<std::string> names;
  std::optional<formula::ChildProcess> child;
  std::optional<FormulaAnswer> answer;
};

FormulaRun::FormulaRun(const Core& core, Method method, const std::string& solver, const Context& context)
    : state_(std::make_unique<State>(solver, context)) {
  try {
    state_->start(core, method, solver);
  } catch (const TooLarge& cause) {
    state_->answer = unknown_because(too_large(cause));
  } catch (const std::system_error& cause) {
    const bool missing = cause.code() == std::errc::no_such_file_or_directory;
    state_->answer =
        unknown_because(state_->subject + (missing ? " was not found: install z3, or name another solver."
                                                   : " could not be started: " + cause.code().message() + "."));
  }
}

FormulaRun::~FormulaRun() = default;

std::optional<FormulaAnswer> FormulaRun::wait(double seconds) {
  const auto start = std::chrono::steady_clock::now();
  while (!state_->answer) {
    state_->context.check();
    const double left = seconds - std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (!state_->child->read(static_cast<int>(std::clamp(1000 * left, 0.0, 20.0))) || state_->has_said_enough()) {
      state_->answer = state_->interpret();
    } else if (left <= 0) {
      break;
    }
  }
  return state_->answer;
}

}  // namespace edmc
