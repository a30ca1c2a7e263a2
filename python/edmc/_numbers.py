"""Python's and NumPy's numbers, passed on with nothing lost."""

import math
import operator
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import InputError

Number = int | float | Fraction | Decimal | str
Array = NDArray[Any]


def is_gap(value: object) -> bool:
    if isinstance(value, float | np.floating):
        return math.isnan(value) or value == math.inf
    return value is None or value is np.ma.masked or type(value).__name__ == "NAType"


def gaps(values: Array) -> NDArray[np.bool_]:
    if values.dtype.kind == "f":
        return np.asarray(np.isnan(values) | (values == np.inf))
    if values.dtype.kind == "O":
        return np.vectorize(is_gap, otypes=[bool])(values)  # type: ignore[no-any-return]
    return np.zeros(values.shape, dtype=bool)


def is_number(value: object) -> bool:
    return isinstance(value, Rational | float | np.floating | Decimal) and not isinstance(value, bool)


def number_text(value: object) -> str:
    """A float becomes the shortest decimal that rounds to it; all else keeps its value."""
    if not (is_number(value) or isinstance(value, str)):
        raise InputError(f"{value!r} is not a number")
    if isinstance(value, Rational) and not isinstance(value, Integral):
        return f"{value.numerator}/{value.denominator}"
    return str(value)


def float_precision(values: Array) -> float:
    """The relative precision of the coarsest float among the values, or 0 if none is a float."""
    types = set(map(type, values)) if values.dtype.kind == "O" else {values.dtype.type}
    floats = [float if issubclass(kind, float) else kind for kind in types if issubclass(kind, float | np.floating)]
    return max((max(float(np.finfo(kind).eps), math.ulp(1.0)) for kind in floats), default=0.0)


def require_real(values: Array) -> None:
    if values.dtype.kind not in "fiuOU":
        raise InputError(f"distances must be real numbers, not {values.dtype}")


def native_numbers(values: Array) -> NDArray[np.float64] | NDArray[np.int64] | list[str]:
    if values.dtype.kind == "f":
        return np.ascontiguousarray(values, dtype=np.float64)
    if values.dtype.kind in "iu" and values.dtype != np.uint64:
        return np.ascontiguousarray(values, dtype=np.int64)
    return [number_text(value) for value in values]


def exact_value(text: str) -> int | Fraction:
    value = Fraction(text)
    return value.numerator if value.denominator == 1 else value


def whole_number(value: Any, name: str, least: int, most: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not least <= number <= most:
        raise InputError(f"{name} must be from {least} to {most}, not {number}")
    return number
