"""One result of a solved exercise, and its entry in an answer key."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from resmat_lib.answers.expected import Expected
from resmat_lib.course.evidence import Evidence

CLAIM = "claim"
"""The name of the answer that is an exercise's verdict."""


@dataclass(frozen=True)
class Answer:
    """One result of an exercise."""

    expected: Expected
    evidence: Evidence
    claim_holds: bool | None
    """Whether what the book claims about it is so. None if it claims nothing, and in variants."""
    erratum: str | None
    html: str
    """The result and the remarks on it, with formulas between dollar signs."""
    opposite: Answer | None = None
    """The same result in the other sign of shear, if it depends on that sign."""

    @property
    def name(self) -> str:
        """The name that it is asked by."""
        return self.expected.shape.name

    def key(self) -> dict[str, Any]:
        """Its entry in an answer key."""
        return key_entry(self.expected)


def key_entry(expected: Expected) -> dict[str, Any]:
    """An answer as ``resmat key`` prints it."""
    shape = expected.shape
    entry = {"name": shape.name, "kind": shape.kind, "text": expected.text, "si": expected.si}
    if expected.diagram is None:
        return entry
    return {**entry, "pieces": [list(piece) for piece in expected.diagram["pieces"]]}
