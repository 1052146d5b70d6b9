"""What an answer is held against, and how closely."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from resmat_lib.errors import ExerciseError

Evidence = Literal["none", "reasoned", "independent", "printed"]

WEAKEST_FIRST: tuple[Evidence, ...] = ("none", "reasoned", "independent", "printed")

BOOK_TOLERANCE = 0.01
"""Books round to about three figures."""

ROUTE_TOLERANCE = 1e-6
"""Two exact routes differ only by rounding and by the precision of a root finder."""


@dataclass(frozen=True)
class Within:
    """A value with its own tolerance, and the reason for it."""

    value: Any
    tolerance: float
    reason: str


@dataclass(frozen=True)
class That:
    """A claim that is not an equality, and whether it holds."""

    holds: bool
    wording: str


def within(value: Any, tolerance: float, reason: str) -> Within:
    """Give a piece of evidence, or a claim, a tolerance of its own.

    Args:
        value: What would go in ``printed=``, ``independent=`` or ``claimed=``.
        tolerance: How far it may be from the answer, as a share of the answer: 0.15 at most.
        reason: Why it is less exact. The solution shows this.

    Example:
        >>> within(1.3, 0.04, "read from a chart").tolerance
        0.04
    """
    if not 0 < tolerance <= 0.15 or not reason.strip():
        raise ExerciseError("within() takes a tolerance up to 0.15, and the reason for it.")
    return Within(value, tolerance, reason)


def that(holds: object, wording: str) -> That:
    """A claim that is not an equality, for ``claimed=``.

    Args:
        holds: Whether the claim is true, as the solution computes it.
        wording: The claim in words, to follow "The book puts forward that".

    Example:
        >>> ratio = 4
        >>> that(ratio > 1, "the cantilever has the larger moment").holds
        True
    """
    return That(bool(holds), wording)


def unwrap(given: Any, tolerance: float) -> Within:
    """Evidence with its tolerance: the default, unless it brings its own."""
    return given if isinstance(given, Within) else Within(given, tolerance, "")
