"""The operations and their results."""

import pickle
import signal
import subprocess
import sys
import threading
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import edmc


def test_yes_and_its_certificate(rectangle, too_short, run):
    result = edmc.solve(rectangle, d=2)
    assert result.verdict == "yes" and result.certified and result.conflict == [] and "yes, exactly" in repr(result)
    np.testing.assert_allclose(result.points, [[0, 0], [6, 0], [6, 8], [0, 8], [21, 8]], atol=1e-12)
    assert edmc.verify(rectangle, result.certificate) and not edmc.verify(too_short, result.certificate)
    result.certificate.save("c.json")
    run(f"verify {rectangle} c.json")
    assert edmc.verify(rectangle, "c.json").accepted


def test_no(too_short):
    result = edmc.solve(too_short, d=2)
    assert result.verdict == "no" and result.points is None and "a-c 6" in str(result)
    assert sorted(result.conflict) == [("a", "b"), ("a", "c"), ("b", "c")]
    assert result.nearest.points.shape == (4, 2) and result.nearest.largest_error == pytest.approx(1 / 3, rel=0.01)
    with pytest.raises(ValueError, match="verdict is no"):
        result.completed()


def test_squared_input_gives_a_squared_matrix():
    matrix = np.array([[0, 1, np.nan], [1, 0, 0], [np.nan, 0, 0]]) * 9
    result = edmc.solve(matrix, d=1, squared=True)
    assert result.completed()[0, 2] == pytest.approx(9) and edmc.verify(matrix, result.certificate)


def test_anchors_shapes_and_formula():
    ranges = [("a", "t", 5), ("b", "t", 5)]
    result = edmc.solve(ranges, anchors={"a": (10, 0), "b": np.array([16.0, 0.0])})
    assert abs(result.points[1]) == pytest.approx([13, 4]) and result.undetermined == ["t"]
    assert edmc.solve(ranges, d=1, all=True).shapes.count == 2
    assert "check-sat" in edmc.solve(ranges, export_smt=True).formula


def test_fit(misread):
    result = edmc.fit(misread, robust=True, report="fit.html")
    assert result.outliers == [("L", "N")] and result.converged and result.point_sd.shape == (6,)
    assert result.residuals.min() == pytest.approx(-3, abs=0.01) and Path("fit.html").exists()


def test_fit_takes_weights_and_sd():
    readings = [("a", "b", 1.0), ("a", "b", 2.0), ("c", "d", 1.0), ("b", "c", 9.0)]
    matrix = edmc.fit(readings, weights=[1, 3, 1, 0]).completed()
    assert matrix[0, 1] == pytest.approx(1.75) and np.isnan(matrix[0, 2])
    assert edmc.fit(readings[:2], sd=[1, 0.5]).completed()[0, 1] == pytest.approx(1.8)


def test_dimension_and_analyze(rectangle, too_short):
    assert edmc.dimension(rectangle).dimension == (2, 2) and edmc.dimension(too_short).dimension is None
    analysis = edmc.analyze(rectangle, d=2)
    assert not analysis.chordal and analysis.fill_in == (1, 1) and analysis.guarantees


@pytest.mark.parametrize("answer", ["yes", "no"])
def test_a_compressed_instance_keeps_its_answer(answer):
    made = edmc.generate("nearly-complete", 50, answer=answer, seed=1)
    small = edmc.compress(made.distances, made.dimension, squared=made.squared)
    if small.verdict == "reduced":
        assert len(small.kept) < 50
        assert edmc.solve(small.kernel, labels=small.kept, squared=small.squared).verdict == answer
    else:
        assert small.verdict == answer and small.conflict


def test_results_and_errors_pickle(rectangle, too_short):
    yes = edmc.solve(rectangle, all=True)
    others = [edmc.solve(too_short), edmc.fit(rectangle), edmc.dimension(rectangle), edmc.compress(rectangle)]
    for result in [
        yes,
        *others,
        edmc.analyze(rectangle),
        edmc.verify(rectangle, yes.certificate),
        edmc.InputError("x"),
    ]:
        assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
    copy = pickle.loads(pickle.dumps(yes))
    assert (copy.points == yes.points).all() and edmc.verify(rectangle, copy.certificate)


@pytest.mark.parametrize("d", [1, 2, 3, 4])
def test_plot(d):
    for whole, colours in ((5, set()), (6, {"red"})):
        axes = edmc.solve([("$a^$", "b", 2), ("b", "c", 3), ("$a^$", "c", whole)], d=d).plot()
        axes.figure.canvas.draw()
        assert {line.get_color() for line in axes.lines} & {"red"} == colours and len(axes.texts) == 3
        plt.close(axes.figure)


def test_files_that_cannot_be_written(rectangle):
    with pytest.raises(edmc.OutputError, match="absent"):
        edmc.solve(rectangle).certificate.save("absent/proof.json")
    with pytest.raises(edmc.OutputError, match="absent"):
        edmc.solve(rectangle, report="absent/page.html")


def test_the_time_limit(endless):
    assert edmc.solve(endless, d=2, method="fill-in", smt_solver="z3", time_limit=0.2).verdict == "unknown"
    with pytest.raises(edmc.Stopped, match="time limit"):
        edmc.generate("network", 100_000, time_limit=0)


def test_another_thread_runs_meanwhile_and_its_ctrl_c_is_raised(endless):
    # The timer can only fire during the call if the GIL is released.
    timer = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        edmc.solve(endless, d=2, method="fill-in", smt_solver="z3", time_limit=60, report="page.html")
    signal.signal(signal.SIGINT, before)
    assert not Path("page.html").exists()


def test_nothing_internal_is_exported():
    assert {name for name in vars(edmc) if not name.startswith("_")} == set(edmc.__all__)
    assert {error.__module__ for error in (edmc.InputError, edmc.OutputError, edmc.Stopped)} == {"edmc"}


def test_only_numpy_is_imported():
    code = "import edmc, sys; edmc.solve([(1, 2, 3)]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "numpy" in modules and not {"scipy", "pandas", "networkx", "sklearn", "matplotlib"} & set(modules)


def test_the_module_is_the_command(too_short):
    done = subprocess.run([sys.executable, "-m", "edmc", "solve", too_short, "-d", "2"], capture_output=True, text=True)
    assert done.returncode == 1 and done.stdout.startswith("no, exactly")
