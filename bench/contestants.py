"""Runs edmc and each peer on an instance, and checks what comes back."""

import json
import math
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import peers
from instances import Array, Instance
from measure import BenchError, Timing, median_run, run_once

EDMC_CAP = 300.0


@dataclass
class Answer:
    timing: Timing
    cost: float = math.nan
    """The sum of squared residuals, computed here from the points that came back."""


@dataclass
class Settings:
    build: Path
    folder: Path
    repeats: int
    cap: float


class Contest:
    """One instance on disk. It takes the place of the one before it."""

    def __init__(self, instance: Instance, settings: Settings) -> None:
        self.instance, self.settings = instance, settings
        self.file = self.path("instance.csv")
        instance.write(self.file)

    def path(self, name: str) -> Path:
        return self.settings.folder / name

    def floor(self) -> Timing:
        timing = median_run([self.settings.build / "bench/floor", self.file], EDMC_CAP, self.settings.repeats)
        count, distances = len(self.instance.truth), len(self.instance.values)
        expected = 3 * count + 2 * distances if self.instance.is_table else 3 * distances
        if int(timing.output.split()[0]) != expected:
            raise BenchError(f"the floor read {timing.output.split()[0]} numbers, not {expected}")
        return timing

    def solve(self, *flags: object) -> Answer:
        timing = self._edmc("solve", *self._question(), *flags)
        answer, points = json.loads(timing.output), self._edmc_points()
        self._require_lengths(points, answer["tolerance"])
        return Answer(timing, math.nan if self.instance.squared else self.instance.cost(points, relative=False))

    def fit(self, relative: bool, *flags: object) -> Answer:
        timing = self._edmc("fit", *self._question(), "--noise", "relative" if relative else "absolute", *flags)
        cost = self.instance.cost(self._edmc_points(), relative)
        if cost > self.instance.cost(self.instance.truth, relative):
            raise BenchError("the fit is worse than the planted points")
        return Answer(timing, cost)

    def solve_and_verify(self) -> tuple[Timing, Timing]:
        certificate = self.path("certificate.json")
        return self.solve("--certificate", certificate).timing, self._edmc("verify", self.file, certificate)

    def decide(self, limit: float, *flags: object) -> tuple[str, Timing]:
        """The verdict within `limit` seconds, with its coordinates or its certificate checked."""
        certificate = self.path("certificate.json")
        flags = (*flags, "--time-limit", limit, "--certificate", certificate)
        timing = self._edmc("solve", *self._question(), *flags, statuses=(0, 1, 3))
        answer = json.loads(timing.output)
        if answer["verdict"] == "yes":
            self._require_lengths(self._edmc_points(), 0)
        if answer["certified"]:
            run_once([self.settings.build / "edmc", "verify", self.file, certificate], EDMC_CAP, (0,))
        return answer["verdict"], timing

    def z3(self, limit: float) -> str:
        formula = self.path("formula.smt2")
        formula.write_text(peers.coordinate_formula(self.instance))
        return {"sat": "yes", "unsat": "no"}.get(run_once(["z3", formula], limit, (0,)).output.strip(), "unknown")

    def python_peer(self, name: str, relative: bool = False) -> Answer:
        instance, arrays, points = self.instance, self.path("instance.npz"), self.path("peer.npy")
        np.savez(arrays, shape=instance.truth.shape, ends=instance.ends, values=instance.values)
        timing = self._peer(sys.executable, peers.__file__, name, arrays, points)
        return Answer(timing) if timing.capped else Answer(timing, instance.cost(np.load(points), relative))

    def ceres(self, goal: float) -> dict[str, Answer]:
        """Each set-up, from a landmark start that is not timed, until its cost is down to `goal`."""
        edges, start, points = self.path("edges.bin"), self.path("start.bin"), self.path("ceres.bin")
        np.column_stack((self.instance.ends, self.instance.values)).tofile(edges)
        peers.landmark_mds(self.instance).tofile(start)
        answers = {}
        for solver in ("cholesky", "iterative"):
            timing = self._peer(self.settings.build / "bench/ceres_refine", solver, edges, start, goal, points)
            answers[solver] = Answer(timing)
            if not timing.capped:
                answers[solver].cost = self.instance.cost(np.fromfile(points).reshape(-1, 2), relative=True)
        return answers

    def _peer(self, *command: object) -> Timing:
        return median_run(command, self.settings.cap, self.settings.repeats, times_itself=True)

    def _question(self) -> list[object]:
        squared = ["--squared"] if self.instance.squared else []
        return [self.file, *squared, "-d", self.instance.dimension, "--points", self.path("points.npy")]

    def _edmc(self, *words: object, statuses: tuple[int, ...] = (0,)) -> Timing:
        timing = median_run([self.settings.build / "edmc", *words, "--json"], EDMC_CAP, self.settings.repeats, statuses)
        if timing.capped:
            raise BenchError(f"edmc {words[0]} took {timing}")
        return timing

    def _edmc_points(self) -> Array:
        """In the order of the labels. The rows of the file are in the order in which the input first names them."""
        rows = np.load(self.path("points.npy"))
        self.path("points.npy").unlink()
        if self.instance.is_table:
            return np.asarray(rows)
        first_named = np.unique(self.instance.ends.ravel(), return_index=True)[1]
        return np.asarray(rows[np.argsort(np.argsort(first_named))])

    def _require_lengths(self, points: Array, tolerance: float) -> None:
        instance = self.instance
        last_place = 10.0 ** -int(instance.form[2:-1]) if instance.form.endswith("f") else 0
        allowed = 0 if instance.squared else max(last_place, 1e-9 * instance.values.max())
        lengths = np.sqrt(instance.values) if instance.squared else instance.values
        error = np.abs(instance.lengths(points) - lengths).max()
        if tolerance > 1.001 * allowed or not error <= tolerance + 1e-12 * np.abs(points).max():
            raise BenchError(f"a length is off by {error:.3g}, with the tolerance {tolerance:.3g}")
