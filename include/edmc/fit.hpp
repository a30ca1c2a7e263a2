#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "edmc/problem.hpp"
#include "edmc/run.hpp"

namespace edmc {

/// The standard deviation of a reading that has none of its own: 1, or its measured length.
enum class Noise { absolute, relative };

struct FitOptions {
  int dimension = 2;
  Noise noise = Noise::absolute;
  /// Find gross errors, and fit as if they were absent.
  bool robust = false;
  /// Estimate FitResult::point_sd, which on large inputs can cost more than the fit.
  bool standard_deviations = true;
  RunOptions run;
};

/// A best effort, never a proof.
struct FitResult {
  Points points;
  /// For each point, the root of its expected squared error in position; infinite where it can move freely.
  /// Empty without FitOptions::standard_deviations.
  std::vector<double> point_sd;
  /// For each of Problem::distances, the fitted length less the measured one, or less the nearer bound.
  std::vector<double> residuals;
  /// Over the readings that were kept: the root mean square residual, and the sum of (residual / sd)^2.
  double rms_residual = 0, cost = 0;
  /// Positions in Problem::distances.
  std::vector<std::size_t> outliers;
  /// Points that can flip or move against the anchors or, with none, against the largest set with one shape.
  std::vector<Index> undetermined;
  /// The number of unlinked groups, and for each point its group.
  std::size_t parts = 0;
  std::vector<Index> part_of;
  bool converged = false;
  /// Warnings and suggestions, one sentence each.
  std::vector<std::string> notes;
  /// The number of different pairs in the input.
  std::size_t distances = 0;
};

/// The coordinates that minimise the sum of ((length - measured) / sd)^2. Throws InputError. Being stopped gives
/// the best so far, or throws Stopped if millions of distances are still being put in order.
[[nodiscard]] FitResult fit(const Problem& problem, const FitOptions& options = {});

}  // namespace edmc
