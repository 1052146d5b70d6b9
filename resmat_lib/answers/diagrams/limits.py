"""How close a drawing must be, and what it earns. Values are shares of the right diagram's peak."""

from __future__ import annotations

import math
from typing import NamedTuple

TOLERANCE = 0.025
"""How far off a value may be, unless the author allows more."""

SMALLEST = 0.05
"""The least jump, rise, bulge, corner or key value that a hand's errors cannot hide."""

FAINT = 0.002
"""A feature under this is lost when a drawing is written to four figures, so it is not marked."""

NEAR = 0.015
"""How far off a break may be, as a share of the length."""

SHORTEST = 0.04
"""The shortest segment that can be drawn fairly, as a share of the length."""

SHARES = {
    "diagram_breaks": 0.0,
    "diagram_jumps": 0.1,
    "diagram_signs": 0.2,
    "diagram_curvature": 0.4,
    "mirrored": 0.5,
    "diagram_values": 0.7,
    "follows_own_shear": 0.8,
}
"""The share of the marks that a drawing earns at least, by its first fault."""

MOST_FOR_A_PART = 0.6
"""The most that a drawing of the wrong shape earns for the part of it that is right."""


class Fault(NamedTuple):
    """What is wrong with a drawing, what to say about it, and between which positions it lies."""

    diagnosis: str
    advice: str
    start: float
    end: float


def lacks(drawn: float, right: float, peak: float) -> bool:
    """Whether a feature, however small, is left out or drawn the wrong way round."""
    least = min(abs(right), SMALLEST * peak) / 5
    return abs(right) > FAINT * peak and drawn * math.copysign(1, right) < least


def corner(before: float, after: float, widths: tuple[float, float]) -> float:
    """A change of slope as a value: how far it puts the point below the line between its
    neighbours, which are ``widths`` away."""
    return (after - before) * widths[0] * widths[1] / sum(widths)
