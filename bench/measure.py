"""Times whole processes, and takes their peak memory."""

import math
import os
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

# A slow command is not repeated once its runs add up to this many seconds.
REPEAT_BUDGET = 30.0


class BenchError(Exception):
    """A program failed, or its answer did not pass the check."""


@dataclass
class Timing:
    seconds: float
    peak_bytes: int = 0
    output: str = ""
    capped: bool = False
    """It was stopped, so `seconds` is a lower bound and there is no answer."""
    cost: float = math.nan
    """The sum of squared residuals, computed by the harness from the points that came back."""
    whole_seconds: float = 0
    """The time of the whole process, where `seconds` is by its own clock."""

    def __str__(self) -> str:
        if self.capped:
            return f"more than {self.seconds:.3g} s"
        cost = "" if math.isnan(self.cost) else f", cost {self.cost:.5g}"
        whole = f" ({self.whole_seconds:.3g} s with start-up)" if self.whole_seconds > 1.1 * self.seconds else ""
        return f"{self.seconds:.3g} s{whole}, {self.peak_bytes / 1e6:.0f} MB{cost}"


def run_once(command: Sequence[object], cap: float, statuses: Sequence[int]) -> Timing:
    # Through GNU time, since a process that this one starts itself would inherit its peak memory.
    with tempfile.NamedTemporaryFile("r") as memory:
        words = ["/usr/bin/time", "--quiet", "--format=%M", f"--output={memory.name}", *map(str, command)]
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, process_group=0)
        try:
            output, errors = process.communicate(timeout=cap)
            seconds = time.perf_counter() - start
        except subprocess.TimeoutExpired:
            return Timing(cap, capped=True)
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.communicate()
        if process.returncode not in statuses:
            raise BenchError(f"status {process.returncode} from {' '.join(words[4:])}: {(errors + output)[-400:]}")
        return Timing(seconds, 1024 * int(memory.read()), output)


def timed_run(command: Sequence[object], cap: float) -> Timing:
    """For a command that prints its own seconds last. Its imports and reading do not count towards the cap."""
    run = run_once(command, cap + 3, (0,))
    return Timing(cap, capped=True) if run.capped else replace(run, seconds=float(run.output.split()[-1]))


def in_turns(repeats: int, *sides: Callable[[], Timing]) -> list[Timing]:
    """The median time and the highest peak of each side. They run in turns, so that all meet the same machine."""
    runs: list[list[Timing]] = [[] for _ in sides]
    for _ in range(repeats):
        for side, own in zip(sides, runs, strict=True):
            if sum(run.seconds for run in own) < REPEAT_BUDGET and not any(run.capped for run in own):
                own.append(side())
    return [summary(own) for own in runs]


def summary(runs: Sequence[Timing]) -> Timing:
    if runs[-1].capped:
        return runs[-1]
    seconds = statistics.median(run.seconds for run in runs)
    whole = statistics.median(run.whole_seconds for run in runs)
    return replace(runs[-1], seconds=seconds, whole_seconds=whole, peak_bytes=max(run.peak_bytes for run in runs))
