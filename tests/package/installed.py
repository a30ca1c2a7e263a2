"""Run by the Python of an environment that holds the installed package and its requirements alone."""

import subprocess
import sys
from pathlib import Path

import edmc

package = Path(edmc.__file__).parent
assert package.is_relative_to(sys.prefix)
assert (package / "py.typed").exists() and (package / "_core.pyi").exists()

globe = edmc.solve("globe.csv", d=3)
assert globe.verdict == "yes" and edmc.verify("globe.csv", globe.certificate)
assert edmc.solve("globe.csv", d=2).verdict == "no"

# The formula of this ring goes to z3, from Python and from the command.
ring = [("a", "b", 1), ("b", "c", 2), ("c", "d", 3), ("d", "a", 5)]
assert edmc.solve(ring, d=1, method="fill-in").verdict == "no"
command = [Path(sys.executable).with_name("edmc"), "solve", "-", "-d", "1", "--method", "fill-in"]
text = "".join(f"{a} {b} {length}\n" for a, b, length in ring)
assert subprocess.run(command, input=text, text=True).returncode == 1
print("The installed package works, z3 included.")
