#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/repeats.hpp"
#include "solve/decision.hpp"

namespace edmc {

/// A problem that has been validated, and the question that the options ask of it.
class Intake {
 public:
  /// Throws InputError, also where two readings of a pair differ by more than the tolerance.
  Intake(const Problem& problem, int dimension, const std::optional<Number>& tolerance, bool distinct,
         const Context& context);

  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] bool is_rounded() const { return is_rounded_; }
  [[nodiscard]] double largest_tolerance() const { return largest_tolerance_; }
  [[nodiscard]] std::size_t pairs() const { return repeats_.pairs; }
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

  /// The `no` of a pair whose constraints leave it no length, which the engines must not meet.
  [[nodiscard]] std::optional<Decision> empty_pair(const Constraints& constraints) const;

 private:
  void require_agreement(const Problem& problem) const;

  Question question_;
  bool is_rounded_ = false;  // Whether the tolerance comes from the way the values are written.
  double largest_tolerance_ = 0;
  Repeats repeats_;
  std::vector<std::string> notes_;
};

}  // namespace edmc
