"""Frames and graphs, whose columns and attributes mean what the same names do in a file."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from . import _core
from ._core import InputError
from ._edges import Edges, from_columns, from_rows, label_text, objects, sd_of_weights
from ._numbers import Array, gaps, is_gap

Column = tuple[Hashable, Array]


def example(values: Array) -> str:
    return next((label_text(value) for value in values if not is_gap(value)), "")


def described(columns: Iterable[Column]) -> list[tuple[str, str]]:
    return [(label_text(name), example(values)) for name, values in columns]


def holds_words(values: Array) -> bool:
    return re.fullmatch(r"[-+\d.eE/]*", example(values)) is None


def require_one_unit(cells: Array) -> None:
    units = sorted({str(cell).strip().lower() for cell in cells if not is_gap(cell)} - {""})
    if len(units) > 1:
        raise InputError(f"the values are in {units[0]!r} and in {units[1]!r}: convert all to one unit")


def columns_of(frame: Any) -> list[Column]:
    return [(name, frame.iloc[:, k].to_numpy()) for k, name in enumerate(frame.columns)]


def from_named_columns(columns: Sequence[Column], is_graph: bool, labels: list[Hashable] | None) -> Edges | None:
    """None if the names are not those of an edge list."""
    found = _core.edge_columns(described(columns), is_graph)
    if found is None:
        return None
    places, squared, notes = found
    column = {role: columns[place][1] for role, place in places.items()}
    if "unit" in column:
        require_one_unit(column["unit"])
    values = column["lower" if "lower" in column else "distance"]
    edges = from_columns(column["from"].tolist(), column["to"].tolist(), values, labels)
    edges.squared, edges.notes, edges.upper = squared, notes, column.get("upper")
    # A row may give one length in place of bounds.
    if edges.upper is not None and "distance" in column:
        is_single = gaps(values) & gaps(edges.upper) & ~gaps(column["distance"])
        if is_single.any():
            edges.values = np.where(is_single, column["distance"], values)
            edges.upper = np.where(is_single, column["distance"], edges.upper)
    if "sd" in column:
        edges.sd = column["sd"].astype(float)
    elif "weight" in column:
        edges.sd = sd_of_weights(column["weight"])
    return edges


def from_graph(graph: Any, labels: list[Hashable] | None) -> Edges:
    """A NetworkX graph, whose edges have attributes named like the columns of an edge list."""
    labels = list(graph.nodes) if labels is None else labels
    links = list(graph.edges(data=True))
    if not links:
        return from_rows([], labels)
    names = dict.fromkeys(name for _, _, attributes in links for name in attributes)
    columns: list[Column] = [(end, objects(link[k] for link in links)) for k, end in enumerate(("from", "to"))]
    columns += [(name, objects(attributes.get(name) for _, _, attributes in links)) for name in names]
    edges = from_named_columns(columns, True, labels)
    if edges is None:
        raise InputError("no distances found: give each edge of the graph an attribute named distance")
    for k, (a, b, _) in enumerate(links):
        if edges.values[k] is None and (edges.upper is None or edges.upper[k] is None):
            raise InputError(f"the edge {a!r}-{b!r} has no distance; NaN would mark a gap")
    return edges


def from_frame(frame: Any, labels: list[Hashable] | None) -> Edges | None:
    """A pandas frame, if its columns are named as those of an edge list."""
    if list(map(str, frame.columns)) == ["0", "1", "2"]:  # As in DataFrame(triples).
        frame = frame.set_axis(["from", "to", "distance"], axis=1)
    return from_named_columns(columns_of(frame), False, labels)


def anchors_in_frame(frame: Any) -> Iterator[tuple[Hashable, Sequence[Any]]]:
    """An index of numbers with no name may only count the rows, so it gives way to a column that can hold labels."""
    columns, index = columns_of(frame), objects(frame.index)
    is_only_counting = frame.index.name is None and frame.index.dtype.kind in "iu"
    if not is_only_counting:
        columns.insert(0, ("label", index))
    elif not any(holds_words(values) for _, values in columns):
        columns.append(("id", index))
    label, axes, unused = _core.anchor_columns(described(columns))
    if is_only_counting and columns[label][1] is index and unused:
        raise InputError(
            f"the labels of the anchors could be in the index or in the column {columns[unused[0]][0]!r}: "
            "name the one that has them label"
        )
    for row, name in enumerate(columns[label][1]):
        yield name, [columns[axis][1][row] for axis in axes]
