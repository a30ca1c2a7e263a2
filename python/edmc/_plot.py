"""Layouts in Matplotlib."""

import textwrap
from collections.abc import Hashable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from ._inputs import Pair

MOST_LINES = 20_000
MOST_LABELS = 40


def on_a_circle(count: int, chosen: list[int]) -> NDArray[np.float64]:
    points = np.full((count, 2), np.nan)
    angles = np.linspace(0, 2 * np.pi, len(chosen), endpoint=False)
    points[chosen] = np.column_stack((np.cos(angles), np.sin(angles)))
    return points


def draw_lines(ax: Any, points: NDArray[np.float64], ends: NDArray[Any], **style: Any) -> None:
    """As one line with breaks, which is far quicker than many."""
    breaks = np.full((len(ends), 1, points.shape[1]), np.nan)
    ax.plot(*np.concatenate((points[ends], breaks), axis=1).reshape(-1, points.shape[1]).T, **style)


def plot_layout(
    ax: Axes | None,
    title: str,
    labels: list[Hashable],
    points: NDArray[np.float64] | None,
    ends: NDArray[np.uint32],
    flagged: list[Pair],
    undetermined: list[Hashable],
) -> Axes:
    position = {label: k for k, label in enumerate(labels)}
    flagged_ends = np.array([[position[a], position[b]] for a, b in flagged], dtype=int).reshape(-1, 2)
    flagged_points = np.unique(flagged_ends).tolist()
    if points is None:
        points = on_a_circle(len(labels), flagged_points or list(range(len(labels))))
        title += " (A diagram, not to scale.)"
    axes: Any = ax or plt.figure().add_subplot(projection="3d" if points.shape[1] >= 3 else None)
    shown = 3 if axes.name == "3d" else 2
    points = np.pad(points, ((0, 0), (0, shown)))[:, :shown]

    if len(ends) <= MOST_LINES:
        draw_lines(axes, points, ends, color="#6f9bc7", linewidth=0.6, zorder=1)
    axes.scatter(*points.T, color="#17508f", s=min(20, 4000 / max(len(labels), 1)) + 0.2, linewidths=0, zorder=2)
    if flagged:
        draw_lines(axes, points, flagged_ends, color="red", linewidth=2, zorder=3)
    if undetermined:
        loose = points[[position[label] for label in undetermined]]
        axes.scatter(*loose.T, s=80, facecolors="none", edgecolors="#e08a00", zorder=4)
    for point in range(len(labels)) if len(labels) <= MOST_LABELS else flagged_points[:MOST_LABELS]:
        if np.isfinite(points[point]).all():
            axes.text(*points[point], f" {labels[point]}", parse_math=False, usetex=False, va="bottom")
    axes.set_title(textwrap.fill(title, 64), fontsize="medium")
    axes.set_aspect("equal", adjustable="datalim")
    return axes  # type: ignore[no-any-return]
