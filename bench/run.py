"""Runs edmc beside its peers on the same seeded instances, checks each answer, and prints a Markdown table.

The exit status is 1 if an answer fails its check. A missed target only shows in the table.
"""

import argparse
import os
import platform
import re
import sys
from pathlib import Path

from contestants import Settings
from measure import BenchError
from rows import ROWS, Rows


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)} (default: all)")
    parser.add_argument("--quick", action="store_true", help="tiny sizes, to test the benchmark itself")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--repeats", type=int, default=7, help="runs to take the median of (default: 7)")
    parser.add_argument("--cap", type=float, default=30, help="seconds after which a peer is stopped (default: 30)")
    parser.add_argument("--protein", type=Path, help="atoms as CSV with a header, whose last columns are x,y,z")
    parser.add_argument("--build", type=Path, default=Path(__file__).resolve().parent.parent / "build")
    arguments = parser.parse_args()
    if unknown := [row for row in arguments.rows if row not in ROWS]:
        parser.error(f"there is no row {unknown[0]}; the rows are {', '.join(ROWS)}")
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    return arguments


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, {memory:.0f} GiB"


def print_cells(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def main() -> int:
    arguments = parse_arguments()
    print(f"{hardware()}; seed {arguments.seed}." + " Tiny sizes: the figures mean nothing." * arguments.quick + "\n")
    print_cells("Work", "edmc", "Against", "Ratio", "Target", "Met")
    print_cells(*["---"] * 6)
    status = 0
    settings = Settings(arguments.build, 1 if arguments.quick else arguments.repeats, arguments.cap)
    rows = Rows(settings, arguments.quick, arguments.seed, arguments.protein)
    for name in arguments.rows or ROWS:
        try:
            for line in ROWS[name](rows):
                met = {True: "yes", False: "**no**", None: "-"}[line.is_met]
                print_cells(line.work, line.ours, line.theirs, line.ratio, line.target, met)
        except BenchError as error:
            print_cells(name, "**failed**", "", "", "", "**no**")
            print(f"{name}: {error}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
