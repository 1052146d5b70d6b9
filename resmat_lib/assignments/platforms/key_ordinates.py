"""A diagram as a few numbers, for a platform that cannot take a drawing."""

from __future__ import annotations

from typing import NamedTuple

from resmat_lib.answers.diagrams.axes import letter, place
from resmat_lib.answers.diagrams.exact import NOISE, segments
from resmat_lib.answers.diagrams.marking import axes_of
from resmat_lib.answers.expected import Expected


class Ordinates(NamedTuple):
    """The values to ask for, in SI."""

    sides: list[tuple[str, float | None, float | None]]
    """Each point's name, and the values just left and just right of it. None is off the bar."""
    peaks: list[tuple[str, float]]
    """The words that ask for a peak, and its value."""


def key_ordinates(expected: Expected) -> Ordinates:
    """The values at every point, and the peaks.

    Both sides of every inner point are asked for, and both extremes of every moment diagram, so
    the questions do not show where it jumps or whether it peaks between two points.
    """
    axes, exact = axes_of(expected.shape), expected.diagram
    assert exact
    parts, hair = segments(exact["breaks"], exact["coefficients"]), 1e-4 * axes["length"]
    least = NOISE * exact["peak"]

    def value(x: float, way: int) -> float | None:
        found = (part.at(x) for part in parts if part.start <= x + way * hair <= part.end)
        return next((y if abs(y) > least else 0.0 for y in found), None)

    def named(x: float) -> str:
        return letter(axes, x) or place(axes, x)

    places = sorted(
        {*axes["points"].values(), *(x for x in exact["breaks"] if not letter(axes, x))}
    )
    sides = [(named(x), value(x, -1), value(x, 1)) for x in places]
    tops = [(part, part.at(x)) for part in parts for x in part.derivative().crossings()]
    if not tops and axes["drawn"] != "moment":
        return Ordinates(sides, [])
    values = [y for _, *pair in sides for y in pair if y is not None] + [y for _, y in tops]
    low, high = min(values), max(values)
    peaks = [("The highest value on the diagram", high), ("The lowest value, with its sign", low)]
    peaks += [
        (f"The value where it is level, between {named(part.start)} and {named(part.end)}", y)
        for part, y in tops
        if low + least < y < high - least
    ]
    return Ordinates(sides, peaks)
