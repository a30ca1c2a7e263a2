// The rules of a PlaneProof. Every solution in a case lies in one of the cases that a rule returns.
#include <iterator>

#include "check/arguments.hpp"
#include "check/plane_case.hpp"
#include "check/rejection.hpp"

namespace edmc::check {
namespace {

Surd known(const Quadratic& quadratic) {
  std::optional<Surd> value = value_of(quadratic);
  if (!value) throw Rejection("a step uses a length or an angle that is not known");
  return std::move(*value);
}

void close_all_cases(const Core& core, const PlaneProof& proof, const Context& context) {
  std::vector<PlaneCase> open{PlaneCase(core)};
  for (const plane::Step& step : proof.steps) {
    context.check();
    require(!open.empty(), "the proof goes on after its last case");
    std::vector<PlaneCase> cases = open.back().split(step);
    open.pop_back();
    open.insert(open.end(), std::make_move_iterator(cases.rbegin()), std::make_move_iterator(cases.rend()));
  }
  require(open.empty(), "the proof leaves a case open");
}

}  // namespace

PlaneCase::Cases PlaneCase::cases(const plane::Coincidence& step) const {
  require(core_->distinct, "the proof needs distinct points, and the question does not ask for them");
  require(simplify(read(step.pair)).empty(), "two points are not forced to coincide");
  return {};
}

PlaneCase::Cases PlaneCase::cases(const plane::Clash& /*step*/) const {
  require(clashes(), "the distances do not clash");
  return {};
}

// If the common length is not 0, conjugating s = u + v + w gives 1/s = 1/u + 1/v + 1/w, which is
// (u + v)(v + w)(w + u) = 0.
PlaneCase::Cases PlaneCase::cases(const plane::Rhombus& step) const {
  const PlaneVector u = read(step.u), v = read(step.v), w = read(step.w), sum = plus(plus(u, 1, v), 1, w);
  const Quadratic length = inner_product(sum, sum);
  require(inner_product(u, u) == length && inner_product(v, v) == length && inner_product(w, w) == length,
          "the sides of a rhombus are not known to be equal");
  return {where_zero({plus(u, 1, v)}, field_), where_zero({plus(v, 1, w)}, field_),
          where_zero({plus(w, 1, u)}, field_)};
}

// m = u conj(v) has a known real part and modulus, and |v|^2 u = m v.
PlaneCase::Cases PlaneCase::cases(const plane::Triangle& step) const {
  const PlaneVector u = read(step.u), v = read(step.v);
  const Surd uu = known(inner_product(u, u)), vv = known(inner_product(v, v)), real = known(inner_product(u, v));
  const Surd squared_imaginary = uu * vv - real * real;
  if (squared_imaginary.sign() < 0) return {};
  Tower field = field_;
  const Surd imaginary = field.root(squared_imaginary);
  const auto with = [&](const ComplexSurd& m) { return where_zero({plus(times(vv, u), -m, v)}, field); };
  if (imaginary.is_zero()) return {with(real)};
  return {with({real, imaginary}), with({real, -imaginary})};
}

// The same, where m is real because the points are.
PlaneCase::Cases PlaneCase::cases(const plane::Line& step) const {
  require(core_->dimension <= 1, "a step needs the points to lie on a line");
  const PlaneVector u = read(step.u), v = read(step.v);
  const Surd uu = known(inner_product(u, u)), vv = known(inner_product(v, v));
  Tower field = field_;
  const Surd m = field.root(uu * vv);
  return {where_zero({plus(times(vv, u), -m, v)}, field), where_zero({plus(times(vv, u), m, v)}, field)};
}

PlaneCase::Cases PlaneCase::cases(const plane::Squares& step) const {
  require(step.weights.size() == step.vectors.size(), "the squares and their weights differ in number");
  std::vector<PlaneVector> vectors;
  Quadratic sum;
  for (std::size_t k = 0; k < step.weights.size(); ++k) {
    const Surd weight = field_.number(step.weights[k]);
    require(weight.sign() > 0, "the weight of a square is not positive");
    const PlaneVector& vector = vectors.emplace_back(read(step.vectors[k]));
    sum = plus(std::move(sum), weight, inner_product(vector, vector));
  }
  const int sign = known(sum).sign();
  require(sign <= 0, "a sum of squares is positive");
  if (sign < 0) return {};
  return {where_zero(vectors, field_)};
}

std::vector<PlaneCase> PlaneCase::split(const plane::Step& step) const {
  return std::visit([this](const auto& rule) { return cases(rule); }, step);
}

void refute(const Core& core, const PlaneProof& proof, const Context& context) {
  require(core.dimension <= 2, "the proof is about the plane, and the question has more dimensions");
  require(core.points <= PlaneProof::most_points, "the proof is about too many points");
  std::int64_t nanoseconds = 0;
  const SurdMeter meter([&](std::size_t effort) {
    context.check();
    nanoseconds += static_cast<std::int64_t>(effort);
    require(nanoseconds / 1000 <= PlaneProof::most_work, "the proof takes too much arithmetic");
  });
  try {
    close_all_cases(core, proof, context);
  } catch (const std::domain_error& error) {
    throw Rejection(error.what());
  }
}

}  // namespace edmc::check
