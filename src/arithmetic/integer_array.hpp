#pragma once

#include <gmp.h>

#include <cstddef>
#include <span>
#include <vector>

#include "arithmetic/rational.hpp"

namespace edmc {

/// Big integers side by side in one block, so that reading neighbouring ones costs one trip to memory.
class IntegerArray {
 public:
  IntegerArray() = default;
  /// From the numerators. Each takes as much room as the largest.
  explicit IntegerArray(std::span<const Rational> values);

  /// A view for GMP to read.
  [[nodiscard]] __mpz_struct operator[](std::size_t k) const {
    const mp_limb_t* entry = &limbs_[k * stride_];
    return {0, static_cast<int>(entry[0]), const_cast<mp_limb_t*>(entry + 1)};
  }

  void prefetch(std::size_t first, std::size_t count) const {
    if (limbs_.empty()) return;
    __builtin_prefetch(&limbs_[first * stride_]);
    __builtin_prefetch(&limbs_[(first + count) * stride_ - 1]);
  }

 private:
  std::size_t stride_ = 2;
  std::vector<mp_limb_t> limbs_;  // For each integer its signed number of limbs, as GMP has it, and then the limbs.
};

}  // namespace edmc
