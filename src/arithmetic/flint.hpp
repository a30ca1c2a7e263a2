#pragma once

// The one way in to FLINT. Include it last: its macros clash with other headers.
#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include "arithmetic/rational.hpp"

namespace edmc {

static_assert(sizeof(Rational) == sizeof(fmpq) && sizeof(fmpz) == sizeof(std::int64_t));
inline fmpq* raw(Rational& value) { return reinterpret_cast<fmpq*>(&value); }
inline const fmpq* raw(const Rational& value) { return reinterpret_cast<const fmpq*>(&value); }

/// The fmpz of a Rational that is an integer, for fraction-free work.
inline fmpz* whole(Rational& value) { return fmpq_numref(raw(value)); }
inline const fmpz* whole(const Rational& value) { return fmpq_numref(raw(value)); }

}  // namespace edmc
