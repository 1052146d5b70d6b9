"""What an answer should be, as plain data: enough to check typed text with nothing else at hand."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from resmat_lib.answers.diagrams.axes import Axes
    from resmat_lib.answers.diagrams.exact import Exact

Kind = Literal["number", "expression", "choice", "diagram"]

TOLERANCE = 0.01
"""How far off a student's answer may be, unless the exercise says otherwise."""

VERDICTS = ("true", "false", "depends")


@dataclass(frozen=True)
class Shape:
    """What sort of answer is asked for. It gives nothing away, so a hand-out may carry it."""

    name: str
    kind: Kind
    unit: str = ""
    """For a number, the unit that it is shown in, as pint spells it; empty for a plain number."""
    magnitude: bool = False
    """The question asks for a size, with no sign."""
    symbols: tuple[str, ...] = ()
    """For an expression, the names that it may use, such as ``("p0", "l", "x")``."""
    options: tuple[str, ...] = ()
    """For a choice, what there is to choose from."""
    axes: Axes | None = field(default=None, hash=False)
    """For a diagram, what an editor needs to know. It is plain JSON."""


@dataclass(frozen=True)
class Expected:
    """The right answer to one question."""

    shape: Shape
    text: str
    """The answer as a student could type it: ``20.87 mm``, ``-p0*<x - a>^2/2``, ``false``."""
    si: float | None = None
    """A number's value in SI base units, with angles in radians."""
    tolerance: float = TOLERANCE
    """Relative. Zero for a count. For a diagram, a share of its peak."""
    ranges: dict[str, tuple[str, str]] = field(default_factory=dict)
    """Where an expression holds: ``{"x": ("l/2", "l")}``. The ends are formulas in the other
    symbols. A symbol that is not named here is any positive number."""
    slips: dict[str, float] = field(default_factory=dict)
    """The SI values that known mistakes lead to, keyed by the advice for each."""
    diagram: Exact | None = None
    """A diagram's exact curve and its ``pieces``. It is plain JSON."""
    shear_sign: Literal["", "V", "V_y"] = ""
    """The convention that it is in, if it depends on the sign of shear."""
