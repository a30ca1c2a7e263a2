#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace edmc::check {

/// The coefficients of an affine form. Forms are short-lived and most are short, so a few are held in place: to
/// allocate them would take as long as the arithmetic does.
class Terms {
 public:
  Terms() noexcept {}  // NOLINT(modernize-use-equals-default): value-initialisation would then zero all of few_.
  Terms(const Terms& other) { *this = other; }
  Terms(Terms&& other) noexcept { *this = std::move(other); }
  Terms& operator=(const Terms& other) {
    if (this == &other) return *this;
    size_ = other.size_;
    if (is_few()) return copy_few(other);
    return many_ = other.many_, *this;
  }
  Terms& operator=(Terms&& other) noexcept {
    size_ = std::exchange(other.size_, 0);
    if (is_few()) return copy_few(other);
    return many_.swap(other.many_), *this;
  }
  ~Terms() = default;

  [[nodiscard]] std::span<const double> values() const { return {is_few() ? few_.data() : many_.data(), size_}; }
  [[nodiscard]] std::span<double> values() { return {is_few() ? few_.data() : many_.data(), size_}; }

  void clear() { size_ = 0; }
  /// Adds zeros, until there are at least `size` terms.
  void widen(std::size_t size) {
    if (size <= size_) return;
    if (size <= few_.size()) {
      std::fill(few_.begin() + size_, few_.begin() + size, 0.0);
    } else {
      if (is_few()) many_.reserve(size), many_.assign(few_.begin(), few_.begin() + size_);
      many_.resize(size);
    }
    size_ = size;
  }

 private:
  [[nodiscard]] bool is_few() const { return size_ <= few_.size(); }
  Terms& copy_few(const Terms& other) { return std::copy_n(other.few_.begin(), size_, few_.begin()), *this; }

  std::size_t size_ = 0;
  std::vector<double> many_;
  std::array<double, 32> few_;
};

}  // namespace edmc::check
