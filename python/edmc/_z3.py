"""Finds the z3 program that pip installed, which is not on PATH unless its environment is activated."""

import functools
import os
from importlib import metadata


@functools.cache
def find_z3() -> str:
    try:
        files = metadata.files("z3-solver") or []
    except metadata.PackageNotFoundError:
        files = []
    programs = (os.path.normpath(str(file.locate())) for file in files if file.name == "z3")
    return next((program for program in programs if os.access(program, os.X_OK)), "z3")
