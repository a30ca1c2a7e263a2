"""Runs edmc and each peer on an instance, and checks what comes back."""

import json
import os
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

import peers
from instances import Array, Instance
from measure import BenchError, Timing, run_once, timed_run

EDMC_CAP = 300.0


@dataclass
class Settings:
    build: Path
    repeats: int
    cap: float


def by_own_clock(run: Callable[..., Timing], *arguments: object, **keywords: object) -> Callable[[], Timing]:
    """A run of edmc, timed as the peers time theirs: without the start of the process."""

    def timed() -> Timing:
        timing = run(*arguments, **keywords)
        return replace(timing, seconds=json.loads(timing.output)["seconds"], whole_seconds=timing.seconds)

    return timed


class Contest:
    """One instance on disk, in a folder of its own. Each method makes one run."""

    def __init__(self, instance: Instance, settings: Settings) -> None:
        self.instance, self.settings = instance, settings
        self.folder = tempfile.TemporaryDirectory(prefix="edmc-bench-")
        self.file, self.certificate = self.path("instance.csv"), self.path("certificate.json")
        instance.write(self.file)
        os.sync()  # Or else edmc would wait for this file when it flushes its own.

    def path(self, name: str) -> Path:
        return Path(self.folder.name) / name

    def floor(self) -> Timing:
        timing = run_once([self.settings.build / "bench/floor", self.file], EDMC_CAP, (0,))
        count, distances = len(self.instance.truth), len(self.instance.values)
        expected = 3 * count + 2 * distances if self.instance.is_table else 3 * distances
        if int(timing.output.split()[0]) != expected:
            raise BenchError(f"the floor read {timing.output.split()[0]} numbers, not {expected}")
        return timing

    def solve(self, *flags: object, with_cost: bool = False) -> Timing:
        timing = self._edmc("solve", *self._question(), *flags)
        points = self._edmc_points()
        self._require_lengths(points, json.loads(timing.output)["tolerance"])
        return replace(timing, cost=self.instance.cost(points, relative=False)) if with_cost else timing

    def fit(self, relative: bool, *flags: object) -> Timing:
        timing = self._edmc("fit", *self._question(), "--noise", "relative" if relative else "absolute", *flags)
        cost = self.instance.cost(self._edmc_points(), relative)
        if cost > self.instance.cost(self.instance.truth, relative):
            raise BenchError("the fit is worse than the planted points")
        return replace(timing, cost=cost)

    def certify(self) -> Timing:
        return self.solve("--certificate", self.certificate)

    def verify(self) -> Timing:
        return self._edmc("verify", self.file, self.certificate)

    def decide(self, limit: float, *flags: object) -> tuple[str, Timing]:
        """The verdict within `limit` seconds, with its coordinates or its certificate checked."""
        flags = (*flags, "--time-limit", limit, "--certificate", self.certificate)
        timing = self._edmc("solve", *self._question(), *flags, statuses=(0, 1, 3))
        answer = json.loads(timing.output)
        if answer["verdict"] == "yes":
            self._require_lengths(self._edmc_points(), 0)
        if answer["certified"]:
            self.verify()
        return answer["verdict"], replace(timing, capped=answer["verdict"] == "unknown")

    def z3(self, limit: float) -> str:
        formula = self.path("formula.smt2")
        formula.write_text(peers.coordinate_formula(self.instance))
        return {"sat": "yes", "unsat": "no"}.get(run_once(["z3", formula], limit, (0,)).output.strip(), "unknown")

    def python_peer(self, name: str, relative: bool = False) -> Timing:
        instance, arrays, points = self.instance, self.path("instance.npz"), self.path("peer.npy")
        if not arrays.exists():
            np.savez(arrays, shape=instance.truth.shape, ends=instance.ends, values=instance.values)
        timing = timed_run([sys.executable, peers.__file__, name, arrays, points], self.settings.cap)
        return timing if timing.capped else replace(timing, cost=instance.cost(np.load(points), relative))

    def ceres(self, solver: str, goal: float) -> Timing:
        """From a landmark start that is not timed, until its cost is down to `goal`."""
        edges, start, points = self.path("edges.bin"), self.path("start.bin"), self.path("ceres.bin")
        if not start.exists():
            np.column_stack((self.instance.ends, self.instance.values)).tofile(edges)
            peers.landmark_mds(self.instance).tofile(start)
        command = [self.settings.build / "bench/ceres_refine", solver, edges, start, goal, points]
        timing = timed_run(command, self.settings.cap)
        if timing.capped:
            return timing
        return replace(timing, cost=self.instance.cost(np.fromfile(points).reshape(-1, 2), relative=True))

    def _question(self) -> list[object]:
        squared = ["--squared"] if self.instance.squared else []
        return [self.file, *squared, "-d", self.instance.dimension, "--points", self.path("points.npy")]

    def _edmc(self, *words: object, statuses: tuple[int, ...] = (0,)) -> Timing:
        timing = run_once([self.settings.build / "edmc", *words, "--json"], EDMC_CAP, statuses)
        if timing.capped:
            raise BenchError(f"edmc {words[0]} took {timing}")
        return timing

    @cached_property
    def _row_of_label(self) -> Array:
        """edmc writes the points in the order in which the input first names them."""
        if self.instance.is_table:
            return np.arange(len(self.instance.truth))
        return np.argsort(np.argsort(np.unique(self.instance.ends.ravel(), return_index=True)[1]))

    def _edmc_points(self) -> Array:
        rows = np.load(self.path("points.npy"))
        self.path("points.npy").unlink()
        return np.asarray(rows[self._row_of_label])

    def _require_lengths(self, points: Array, tolerance: float) -> None:
        instance = self.instance
        last_place = 10.0 ** -int(instance.form[2:-1]) if instance.form.endswith("f") else 0
        allowed = 0 if instance.squared else max(last_place, 1e-9 * instance.values.max())
        lengths = np.sqrt(instance.values) if instance.squared else instance.values
        error = np.abs(instance.lengths(points) - lengths).max()
        if tolerance > 1.001 * allowed or not error <= tolerance + 1e-12 * np.abs(points).max():
            raise BenchError(f"a length is off by {error:.3g}, with the tolerance {tolerance:.3g}")
