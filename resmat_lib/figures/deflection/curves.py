"""The elastic curve in a panel whose y is the deflection, with tangents, deviations and gaps."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from resmat_lib.beams.result import BeamResult
from resmat_lib.beams.supports import Roller
from resmat_lib.diagram import Side
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.units import Unit, Value, m, quantity, to_si


def scales(panel: Panel, unit: Unit = m) -> tuple[float, float]:
    """The panel's numbers for one metre across and for one ``unit`` up."""
    return panel.x.number(quantity(1.0, m)), panel.y.number(quantity(1.0, unit))


def draw_curve(
    panel: Panel,
    result: BeamResult,
    colour: str = Colour.DEFLECTION,
    *,
    points: Mapping[str, Value] | None = None,
    supports: bool = True,
) -> None:
    """Draw the bent beam on its supports, over its unloaded axis.

    Args:
        panel: A panel whose x and y are both lengths.
        result: A beam solved in numbers, with its EI.
        colour: The curve's colour.
        points: Letters and their positions, such as ``{"C": 2 * m}``.
        supports: Whether to draw the supports.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (-0.006, 0.002), equal=False)
        >>> draw_curve(panel, beam.solve(), points={"C": 2 * m})
    """
    across, up = scales(panel)
    layout, curve = result.beam.layout, result.deflection
    places = np.column_stack([layout.x * across, curve.values(layout.x) * up]).tolist()
    panel.line([0, layout.length * across], 0, Colour.GUIDE, width=1, dash="dashed")
    placed = zip(result.beam.supports, layout.support_nodes, strict=True)
    rolling = {node for support, node in placed if isinstance(support, Roller)}
    for node in dict.fromkeys(layout.support_nodes) if supports else ():
        at = tuple(places[node])
        out = {0: -1, len(places) - 1: 1}.get(node, 0)
        if layout.clamped[node] and not layout.held[node]:
            panel.guide(at, (out or 1, 0), size=26)
        elif layout.clamped[node]:
            for side in [(out, 0)] if out else [(0, 1), (0, -1)]:
                panel.clamp(at, side, size=36 if out else 24)
        elif layout.held[node]:
            (panel.roller if node in rolling else panel.pin)(at)
        elif layout.k[node]:
            panel.spring(at, panel.shift(at, 0, -26), coils=3)
            panel.clamp(panel.shift(at, 0, -26), "below", size=22)
        if layout.k_rot[node]:
            panel.spiral(at, (out, 0 if out else 1), radius=12)
    x, v = curve.outline(120)
    panel.line(x * across, v * up, colour, width=3)
    for node in np.flatnonzero(layout.hinged).tolist():
        panel.hinge(tuple(places[node]))
    for letter, at in (points or {}).items():
        place = to_si(at, m, "a point")
        point = (place * across, float(curve.values(place)) * up)
        panel.marker(point, size=2)
        panel.label(point, letter, side="above" if point[1] >= 0 else "below left", size=14)


def tangent_height(result: BeamResult, at: float, place: float) -> float:
    """The height over ``place`` of the tangent at ``at``, in metres. At a hinge, the near side."""
    slope = result.slope.values(at, "right" if place >= at else "left")
    return float(result.deflection.values(at) + slope * (place - at))


def draw_tangent(
    panel: Panel,
    result: BeamResult,
    at: Value,
    *,
    towards: Value = None,
    side: Side = "right",
    colour: str = Colour.SLOPE,
) -> None:
    """Draw the tangent at a point of the elastic curve.

    Args:
        panel: A panel whose x and y are both lengths.
        result: A beam solved in numbers, with its EI.
        at: The point's position.
        towards: The position where the tangent ends. By default it runs a short way on each side.
        side: Which slope to take at a hinge.
        colour: Its colour.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (-0.006, 0.002), equal=False)
        >>> draw_tangent(panel, beam.solve(), 0 * m, towards=2 * m)
    """
    across, up = scales(panel)
    place, length = to_si(at, m, "the tangent's point"), result.beam.layout.length
    ends = np.clip(place + np.array([-0.15, 0.15]) * length, 0, length)
    if towards is not None:
        ends = np.array([place, to_si(towards, m, "the tangent's end")])
        side = "right" if ends[1] >= place else "left"
    height, slope = float(result.deflection.values(place)), result.slope.values(place, side)
    panel.line(ends * across, (height + slope * (ends - place)) * up, colour, width=1.5)
    panel.marker((place * across, height * up), colour, size=3.5)


def draw_deviation(
    panel: Panel, result: BeamResult, of: Value, tangent_at: Value, label: str = "$t$"
) -> None:
    """Draw the tangent at one point, and an arrow from it to another point of the elastic curve.

    Args:
        panel: A panel whose x and y are both lengths.
        result: A beam solved in numbers, with its EI.
        of: The position of the point whose deviation is shown.
        tangent_at: The position where the tangent touches.
        label: What to write beside the arrow.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (-0.016, 0.002), equal=False)
        >>> draw_deviation(panel, beam.solve(), of=6 * m, tangent_at=0 * m)
    """
    place, base = to_si(of, m, "the point"), to_si(tangent_at, m, "the tangent's point")
    draw_tangent(panel, result, base, towards=place)
    heights = tangent_height(result, base, place), float(result.deflection.values(place))
    _measure(panel, place, *heights, label, Colour.MOMENT)


def draw_gap(
    panel: Panel, result: BeamResult, at: Value, label: str = "gap", *, support: Value = 0
) -> None:
    """Show how far a released beam is from the support that held it.

    Args:
        panel: A panel whose x and y are both lengths.
        result: A beam solved in numbers, with its EI.
        at: The support's position.
        label: What to write beside the arrow.
        support: The support's height: a length, positive upwards.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (-0.006, 0.002), equal=False)
        >>> draw_gap(panel, beam.solve(), 3 * m)
    """
    across, up = scales(panel)
    place, level = to_si(at, m, "the support's position"), to_si(support, m, "its height")
    panel.marker((place * across, level * up), Colour.REACTION, size=5, hollow=True)
    _measure(panel, place, level, float(result.deflection.values(place)), label, Colour.REACTION)


def draw_deflection(panel: Panel, result: BeamResult, at: float, label: str) -> None:
    """An arrow from the unloaded axis to the curve, at a place in metres."""
    _measure(panel, at, 0.0, float(result.deflection.values(at)), label, Colour.INK)


def _measure(panel: Panel, place: float, start: float, end: float, text: str, colour: str) -> None:
    across, up = scales(panel)
    low, high = sorted(panel.y.limits)
    tail, head = ((place * across, min(max(y * up, low), high)) for y in (start, end))
    if abs(panel.pixel(head)[1] - panel.pixel(tail)[1]) > 8:
        panel.arrow(tail, head, colour, width=1.5)
    else:
        panel.line(tail[0], [tail[1], head[1]], colour, width=1.5)
    panel.label((tail[0], (tail[1] + head[1]) / 2), text, colour, side="right", size=14)
