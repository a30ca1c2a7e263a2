"""Times whole processes, and takes their peak memory."""

import os
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass

# A slow command is not repeated once its runs add up to this many seconds.
REPEAT_BUDGET = 8.0


class BenchError(Exception):
    """A program failed, or its answer did not pass the check."""


@dataclass
class Timing:
    seconds: float
    peak_bytes: int = 0
    output: str = ""
    capped: bool = False
    """It was stopped, so `seconds` is a lower bound and there is no answer."""

    def __str__(self) -> str:
        if self.capped:
            return f"more than {self.seconds:.3g} s"
        return f"{self.seconds:.3g} s, {self.peak_bytes / 1e6:.0f} MB"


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


def median_run(
    command: Sequence[object], cap: float, repeats: int, statuses: Sequence[int] = (0,), times_itself: bool = False
) -> Timing:
    """The median time and the highest peak. A command that `times_itself` prints its seconds last."""
    start_up = 3.0 if times_itself else 0.0  # Its imports and reading do not count towards the cap.
    runs: list[Timing] = []
    while len(runs) < repeats and sum(run.seconds for run in runs) < REPEAT_BUDGET:
        run = run_once(command, cap + start_up, statuses)
        if run.capped:
            return Timing(cap, capped=True)
        if times_itself:
            run.seconds = float(run.output.split()[-1])
        runs.append(run)
    return Timing(statistics.median(run.seconds for run in runs), max(run.peak_bytes for run in runs), runs[-1].output)
