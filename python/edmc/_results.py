"""What the operations return. All of these pickle."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._certificate import Certificate
from ._inputs import Pair

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Floats = NDArray[np.float64]
Verdict = Literal["yes", "no", "unknown"]
Triple = tuple[Hashable, Hashable, int | Fraction]


class Bounds(NamedTuple):
    """What is proved of a whole number: lower <= it <= upper."""

    lower: int
    upper: int


@dataclass(kw_only=True, eq=False, repr=False)
class _Summarised:
    _lines: list[str]
    notes: list[str] = field(default_factory=list)
    """Remarks on the input, and warnings."""

    def __str__(self) -> str:
        return "\n".join(self._lines + [f"Note: {note}" for note in self.notes])

    def __repr__(self) -> str:
        return f"<edmc.{type(self).__name__} " + str(self).replace("\n", "\n  ") + ">"


def _all_distances(points: Floats, squared: bool) -> Floats:
    matrix = np.zeros((len(points), len(points)))
    for axis in points.T:
        matrix += np.subtract.outer(axis, axis) ** 2
    return matrix if squared else np.sqrt(matrix, out=matrix)


@dataclass(eq=False, repr=False)
class Shapes:
    """Shapes that differ by more than a rigid motion or a reflection."""

    found: list[Floats]
    complete: bool
    """Whether it is proved that none is missing."""
    continuous: bool
    """Whether the points can move continuously."""

    @property
    def count(self) -> int | None:
        return None if self.continuous else len(self.found)

    def __repr__(self) -> str:
        return f"<edmc.Shapes count={self.count} complete={self.complete}>"


@dataclass(eq=False, repr=False)
class NearestFit:
    """The best layout that was cheap to find. It proves nothing."""

    points: Floats
    rms_error: float
    largest_error: float
    """How far a length is from its value or bounds, in the units of the input."""

    def __repr__(self) -> str:
        return f"<edmc.NearestFit rms_error={self.rms_error:.3g} largest_error={self.largest_error:.3g}>"


@dataclass(kw_only=True, eq=False, repr=False)
class Result(_Summarised):
    """The answer of `solve`. "yes" and "no" are proved. True only with "yes"."""

    verdict: Verdict
    dimension: int
    labels: list[Hashable]
    squared: bool
    reason: str
    method: str = "none"
    tolerance: float = 0.0
    """The largest that was used."""
    points: Floats | None = None
    """With "yes": one row for each of `labels`."""
    undetermined: list[Hashable] = field(default_factory=list)
    """Points that can flip or move."""
    uniqueness: Literal["proved", "generic", "undetermined", "unexamined"] | None = None
    shapes: Shapes | None = None
    """With `all=True`."""
    conflict: list[Pair] = field(default_factory=list)
    """With "no": pairs whose distances are impossible on their own."""
    nearest: NearestFit | None = None
    """With "no" and "unknown"."""
    advice: list[str] = field(default_factory=list)
    certificate: Certificate | None = None
    formula: str | None = None
    """With `export_smt=True`: SMT-LIB 2."""
    _ends: NDArray[np.uint32] = field(default_factory=lambda: np.empty((0, 2), dtype=np.uint32))

    @property
    def certified(self) -> bool:
        """False with "unknown", and where the verdict rests on the SMT solver's word."""
        return self.certificate is not None

    def __bool__(self) -> bool:
        return self.verdict == "yes"

    def completed(self) -> Floats:
        """The n x n matrix of all distances, squared if the input was."""
        if self.points is None:
            raise ValueError(f"there is no completed matrix, since the verdict is {self.verdict}")
        return _all_distances(self.points, self.squared)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the points, or else the nearest fit with the conflict in red. Needs Matplotlib."""
        from ._plot import plot_layout

        points = self.points if self.nearest is None else self.nearest.points
        return plot_layout(ax, self._lines[0], self.labels, points, self._ends, self.conflict, self.undetermined)


@dataclass(kw_only=True, eq=False, repr=False)
class FitResult(_Summarised):
    """The answer of `fit`: a best effort, never a proof."""

    points: Floats
    labels: list[Hashable]
    squared: bool
    converged: bool
    rms_residual: float
    cost: float
    """The sum of (residual / sd)^2, over the readings that were kept."""
    pairs: NDArray[np.uint32]
    """For each reading, its two rows of `points`."""
    residuals: Floats
    """For each of `pairs`, the fitted length less the measured one."""
    point_sd: Floats | None
    """For each point, the root of its expected squared error; infinite where it can move freely."""
    outliers: list[Pair]
    undetermined: list[Hashable]
    parts: int
    """The number of unlinked groups."""
    part_of: NDArray[np.uint32]

    def completed(self) -> Floats:
        """The n x n matrix of all distances, squared if the input was, with NaN between unlinked groups."""
        matrix = _all_distances(self.points, self.squared)
        if self.parts > 1:
            matrix[np.not_equal.outer(self.part_of, self.part_of)] = np.nan
        return matrix

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the points, with the outliers in red. Needs Matplotlib."""
        from ._plot import plot_layout

        return plot_layout(ax, self._lines[0], self.labels, self.points, self.pairs, self.outliers, self.undetermined)


@dataclass(kw_only=True, eq=False, repr=False)
class DimensionResult(_Summarised):
    """The answer of `dimension`."""

    verdict: Verdict
    """With "yes" the smallest dimension is found, and with "no" none will do."""
    dimension: Bounds | None
    realizable: bool
    """Whether it is proved that the upper bound will do, as it may be with "unknown" too."""
    certified: bool
    tolerance: float
    reason: str


@dataclass(kw_only=True, eq=False, repr=False)
class Compression(_Summarised):
    """The answer of `compress`."""

    verdict: Literal["reduced", "no", "unknown"]
    kept: list[Hashable]
    kernel: list[Triple]
    """The distances among `kept`, which have the same answer as the input."""
    squared: bool
    rule: str
    parameter: int
    bound: int | None
    """The size that the rule's theorem promises."""
    conflict: list[Pair]
    reason: str


@dataclass(kw_only=True, eq=False, repr=False)
class Analysis(_Summarised):
    """The answer of `analyze`: the structure of the graph of known distances."""

    chordal: bool
    parts: int
    missing_per_row: int
    fill_in: Bounds
    clique_cover: Bounds
    vertex_cover: Bounds
    largest_block: Bounds
    guarantees: list[str]


@dataclass(kw_only=True, eq=False, repr=False)
class Verification(_Summarised):
    """The answer of `verify`. True only if the certificate was accepted."""

    verdict: Literal["accepted", "rejected", "unknown"]
    claim: str
    reason: str

    @property
    def accepted(self) -> bool:
        return self.verdict == "accepted"

    def __bool__(self) -> bool:
        return self.accepted


@dataclass(kw_only=True, eq=False, repr=False)
class Generated(_Summarised):
    """The answer of `generate`: an instance, and why it has its answer."""

    distances: list[Triple]
    labels: list[Hashable]
    squared: bool
    dimension: int
    description: str
    cover: list[list[Hashable]]
