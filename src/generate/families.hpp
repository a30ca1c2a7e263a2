#pragma once

#include <cstddef>
#include <string_view>

#include "edmc/generate.hpp"
#include "model/context.hpp"
#include "model/random.hpp"

// Each family numbers its points in the order of construction, may give a pair twice, and leaves the labels to
// generate().
namespace edmc::families {

/// Polls the clock from loops whose steps are too short to do so each time.
class Pulse {
 public:
  explicit Pulse(const Context& context) : context_(context) {}

  /// Throws Stopped.
  void beat() {
    if (beats_++ % 4096 == 0) context_.check();
  }
  /// A `<` for sorting that beats.
  [[nodiscard]] auto less() {
    return [this](const auto& left, const auto& right) { return beat(), left < right; };
  }
  [[nodiscard]] const Context& context() const { return context_; }

 private:
  const Context& context_;
  std::size_t beats_ = 0;
};

/// The families whose values are the squared distances of random integer points.
[[nodiscard]] Generated planted(const GenerateOptions& options, Random& random, Pulse& pulse);

[[nodiscard]] Generated saxe_ring(const GenerateOptions& options, Random& random, Pulse& pulse);
[[nodiscard]] Generated dense_hard(const GenerateOptions& options, Random& random, Pulse& pulse);

/// Returns the value, or throws an InputError that names it.
std::size_t within(std::size_t value, std::size_t least, std::size_t most, std::string_view name);

/// Throws InputError if about so many distances, or coordinates, are more than generate() makes.
void check_size(double numbers);

}  // namespace edmc::families
