"""A piecewise diagram in a panel: filled, with vertical jumps and its key values marked."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

import numpy as np

from resmat_lib.diagram import Diagram, Side
from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.labels import write
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.units import Unit, m, quantity


class _Station(NamedTuple):
    """Where a diagram has one key value: a point, or a level stretch."""

    start: float
    end: float
    value: float
    side: Side
    lean: int


def diagram_axis(name: str, diagram: Diagram, unit: Unit, *, flip: bool = False) -> Axis:
    """An axis that fits a diagram, with room for its labels.

    Args:
        name: The title, with symbols between dollars.
        diagram: The diagram to fit.
        unit: The unit of the axis.
        flip: Whether positive values go downwards.

    Example:
        >>> from resmat_lib.units import N, kN
        >>> shear = Diagram.fit(lambda x: 5000.0, [0, 4], N)
        >>> [round(limit, 1) for limit in diagram_axis("$V$", shear, kN).limits]
        [-1.0, 6.7]
    """
    values = quantity(diagram.key_points[1], diagram.unit).m_as(unit)
    low, high = min(float(values.min()), 0.0), max(float(values.max()), 0.0)
    span = high - low or 4.0
    low, high = low - span * (0.34 if low else 0.2), high + span * (0.34 if high else 0.2)
    return Axis(name, high, low, unit) if flip else Axis(name, low, high, unit)


def plot_diagram(
    panel: Panel,
    diagram: Diagram,
    colour: str,
    *,
    values: Literal["all", "extremes", "none"] = "all",
    zeros: bool = True,
    fill: bool = True,
    ordinate: Callable[[float, Side], str] | None = None,
    abscissa: Callable[[float], str] | None = None,
) -> None:
    """Draw a diagram on a panel, in the units of the panel's axes, and label its key values.

    Args:
        panel: A plot of a :class:`Drawing`. For matplotlib's Axes, use :meth:`Diagram.plot`.
        diagram: What to draw.
        colour: Such as ``Colour.SHEAR``.
        values: "extremes" labels the greatest and the least. "all" adds each corner that has room.
        zeros: Whether to mark where it crosses zero.
        fill: Whether to shade the area under it.
        ordinate: Gives the text for a value, from x in metres and the side of a jump.
        abscissa: Gives the text for a zero, from x in metres.

    Example:
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.units import N
        >>> shear = Diagram.fit(lambda x: 6 - 2 * x, [0, 4], N)
        >>> drawing = Drawing()
        >>> panel = drawing.axes(Axis("$x$", 0, 4, m), diagram_axis("$V$", shear, N))
        >>> plot_diagram(panel, shear, Colour.SHEAR)
        >>> drawing.texts()[-3:]
        ['6', '−2', '$x$ = 3']
    """
    across, up = panel.x.number(quantity(1.0, m)), panel.y.number(quantity(1.0, diagram.unit))
    x, y = diagram.outline(120)
    if fill:
        x, y = np.concatenate([x[:1], x, x[-1:]]), np.concatenate([[0], y, [0]])
        panel.fill(x * across, y * up, colour)
    panel.line(x * across, y * up, colour)
    low, high = sorted(panel.y.limits)
    upwards = 1 if panel.y.limits[0] == low else -1
    size = float(np.abs(y).max())
    extremes = [value for value in (y.max(), y.min()) if abs(value) > 1e-9 * size]
    for station in [] if values == "none" else _stations(diagram, size):
        matched = [value for value in extremes if abs(value - station.value) <= 1e-9 * size]
        extremes = [value for value in extremes if value not in matched]
        if not matched and (values == "extremes" or abs(station.value) <= 1e-6 * size):
            continue
        middle, number = (station.start + station.end) / 2, station.value * up
        at = (middle * across, min(max(number, low), high))
        if station.start == station.end and matched:
            panel.marker(at, colour, size=3, hollow=at[1] != number)
        text = ordinate(middle, station.side) if ordinate else write(number, scale=size * up)
        side = (station.lean, upwards * np.sign(number))
        panel.label(at, text, colour, side=side, gap=5, size=14, optional=not matched)
    if zeros:
        for place in diagram.crossings:
            if abs(diagram.values(place, "left") - diagram.values(place)) <= 1e-6 * size:
                panel.marker((place * across, 0), colour, size=3, hollow=True)
                text = abscissa(place) if abscissa else f"$x$ = {write(place * across)}"
                rising = np.interp(place + 1e-6 * x[-1], x, y) > 0
                side = (1, -upwards if rising else upwards)
                panel.label(
                    (place * across, 0), text, Colour.GUIDE, side=side, size=13, optional=True
                )


def _stations(diagram: Diagram, size: float) -> list[_Station]:
    x, y = diagram.key_points
    runs: list[list[int]] = []
    for index in range(len(x)):
        if runs and abs(y[index] - y[runs[-1][0]]) <= 1e-9 * size:
            runs[-1][1] = index
        else:
            runs.append([index, index])
    return [
        _station(x, y, first, last) for first, last in runs if _is_key(diagram, x, y, first, last)
    ]


def _station(x: Any, y: Any, first: int, last: int) -> _Station:
    opens = first == 0 or x[first - 1] == x[first]
    closes = last == len(x) - 1 or x[last + 1] == x[last]
    lean = 0 if x[first] < x[last] else int(opens) - int(closes)
    return _Station(x[first], x[last], y[first], "left" if closes else "right", lean)


def _is_key(diagram: Diagram, x: Any, y: Any, first: int, last: int) -> bool:
    """Whether a value is at an end, a level, a jump, a summit or a corner, and not a mere seam."""
    if first == 0 or last == len(x) - 1 or x[first] < x[last]:
        return True
    if x[first - 1] == x[first] or x[last + 1] == x[last]:
        return True
    if (y[first] - y[first - 1]) * (y[last + 1] - y[last]) < 0:
        return True
    step = min(x[first] - x[first - 1], x[last + 1] - x[last]) * 1e-5
    before, after = diagram.values(np.array([x[first] - step, x[last] + step])) - y[first]
    return bool(abs(before + after) > 0.02 * (abs(before) + abs(after)))
