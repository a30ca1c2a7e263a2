"""Known distances as the rows of an edge list, from the forms in which they come as lists."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import InputError
from ._numbers import Array, gaps


@dataclass
class Edges:
    labels: list[Hashable]
    ends: NDArray[np.intp]
    """Two positions in `labels` for each distance."""
    values: Array
    upper: Array | None = None
    sd: NDArray[np.float64] | None = None
    """Infinite for a reading that is to be ignored."""
    squared: bool = False
    notes: list[str] = field(default_factory=list)

    def subset(self, keep: NDArray[np.bool_]) -> Edges:
        return replace(
            self,
            ends=self.ends[keep],
            values=self.values[keep],
            upper=None if self.upper is None else self.upper[keep],
            sd=None if self.sd is None else self.sd[keep],
        )

    def without_gaps(self, missing: Sequence[Any]) -> Edges:
        """As in a file, a lower bound that is left out beside an upper one is 0."""
        absent = unknown(self.values, missing)
        edges = self
        if self.upper is not None:
            only_upper = absent & ~unknown(self.upper, missing)
            edges = replace(self, values=np.where(only_upper, 0, self.values))
            absent &= ~only_upper
        if self.sd is not None:
            absent |= self.sd == np.inf
        return edges.subset(~absent)


def unknown(values: Array, missing: Sequence[Any]) -> NDArray[np.bool_]:
    """Where the values are gaps, or one of the caller's own spellings of a gap."""
    absent = gaps(values)
    for value in missing:
        try:
            absent[~absent] = values[~absent] == (value if values.dtype.kind in "OU" else float(value))
        except (TypeError, ValueError):
            raise InputError(f"the distances are numbers, and missing={value!r} is not one") from None
    return absent


def sd_of_weights(weights: Any) -> NDArray[np.float64]:
    weights = np.asarray(weights, dtype=float)
    if (weights < 0).any():
        raise InputError("a weight cannot be negative")
    with np.errstate(divide="ignore"):
        return np.asarray(1 / np.sqrt(weights))


def label_text(label: Hashable) -> str:
    return str(label).encode("utf-8", "backslashreplace").decode("utf-8")


def objects(values: Iterable[Any]) -> Array:
    """With no conversion: NumPy would round a large integer that stands beside a float."""
    return np.fromiter(values, dtype=object)


def from_columns(
    first: Iterable[Hashable], second: Iterable[Hashable], values: Array, labels: list[Hashable] | None
) -> Edges:
    """Points are numbered as in `labels`, or else as they first appear."""
    positions = {label: k for k, label in enumerate(labels or [])}
    ends = [positions.setdefault(label, len(positions)) for pair in zip(first, second, strict=True) for label in pair]
    if labels is not None and len(positions) > len(labels):
        raise InputError(f"the point {list(positions)[len(labels)]!r} is not among the labels")
    for label in positions:
        if label is None or (isinstance(label, float) and not label.is_integer()):
            raise InputError(f"{label!r} cannot be a label: give (from, to, distance) rows, not coordinates")
    return Edges(list(positions), np.array(ends, dtype=np.intp).reshape(-1, 2), values)


def from_rows(rows: Sequence[Sequence[Any]], labels: list[Hashable] | None) -> Edges:
    """Each row is (from, to, distance) or (from, to, lower, upper)."""
    for row in rows:
        if len(row) not in (3, 4):
            raise InputError(f"{row!r} is neither (from, to, distance) nor (from, to, lower, upper)")
    edges = from_columns((row[0] for row in rows), (row[1] for row in rows), objects(row[2] for row in rows), labels)
    if any(len(row) == 4 for row in rows):
        edges.upper = objects(row[-1] for row in rows)
    return edges
