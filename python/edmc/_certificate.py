from __future__ import annotations

from collections.abc import Callable

from . import _core
from ._inputs import FilePath, path_bytes


class Certificate:
    """A question and the proof of its answer, for `edmc.verify` here or `edmc verify` on the command line."""

    _native: _core.Certificate

    def __init__(self) -> None:
        raise TypeError("a Certificate comes from solve, or from Certificate.from_json")

    @staticmethod
    def _of(native: _core.Certificate) -> Certificate:
        certificate = object.__new__(Certificate)
        certificate._native = native
        return certificate

    @staticmethod
    def from_json(text: str) -> Certificate:
        """Raises InputError if the text is not a certificate."""
        return Certificate._of(_core.parse_certificate(text))

    def to_json(self) -> str:
        return self._native.to_json()

    def save(self, path: FilePath) -> None:
        """Writes the file whole or not at all. Raises OutputError."""
        self._native.save(path_bytes(path))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Certificate) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Callable[[str], Certificate], tuple[str]]:
        return Certificate.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        return "<edmc.Certificate>"
