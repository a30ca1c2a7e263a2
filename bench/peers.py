"""The peers written in Python, each run as a process of its own: peers.py NAME INSTANCE.npz OUT.npy

It prints the seconds of the work alone, without the imports and without reading the instance.
"""

import sys
import time
from collections.abc import Callable

import numpy as np
from scipy.optimize import least_squares
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial.distance import squareform

from instances import Array, Instance

LANDMARKS = 50

Peer = Callable[[Instance], Array]


def landmark_mds(instance: Instance) -> Array:
    """Classical MDS of the shortest paths among spread-out landmarks, and the rest by triangulation."""
    count = len(instance.truth)
    graph = csr_array((instance.values, instance.ends.T.astype(np.int32)), shape=(count, count))
    graph = graph + graph.T
    landmarks, paths, nearest = [], [], np.full(count, np.inf)
    for _ in range(min(LANDMARKS, count)):
        landmarks.append(int(nearest.argmax()))
        paths.append(dijkstra(graph, indices=landmarks[-1]))
        nearest = np.minimum(nearest, paths[-1])
    squares = np.array(paths) ** 2
    among = squares[:, landmarks]
    gram = -(among - among.mean(axis=0) - among.mean(axis=1)[:, None] + among.mean()) / 2
    sizes, axes = np.linalg.eigh(gram)
    top = slice(-instance.dimension, None)
    return np.asarray(-(squares - among.mean(axis=1)[:, None]).T @ (axes[:, top] / np.sqrt(sizes[top])) / 2)


def refine(instance: Instance, start: Array, relative: bool) -> Array:
    """Sparse least squares, with the exact Jacobian."""
    d, (a, b) = instance.dimension, instance.ends.T
    sd = instance.values if relative else np.ones(len(a))
    columns = np.hstack([end[:, None] * d + np.arange(d) for end in (a, b)]).ravel()
    row_starts = np.arange(len(a) + 1) * 2 * d

    def residuals(x: Array) -> Array:
        return np.asarray((instance.lengths(x.reshape(-1, d)) - instance.values) / sd)

    def jacobian(x: Array) -> object:
        sides = x.reshape(-1, d)[a] - x.reshape(-1, d)[b]
        slopes = sides / (np.maximum(np.linalg.norm(sides, axis=1), 1e-300) * sd)[:, None]
        return csr_array((np.hstack((slopes, -slopes)).ravel(), columns, row_starts), shape=(len(a), x.size))

    return np.asarray(least_squares(residuals, start.ravel(), jacobian, tr_solver="lsmr").x.reshape(-1, d))


def scipy_recipe(relative: bool) -> Peer:
    return lambda instance: refine(instance, landmark_mds(instance), relative)


def smacof() -> Peer:
    from sklearn.manifold import MDS

    def run(instance: Instance) -> Array:
        scaling = MDS(instance.dimension, metric="precomputed", init="classical_mds")
        return np.asarray(scaling.fit_transform(squareform(instance.values)))

    return run


def semidefinite() -> Peer:
    import cvxpy

    def run(instance: Instance) -> Array:
        """The centred Gram matrix of greatest spread that has the distances, cut down to its leading axes."""
        a, b = instance.ends.T
        gram = cvxpy.Variable((len(instance.truth),) * 2, PSD=True)
        rules = [gram[a, a] + gram[b, b] - 2 * gram[a, b] == instance.values**2, cvxpy.sum(gram) == 0]
        cvxpy.Problem(cvxpy.Maximize(cvxpy.trace(gram)), rules).solve()
        sizes, axes = np.linalg.eigh(gram.value)
        top = slice(-instance.dimension, None)
        return np.asarray(axes[:, top] * np.sqrt(sizes[top]))

    return run


def coordinate_formula(instance: Instance) -> str:
    """For Z3. Rigid motion is taken out: point k has its coordinates from the k-th on at zero."""
    axes = range(instance.dimension)
    names = [[f"x{k}_{axis}" if axis < k else "0" for axis in axes] for k in range(len(instance.truth))]
    lines = ["(set-logic QF_NRA)"] + [f"(declare-const {name} Real)" for row in names for name in row if name != "0"]
    for (a, b), value in zip(instance.ends.tolist(), instance.values.tolist(), strict=True):
        sides = (f"(- {names[a][axis]} {names[b][axis]})" for axis in axes)
        lines.append(f"(assert (= (+ {' '.join(f'(* {side} {side})' for side in sides)}) {value}))")
    return "\n".join([*lines, "(check-sat)\n"])


PEERS: dict[str, Callable[[], Peer]] = {
    "scipy": lambda: scipy_recipe(relative=False),
    "scipy-relative": lambda: scipy_recipe(relative=True),
    "smacof": smacof,
    "semidefinite": semidefinite,
}


def main() -> None:
    name, instance_file, points_file = sys.argv[1:]
    peer = PEERS[name]()
    stored = np.load(instance_file)
    # The planted points give their number and dimension alone.
    instance = Instance(np.zeros(stored["shape"]), stored["ends"], stored["values"])
    start = time.perf_counter()
    points = peer(instance)
    print(time.perf_counter() - start)
    np.save(points_file, points)


if __name__ == "__main__":
    main()
