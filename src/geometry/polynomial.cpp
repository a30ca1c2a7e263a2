#include "geometry/polynomial.hpp"

#include <algorithm>
#include <cstdlib>

// FLINT last.
#include "arithmetic/flint.hpp"

#include <flint/fmpq_mpoly.h>

namespace edmc {

struct PolynomialRing::State {
  std::vector<std::string> names;
  std::size_t& allowance;
  const Context& context;
  fmpq_mpoly_ctx_t flint;
};

PolynomialRing::PolynomialRing(std::vector<std::string> names, std::size_t& allowance, const Context& context)
    : state_(new State{std::move(names), allowance, context, {}}) {
  fmpq_mpoly_ctx_init(state_->flint, std::max<slong>(1, std::ssize(state_->names)), ORD_LEX);
}

PolynomialRing::~PolynomialRing() { fmpq_mpoly_ctx_clear(state_->flint); }

struct Polynomial::Terms {
  explicit Terms(PolynomialRing::State& owner) : ring(owner) { fmpq_mpoly_init(value, ring.flint); }
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;
  ~Terms() { fmpq_mpoly_clear(value, ring.flint); }

  [[nodiscard]] std::size_t count() const { return value->zpoly->length; }
  /// The exponents and the coefficient of one term.
  [[nodiscard]] std::size_t words_each() const {
    return 2 + ring.names.size() / 8 + std::abs(fmpz_mpoly_max_bits(value->zpoly)) / 64;
  }

  PolynomialRing::State& ring;
  fmpq_mpoly_t value;
};

Polynomial::Polynomial(PolynomialRing::State& ring) : terms_(std::make_shared<Terms>(ring)) {}

Polynomial::Polynomial(const PolynomialRing& ring, const Rational& constant) : Polynomial(*ring.state_) {
  fmpq_mpoly_set_fmpq(terms_->value, raw(constant), terms_->ring.flint);
}

Polynomial Polynomial::unknown(const PolynomialRing& ring, std::size_t number) {
  if (number >= ring.state_->names.size()) throw std::domain_error("no such unknown");
  Polynomial result(*ring.state_);
  fmpq_mpoly_gen(result.terms_->value, static_cast<slong>(number), ring.state_->flint);
  return result;
}

Polynomial& Polynomial::charged() {
  constexpr std::size_t overhead = 8;
  const std::size_t words = overhead + terms_->count() * terms_->words_each();
  if (words > terms_->ring.allowance) throw TooLarge("its polynomials have too many terms");
  terms_->ring.allowance -= words;
  terms_->ring.context.check();
  return *this;
}

// One call of FLINT cannot be interrupted, so it has to be short.
void Polynomial::check_product(const Polynomial& other) const {
  constexpr std::size_t most_words = 30'000'000;
  const std::size_t words = terms_->words_each() + other.terms_->words_each();
  if (terms_->count() * other.terms_->count() > most_words / words) throw TooLarge("a polynomial has too many terms");
}

Polynomial Polynomial::operator+(const Polynomial& other) const {
  Polynomial sum(terms_->ring);
  fmpq_mpoly_add(sum.terms_->value, terms_->value, other.terms_->value, terms_->ring.flint);
  return sum.charged();
}

Polynomial Polynomial::operator-(const Polynomial& other) const {
  Polynomial difference(terms_->ring);
  fmpq_mpoly_sub(difference.terms_->value, terms_->value, other.terms_->value, terms_->ring.flint);
  return difference.charged();
}

Polynomial Polynomial::operator*(const Polynomial& other) const {
  check_product(other);
  Polynomial product(terms_->ring);
  fmpq_mpoly_mul(product.terms_->value, terms_->value, other.terms_->value, terms_->ring.flint);
  return product.charged();
}

Polynomial Polynomial::operator/(const Polynomial& other) const {
  check_product(other);
  Polynomial quotient(terms_->ring);
  if (other.sign() == 0 ||
      fmpq_mpoly_divides(quotient.terms_->value, terms_->value, other.terms_->value, terms_->ring.flint) == 0) {
    throw std::domain_error("the division of polynomials is not exact");
  }
  return quotient.charged();
}

std::optional<Rational> Polynomial::constant() const {
  if (fmpq_mpoly_is_fmpq(terms_->value, terms_->ring.flint) == 0) return std::nullopt;
  Rational value;
  fmpq_mpoly_get_fmpq(raw(value), terms_->value, terms_->ring.flint);
  return value;
}

// FLINT keeps a polynomial as a rational content times that primitive multiple.
int Polynomial::sign() const { return fmpq_sgn(terms_->value->content); }

std::string Polynomial::primitive_text() const {
  const std::vector<std::string>& names = terms_->ring.names;
  std::vector<ulong> exponents(names.size() + 1);
  std::string sum;
  Rational coefficient;
  for (slong term = 0; term < terms_->value->zpoly->length; ++term) {
    fmpz_set(whole(coefficient), terms_->value->zpoly->coeffs + term);
    fmpq_mpoly_get_term_exp_ui(exponents.data(), terms_->value, term, terms_->ring.flint);
    std::string factors;
    for (std::size_t k = 0; k < names.size(); ++k) {
      for (ulong power = 0; power < exponents[k]; ++power) factors += " " + names[k];
    }
    sum += factors.empty() ? " " + smt_text(coefficient) : " (* " + smt_text(coefficient) + factors + ")";
  }
  if (sum.empty()) return "0";
  return terms_->count() == 1 ? sum.substr(1) : "(+" + sum + ")";
}

std::string smt_text(const Rational& value) {
  if (value.sign() < 0) return "(- " + smt_text(-value) + ")";
  if (value.is_integer()) return value.to_string();
  return "(/ " + value.numerator().to_string() + " " + value.denominator().to_string() + ")";
}

}  // namespace edmc
