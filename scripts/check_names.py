#!/usr/bin/env python3
"""Fails if two C++ files define a type of the same name, which the linker would silently merge."""

import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path


def linked_types(source: str) -> Iterator[str]:
    """Relies on clang-format's layout, in which namespaces do not indent."""
    namespaces: list[str] = []
    for line in source.splitlines():
        if opened := re.match(r"namespace ?([\w:]*) \{", line):
            namespaces.append(opened[1])
        elif line.startswith("}  // namespace"):
            namespaces.pop()
        elif (defined := re.match(r"(?:class|struct|enum class) (\w+)( final)?( :.*)? \{", line)) and all(namespaces):
            yield "::".join([*namespaces, defined[1]])


def main() -> int:
    places: dict[str, list[str]] = defaultdict(list)
    for path in subprocess.check_output(["git", "ls-files", "*.cpp", "*.hpp"], text=True).split():
        for name in linked_types(Path(path).read_text()):
            places[name].append(path)
    clashes = {name: paths for name, paths in places.items() if len(paths) > 1}
    for name, paths in clashes.items():
        print(f"{name} is defined in {' and '.join(paths)}", file=sys.stderr)
    return 1 if clashes else 0


if __name__ == "__main__":
    sys.exit(main())
