from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from . import _core


class Certificate:
    """A question and the proof of its answer, for `edmc.verify` here or `edmc verify` on the command line."""

    def __init__(self, native: _core.Certificate) -> None:
        self._native = native

    @staticmethod
    def from_json(text: str) -> Certificate:
        """Raises InputError if the text is not a certificate."""
        return Certificate(_core.parse_certificate(text))

    def to_json(self) -> str:
        return self._native.to_json()

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.to_json(), encoding="utf-8")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Certificate) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Callable[[str], Certificate], tuple[str]]:
        return Certificate.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        return "<edmc.Certificate>"
