"""The empty axes on which a diagram is drawn. They give nothing away."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

from resmat_lib.notation.numbers import number_text
from resmat_lib.notation.quantities import unit_text
from resmat_lib.units import Unit, quantity

Drawn = Literal["shear", "moment", "torque", "deflection"]

SYMBOLS: dict[Drawn, str] = {"shear": "V", "moment": "M", "torque": "T", "deflection": "v"}

_ROOM = 1.25
_RANGES = ((1, 0.01), (2, 0.025), (5, 0.05), (10, 0.1), (20, 0.25))
"""The y ranges within a power of ten, each with its step."""


class Axes(TypedDict):
    """``Shape.axes``: all that an editor needs. It is plain JSON, and every number is in SI."""

    drawn: Drawn
    """What is drawn. A deflection is marked by its shape alone, so its y axis needs no numbers."""
    length: float
    """The bar runs from x = 0 to here."""
    x_unit: str
    """The symbol of the unit in which positions are shown, such as ``m``."""
    x_factor: float
    """The SI value of one ``x_unit``: divide by it to show a position."""
    y_unit: str
    """Such as ``kN·m``."""
    y_factor: float
    points: dict[str, float]
    """The lettered points of the sketch, from left to right. There may be none."""
    x_step: float
    """Breaks snap to the multiples of this, and to ``x_snaps``."""
    x_snaps: list[float]
    """The sketch's points, loads and supports that lie between those multiples. Usually none."""
    y_step: float
    """Values snap to the multiples of this. It is fine enough for a right drawing to pass."""
    y_range: float
    """The y axis starts out from minus this to plus this, which holds the right diagram."""


def axes_for(
    drawn: Drawn,
    stations: Sequence[float],
    peak: float,
    units: tuple[Unit, Unit],
    points: Mapping[str, float],
) -> Axes:
    """The axes for a bar whose ends, loads and supports are at ``stations``.

    The range is 1, 2 or 5 times a power of ten, so it tells only the peak's order of magnitude.
    """
    across, up = (float(quantity(1.0, unit).to_base_units().magnitude) for unit in units)
    length, places = stations[-1], sorted({*stations, *points.values()})

    def between(step: float) -> list[float]:
        return [x for x in places if abs(x / step - round(x / step)) > 1e-6]

    decade = across * 10.0 ** math.floor(math.log10(length / across / 50))
    steps = [decade * size for size in (20, 10, 5, 2.5, 2, 1)]
    fine = [step for step in steps if 19.99 < length / step < 50.01]
    x_step = min(fine, key=lambda step: len(between(step)))
    decade = up * 10.0 ** math.floor(math.log10(_ROOM * peak / up))
    y_range, y_step = next(pair for pair in _RANGES if pair[0] * decade >= _ROOM * peak * 0.999999)
    return Axes(
        drawn=drawn,
        length=tidied(length),
        x_unit=unit_text(units[0]),
        x_factor=tidied(across),
        y_unit=unit_text(units[1]),
        y_factor=tidied(up),
        points={name: tidied(points[name]) for name in sorted(points, key=points.__getitem__)},
        x_step=tidied(x_step),
        x_snaps=sorted(set(map(tidied, between(x_step)))),
        y_step=tidied(y_step * decade),
        y_range=tidied(y_range * decade),
    )


def tidied(number: float) -> float:
    """A number without the rounding error in its last digits."""
    return float(f"{number:.12g}") + 0.0


def place(axes: Axes, x: float) -> str:
    """A position in words, such as ``x = 2 m``."""
    return f"x = {number_text(x / axes['x_factor'])} {axes['x_unit']}"


def letter(axes: Axes, x: float) -> str | None:
    """The letter of the point at a position, if it has one."""
    hair = 1e-4 * axes["length"]
    return next((name for name, at in axes["points"].items() if abs(at - x) < hair), None)
