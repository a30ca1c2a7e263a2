"""Euclidean distance matrix completion, with a proof of each yes and no.

>>> import edmc
>>> edmc.solve([("a", "b", 3), ("b", "c", 4), ("a", "c", 5)], d=2).verdict
'yes'
"""

import typing as _typing

from . import _core
from ._batch import solve_many
from ._certificate import Certificate
from ._core import InputError, OutputError, Stopped
from ._operations import analyze, compress, dimension, fit, generate, solve, verify
from ._results import (
    Analysis,
    Bounds,
    Compression,
    DimensionResult,
    FitResult,
    Generated,
    NearestFit,
    Result,
    Shapes,
    Verification,
)

__version__ = _core.version

# MDS is left out, since `from edmc import *` must work without scikit-learn.
__all__ = [
    "Analysis",
    "Bounds",
    "Certificate",
    "Compression",
    "DimensionResult",
    "FitResult",
    "Generated",
    "InputError",
    "NearestFit",
    "OutputError",
    "Result",
    "Shapes",
    "Stopped",
    "Verification",
    "analyze",
    "compress",
    "dimension",
    "fit",
    "generate",
    "solve",
    "solve_many",
    "verify",
]

if _typing.TYPE_CHECKING:
    from ._estimator import MDS as MDS
else:

    def __getattr__(name: str) -> type:
        if name != "MDS":
            raise AttributeError(f"module 'edmc' has no attribute {name!r}")
        from ._estimator import MDS

        return MDS
