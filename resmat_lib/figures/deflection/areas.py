"""M/EI diagrams with their areas and centroids, and the conjugate beam that they load."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from resmat_lib.beams.result import BeamResult
from resmat_lib.deflection.from_results import conjugate_supports, curvature
from resmat_lib.deflection.steps import Patch
from resmat_lib.diagram import Diagram
from resmat_lib.figures.deflection.curves import scales
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.units import Value, m, to_si

_LOAD_HEIGHT = 52


def draw_area(
    panel: Panel,
    diagram: Diagram,
    start: Value = 0,
    end: Value = None,
    colour: str = Colour.MOMENT,
    *,
    label: str = "",
) -> None:
    """Shade a part of a diagram. Each lobe of one sign gets a mark at its centroid.

    Args:
        panel: A panel whose x is a length, and whose y measures what the diagram does.
        diagram: Any diagram, such as ``curvature(result)``.
        start: The position where the shading starts.
        end: Where it ends. By default, at the right end.
        colour: Its colour.
        label: What to write at each centroid.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (0, 0.002), equal=False)
        >>> draw_area(panel, curvature(beam.solve()), 0 * m, 2 * m, label="$A_1$")
    """
    last = diagram.breaks[-1] if end is None else to_si(end, m, "the end")
    first, last = sorted([to_si(start, m, "the start"), last])
    cuts = [first, *(zero for zero in diagram.crossings if first < zero < last), last]
    x, y = diagram.outline(120)
    across, up = scales(panel, diagram.unit)
    for left, right in pairwise(cuts):
        inside = (x > left) & (x < right)
        places = np.concatenate([[left], x[inside], [right]])
        ends = diagram.values(left), diagram.values(right, "left")
        heights = np.concatenate([[ends[0]], y[inside], [ends[1]]])
        drawn = np.flatnonzero(heights)
        if right > left and len(drawn):
            kept = slice(max(drawn[0] - 1, 0), drawn[-1] + 2)
            lobe = Patch(label, places[kept] * across, 0 * heights[kept], heights[kept] * up)
            draw_patch(panel, lobe, colour)


def draw_parts(panel: Panel, parts: Sequence[tuple[str, Diagram]]) -> None:
    """Shade the parts of an M/EI diagram, each in its own colour and with its name.

    Args:
        panel: A panel whose x is a length, and whose y is a curvature.
        parts: What ``curvature_parts`` gives.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.deflection import curvature_parts
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (-0.005, 0.005), equal=False)
        >>> draw_parts(panel, curvature_parts(beam.solve()))
    """
    for index, (name, diagram) in enumerate(parts):
        draw_area(panel, diagram, colour=Colour.SERIES[index % len(Colour.SERIES)], label=name)


def draw_patch(panel: Panel, patch: Patch, colour: str, *, centroid: bool = True) -> None:
    """A piece of a diagram, in the panel's own numbers."""
    x = np.concatenate([patch.x, patch.x[::-1], patch.x[:1]])
    y = np.concatenate([patch.high, patch.low[::-1], patch.high[:1]])
    panel.fill(patch.x, patch.high, colour, to=patch.low)
    panel.line(x, y, colour, width=1.5)
    cross = x[:-1] * y[1:] - x[1:] * y[:-1]
    if centroid and cross.sum():
        centre = [float(cross @ (z[:-1] + z[1:]) / (3 * cross.sum())) for z in (x, y)]
        panel.marker((centre[0], centre[1]), colour, size=3)
        panel.label((centre[0], centre[1]), patch.label, colour, side="right", gap=8, size=14)


def draw_conjugate(panel: Panel, result: BeamResult, *, y: Value = 0, full: Value = None) -> None:
    """Draw the conjugate beam under its load. It needs 60 pixels above and below its axis.

    Args:
        panel: A panel whose x is a length.
        result: The real beam, solved in numbers with its EI.
        y: The height of the axis, in the panel's own y.
        full: The M/EI, per length, that fills the 60 pixels. By default, the peak.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> panel = Drawing(600, 200).canvas((-1, 7), (-90, 90), equal=False)
        >>> draw_conjugate(panel, beam.solve())
    """
    load, pen = curvature(result), panel.in_pixels((0, y))
    x, heights = load.outline(120)
    span = panel.pixel((x[-1] * scales(panel)[0], y))[0] - panel.pixel((0, y))[0]
    peak = float(np.abs(heights).max()) if full is None else to_si(full, m**-1, "the full M/EI")
    across, up = span / x[-1], _LOAD_HEIGHT / (peak or 1)
    heights = np.clip(heights * up, -_LOAD_HEIGHT, _LOAD_HEIGHT)
    draw_patch(pen, Patch("", x * across, 0 * x, heights), Colour.MOMENT, centroid=False)
    places = np.linspace(0, span, max(round(span / 26), 2))
    tips = np.interp(places, x * across, heights)
    long = np.abs(tips) > 13
    if long.any():
        pen.arrows(places[long], 0 * tips[long], places[long], tips[long], Colour.MOMENT)
    pen.rectangle((0, -3), (span, 3), width=1)
    for joint in conjugate_supports(result.beam):
        at, kind = joint.at.magnitude * across, joint.conjugate
        if kind in ("fixed end", "guided end"):
            (pen.clamp if kind == "fixed end" else pen.guide)((at, 0), "right" if at else "left")
        if kind in ("simple support", "interior support", "hinge on a support"):
            (pen.roller if at else pen.pin)((at, -3))
        if kind in ("hinge", "hinge on a support"):
            pen.hinge((at, 0))
        if kind in ("cut", "slider"):
            reach = 12 if kind == "slider" else 4
            pen.rectangle((at - 4, -reach), (at + 4, reach), Colour.PAPER, edge=None)
            pen.line([[at - 4] * 2, [at + 4] * 2], [[-reach, reach]] * 2)
        if kind == "slider":
            for level in (-6, 6):
                pen.circle((at, level), 3, Colour.PAPER, width=1)
