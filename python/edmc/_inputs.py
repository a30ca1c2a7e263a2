"""One way in for every form of input."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _columns, _core, _edges, _tables
from ._core import InputError
from ._edges import Edges, label_text
from ._numbers import Array, float_precision, gaps, is_gap, is_number, native_numbers, number_text, require_real

FilePath = str | os.PathLike[str]
Pair = tuple[Hashable, Hashable]
Anchors = FilePath | Mapping[Any, Any]
Cover = FilePath | Iterable[Iterable[Hashable]]


def is_path(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike)


def path_bytes(path: Any) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise InputError("a path cannot hold a null character")
    return encoded


def report_path(path: FilePath | None, *inputs: object) -> bytes | None:
    """A path to write to, which must not be one of the files that are read."""
    if path is None:
        return None
    output = path_bytes(path)
    for name in map(path_bytes, filter(is_path, inputs)):
        if os.path.isfile(output) and os.path.isfile(name) and os.path.samefile(output, name):
            raise InputError(f"the report would overwrite the input {os.fsdecode(name)!r}")
    return output


@dataclass
class Input:
    """The library's problem, and the caller's own labels for its points."""

    problem: _core.Problem
    labels: list[Hashable]
    notes: list[str]

    @cached_property
    def ends(self) -> NDArray[np.uint32]:
        return self.problem.ends()

    def named(self, points: Iterable[int]) -> list[Hashable]:
        return [self.labels[point] for point in points]

    def pairs(self, distances: Sequence[int]) -> list[Pair]:
        return [(self.labels[a], self.labels[b]) for a, b in self.ends[list(distances)].tolist()]

    def add_anchors(self, anchors: Any, decimal: str | None, run: _core.Run) -> None:
        if is_path(anchors):
            self.problem.read_anchors(path_bytes(anchors), decimal or "", run)
        elif anchors is not None:
            if not hasattr(anchors, "items"):
                raise TypeError("anchors must be a dict from labels to coordinates, a frame or a path")
            rows = _columns.anchors_in_frame(anchors) if is_frame(anchors) else anchors.items()
            for label, place in rows:
                coordinates = place if isinstance(place, Iterable) and not isinstance(place, str) else [place]
                self.problem.add_anchor(label_text(label), [number_text(value) for value in coordinates])

    def cliques(self, cover: Any, run: _core.Run) -> list[list[int]]:
        if cover is None:
            return []
        if is_path(cover):
            return self.problem.read_cover(path_bytes(cover), run)
        positions = {label_text(label): k for k, label in enumerate(self.labels)}
        try:
            return [[positions[label_text(label)] for label in clique] for clique in cover]
        except KeyError as error:
            raise InputError(f"the cover names {error}, which is not a point") from None


def is_frame(data: object) -> bool:
    return hasattr(data, "columns") and hasattr(data, "iloc")


def is_nested_matrix(rows: list[Any]) -> bool:
    """Three rows of three numbers could be triples too. They are a matrix if they have its diagonal or its symmetry."""
    size = len(rows)
    if size == 0 or any(len(row) != size for row in rows):
        return False
    if size not in (3, 4):
        return True
    if not all(is_number(value) or is_gap(value) for row in rows for value in row):
        return False
    has_diagonal = all(is_gap(rows[k][k]) or rows[k][k] == 0 for k in range(size))
    return has_diagonal or all(rows[a][b] == rows[b][a] for a in range(size) for b in range(a))


def as_array_or_rows(data: Any) -> Array | list[Any]:
    if getattr(getattr(data, "index", None), "nlevels", 1) == 2:  # A pandas series of pairs, as from stack().
        return [(*pair, value) for pair, value in zip(data.index, data.to_numpy(), strict=True)]
    if hasattr(data, "__array__"):
        return np.asanyarray(data)  # type: ignore[no-any-return]
    if isinstance(data, Mapping):
        return [(*pair, value) if isinstance(pair, tuple) else (pair, value) for pair, value in data.items()]
    if not isinstance(data, Iterable):
        raise TypeError(f"cannot read distances from {type(data).__name__}")
    items = list(data)
    are_rows = [isinstance(item, Sequence | np.ndarray) and not isinstance(item, str) for item in items]
    if not all(are_rows):
        return _edges.objects(items)
    if is_nested_matrix(items):
        return _edges.objects(value for row in items for value in row).reshape(len(items), -1)
    return items


def list_edges(data: Any, labels: list[Hashable] | None) -> Edges | None:
    if isinstance(data, list):
        return _edges.from_rows(data, labels)
    if is_frame(data):
        is_table = set(map(str, data.index)) == set(map(str, data.columns))
        if is_table and data.columns.tolist() == [0, 1, 2]:
            is_table = is_nested_matrix(data.to_numpy(dtype=object).tolist())
        return None if is_table else _columns.from_frame(data, labels)
    return _columns.from_graph(data, labels) if hasattr(data, "is_multigraph") else None


def read_edges(data: Any, labels: list[Hashable] | None, missing: list[Any], sd: Any, weights: Any) -> Edges:
    is_sparse = hasattr(data, "tocsr")
    if not (is_sparse or is_frame(data) or hasattr(data, "is_multigraph")):
        data = as_array_or_rows(data)
    listed = list_edges(data, labels)
    places: tuple[Array, ...]
    if listed is None:
        read = _tables.from_sparse if is_sparse else _tables.from_table_frame if is_frame(data) else _tables.from_dense
        (edges, places), shape = read(data, labels), data.shape
    else:
        edges, places, shape = listed, (np.arange(len(listed.values)),), listed.values.shape
    require_real(edges.values)
    if weights is not None:
        edges.sd = _edges.sd_of_weights(_tables.at_places(weights, places, shape, "weights"))
    elif sd is not None:
        is_shared = np.ndim(sd) == 0 and not hasattr(sd, "tocsr")
        edges.sd = np.full(len(edges.values), float(sd)) if is_shared else _tables.at_places(sd, places, shape, "sd")
    edges = edges.without_gaps(missing)
    if listed is None:
        edges = _tables.fold_halves(_tables.without_diagonal(edges))
        _tables.note_zeros(edges)
    return edges


def make_problem(edges: Edges, squared: bool) -> _core.Problem:
    if edges.upper is not None and (is_open := gaps(edges.upper)).any():
        a, b = (edges.labels[point] for point in edges.ends[is_open][0])
        raise InputError(f"{a!r}-{b!r} has a lower bound, and needs a finite upper one")
    columns = [edges.values] if edges.upper is None else [edges.values, edges.upper]
    problem = _core.make_problem(
        [label_text(label) for label in edges.labels],
        np.ascontiguousarray(edges.ends, dtype=np.uint32),
        native_numbers(edges.values),
        squared or edges.squared,
        max(float_precision(column) for column in columns),
    )
    if edges.upper is not None:
        problem.set_upper(native_numbers(edges.upper))
    if edges.sd is not None:
        problem.set_sd(np.ascontiguousarray(edges.sd))
    return problem


def read_input(
    data: Any,
    run: _core.Run,
    labels: Iterable[Hashable] | None,
    squared: bool,
    format: str | None,
    decimal: str | None,
    missing: Any,
    sd: Any = None,
    weights: Any = None,
) -> Input:
    words = [] if missing is None else list(missing) if isinstance(missing, list | tuple | set) else [missing]
    if sd is not None and weights is not None:
        raise InputError("give sd or weights, not both")
    if is_path(data):
        if labels is not None or sd is not None or weights is not None:
            raise InputError("a file brings its own labels, sd and weights")
        texts = [str(word) for word in words]
        problem, notes = _core.read_problem(path_bytes(data), format or "", decimal or "", texts, bool(squared), run)
        return Input(problem, list(problem.labels()), notes)
    if format is not None or decimal is not None:
        raise InputError("format and decimal apply to files alone")
    names = None if labels is None else list(labels)
    if names is not None and len(set(names)) < len(names):
        raise InputError("a label is given twice")
    edges = read_edges(data, names, words, sd, weights)
    return Input(make_problem(edges, bool(squared)), edges.labels, edges.notes)
