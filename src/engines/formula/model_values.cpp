#include "engines/formula/model_values.hpp"

#include <algorithm>
#include <stdexcept>

#include "arithmetic/flint.hpp"

// After arithmetic/flint.hpp.
#include <flint/fmpq_poly.h>

namespace edmc::formula {
namespace {

constexpr int precision = 256, most_depth = 50;
constexpr slong most_degree = 2000;
constexpr std::size_t most_digits = 100'000;

struct Malformed : std::exception {};

void require(bool condition) {
  if (!condition) throw Malformed();
}

/// A polynomial in one variable.
class Univariate {
 public:
  Univariate() { fmpq_poly_init(&value_); }
  Univariate(Univariate&& other) noexcept : Univariate() { fmpq_poly_swap(&value_, &other.value_); }
  ~Univariate() { fmpq_poly_clear(&value_); }

  fmpq_poly_struct* get() { return &value_; }
  [[nodiscard]] const fmpq_poly_struct* get() const { return &value_; }
  [[nodiscard]] slong degree() const { return fmpq_poly_degree(&value_); }
  /// Of all coefficients together, at most.
  [[nodiscard]] std::size_t bits() const {
    return (degree() + 1) * (std::abs(_fmpz_vec_max_bits(value_.coeffs, value_.length)) + fmpz_bits(value_.den));
  }
  [[nodiscard]] Rational coefficient(slong power) const {
    Rational result;
    fmpq_poly_get_coeff_fmpq(raw(result), &value_, power);
    return result;
  }
  [[nodiscard]] int sign_at(const Rational& x) const {
    Rational result;
    fmpq_poly_evaluate_fmpq(raw(result), &value_, raw(x));
    return result.sign();
  }

 private:
  fmpq_poly_struct value_;
};

/// Counts real roots by Sturm's theorem.
class SturmChain {
 public:
  SturmChain(Univariate polynomial, const Context& context) : context_(context) {
    Univariate slope;
    fmpq_poly_derivative(slope.get(), polynomial.get());
    chain_.push_back(std::move(polynomial)), chain_.push_back(std::move(slope));
    while (chain_.back().degree() > 0) {
      context.check();
      Univariate rest;
      fmpq_poly_rem(rest.get(), chain_[chain_.size() - 2].get(), chain_.back().get());
      require(rest.degree() >= 0);  // Else it has a repeated root.
      Rational content;
      fmpq_poly_content(raw(content), rest.get());
      fmpq_poly_scalar_div_fmpq(rest.get(), rest.get(), raw(-content));
      chain_.push_back(std::move(rest));
    }
  }

  /// The k-th real root, from 1 up.
  [[nodiscard]] ModelValue root(std::int64_t k) const {
    const Univariate& polynomial = chain_[0];
    Rational upper = 1;
    for (slong power = 0; power < polynomial.degree(); ++power) {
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
    const int above = polynomial.sign_at(upper);
    if (above == 0) return {upper, true};
    while (upper - lower > abs(upper) * Rational::power_of_two(-precision)) {
      context_.check();
      const Rational middle = (lower + upper) / 2;
      (polynomial.sign_at(middle) == above ? upper : lower) = middle;
    }
    const Rational simplest = Rational::simplest_between(lower, upper);  // z3 may write a rational as a root.
    return polynomial.sign_at(simplest) == 0 ? ModelValue{simplest, true} : ModelValue{upper, false};
  }

 private:
  [[nodiscard]] int sign_changes(const Rational& x) const {
    int changes = 0, last = 0;
    for (const Univariate& member : chain_) {
      context_.check();
      const int sign = member.sign_at(x);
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
    const slong index = small_count(term(0));
    require(take(")") && index >= 1 && index <= polynomial.degree());
    return SturmChain(std::move(polynomial), context_).root(index);
  }

  static Rational constant(const Univariate& polynomial) {
    require(polynomial.degree() <= 0);
    return polynomial.coefficient(0);
  }

  static slong small_count(const Univariate& polynomial) {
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
    Univariate result;
    if (token == "x") {
      fmpq_poly_set_coeff_si(result.get(), 1, 1);
    } else {
      fmpq_poly_set_fmpq(result.get(), raw(decimal(token)));
    }
    return result;
  }

  Univariate application(int depth) {
    const std::string_view operation = next();
    Univariate result = term(depth);
    if (operation == "-" && take(")")) {
      fmpq_poly_neg(result.get(), result.get());
      return result;
    }
    while (!take(")")) apply(operation, result, term(depth));
    return result;
  }

  static void apply(std::string_view operation, Univariate& left, const Univariate& right) {
    if (operation == "+") {
      fmpq_poly_add(left.get(), left.get(), right.get());
    } else if (operation == "-") {
      fmpq_poly_sub(left.get(), left.get(), right.get());
    } else if (operation == "*") {
      fmpq_poly_mul(left.get(), left.get(), right.get());
    } else if (operation == "^") {
      require(fmpq_poly_is_gen(left.get()) != 0);
      fmpq_poly_shift_right(left.get(), left.get(), 1);
      fmpq_poly_shift_left(left.get(), left.get(), small_count(right));
    } else {
      require(operation == "/" && right.degree() == 0);
      fmpq_poly_scalar_div_fmpq(left.get(), left.get(), raw(constant(right)));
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
