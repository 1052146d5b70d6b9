"""One step of a solution's working."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from resmat_lib.answers.expected import Expected

Kind = Literal["calculated", "stated", "read", "compared", "trials", "written"]


@dataclass(frozen=True)
class Step:
    """A step, and the number that it comes to."""

    markdown: str
    kind: Kind
    """A "stated" value needs no arithmetic, a "read" one comes from a call that is not followed,
    and a "written" step was added with ``working``."""
    symbol: str = ""
    """The LaTeX of what it finds, to ask a student for their own value before it is opened."""
    expected: Expected | None = None
    """What to check that value against, if the step comes to a number."""
    words: str = ""
    """The comment on its line of code."""
    substitution: str = ""
    """The LaTeX of what is keyed into a calculator."""
    result: str = ""
    """The LaTeX of what the calculator then shows."""
    answers: tuple[str, ...] = ()
    """The names of the answers that it gives."""
