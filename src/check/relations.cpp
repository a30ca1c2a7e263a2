// The rules of a RelationProof. Every solution in a case lies in one of the cases that a rule returns.
#include <iterator>
#include <stdexcept>
#include <utility>

#include "check/arguments.hpp"
#include "check/rejection.hpp"
#include "check/relation_case.hpp"

namespace edmc::check {
namespace {

void close_all_cases(const Core& core, const RelationProof& proof, const Context& context) {
  std::vector<RelationCase> open{RelationCase(core)};
  for (const relation::Step& step : proof.steps) {
    context.check();
    require(!open.empty(), "the proof goes on after its last case");
    std::vector<RelationCase> cases = open.back().split(step);
    open.pop_back();
    open.insert(open.end(), std::make_move_iterator(cases.rbegin()), std::make_move_iterator(cases.rend()));
  }
  require(open.empty(), "the proof leaves a case open");
}

}  // namespace

RelationCase::Cases RelationCase::cases(const relation::Coincidence& step) const {
  require(core_->distinct, "the proof needs distinct points, and the question does not ask for them");
  require(simplify(read(step.pair)).empty(), "two points are not forced to coincide");
  return {};
}

RelationCase::Cases RelationCase::cases(const relation::Clash& /*step*/) const {
  require(clashes(), "the distances do not clash");
  return {};
}

// Perpendicular vectors that are not 0 are independent.
RelationCase::Cases RelationCase::cases(const relation::Perpendicular& step) const {
  require(std::cmp_greater(step.vectors.size(), core_->dimension), "the perpendicular vectors fit the dimension");
  require(step.vectors.size() <= core_->points + 1, "a step has too many vectors");
  Tower field = field_;
  if (step.root) field.root(field_.number(*step.root));
  std::vector<PointSum> earlier;
  Cases left;
  for (const relation::Sum& sum : step.vectors) {
    const PointSum vector = read(sum, field);
    for (const PointSum& other : earlier) {
      require(inner_product(vector, other).empty(), "two vectors are not known to be perpendicular");
    }
    const std::optional<Surd> squared = value_of(inner_product(vector, vector));
    if (!squared || squared->sign() == 0) left.push_back(where_zero({vector}, field));
    earlier.push_back(vector);
  }
  return left;
}

RelationCase::Cases RelationCase::cases(const relation::Squares& step) const {
  require(step.weights.size() == step.vectors.size(), "the squares and their weights differ in number");
  std::vector<PointSum> vectors;
  Quadratic sum;
  for (std::size_t k = 0; k < step.weights.size(); ++k) {
    const Surd weight = field_.number(step.weights[k]);
    require(weight.sign() > 0, "the weight of a square is not positive");
    const PointSum& vector = vectors.emplace_back(read(step.vectors[k], field_));
    sum = plus(std::move(sum), weight, inner_product(vector, vector));
  }
  const std::optional<Surd> value = value_of(sum);
  if (!value) throw Rejection("a sum of squares is not known");
  const int sign = value->sign();
  require(sign <= 0, "a sum of squares is positive");
  if (sign < 0) return {};
  return {where_zero(vectors, field_)};
}

std::vector<RelationCase> RelationCase::split(const relation::Step& step) const {
  return std::visit([this](const auto& rule) { return cases(rule); }, step);
}

void refute(const Core& core, const RelationProof& proof, const Context& context) {
  require(core.points <= RelationProof::most_points, "the proof is about too many points");
  std::int64_t nanoseconds = 0;
  const SurdMeter meter([&](std::size_t effort) {
    context.check();
    nanoseconds += static_cast<std::int64_t>(effort);
    require(nanoseconds / 1000 <= RelationProof::most_work, "the proof takes too much arithmetic");
  });
  try {
    close_all_cases(core, proof, context);
  } catch (const std::domain_error& error) {
    throw Rejection(error.what());
  }
}

}  // namespace edmc::check
