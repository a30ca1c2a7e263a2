"""The Python tests use the program and the module in build/, or in the folder that EDMC_BUILD names."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parent.parent
BUILD = CHECKOUT / os.environ.get("EDMC_BUILD", "build")

sys.path.insert(0, str(BUILD / "python"))
os.environ["PYTHONPATH"] = str(BUILD / "python")
os.environ["MPLBACKEND"] = "agg"
# By default a sanitizer's report has status 1, which would pass for a no.
os.environ["ASAN_OPTIONS"] = os.environ["UBSAN_OPTIONS"] = "exitcode=99"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def checkout():
    return CHECKOUT


@pytest.fixture(scope="session")
def program():
    return BUILD / "edmc"


@pytest.fixture
def run(program):
    """Runs a command line of edmc, which has to end with `status`."""

    def run(words, status=0, **options):
        words = words.split() if isinstance(words, str) else words
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "input": "", **options}
        done = subprocess.run([program, *words], text=True, timeout=120, **options)
        assert done.returncode == status, (done.stdout, done.stderr)
        return done

    return run


@pytest.fixture
def rectangle():
    """6 by 8, with one diagonal and a point at (21, 8), which force the other diagonal."""
    path = Path("rectangle.csv")
    path.write_text("from,to,distance\na,b,6\nb,c,8\nc,d,6\na,d,8\na,c,10\nm,b,17\nm,c,15\nm,d,21\n")
    return path


@pytest.fixture
def too_short():
    path = Path("short.csv")
    path.write_text("from,to,distance\na,b,2\nb,c,3\na,c,6\nc,d,1\n")
    return path


@pytest.fixture
def misread():
    """Six points to the millimetre, with L-N read 3 too long."""
    places = {"K": 0j, "L": 9 + 0j, "M": 11 + 6j, "N": 5 + 10j, "P": -1 + 7j, "Q": 4 + 4j}
    pairs = [(a, b) for a in places for b in places if a < b]
    rows = [f"{a},{b},{abs(places[a] - places[b]) + 3 * (a + b == 'LN'):.3f}\n" for a, b in pairs]
    path = Path("misread.csv")
    path.write_text("from,to,distance\n" + "".join(rows))
    return path


@pytest.fixture
def endless(tmp_path, monkeypatch):
    """A ring whose fill-in formula goes to a `z3` that never answers."""
    solver = tmp_path / "stuck" / "z3"
    solver.parent.mkdir()
    solver.write_text("#!/bin/sh\nexec sleep 600\n")
    solver.chmod(0o755)
    monkeypatch.setenv("PATH", str(solver.parent), prepend=":")
    path = Path("endless.csv")
    path.write_text("from,to,distance\na,b,3\nb,c,5\nc,d,9\nd,e,11\ne,a,20\n")
    return path
