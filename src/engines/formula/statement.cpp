// The formula of a clique C. Take a maximal fully known clique K in it, test K, and let B be its metric basis. Some
// basis of C extends B by points outside K, so the formula is a disjunction over those extensions Y, of
//     D(y, y) > 0 over the base so far, for each y of Y in turn, and D(x, y) = 0 for all other x and y.
// Only the first basis in a fixed order is offered, which makes the disjunction a decision tree.
#include "engines/formula/statement.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_set>

#include "geometry/body.hpp"
#include "geometry/cayley_menger.hpp"
#include "reduce/conflict.hpp"

namespace edmc::formula {
namespace {

constexpr std::size_t most_words = 60'000'000, most_bytes = 64'000'000;
/// Of the points of one clique that are outside its known part. It bounds the depth of recursion too.
constexpr std::size_t most_loose_points = 500;

/// Terms joined by `and` or by `or`, with constants folded and repeats dropped.
class Junction {
 public:
  static Junction all() { return {"and", "true", "false"}; }
  static Junction any() { return {"or", "false", "true"}; }

  void add(std::string term) {
    if (term == absorbing_) decided_ = true;
    if (decided_ || term == neutral_) return;
    if (const auto [at, fresh] = seen_.insert(std::move(term)); fresh) terms_.push_back(&*at), bytes_ += at->size();
    if (bytes_ > most_bytes) throw TooLarge("its text would pass " + std::to_string(most_bytes / 1'000'000) + " MB");
  }

  [[nodiscard]] bool is_decided() const { return decided_; }
  [[nodiscard]] const std::vector<const std::string*>& terms() const { return terms_; }

  [[nodiscard]] std::string text() const {
    if (decided_ || terms_.empty()) return std::string(decided_ ? absorbing_ : neutral_);
    if (terms_.size() == 1) return *terms_[0];
    std::string joined = "(" + std::string(word_);
    for (const std::string* term : terms_) joined += "\n  " + *term;
    return joined + ")";
  }

 private:
  Junction(std::string_view word, std::string_view neutral, std::string_view absorbing)
      : word_(word), neutral_(neutral), absorbing_(absorbing) {}

  std::string_view word_, neutral_, absorbing_;
  std::unordered_set<std::string> seen_;
  std::vector<const std::string*> terms_;
  std::size_t bytes_ = 0;
  bool decided_ = false;
};

enum class Sign { zero, positive, not_negative };

std::string atom(const Polynomial& polynomial, Sign wanted) {
  const int sign = polynomial.sign();
  if (polynomial.constant()) {
    const bool holds = sign == 0 ? wanted != Sign::positive : sign > 0 && wanted != Sign::zero;
    return holds ? "true" : "false";
  }
  std::string relation = wanted == Sign::zero ? "" : sign > 0 ? ">" : "<";
  if (wanted != Sign::positive) relation += "=";
  return "(" + relation + " " + polynomial.primitive_text() + " 0)";
}

/// Adds that the points fit if the base may grow by `room` of them.
void require_fit(Minors minors, std::size_t room, Junction& all) {
  for (; room == 0 && minors.size() > 0; minors.drop_last()) {
    for (const Polynomial& minor : minors.row(minors.size() - 1)) all.add(atom(minor, Sign::zero));
  }
  if (minors.size() == 0 || all.is_decided()) return;
  const std::vector<Polynomial> last = minors.row(minors.size() - 1);
  if (minors.size() == 1) return all.add(atom(last.back(), Sign::not_negative));

  Junction joins = Junction::all(), lies_flat = Junction::all(), either = Junction::any();
  joins.add(atom(last.back(), Sign::positive));
  if (!joins.is_decided()) require_fit(minors.with_last_in_base(), room - 1, joins);
  for (const Polynomial& minor : last) lies_flat.add(atom(minor, Sign::zero));
  minors.drop_last();
  if (!lies_flat.is_decided()) require_fit(std::move(minors), room, lies_flat);
  either.add(joins.text());
  either.add(lies_flat.text());
  all.add(either.text());
}

class Writer {
 public:
  Writer(const Completion& completion, const Context& context)
      : completion_(completion),
        core_(completion.core()),
        context_(context),
        unknowns_(core_.points, completion.unknowns()) {}

  Statement write() {
    Statement statement;
    statement.contradiction = first_misfit();
    if (statement.contradiction) all_.add("false");
    for (const Pair pair : completion_.unknowns()) require_range(pair);
    for (const Split& clique : splits_) {
      if (!all_.is_decided()) require_clique(clique);
    }
    if (all_.is_decided() || completion_.unknowns().empty()) statement.truth = !all_.is_decided();

    std::string& text = statement.text;
    text = "; Satisfiable exactly if the points fit in dimension " + std::to_string(core_.dimension) +
           ".\n; zI_J is the squared distance between the I-th and the J-th point.\n"
           "(set-option :produce-models true)\n(set-logic QF_NRA)\n";
    for (const Pair pair : completion_.unknowns()) text += "(declare-const " + unknown_name(pair) + " Real)\n";
    if (all_.is_decided()) {
      text += "(assert false)\n";
    } else {
      for (const std::string* term : all_.terms()) text += "(assert " + *term + ")\n";
    }
    text += "(check-sat)\n";
    return statement;
  }

 private:
  /// A clique with unknowns: a basis of its known part, the rest of that part, and the points outside it.
  struct Split {
    std::vector<Index> base, flat, loose;
  };

  /// Tests all that is known outright, before any polynomial is built, and fills splits_.
  std::optional<Contradiction> first_misfit() {
    for (const Bar& bar : core_.bars) {
      if (bar.squared.lower > bar.squared.upper || (core_.distinct && bar.squared.upper.is_zero())) {
        return clique_contradiction({bar.a, bar.b});
      }
    }
    const auto squared = [&](Index a, Index b) { return completion_.range(a, b)->lower; };
    for (const TreeClique& clique : completion_.cliques()) {
      Split split;
      const std::vector<Index> known = known_part(clique.vertices, split.loose);
      auto realized = realize_clique(known, squared, core_.dimension, context_);
      if (auto* misfit = std::get_if<Misfit>(&realized)) return clique_contradiction(std::move(misfit->points));
      if (split.loose.empty()) continue;
      const std::vector<Index>& base = std::get<Body>(realized).base();
      for (Index slot = 0; slot < known.size(); ++slot) {
        (std::ranges::binary_search(base, slot) ? split.base : split.flat).push_back(known[slot]);
      }
      splits_.push_back(std::move(split));
    }
    return std::nullopt;
  }

  /// A maximal fully known clique, by fewest unknowns first. The other points go to `loose`, by fewest unknowns last.
  std::vector<Index> known_part(std::vector<Index> clique, std::vector<Index>& loose) const {
    std::ranges::sort(clique);
    std::vector<std::pair<std::size_t, Index>> ranked;
    for (const Index point : clique) ranked.emplace_back(unknowns_.neighbours_among(point, clique).size(), point);
    std::ranges::sort(ranked);
    std::vector<Index> known;
    for (const auto& [count, point] : ranked) {
      context_.check();
      const auto is_unknown = [&, from = point](Index other) { return unknowns_.adjacent(from, other); };
      (count > 0 && std::ranges::any_of(known, is_unknown) ? loose : known).push_back(point);
    }
    std::ranges::reverse(loose);
    return known;
  }

  void require_range(Pair pair) {
    const std::string name = unknown_name(pair);
    const Range* range = completion_.range(pair.a, pair.b);
    const Rational lower = range != nullptr ? range->lower : Rational();
    all_.add((core_.distinct && lower.is_zero() ? "(> " : "(>= ") + name + " " + smt_text(lower) + ")");
    if (range != nullptr) all_.add("(<= " + name + " " + smt_text(range->upper) + ")");
  }

  void require_clique(const Split& clique) {
    if (clique.loose.size() > most_loose_points) throw TooLarge("a clique has too many unknowns");
    std::vector<Index> points = clique.loose;
    points.insert(points.end(), clique.base.begin(), clique.base.end());
    points.insert(points.end(), clique.flat.begin(), clique.flat.end());
    std::ranges::sort(points);
    std::vector<Pair> unknowns;
    std::vector<std::string> names;
    for (const Index a : points) {
      for (const Index b : unknowns_.neighbours_among(a, points)) {
        if (a < b) unknowns.push_back({a, b}), names.push_back(unknown_name({a, b}));
      }
    }
    const PolynomialRing ring(std::move(names), allowance_, context_);
    const KnownBase base(clique.base, [&](Index a, Index b) {
      const Range* range = completion_.range(a, b);
      if (a == b) return Polynomial(ring, 0);
      if (range != nullptr && range->is_exact()) return Polynomial(ring, range->lower);
      const auto found = std::ranges::lower_bound(unknowns, Pair{std::min(a, b), std::max(a, b)});
      return Polynomial::unknown(ring, found - unknowns.begin());
    });
    std::vector<KnownBase::Projection> loose;
    for (const Index point : clique.loose) loose.push_back(base.project(point));
    // A point in the hull of B stays in the hull of every extension, so its atoms are common to all of them.
    for (const Index point : clique.flat) {
      const KnownBase::Projection flat = base.project(point);
      for (const KnownBase::Projection& other : loose) all_.add(atom(base.minor(flat, other), Sign::zero));
    }
    require_fit(Minors(ring, base, loose), core_.dimension + 1 - clique.base.size(), all_);
  }

  const Completion& completion_;
  const Core& core_;
  const Context& context_;
  Graph unknowns_;
  std::vector<Split> splits_;
  Junction all_ = Junction::all();
  std::size_t allowance_ = most_words;
};

}  // namespace

Statement state_formula(const Completion& completion, const Context& context) {
  return Writer(completion, context).write();
}

}  // namespace edmc::formula
