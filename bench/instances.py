"""Seeded instances with planted points, as arrays and as the files that edmc reads."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

Array = NDArray[Any]
Rng = np.random.Generator


@dataclass
class Instance:
    """The labels are the numbers from 0. Integer values are exact squared distances; floats are plain ones."""

    truth: Array
    ends: Array
    values: Array
    form: str = "%.17g"
    is_table: bool = False

    @property
    def dimension(self) -> int:
        return int(self.truth.shape[1])

    @property
    def squared(self) -> bool:
        return self.values.dtype.kind == "i"

    def lengths(self, points: Array) -> Array:
        return np.asarray(np.linalg.norm(points[self.ends[:, 0]] - points[self.ends[:, 1]], axis=1))

    def cost(self, points: Array, relative: bool) -> float:
        residuals = self.lengths(points) - self.values
        return float(((residuals / self.values if relative else residuals) ** 2).sum())

    def write(self, path: Path) -> None:
        with path.open("w") as file:
            file.writelines(self._table_lines() if self.is_table else self._list_lines())

    def _list_lines(self) -> Iterator[str]:
        yield "from,to,squared_distance\n" if self.squared else "from,to,distance\n"
        line, chunk = f"%d,%d,{self.form}\n", 100_000
        for start in range(0, len(self.values), chunk):
            rows = slice(start, start + chunk)
            columns = (*self.ends[rows].T.tolist(), self.values[rows].tolist())
            yield "".join(line % row for row in zip(*columns, strict=True))

    def _table_lines(self) -> Iterator[str]:
        count = len(self.truth)
        table = np.eye(count, dtype=self.values.dtype) - 1
        table[*self.ends.T] = table[*self.ends.T[::-1]] = self.values
        yield "," + ",".join(map(str, range(count))) + "\n"
        for label, row in enumerate(table):
            yield f"{label}," + ",".join("*" if value < 0 else self.form % value for value in row.tolist()) + "\n"


def near_pairs(points: Array, radius: float, rng: Rng) -> tuple[Array, Array]:
    """The points of the largest linked group, and their pairs within `radius`, both in random order."""
    points = rng.permutation(points)
    ends = KDTree(points).query_pairs(radius, output_type="ndarray")
    links = coo_array((np.ones(len(ends), dtype=bool), ends.T), shape=(len(points),) * 2)
    group = connected_components(links, directed=False)[1]
    kept = group == np.bincount(group).argmax()
    ends = (np.cumsum(kept) - 1)[ends[kept[ends[:, 0]]]]
    return points[kept], ends[rng.permutation(len(ends))]


def measured(points: Array, ends: Array, form: str, noise: float, rng: Rng) -> Instance:
    instance = Instance(points, ends, np.empty(0), form)
    instance.values = instance.lengths(points) * (1 + noise * rng.standard_normal(len(ends)))
    if form.endswith("f"):
        instance.values = instance.values.round(int(form[2:-1]))
    return instance


def exact(points: Array, ends: Array) -> Instance:
    return Instance(points, ends, ((points[ends[:, 0]] - points[ends[:, 1]]) ** 2).sum(axis=1), "%d")


def radius_for(count: int, neighbours: float) -> float:
    return math.sqrt(neighbours / (math.pi * count))


def sensors(count: int, radius: float, rng: Rng, noise: float = 0) -> Instance:
    return measured(*near_pairs(rng.random((count, 2)), radius, rng), "%.17g", noise, rng)


def atom_cloud(count: int, rng: Rng) -> Array:
    """A stand-in for a protein: a ball of atoms on a shaken lattice, one to every 20 cubic angstroms."""
    spacing = 20 ** (1 / 3)
    side = math.ceil((2 * count) ** (1 / 3)) + 1
    lattice = (np.indices((side,) * 3).reshape(3, -1).T - side / 2) * spacing
    nearest = lattice[np.argsort(np.linalg.norm(lattice, axis=1), kind="stable")[:count]]
    return np.asarray(nearest + rng.uniform(-0.7, 0.7, nearest.shape))


def molecule(atoms: Array, rng: Rng) -> Instance:
    return measured(*near_pairs(atoms, 6.0, rng), "%.3f", 0, rng)


def exact_table(count: int, rng: Rng) -> Instance:
    """Four gaps in each row."""
    ends = np.column_stack(np.triu_indices(count, 1))
    known = ends[~np.isin(ends[:, 1] - ends[:, 0], [1, 7, count - 1, count - 7])]
    instance = exact(rng.integers(-(10**6), 10**6, (count, 3)), rng.permutation(count)[known])
    instance.is_table = True
    return instance


def exact_network(count: int, rng: Rng) -> Instance:
    points = rng.integers(-(10**6), 10**6, (count, 2))
    return exact(*near_pairs(points, 2e6 * radius_for(count, 22.6), rng))


def noisy_table(count: int, rng: Rng) -> Instance:
    instance = measured(100 * rng.random((count, 2)), np.column_stack(np.triu_indices(count, 1)), "%.6f", 0.05, rng)
    instance.is_table = True
    return instance


def minimally_rigid(count: int, rng: Rng) -> Array:
    """Grown from a triangle by splitting edges, which leaves few points that two others fix."""
    ends = [(0, 1), (0, 2), (1, 2)]
    for new in range(3, count):
        a, b = ends.pop(int(rng.integers(len(ends))))
        third = int(rng.choice([point for point in range(new) if point not in (a, b)]))
        ends += [(a, new), (b, new), (third, new)]
    return np.array(ends)


def four_regular(count: int, rng: Rng) -> Array:
    while True:
        ends = np.sort(rng.permutation(np.repeat(np.arange(count), 4)).reshape(-1, 2))
        if (ends[:, 0] < ends[:, 1]).all() and len(np.unique(ends, axis=0)) == len(ends):
            return ends


def wheel(count: int) -> Array:
    return np.array([pair for k in range(1, count) for pair in ((0, k), (k, k % (count - 1) + 1))])


def bipartite(left: int, right: int) -> Array:
    return np.array([(a, left + b) for a in range(left) for b in range(right)])


def hard_core(ends: Array, dimension: int, rng: Rng, bent: bool) -> Instance:
    """Planted on integer points. If `bent`, one squared distance is then raised by 1%."""
    instance = exact(rng.integers(-500, 500, (ends.max() + 1, dimension)), ends)
    if bent:
        instance.values[0] += instance.values[0] // 100 + 1
    return instance
