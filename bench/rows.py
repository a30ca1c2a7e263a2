"""The rows of the table: what is run, against whom, and the target."""

import gzip
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np

import instances
from contestants import Contest, Settings, by_own_clock
from instances import Instance, Rng
from measure import BenchError, Timing, in_turns

# Costs within this factor of each other count as the same.
SAME_COST = 1.001


@dataclass
class Line:
    work: str
    ours: str
    theirs: str
    ratio: str
    target: str
    is_met: bool | None
    """None where there is no target, or a cap leaves it open."""


def at_most(work: str, ours: Timing, name: str, theirs: Timing, most: float) -> Line:
    ratio = ours.seconds / theirs.seconds
    return Line(work, str(ours), f"{name}: {theirs}", f"{ratio:.2f} x the time", f"at most {most:g} x", ratio <= most)


def faster(work: str, ours: Timing, name: str, theirs: Timing, least: float | None) -> Line:
    ratio, capped = theirs.seconds / ours.seconds, theirs.capped
    ratio_text = f"{'more than ' if capped else ''}{ratio:,.{2 if ratio < 10 else 0}f} x as fast"
    line = Line(work, str(ours), f"{name}: {theirs}", ratio_text, "none", None)
    if least is not None:
        line.target = f"{least:g} x" + ("" if math.isnan(ours.cost) else ", at no worse a cost")
        is_worse = ours.cost > SAME_COST * theirs.cost
        line.is_met = None if capped and ratio < least else ratio >= least and not is_worse
    return line


class Rows:
    def __init__(self, settings: Settings, quick: bool, seed: int, protein_file: Path | None) -> None:
        self.settings, self.quick, self.seed, self.protein_file = settings, quick, seed, protein_file

    def size(self, full: int) -> int:
        return min(max(full // 200, 60), full // 4) if self.quick else full

    def rng(self) -> Rng:
        """A new one for each instance, so that it does not matter which rows are run."""
        return np.random.default_rng(self.seed)

    def contest(self, instance: Instance) -> Contest:
        return Contest(instance, self.settings)

    def compare(self, *sides: Callable[[], Timing]) -> list[Timing]:
        return in_turns(self.settings.repeats, *sides)

    def network(self, full_size: int, noise: float = 0, neighbours: float = 30) -> tuple[str, Instance]:
        count = self.size(full_size)
        instance = instances.sensors(count, instances.radius_for(count, neighbours), self.rng(), noise)
        noise_text = f", {noise:.0%} noise" if noise else ""
        return f"{count:,} sensors, {len(instance.values):,} distances{noise_text}", instance

    def large_sensors(self) -> tuple[str, Instance]:
        return self.network(100_000, neighbours=100_000 * math.pi * 0.011**2)

    def large_protein(self) -> tuple[str, Instance]:
        if self.protein_file is None:
            name, atoms = "protein-like cloud", instances.atom_cloud(self.size(31_000), self.rng())
        else:
            with (gzip.open if self.protein_file.suffix == ".gz" else open)(self.protein_file, "rt") as file:
                name, atoms = "protein", np.loadtxt(file, delimiter=",", skiprows=1, usecols=(-3, -2, -1))
        return f"a {name} of {len(atoms):,} atoms, 3 decimals", instances.molecule(atoms, self.rng())

    def large_table(self) -> tuple[str, Instance]:
        count = self.size(2000)
        return f"exact, {count:,} x {count:,} with 4 gaps a row", instances.exact_table(count, self.rng())

    def large_network(self, full_size: int = 50_000) -> tuple[str, Instance]:
        count = self.size(full_size)
        return f"exact, a network of {count:,} points", instances.exact_network(count, self.rng())

    def against_floor(self, name: str, instance: Instance, most: float) -> tuple[Line, Timing]:
        contest = self.contest(instance)
        ours, floor = self.compare(contest.solve, contest.floor)
        return at_most(f"`solve`: {name}", ours, "the floor", floor, most), ours

    def sensors(self) -> Iterator[Line]:
        name, instance = self.large_sensors()
        line, ours = self.against_floor(name, instance, 4)
        yield line
        each = ours.peak_bytes / len(instance.values)
        yield Line("the same: memory", f"{each:.0f} bytes a distance", "", "", "at most 120", each <= 120)

    def protein(self) -> Iterator[Line]:
        yield self.against_floor(*self.large_protein(), 8)[0]

    def table(self) -> Iterator[Line]:
        yield self.against_floor(*self.large_table(), 8)[0]

    def exact_network(self) -> Iterator[Line]:
        yield self.against_floor(*self.large_network(), 25)[0]

    def scipy(self) -> Iterator[Line]:
        for count in (2000, 10_000):
            name, instance = self.network(count)
            contest = self.contest(instance)
            ours, theirs = self.compare(
                by_own_clock(contest.solve, with_cost=True), partial(contest.python_peer, "scipy")
            )
            yield faster(f"`solve`: {name}", ours, "SciPy", theirs, 20)
            name, instance = self.network(count, noise=0.01)
            contest = self.contest(instance)
            ours, theirs = self.compare(
                by_own_clock(contest.fit, True), partial(contest.python_peer, "scipy-relative", True)
            )
            yield faster(f"`fit`: {name}", ours, "SciPy", theirs, 20)

    def ceres(self) -> Iterator[Line]:
        solvers = ("cholesky", "iterative")
        for count in (10_000, 50_000):
            name, instance = self.network(count, noise=0.01)
            contest = self.contest(instance)
            goal = SAME_COST * contest.fit(True).cost
            ours, *runs = self.compare(
                by_own_clock(contest.fit, True), *(partial(contest.ceres, s, goal) for s in solvers)
            )
            # The better set-up is the quicker of those that get there.
            ranked = sorted(zip(solvers, runs, strict=True), key=lambda run: (not run[1].cost <= goal, run[1].seconds))
            for (solver, theirs), least in zip(ranked, (3, None), strict=True):
                line = faster(f"`fit`: {name}", ours, f"Ceres, {solver}", theirs, least)
                if theirs.cost > goal:
                    line.ratio, line.is_met = "Ceres stops short of that cost", None
                yield line

    def smacof(self) -> Iterator[Line]:
        count = self.size(2000)
        contest = self.contest(instances.noisy_table(count, self.rng()))
        ours, theirs = self.compare(by_own_clock(contest.fit, False), partial(contest.python_peer, "smacof"))
        yield faster(f"`fit`: a complete table of {count:,} points, 5% noise", ours, "SMACOF", theirs, 5)

    def semidefinite(self) -> Iterator[Line]:
        name, instance = self.network(48, neighbours=16)
        contest = self.contest(instance)
        ours, theirs = self.compare(
            by_own_clock(contest.solve, with_cost=True), partial(contest.python_peer, "semidefinite")
        )
        yield faster(f"`solve`: {name}", ours, "CVXPY", theirs, None)

    def hard_cores(self) -> list[tuple[Instance, bool]]:
        """Each with whether it is planted, so that its answer is known to be yes."""
        rng = self.rng()
        braced = [instances.wheel(6), instances.bipartite(4, 4), instances.wheel(14), instances.four_regular(12, rng)]
        braced.append(instances.four_regular(16, rng))
        cores = [(instances.hard_core(ends, 2, rng, bent), not bent) for ends in braced for bent in (False, True)]
        for count in (6, 10, 20, 30):
            cores.append((instances.hard_core(instances.minimally_rigid(count, rng), 2, rng, True), False))
        return cores[:2] if self.quick else cores

    def hard(self) -> Iterator[Line]:
        limit, cores = 1 if self.quick else 10, self.hard_cores()
        by_us, by_z3 = set(), set()
        for k, (instance, is_planted) in enumerate(cores):
            contest = self.contest(instance)
            ours, theirs = contest.decide(limit)[0], contest.z3(limit)
            if {ours, theirs, "yes" if is_planted else "unknown"} >= {"yes", "no"}:
                raise BenchError(f"on hard core {k}, edmc says {ours} and Z3 says {theirs}; planted: {is_planted}")
            by_us |= {k} if ours != "unknown" else set()
            by_z3 |= {k} if theirs != "unknown" else set()
        sizes = [len(instance.truth) for instance, _ in cores]
        yield Line(
            f"{len(cores)} hard cores of {min(sizes)} to {max(sizes)} points, {limit} s each",
            f"decides {len(by_us)}",
            f"Z3: decides {len(by_z3)}",
            f"{len(by_z3 - by_us)} by Z3 alone",
            "all that Z3 decides, and 5 x as many",
            by_z3 <= by_us and len(by_us) >= 5 * max(len(by_z3), 1),
        )

    def growth(self) -> Iterator[Line]:
        neighbours = 1_000_000 * math.pi * 0.003**2
        yield from self.tenfold("solve", partial(self.network, neighbours=neighbours), Contest.solve)
        yield from self.tenfold("solve", self.large_network, Contest.solve)
        yield from self.tenfold("fit", partial(self.network, noise=0.01), partial(Contest.fit, relative=True))

    def tenfold(
        self, command: str, make: Callable[[int], tuple[str, Instance]], run: Callable[[Contest], Timing]
    ) -> Iterator[Line]:
        names, networks = zip(*map(make, (10_000, 100_000, 1_000_000)), strict=True)
        runs = self.compare(*(partial(run, self.contest(network)) for network in networks))
        for name, (before, ours) in zip(names[1:], pairwise(replace(one, cost=math.nan) for one in runs), strict=True):
            time, memory = ours.seconds / before.seconds, ours.peak_bytes / before.peak_bytes
            ratios, is_met = f"{time:.1f} x the time, {memory:.1f} x the memory", time <= 13 and memory <= 11
            yield Line(f"`{command}`: {name}", str(ours), f"a tenth: {before}", ratios, "at most 13 x, 11 x", is_met)

    def threads(self) -> Iterator[Line]:
        name, instance = self.network(100_000, noise=0.01)
        contest = self.contest(instance)
        two, one = self.compare(*(partial(contest.fit, True, "--threads", count) for count in (2, 1)))
        yield faster(f"`fit`, two threads: {name}", two, "one thread", one, 1.5)

        rng, count = self.rng(), 8 if self.quick else 20
        contest = self.contest(instances.hard_core(instances.four_regular(count, rng), 2, rng, True))

        def search(threads: int) -> Timing:
            return contest.decide(self.settings.cap, "--threads", threads)[1]

        two, one = self.compare(partial(search, 2), partial(search, 1))
        line = faster(f"search, two threads: a 4-regular core of {count} points", two, "one thread", one, 1.5)
        if two.capped:
            line.ratio, line.is_met = "not decided", None
        yield line

    def verify(self) -> Iterator[Line]:
        for make in (self.large_sensors, self.large_protein, self.large_table, self.large_network):
            name, instance = make()
            contest = self.contest(instance)
            solving, verifying = self.compare(contest.certify, contest.verify)
            yield at_most(f"`verify`: {name}", verifying, "its `solve`", solving, 1)


ROWS: dict[str, Callable[[Rows], Iterator[Line]]] = {
    "sensors": Rows.sensors,
    "protein": Rows.protein,
    "table": Rows.table,
    "network": Rows.exact_network,
    "scipy": Rows.scipy,
    "ceres": Rows.ceres,
    "smacof": Rows.smacof,
    "semidefinite": Rows.semidefinite,
    "hard": Rows.hard,
    "growth": Rows.growth,
    "threads": Rows.threads,
    "verify": Rows.verify,
}
