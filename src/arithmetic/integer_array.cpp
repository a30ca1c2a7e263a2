#include "arithmetic/integer_array.hpp"

#include <algorithm>

// FLINT last.
#include "arithmetic/flint.hpp"

namespace edmc {

IntegerArray::IntegerArray(std::span<const Rational> values) {
  for (const Rational& value : values) stride_ = std::max<std::size_t>(stride_, fmpz_size(whole(value)) + 1);
  limbs_.resize(values.size() * stride_);
  for (std::size_t k = 0; k < values.size(); ++k) {
    const auto size = static_cast<slong>(fmpz_size(whole(values[k])));
    limbs_[k * stride_] = static_cast<mp_limb_t>(size * values[k].sign());
    if (size > 0) fmpz_get_ui_array(&limbs_[k * stride_ + 1], size, whole(abs(values[k])));
  }
}

}  // namespace edmc
