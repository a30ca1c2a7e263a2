"""Known distances as the rows of an edge list, from the forms in which they come as matrices."""

import math
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import InputError
from ._edges import Edges, from_columns
from ._numbers import Array, gaps


def row_labels(count: int, labels: list[Hashable] | None) -> list[Hashable]:
    if labels is not None and len(labels) != count:
        raise InputError(f"there are {len(labels)} labels for {count} points")
    return list(range(count)) if labels is None else labels


def require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(
            f"a distance matrix is square, but this one has the shape {shape}. "
            "For coordinates, take their distances first; for an edge list, pass a list of (from, to, distance)"
        )


def from_dense(matrix: Array, labels: list[Hashable] | None) -> tuple[Edges, tuple[Array, ...]]:
    """A square matrix or a condensed vector. Also returns where in it each distance stands."""
    if np.ma.isMaskedArray(matrix):
        masked = np.ma.asarray(matrix)
        matrix = masked.filled(np.nan) if masked.dtype.kind == "f" else np.where(masked.mask, None, masked.data)  # type: ignore[call-overload]
    matrix = np.asarray(matrix)
    if matrix.ndim == 1:
        count = (1 + math.isqrt(1 + 8 * len(matrix))) // 2
        if count * (count - 1) // 2 != len(matrix):
            raise InputError(f"a condensed vector has n(n - 1)/2 entries, which {len(matrix)} is not")
        ends = np.column_stack(np.triu_indices(count, 1))
        return Edges(row_labels(count, labels), ends, matrix), (np.arange(len(matrix)),)
    require_square(matrix.shape)
    places = np.nonzero(~gaps(matrix))
    return Edges(row_labels(len(matrix), labels), np.column_stack(places), matrix[places]), places


def from_sparse(matrix: Any, labels: list[Hashable] | None) -> tuple[Edges, tuple[Array, ...]]:
    """A SciPy sparse matrix. Its stored entries are the known ones, zeros among them."""
    require_square(matrix.shape)
    stored = matrix.tocsr(copy=True)
    stored.sum_duplicates()
    stored = stored.tocoo()
    places = (stored.row.astype(np.intp), stored.col.astype(np.intp))
    return Edges(row_labels(matrix.shape[0], labels), np.column_stack(places), stored.data), places


def from_table_frame(frame: Any, labels: list[Hashable] | None) -> tuple[Edges, tuple[Array, ...]]:
    """A pandas frame with the same labels on both sides, in any order, or of one group against another."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    if not frame.index.is_unique or not frame.columns.is_unique:
        raise InputError("a label stands twice on one side of the frame")
    # A frame that was read from CSV has numbers for its index, and their texts for its columns.
    row_of_text = {str(row): row for row in rows}
    columns = [row_of_text.get(str(column), column) for column in columns]
    if set(rows) != set(columns):
        numbers = list(range(len(rows)))
        if rows == numbers and len(rows) == len(columns):
            rows = columns
        elif columns == numbers:
            columns = rows
        elif rows == numbers:
            raise InputError(
                "the frame is not a table with labels on both sides, nor an edge list with columns from, to and "
                "distance. If its first column holds the labels, make that its index"
            )
    matrix = frame.to_numpy() if len(set(frame.dtypes)) <= 1 else frame.to_numpy(dtype=object)
    points = list(dict.fromkeys(rows + columns)) if labels is None else labels
    row_points, column_points = (from_columns(side, side, matrix, points).ends[:, 0] for side in (rows, columns))
    places = np.nonzero(~gaps(matrix))
    ends = np.column_stack((row_points[places[0]], column_points[places[1]]))
    edges = Edges(points, ends, matrix[places])
    if len(set(frame.dtypes)) > 1 and any(kind == np.float32 for kind in frame.dtypes):
        edges.values = edges.values.astype(np.float32)
    return edges, places


def at_places(table: Any, places: tuple[Array, ...], shape: Sequence[int], name: str) -> NDArray[np.float64]:
    """The entries of a table of weights or standard deviations, for the known distances."""
    if np.shape(table) != tuple(shape):
        raise InputError(f"{name} has the shape {np.shape(table)}, but the distances have {tuple(shape)}")
    found = table.tocsr()[places] if hasattr(table, "tocsr") else np.asarray(table)[places]
    return np.asarray(found, dtype=float).ravel()


def without_diagonal(edges: Edges) -> Edges:
    on_diagonal = edges.ends[:, 0] == edges.ends[:, 1]
    # Distances that were computed in floats may leave a trace of rounding there.
    trace = 1e-9 * edges.values.max(initial=0) if edges.values.dtype.kind == "f" else 0
    for point, value in zip(edges.ends[on_diagonal, 0], edges.values[on_diagonal], strict=True):
        if not is_about_zero(value, trace):
            hint = "; if these are triples, pass them as a dict of (from, to): distance" * (len(edges.labels) == 3)
            raise InputError(f"the matrix must have a zero diagonal, but has {value} for {edges.labels[point]!r}{hint}")
    return edges.subset(~on_diagonal)


def is_about_zero(value: Any, trace: float) -> bool:
    try:
        return abs(float(value)) <= trace
    except (TypeError, ValueError, OverflowError):
        return False


def fold_halves(edges: Edges) -> Edges:
    """Drops a half that is unused, and each entry below the diagonal that only repeats the one above."""
    first, second = edges.ends.T
    above = first < second
    count = len(edges.labels)
    for half, name in ((above, "upper"), (~above, "lower")):
        is_full = 2 * np.count_nonzero(half) == count * (count - 1)
        if count > 2 and is_full and (edges.values[half] == 0).all() and (edges.values[~half] != 0).any():
            edges.notes.append(f"The {name} half of the matrix is all zeros, and was taken as unused.")
            return edges.subset(~half)
    keys = np.minimum(first, second) * count + np.maximum(first, second)
    order = np.argsort(keys, kind="stable")
    twice = keys[order[:-1]] == keys[order[1:]]
    earlier, later = order[:-1][twice], order[1:][twice]
    repeats = edges.values[earlier] == edges.values[later]
    keep = np.ones(len(keys), dtype=bool)
    keep[later[repeats]] = False
    return edges.subset(keep)


def note_zeros(edges: Edges) -> None:
    zeros = np.count_nonzero(edges.values == 0)
    if len(edges.labels) <= zeros < len(edges.values):
        edges.notes.append(f"{zeros} distances are zero, and zero is a length. If they are gaps, pass missing=0.")
