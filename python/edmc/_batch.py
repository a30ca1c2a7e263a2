"""Many problems at once, on an executor of the caller's choice."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor, Future
from functools import partial
from typing import Any

from ._inputs import is_frame, is_path
from ._operations import solve
from ._results import Result


def _task(problem: Any, options: dict[str, Any]) -> Callable[[], Result]:
    """As a partial, which Dask passes on whole. It would search plain lists and tuples for its own keys."""
    has_options = isinstance(problem, Mapping) and "distances" in problem
    return partial(solve, **(options | (dict(problem) if has_options else {"distances": problem})))


def _attempt(step: Callable[[], Any]) -> Any:
    try:
        return step()
    except Exception as error:
        return error


def solve_many(
    problems: Iterable[Any], d: int = 2, *, executor: Executor | None = None, **options: Any
) -> list[Result | Exception]:
    """`solve` on each problem, in order. Where one fails, its exception stands in place of its result.

    A problem is anything that `solve` takes, or a dict of its keywords, such as {"distances": matrix, "d": 3}.
    `executor` is any `concurrent.futures` executor, such as Dask's `client.get_executor()`; with none, the problems
    are solved here, one after another.
    """
    shape: tuple[int, ...] = getattr(problems, "shape", ())
    if is_path(problems) or is_frame(problems) or (len(shape) == 2 and shape[0] == shape[1]):
        raise TypeError("solve_many takes a list of problems, and this looks like one problem: use solve")
    inspect.signature(solve).bind(None, d, **options)  # A misspelt keyword is the caller's error, not each problem's.
    tasks = (_task(problem, {"d": d, **options}) for problem in problems)
    if executor is None:
        return [_attempt(task) for task in tasks]
    futures: list[Future[Result] | Exception] = []
    try:
        for task in tasks:
            futures.append(_attempt(partial(executor.submit, task)))
        return [future if isinstance(future, Exception) else _attempt(future.result) for future in futures]
    except BaseException:
        for future in futures:
            if not isinstance(future, Exception):
                future.cancel()
        raise
