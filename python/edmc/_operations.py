"""The commands of edmc as functions. Their keywords are the options of the command line."""

import math
from collections.abc import Hashable, Iterable
from typing import Any, Literal

from . import _core
from ._certificate import Certificate
from ._core import InputError, Stopped
from ._inputs import Anchors, Cover, FilePath, path_bytes, read_input, report_path
from ._numbers import Number, exact_value, number_text, whole_number
from ._results import (
    Analysis,
    Bounds,
    Compression,
    DimensionResult,
    FitResult,
    Generated,
    NearestFit,
    Result,
    Shapes,
    Triple,
    Verification,
)
from ._z3 import find_z3

Labels = Iterable[Hashable] | None
DecimalMark = Literal["point", "comma"] | None
Rule = Literal["all", "block", "degree", "cover"]


def _start(time_limit: float | None, threads: int, seed: int) -> _core.Run:
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"time_limit must be a number of seconds, not {time_limit}")
    limit = None if time_limit is None or time_limit == math.inf else float(time_limit)
    return _core.Run(limit, whole_number(threads, "threads", 0, 1024), whole_number(seed, "seed", 0, 2**64 - 1))


def _dimension(d: int) -> int:
    return whole_number(d, "d", 1, 2**31 - 1)


def _question(exact: bool, tolerance: Number | None, distinct: bool, smt_solver: FilePath | None) -> dict[str, Any]:
    if exact and tolerance is not None:
        raise InputError("give exact or tolerance, not both")
    return {
        "tolerance": "0" if exact else None if tolerance is None else number_text(tolerance),
        "distinct": bool(distinct),
        "smt_solver": path_bytes(find_z3() if smt_solver is None else smt_solver),
    }


def _triples(problem: _core.Problem, labels: list[Hashable]) -> list[Triple]:
    rows = zip(problem.ends().tolist(), problem.values(), strict=True)
    return [(labels[a], labels[b], exact_value(text)) for (a, b), text in rows]


def solve(
    distances: Any,
    d: int = 2,
    *,
    exact: bool = False,
    tolerance: Number | None = None,
    distinct: bool = False,
    anchors: Anchors | None = None,
    all: bool = False,
    method: Literal["auto", "fill-in", "basis"] = "auto",
    compress: Rule | None = None,
    cover: Cover | None = None,
    smt_solver: FilePath | None = None,
    export_smt: bool = False,
    report: FilePath | None = None,
    labels: Labels = None,
    squared: bool = False,
    format: str | None = None,
    decimal: DecimalMark = None,
    missing: Any = None,
    time_limit: float | None = None,
    threads: int = 0,
    seed: int = 0,
) -> Result:
    """Do points in `d` dimensions have these distances? Coordinates if so, a conflict if not.

    `distances` is a square array with NaN for gaps, a condensed vector, a SciPy sparse matrix, a pandas frame, a
    NetworkX graph, a list of (from, to, distance), or the path of a file. Integers and fractions are exact. Floats
    count as rounded at their own precision, unless `exact` or `tolerance` says otherwise.

    Raises InputError on bad input. When `time_limit` passes, the verdict is "unknown".
    """
    run = _start(time_limit, threads, seed)
    options: dict[str, Any] = {"d": _dimension(d), "all": bool(all), "method": method, "compress": compress}
    options |= _question(exact, tolerance, distinct, smt_solver)
    try:
        given = read_input(distances, run, labels, squared, format, decimal, missing)
        given.add_anchors(anchors, decimal, run)
        options["cover"] = given.cliques(cover, run)
    except Stopped:
        reason = "the time limit passed while the input was being read"
        lines = [f"unknown: {reason}."]
        return Result(_lines=lines, verdict="unknown", dimension=d, labels=[], squared=squared, reason=reason)
    page = report_path(report, distances, anchors, cover)
    fields = _core.solve(given.problem, run, export_smt=bool(export_smt), report=page, **options)
    fields["undetermined"] = given.named(fields.get("undetermined", []))
    fields["conflict"] = given.pairs(fields.get("conflict", []))
    fields["notes"] = given.notes + fields["notes"]
    if "shapes" in fields:
        fields["shapes"] = Shapes(*fields["shapes"])
    if "nearest" in fields:
        fields["nearest"] = NearestFit(*fields["nearest"])
    if "certificate" in fields:
        fields["certificate"] = Certificate._of(fields["certificate"])
    return Result(dimension=d, labels=given.labels, squared=given.problem.squared, _ends=given.ends, **fields)


def fit(
    distances: Any,
    d: int = 2,
    *,
    noise: Literal["absolute", "relative"] = "absolute",
    robust: bool = False,
    anchors: Anchors | None = None,
    sd: Any = None,
    weights: Any = None,
    standard_deviations: bool = True,
    report: FilePath | None = None,
    labels: Labels = None,
    squared: bool = False,
    format: str | None = None,
    decimal: DecimalMark = None,
    missing: Any = None,
    time_limit: float | None = None,
    threads: int = 0,
    seed: int = 0,
) -> FitResult:
    """The coordinates that minimise the sum of ((length - measured) / sd)^2, for `distances` as `solve` takes them.

    `sd`, or `weights` of 1 / sd^2, has the shape of the matrix, or one entry for each row of a list. A reading of
    weight 0 is a gap. `robust` finds gross errors, and fits as if they were absent.
    """
    run = _start(time_limit, threads, seed)
    given = read_input(distances, run, labels, squared, format, decimal, missing, sd, weights)
    given.add_anchors(anchors, decimal, run)
    options = {"noise": noise, "robust": bool(robust), "standard_deviations": bool(standard_deviations)}
    page = report_path(report, distances, anchors)
    fields = _core.fit(given.problem, run, d=_dimension(d), report=page, **options)
    fields["undetermined"] = given.named(fields["undetermined"])
    fields["outliers"] = given.pairs(fields["outliers"])
    fields["notes"] = given.notes + fields["notes"]
    return FitResult(labels=given.labels, squared=given.problem.squared, pairs=given.ends, **fields)


def dimension(
    distances: Any,
    *,
    exact: bool = False,
    tolerance: Number | None = None,
    distinct: bool = False,
    smt_solver: FilePath | None = None,
    labels: Labels = None,
    squared: bool = False,
    format: str | None = None,
    decimal: DecimalMark = None,
    missing: Any = None,
    time_limit: float | None = None,
    threads: int = 0,
    seed: int = 0,
) -> DimensionResult:
    """The smallest dimension in which `solve` says yes, as proved bounds."""
    run = _start(time_limit, threads, seed)
    given = read_input(distances, run, labels, squared, format, decimal, missing)
    fields = _core.dimension(given.problem, run, **_question(exact, tolerance, distinct, smt_solver))
    bounds = fields.pop("bounds", None)
    return DimensionResult(dimension=bounds and Bounds(*bounds), notes=given.notes, **fields)


def compress(
    distances: Any,
    d: int = 2,
    *,
    rule: Rule = "all",
    exact: bool = False,
    cover: Cover | None = None,
    labels: Labels = None,
    squared: bool = False,
    format: str | None = None,
    decimal: DecimalMark = None,
    missing: Any = None,
    time_limit: float | None = None,
    threads: int = 0,
    seed: int = 0,
) -> Compression:
    """A small principal submatrix with the same answer. It needs exact values: `exact` takes floats as such."""
    run = _start(time_limit, threads, seed)
    given = read_input(distances, run, labels, squared, format, decimal, missing)
    cliques = given.cliques(cover, run)
    fields = _core.compress(given.problem, run, d=_dimension(d), rule=rule, exact=bool(exact), cover=cliques)
    fields["kept"] = given.named(fields["kept"])
    fields["kernel"] = _triples(fields["kernel"], fields["kept"])
    fields["conflict"] = given.pairs(fields["conflict"])
    fields["bound"] = int(fields["bound"]) if fields["bound"] else None
    return Compression(squared=given.problem.squared, notes=given.notes, **fields)


def analyze(
    distances: Any,
    d: int | None = None,
    *,
    labels: Labels = None,
    squared: bool = False,
    format: str | None = None,
    decimal: DecimalMark = None,
    missing: Any = None,
    time_limit: float | None = None,
    threads: int = 0,
    seed: int = 0,
) -> Analysis:
    """The structure of the known entries and, with `d`, which guarantees apply."""
    run = _start(time_limit, threads, seed)
    given = read_input(distances, run, labels, squared, format, decimal, missing)
    fields = _core.analyze(given.problem, run, d=None if d is None else _dimension(d))
    for name in ("fill_in", "clique_cover", "vertex_cover", "largest_block"):
        fields[name] = Bounds(*fields[name])
    return Analysis(notes=given.notes, **fields)


def verify(
    distances: Any,
    certificate: Certificate | FilePath,
    *,
    labels: Labels = None,
    squared: bool = False,
    format: str | None = None,
    decimal: DecimalMark = None,
    missing: Any = None,
    time_limit: float | None = None,
    threads: int = 0,
    seed: int = 0,
) -> Verification:
    """Checks a certificate, or the file of one, against `distances`. The question comes from the certificate.

    Raises InputError on a file that is not a certificate.
    """
    run = _start(time_limit, threads, seed)
    if certificate is None:
        raise InputError("there is no certificate to verify")
    native = (
        certificate._native
        if isinstance(certificate, Certificate)
        else _core.read_certificate(path_bytes(certificate), run)
    )
    given = read_input(distances, run, labels, squared or native.squared, format, decimal, missing)
    return Verification(notes=given.notes, **_core.verify(given.problem, run, native))


def generate(
    family: Literal["network", "nearly-complete", "chordal", "clique-covered", "saxe-ring", "dense-hard"],
    size: int = 100,
    d: int | None = None,
    *,
    parameter: int | None = None,
    answer: Literal["yes", "no"] = "yes",
    time_limit: float | None = None,
    threads: int = 0,
    seed: int = 0,
) -> Generated:
    """An exact instance of `size` points, whose answer is known. Raises Stopped when `time_limit` passes."""
    fields = _core.generate(
        _start(time_limit, threads, seed),
        family=family,
        size=whole_number(size, "size", 1, 2**63 - 1),
        d=None if d is None else _dimension(d),
        parameter=None if parameter is None else whole_number(parameter, "parameter", 0, 2**63 - 1),
        answer=answer,
    )
    problem = fields.pop("problem")
    labels = problem.labels()
    fields["cover"] = [[labels[point] for point in clique] for clique in fields["cover"]]
    return Generated(
        _lines=[fields["description"]],
        distances=_triples(problem, labels),
        labels=labels,
        squared=problem.squared,
        **fields,
    )
