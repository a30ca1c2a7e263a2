"""solve_many on each kind of executor."""

import contextlib
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from distributed import Client, LocalCluster

import edmc

TRIANGLE = [("a", "b", 3), ("b", "c", 4), ("a", "c", 5)]


@contextlib.contextmanager
def dask_executor():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster, Client(cluster) as client:
        yield client.get_executor()


EXECUTORS = {
    "none": contextlib.nullcontext,
    "threads": lambda: ThreadPoolExecutor(2),
    "processes": lambda: ProcessPoolExecutor(2, multiprocessing.get_context("spawn")),
    "dask": dask_executor,
}


@pytest.mark.parametrize("kind", EXECUTORS)
def test_one_failure_loses_no_other_result(kind):
    problems = [TRIANGLE, [("a", "b", -1)], {"distances": TRIANGLE, "d": 1}, np.array([1.0, 1.0, 1.0])]
    with EXECUTORS[kind]() as executor:
        yes, failed, no, last = edmc.solve_many(problems, d=2, executor=executor, distinct=True)
    assert [yes.verdict, no.verdict, last.verdict] == ["yes", "no", "yes"]
    assert isinstance(failed, edmc.InputError) and "negative" in str(failed)
    assert edmc.verify(TRIANGLE, no.certificate)


def test_a_misspelt_keyword_is_raised_at_once():
    with pytest.raises(TypeError, match="dimensions"):
        edmc.solve_many([TRIANGLE], dimensions=2)


def test_one_problem_is_not_taken_for_many():
    for one in (np.zeros((6, 6)), "in.csv"):
        with pytest.raises(TypeError, match="one problem"):
            edmc.solve_many(one)
