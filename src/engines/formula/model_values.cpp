#include "engines/formula/model_values.hpp"

#include <algorithm>
#include <exception>

// FLINT last.
#include "arithmetic/univariate.hpp"

namespace edmc::formula {
namespace {

constexpr int precision = 256, most_depth = 50;
constexpr long most_degree = 2000;
constexpr std::size_t most_digits = 100'000;

struct Malformed : std::exception {};

void require(bool condition) {
  if (!condition) throw Malformed();
}

/// Counts real roots by Sturm's theorem.
class SturmChain {
 public:
  SturmChain(Univariate polynomial, const Context& context) : context_(context) {
    chain_.push_back(std::move(polynomial));
    chain_.push_back(chain_[0].derivative());
    while (chain_.back().degree() > 0) {
      context.check();
      const Univariate rest = chain_[chain_.size() - 2] % chain_.back();
      require(rest.degree() >= 0);  // Else it has a repeated root.
      chain_.push_back(rest * Univariate(-1 / rest.content(), 0));
    }
  }

  /// The k-th real root, from 1 up.
  [[nodiscard]] ModelValue root(std::int64_t k) const {
    const Univariate& polynomial = chain_[0];
    Rational upper = 1;
    for (long power = 0; power < polynomial.degree(); ++power) {
      const Rational bound = 1 + abs(polynomial.coefficient(power) / polynomial.coefficient(polynomial.degree()));
      while (upper <= bound) upper *= 2;
    }
    // The root lies in (lower, upper]. The first cut is at 0, so a root there is met exactly.
    Rational lower = -upper;
    int at_lower = sign_changes(lower), at_upper = sign_changes(upper);
    const int at_root = at_lower - static_cast<int>(k);
    require(at_root >= at_upper);
    while (at_lower - at_upper > 1 || (lower.sign() < 0 && upper.sign() > 0)) {
      const Rational middle = (lower + upper) / 2;
      const int changes = sign_changes(middle);
      (changes > at_root ? lower : upper) = middle, (changes > at_root ? at_lower : at_upper) = changes;
    }
    const int above = polynomial(upper).sign();
    if (above == 0) return {upper, true};
    while (upper - lower > abs(upper) * Rational::power_of_two(-precision)) {
      context_.check();
      const Rational middle = (lower + upper) / 2;
      (polynomial(middle).sign() == above ? upper : lower) = middle;
    }
    const Rational simplest = Rational::simplest_between(lower, upper);  // z3 may write a rational as a root.
    return polynomial(simplest).sign() == 0 ? ModelValue{simplest, true} : ModelValue{upper, false};
  }

 private:
  [[nodiscard]] int sign_changes(const Rational& x) const {
    int changes = 0, last = 0;
    for (const Univariate& member : chain_) {
      context_.check();
      const int sign = member(x).sign();
      changes += sign * last < 0 ? 1 : 0;
      if (sign != 0) last = sign;
    }
    return changes;
  }

  std::vector<Univariate> chain_;
  const Context& context_;
};

class Parser {
 public:
  Parser(std::string_view text, const Context& context) : text_(text), context_(context) {}

  std::vector<ModelValue> bindings(std::span<const std::string> names) {
    std::vector<ModelValue> values;
    require(take("("));
    for (const std::string& name : names) {
      require(take("(") && take(name));
      values.push_back(value());
      require(take(")"));
    }
    require(take(")"));
    return values;
  }

 private:
  std::string_view next() {
    text_.remove_prefix(std::min(text_.find_first_not_of(" \t\r\n"), text_.size()));
    require(!text_.empty());
    const std::string_view token = text_.substr(0, std::max<std::size_t>(1, text_.find_first_of("() \t\r\n")));
    text_.remove_prefix(token.size());
    return token;
  }

  bool take(std::string_view token) {
    const std::string_view before = text_;
    if (next() == token) return true;
    text_ = before;
    return false;
  }

  /// A rational, or z3's (root-obj polynomial k).
  ModelValue value() {
    const std::string_view before = text_;
    if (!take("(") || !take("root-obj")) {
      text_ = before;
      return {constant(term(0)), true};
    }
    Univariate polynomial = term(0);
    const long index = small_count(term(0));
    require(take(")") && index >= 1 && index <= polynomial.degree());
    return SturmChain(std::move(polynomial), context_).root(index);
  }

  static Rational constant(const Univariate& polynomial) {
    require(polynomial.degree() <= 0);
    return polynomial.coefficient(0);
  }

  static long small_count(const Univariate& polynomial) {
    const std::int64_t count = constant(polynomial).small_integer().value_or(-1);
    require(count >= 0 && count <= most_degree);
    return count;
  }

  static Rational decimal(std::string_view token) {
    const std::size_t point = std::min(token.find('.'), token.size());
    const std::string_view fraction = token.substr(std::min(point + 1, token.size()));
    require(token.size() <= most_digits);
    const std::optional<Rational> digits = Rational::parse(std::string(token.substr(0, point)).append(fraction));
    if (!digits) throw Malformed();
    return *digits / Rational::power_of_ten(static_cast<int>(fraction.size()));
  }

  Univariate term(int depth) {
    context_.check();
    require(depth < most_depth);
    const std::string_view token = next();
    if (token == "(") return application(depth + 1);
    return token == "x" ? Univariate(1, 1) : Univariate(decimal(token), 0);
  }

  Univariate application(int depth) {
    const std::string_view operation = next();
    Univariate result = term(depth);
    if (operation == "-" && take(")")) return Univariate() - result;
    while (!take(")")) apply(operation, result, term(depth));
    return result;
  }

  static void apply(std::string_view operation, Univariate& left, const Univariate& right) {
    if (operation == "+") {
      left = left + right;
    } else if (operation == "-") {
      left = left - right;
    } else if (operation == "*") {
      left = left * right;
    } else if (operation == "^") {
      require((left - Univariate(1, 1)).degree() < 0);
      left = Univariate(1, small_count(right));
    } else {
      require(operation == "/" && right.degree() == 0);
      left = left * Univariate(1 / constant(right), 0);
    }
    require(left.degree() <= most_degree && left.bits() <= 100 * most_digits);
  }

  std::string_view text_;
  const Context& context_;
};

}  // namespace

std::optional<std::vector<ModelValue>> read_model(std::string_view reply, std::span<const std::string> names,
                                                  const Context& context) {
  try {
    return Parser(reply, context).bindings(names);
  } catch (const Malformed&) {
    return std::nullopt;
  }
}

}  // namespace edmc::formula
