#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "edmc/certificate.hpp"
#include "edmc/compress.hpp"
#include "edmc/problem.hpp"
#include "edmc/run.hpp"

namespace edmc {

enum class Verdict { yes, no, unknown };
[[nodiscard]] std::string_view to_string(Verdict verdict);

/// A named method is that formula alone, with no reduction or search before it.
enum class Method { automatic, fill_in, basis };

struct SolveOptions {
  int dimension = 2;
  /// Widens each value v to [v - tolerance, v + tolerance]; 0 asks for exact distances. Unset: the input's rounding.
  std::optional<Number> tolerance;
  /// No two points may coincide.
  bool distinct = false;
  /// Find every shape.
  bool all = false;
  Method method = Method::automatic;
  /// Compress by this rule first, then decide what is left by `method`.
  std::optional<Rule> compress;
  /// For `compress`. Empty: a cover is found.
  CliqueCover cover;
  /// The program that decides formulas. It is given SMT-LIB 2, as z3 takes it. Empty: none is tried.
  std::string smt_solver = "z3";
  /// Keep the formula in Result::formula: that of `method`, or else the fill-in formula of the whole input.
  bool export_smt = false;
  RunOptions run;
};

/// What is known of other shapes with the same distances.
enum class Uniqueness {
  proved,        ///< There is no other.
  generic,       ///< There is no other unless the points are in a special position, or within the tolerance.
  undetermined,  ///< Some points can flip or move, or could not be shown to be fixed.
  unexamined,    ///< Time ran out first.
};

/// Shapes that differ by more than a rigid motion or a reflection.
struct Shapes {
  std::vector<Points> found;
  /// It is proved that none is missing.
  bool complete = false;
  /// The points can move continuously, so there is no count.
  bool continuous = false;
};

struct Yes {
  Points points;
  /// Points that can flip or move against the anchors or, with none, against the largest set with one shape.
  std::vector<Index> undetermined;
  Uniqueness uniqueness = Uniqueness::unexamined;
  /// With SolveOptions::all.
  std::optional<Shapes> shapes;
};

struct No {
  /// Distances that are impossible on their own, given the anchors, as positions in Problem::distances.
  std::vector<std::size_t> conflict;
};

struct Unknown {
  enum class Cause { time_limit, interrupted, gave_up };
  Cause cause = Cause::gave_up;
};

/// The best layout that was cheap to find. It proves nothing.
struct NearestFit {
  Points points;
  /// How far lengths are from their values or bounds, in the units of the input.
  double rms_error = 0, largest_error = 0;
};

struct Result {
  std::variant<Unknown, Yes, No> answer;
  /// Absent with `unknown`, and where the verdict rests on the SMT solver's word.
  std::optional<Certificate> certificate;
  int dimension = 0;
  /// The largest tolerance used, and whether it came from the rounding of the input.
  double tolerance = 0;
  bool tolerance_from_rounding = false;
  /// For people to read: the engine that decided, and one sentence in the user's labels and numbers.
  std::string method, reason;
  /// With `no` and `unknown`.
  std::optional<NearestFit> nearest;
  /// What to try next, and remarks on the input: one sentence each.
  std::vector<std::string> advice, notes;
  /// With SolveOptions::export_smt.
  std::string formula;
  /// The number of different pairs in the input.
  std::size_t distances = 0;

  [[nodiscard]] Verdict verdict() const;
};

/// Do points in R^dimension have these distances? Throws InputError; running out of time gives Unknown.
[[nodiscard]] Result solve(const Problem& problem, const SolveOptions& options = {});

/// As in SolveOptions.
struct DimensionOptions {
  std::optional<Number> tolerance;
  bool distinct = false;
  std::string smt_solver = "z3";
  RunOptions run;
};

struct DimensionResult {
  /// `yes`: the smallest dimension is found. `no`: none will do.
  Verdict verdict = Verdict::unknown;
  /// The smallest dimension that will do, if any does. Absent with `no`.
  std::optional<Bounds> dimension;
  /// Whether it is proved that the upper bound will do, as it may be with `unknown` too.
  bool realizable = false;
  /// Whether both bounds rest on certificates, and not on the SMT solver's word.
  bool certified = false;
  /// The largest tolerance used.
  double tolerance = 0;
  /// Why no smaller dimension will do, or why that is not settled.
  std::string reason;
  /// The number of different pairs in the input.
  std::size_t distances = 0;
};

/// The smallest dimension, from 1 up, in which `solve` says yes. Throws InputError, also if there are anchors.
[[nodiscard]] DimensionResult dimension(const Problem& problem, const DimensionOptions& options = {});

}  // namespace edmc
