"""Known distances as the rows of an edge list, from the forms in which they come as lists."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import InputError
from ._numbers import Array, gaps

END_COLUMNS = [("from", "to"), ("source", "target"), ("a", "b"), ("i", "j"), ("u", "v")]
LENGTH_COLUMNS = ["squared_distance", "distance", "dist", "length", "range", "value"]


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


def value_column(names: Iterable[str]) -> str | None:
    """The name that holds the lengths, or their lower bounds. A weight is a length only where nothing else is."""
    present = set(names)
    if {"lower", "upper"} <= present:
        return "lower"
    return next((name for name in [*LENGTH_COLUMNS, "weight"] if name in present), None)


def from_named_columns(
    first: Iterable[Hashable], second: Iterable[Hashable], columns: Mapping[str, Array], labels: list[Hashable] | None
) -> Edges:
    name = value_column(columns)
    if name is None:
        raise InputError(f"no distances found: name them one of {', '.join(LENGTH_COLUMNS)}, or lower and upper")
    edges = from_columns(first, second, columns[name], labels)
    edges.squared = name == "squared_distance"
    if name == "lower":
        edges.upper = columns["upper"]
        # A row may give one length in place of bounds.
        if single := next((other for other in LENGTH_COLUMNS if other in columns), None):
            is_single = gaps(edges.values) & gaps(edges.upper) & ~gaps(columns[single])
            if is_single.any():
                if single == "squared_distance":
                    raise InputError("squared_distance cannot be mixed with lower and upper, which are plain lengths")
                edges.values = np.where(is_single, columns[single], edges.values)
                edges.upper = np.where(is_single, columns[single], edges.upper)
    if "sd" in columns:
        edges.sd = columns["sd"].astype(float)
    elif "weight" in columns and name != "weight":
        edges.sd = sd_of_weights(columns["weight"])
    return edges


def from_graph(graph: Any, labels: list[Hashable] | None) -> Edges:
    """A NetworkX graph, whose edges have attributes named like the columns of an edge list."""
    labels = list(graph.nodes) if labels is None else labels
    links = list(graph.edges(data=True))
    if not links:
        return from_rows([], labels)
    names = {name for _, _, attributes in links for name in attributes}
    columns = {name: objects(attributes.get(name) for _, _, attributes in links) for name in names}
    value = value_column(columns)
    for a, b, attributes in links:
        if value is not None and value not in attributes:
            raise InputError(f"the edge {a!r}-{b!r} has no {value!r}")
    return from_named_columns((link[0] for link in links), (link[1] for link in links), columns, labels)


def from_frame(frame: Any, labels: list[Hashable] | None) -> Edges | None:
    """A pandas frame, if its columns are named as those of an edge list."""
    names = [str(name).strip().lower() for name in frame.columns]
    if names == ["0", "1", "2"]:  # As in DataFrame(triples).
        names = ["from", "to", "distance"]
    value = value_column(names)
    if value is None or len(names) < 3:
        return None
    others = [name for name in names if name not in (value, "upper", "sd", "weight")]
    ends = next((pair for pair in END_COLUMNS if set(pair) <= set(names)), others)
    if len(ends) != 2:
        raise InputError(f"cannot tell which of the columns {others} hold the points: name them 'from' and 'to'")
    first, second = (frame.iloc[:, names.index(name)].tolist() for name in ends)
    columns = {name: frame.iloc[:, k].to_numpy() for k, name in enumerate(names) if name not in ends}
    return from_named_columns(first, second, columns, labels)
