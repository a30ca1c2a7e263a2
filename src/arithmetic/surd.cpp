#include "arithmetic/surd.hpp"

#include <bit>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace edmc {
namespace {

thread_local SurdMeter* newest_meter = nullptr;

}  // namespace

SurdMeter::SurdMeter(std::function<void(std::size_t)> spend)
    : spend_(std::move(spend)), outer_(std::exchange(newest_meter, this)) {}

SurdMeter::~SurdMeter() { newest_meter = outer_; }

void SurdMeter::charge(std::size_t effort) {
  SurdMeter* meter = newest_meter;
  if (meter != nullptr && (meter->unreported_ += effort) > 20'000) meter->spend_(std::exchange(meter->unreported_, 0));
}

struct Surd::Root {
  Surd radicand;
  std::size_t floor;  // From 1; the rationals are on floor 0.
};

/// a + b sqrt(r), with b not 0.
struct Surd::Parts {
  Surd a, b;
  std::shared_ptr<const Root> root;

  /// The product with a - b sqrt(r).
  [[nodiscard]] Surd norm() const { return a * a - b * b * root->radicand; }
};

Surd::Surd(Rational value) : rational_(std::move(value)) {
  const std::size_t bits = rational_.bits();
  if (bits > most_bits) throw std::domain_error("a number has too many digits");
  SurdMeter::charge(150 + (bits < 60 ? 0 : 8 * bits));
}

Surd::Surd(Surd a, Surd b, const std::shared_ptr<const Root>& root) {
  if (b.is_zero()) {
    *this = std::move(a);
  } else {
    parts_ = std::make_shared<const Parts>(Parts{std::move(a), std::move(b), root});
  }
}

std::size_t Surd::floor() const { return parts_ ? parts_->root->floor : 0; }

Surd operator+(const Surd& x, const Surd& y) {
  if (x.floor() < y.floor()) return y + x;
  if (y.is_zero()) return x;
  if (!x.parts_) return x.is_zero() ? y : Surd(x.rational_ + y.rational_);
  const auto& [a, b, root] = *x.parts_;
  if (x.floor() > y.floor()) return {a + y, b, root};
  return {a + y.parts_->a, b + y.parts_->b, root};
}

Surd operator-(const Surd& x) {
  if (x.is_zero()) return x;
  return x.parts_ ? Surd(-x.parts_->a, -x.parts_->b, x.parts_->root) : Surd(-x.rational_);
}

Surd operator*(const Surd& x, const Surd& y) {
  if (x.is_zero() || y.is_zero()) return {};
  if (x.floor() < y.floor()) return y * x;
  if (!x.parts_) return x.rational_ * y.rational_;
  const auto& [a, b, root] = *x.parts_;
  if (x.floor() > y.floor()) return {a * y, b * y, root};
  return {a * y.parts_->a + b * y.parts_->b * root->radicand, a * y.parts_->b + b * y.parts_->a, root};
}

Surd inverse(const Surd& x) {
  if (!x.parts_) return Rational(1) / x.rational_;
  return Surd(x.parts_->a, -x.parts_->b, x.parts_->root) * inverse(x.parts_->norm());
}

bool operator==(const Surd& x, const Surd& y) {
  if (x.floor() != y.floor()) return false;
  return x.parts_ ? x.parts_->a == y.parts_->a && x.parts_->b == y.parts_->b : x.rational_ == y.rational_;
}

int Surd::sign() const {
  if (!parts_) return rational_.sign();
  const int first = parts_->a.sign(), second = parts_->b.sign();
  if (first * second >= 0) return first != 0 ? first : second;
  return first * parts_->norm().sign();  // The term with the larger square wins.
}

double Surd::estimate() const {
  if (!parts_) return rational_.to_double();
  return parts_->a.estimate() + parts_->b.estimate() * std::sqrt(std::abs(parts_->root->radicand.estimate()));
}

std::vector<Rational> Surd::coefficients() const {
  if (!parts_) return is_zero() ? std::vector<Rational>() : std::vector{rational_};
  std::vector<Rational> list = parts_->a.coefficients();
  list.resize(std::size_t{1} << (floor() - 1));
  for (Rational& coefficient : parts_->b.coefficients()) list.push_back(std::move(coefficient));
  return list;
}

Surd Tower::number(std::span<const Rational> coefficients) const {
  if (coefficients.size() <= 1) return coefficients.empty() ? Surd() : Surd(coefficients[0]);
  const std::size_t floor = std::bit_width(coefficients.size() - 1);
  if (floor > roots_.size()) throw std::domain_error("a number uses a root that the field does not have");
  const std::size_t half = std::size_t{1} << (floor - 1);
  return {number(coefficients.first(half)), number(coefficients.subspan(half)), roots_[floor - 1]};
}

// (p + q sqrt(r))^2 = a + b sqrt(r) means p^2 + q^2 r = a and 2pq = b. If b is 0 then so is p or q. Otherwise
// p^2 - q^2 r is a root of the norm, which gives p^2.
std::optional<Surd> Tower::some_root(const Surd& x, std::size_t floor) const {
  if (floor == 0) return x.rational_.sign() < 0 ? std::nullopt : std::optional<Surd>(x.rational_.exact_sqrt());
  const auto& root = roots_[floor - 1];
  if (x.floor() < floor) {
    if (auto p = some_root(x, floor - 1)) return p;
    if (auto q = some_root(x / root->radicand, floor - 1)) return Surd(0, *q, root);
  } else if (const auto difference = some_root(x.parts_->norm(), floor - 1)) {
    for (const Surd& twice_square : {x.parts_->a + *difference, x.parts_->a - *difference}) {
      if (auto p = some_root(twice_square / 2, floor - 1)) return Surd(*p, x.parts_->b / (*p * 2), root);
    }
  }
  return std::nullopt;
}

std::optional<Surd> Tower::find_root(const Surd& x) const {
  const std::optional<Surd> found = some_root(x, roots_.size());
  return found && found->sign() < 0 ? -*found : found;
}

Surd Tower::root(const Surd& x) {
  if (x.sign() < 0) throw std::domain_error("a negative number has no real root");
  if (auto found = find_root(x)) return *found;
  if (roots_.size() == most_roots) throw std::domain_error("the field has too many square roots");
  roots_.push_back(std::make_shared<const Surd::Root>(Surd::Root{x, roots_.size() + 1}));
  return {0, 1, roots_.back()};
}

}  // namespace edmc
