#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <chrono>
#include <optional>
#include <span>
#include <vector>

#include "edmc/edmc.hpp"

// The private module edmc._core. It only translates: _core.pyi lists it, and the Python files give it its shape.
namespace edmc::python {

namespace nb = nanobind;

void bind_problem(nb::module_& module);
void bind_operations(nb::module_& module);

/// How one call from Python runs. Its time limit covers all its steps, from when it is made.
class Run {
 public:
  Run(std::optional<double> time_limit, unsigned threads, std::uint64_t seed)
      : options_{.time_limit = time_limit, .threads = threads, .seed = seed} {}

  /// Calls work(options) without the GIL. If a signal handler raises meanwhile, as on Ctrl-C, the work is stopped and
  /// that exception is passed on.
  template <typename Work>
  auto operator()(Work work) const {
    std::optional<nb::python_error> raised;
    RunOptions options = with_time_left();
    options.interrupted = [&raised] {
      const nb::gil_scoped_acquire acquired;
      if (!raised && PyErr_CheckSignals() != 0) raised.emplace();
      return raised.has_value();
    };
    try {
      auto result = [&] {
        const nb::gil_scoped_release released;
        return work(options);
      }();
      if (!raised) return result;
    } catch (...) {
      if (!raised) throw;
    }
    throw nb::python_error(*raised);  // NOLINT(bugprone-unchecked-optional-access)
  }

 private:
  [[nodiscard]] RunOptions with_time_left() const {
    constexpr double an_instant = 1e-9;
    RunOptions options = options_;
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    if (options.time_limit) options.time_limit = std::max(*options.time_limit - spent.count(), an_instant);
    return options;
  }

  RunOptions options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Paths and words of the command line cross as bytes, since they need not be UTF-8.
inline std::string bytes_text(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

/// A NumPy array that owns a copy of the values.
template <typename Value>
nb::object to_array(std::span<const Value> values, std::initializer_list<std::size_t> shape) {
  static const Value nothing{};  // An empty array needs an address too.
  auto* data = const_cast<Value*>(values.empty() ? &nothing : values.data());
  return nb::ndarray<nb::numpy, Value>(data, shape).cast(nb::rv_policy::copy);
}

template <typename Value>
nb::object to_array(const std::vector<Value>& values) {
  return to_array<Value>(values, {values.size()});
}

inline nb::object to_array(const Points& points) {
  return to_array<double>(points.values(), {points.size(), points.dimension()});
}

}  // namespace edmc::python
