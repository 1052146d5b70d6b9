"""Flanges seen along the shaft, and springs seen from the side."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.torsion.labels import Texts, given, replaced
from resmat_lib.torsion.flanges import BoltCircle, Flange
from resmat_lib.torsion.springs import HelicalSpring
from resmat_lib.units import GPa, Pa, Value, array_si, m, mm, one, positive_si, quantity

_BOLT_COLOURS = (Colour.SERIES[0], *Colour.SERIES[2:])
_MOST_TURNS = 60


def draw_flange(panel: Panel, flange: Flange, fills: Sequence[str] = ()) -> None:
    """Draw a flange to scale, seen along its shaft and centred on the origin.

    Args:
        panel: A panel with lengths to one scale on both axes.
        flange: The flange.
        fills: The colour of the bolts of each circle.

    Example:
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.torsion import BoltCircle, Flange
        >>> panel = Drawing().canvas((-0.2, 0.2), (-0.2, 0.2))
        >>> draw_flange(panel, Flange([BoltCircle(8, radius=0.15, bolt_radius=0.01)]))
    """
    metre = panel.x.number(quantity(1.0, m))
    panel.circle((0, 0), _rim(flange) * metre, Colour.BODY)
    for index, circle in enumerate(flange.circles):
        count, radius, bolt = _circle_si(circle)
        panel.circle((0, 0), radius * metre, edge=Colour.GUIDE, width=1, dash="centre")
        fill = fills[index] if index < len(fills) else Colour.tint(_colour(index), 0.6)
        for angle in math.pi / 2 + 2 * math.pi * (np.arange(count) + index % 2 / 2) / count:
            centre = radius * metre * math.cos(angle), radius * metre * math.sin(angle)
            panel.circle(centre, bolt * metre, fill, width=1)
    panel.marker((0, 0), size=2)


def sketch_flange(flange: Flange, *, symbols: bool = False, labels: Texts = True) -> Drawing:
    """`labels` replaces the description of each bolt circle."""
    defaults = []
    for index, circle in enumerate(flange.circles, start=1):
        values = {
            f"N_{index}": given(circle.count, one),
            f"R_{index}": given(circle.radius, m, mm),
            f"r_{index}": given(circle.bolt_radius, m, mm),
            **({} if circle.G is None else {f"G_{index}": given(circle.G, Pa, GPa)}),
        }
        number, ring, *bolt = (f"${k}$" if symbols else f"${k}$ = {v}" for k, v in values.items())
        defaults.append(f"{number} bolts at {ring}\nof radius {', '.join(bolt)}")
    texts = replaced(defaults, labels, "labels")
    rows = sum(len(text.splitlines()) + 0.5 for text in texts)
    drawing = Drawing(560, max(260, round(21 * rows) + 20), description="Sketch of a flange")
    left, right = drawing.box.columns(1, 1)
    rim = _rim(flange)
    panel = drawing.canvas((-rim, rim), (-rim, rim), left, margin=14)
    draw_flange(panel, flange)
    key, y = drawing.canvas(box=right), drawing.height / 2 + 10.5 * (rows - 1.5)
    for index, (circle, text) in enumerate(zip(flange.circles, texts, strict=True)):
        count, radius, _ = _circle_si(circle)
        # Midway between two bolts, and far round from the last circle's arrow.
        gap = round(count * (0.37 * index - 0.17) - 0.5) + 0.5 + index % 2 / 2
        angle = math.pi / 2 + 2 * math.pi * gap / count
        tip, name = (radius * math.cos(angle), radius * math.sin(angle)), f"$R_{index + 1}$"
        panel.arrow((0, 0), tip, _colour(index), label=name, side=(-tip[1], tip[0]), width=1.2)
        for line in text.splitlines():
            key.text((0, y), line, _colour(index), side="right", size=14)
            y -= 21
        y -= 10.5
    return drawing


def draw_spring(panel: Panel, spring: HelicalSpring, length: Value = None) -> None:
    """Draw a spring to scale, hanging from the origin.

    Args:
        panel: A panel with lengths to one scale on both axes.
        spring: The spring, of at most 60 turns.
        length: The length over which its coils are spread. By default they are a little apart.

    Example:
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.torsion import HelicalSpring
        >>> panel = Drawing().canvas((-0.03, 0.03), (-0.1, 0))
        >>> draw_spring(panel, HelicalSpring(0.02, 0.002, turns=8, G=80e9), length=0.09)
    """
    coil, wire, turns = _spring_si(spring)
    if turns > _MOST_TURNS:
        raise ModelError(f"A spring of more than {_MOST_TURNS} turns is too long to draw.")
    metre = panel.x.number(quantity(1.0, m))
    pen = panel.in_pixels((0, 0))
    scale = abs(panel.pixel((metre, 0))[0] - panel.pixel((0, 0))[0])
    drop = scale * (_free_length(spring) if length is None else positive_si(length, m, "length"))
    # The wire starts and ends on the axis. Seen from the side, each half turn is a bar with round
    # ends; those behind the axis are drawn first.
    t = np.unique(np.clip([0, *np.arange(0.25, turns + 0.5, 0.5)], 0, turns))
    corners = coil * scale * np.sin(2 * math.pi * t) - 1j * drop * t / turns
    cap = max(wire * scale, 1.2) * np.exp(1j * np.linspace(-math.pi / 2, math.pi / 2, 9))
    for first, fill in ((0, Colour.GHOST), (1, Colour.BODY)):
        for start, end in zip(corners[first::2], corners[first + 1 :: 2], strict=False):
            heading = (end - start) / abs(end - start)
            outline = np.append(end + heading * cap, start - heading * cap)
            pen.polygon(outline.real, outline.imag, fill, width=1)


def sketch_spring(spring: HelicalSpring, *, symbols: bool = False, labels: Texts = True) -> Drawing:
    """`labels` replaces, in order, the coil's radius, the wire's, the turns and the force."""
    coil, wire, turns = _spring_si(spring)
    sizes = {"R": given(spring.coil_radius, m, mm), "r": given(spring.wire_radius, m, mm)}
    sizes["n"] = given(spring.turns, one)
    R, r, n = (f"${name}$" if symbols else f"${name}$ = {text}" for name, text in sizes.items())
    R, r, n, P = replaced([R, f"wire radius {r}", f"{n} turns", "$P$"], labels, "labels")
    length, reach = _free_length(spring), coil + wire
    drawing = Drawing(420, 340, description="Sketch of a helical spring")
    panel = drawing.canvas((-reach, reach), (-length - wire, wire), margin=(100, 64, 180, 64))
    panel.line(0, [wire, -length - wire], Colour.GUIDE, width=1, dash="centre")
    draw_spring(panel, spring)
    panel.force((0, wire), "above", label=P, length=40, pull=True)
    panel.line([0, coil * math.sin(2 * math.pi * turns)], -length, Colour.INK, width=1)
    panel.force((0, -length - wire), "below", label=P, length=40, pull=True)
    level = panel.shift((0, wire), dy=12)[1]
    panel.line(coil, [level, -length / turns / 4], Colour.GUIDE, width=1)
    panel.dimension((0, level), (coil, level), "")
    panel.label((coil, level), R, side="right", size=14)
    panel.label((reach, -length * 0.4), r, side="right", gap=10, size=14)
    panel.label((reach, -length * 0.7), n, side="right", gap=10, size=14)
    return drawing


def _free_length(spring: HelicalSpring) -> float:
    coil, wire, turns = _spring_si(spring)
    return turns * max(3.6 * wire, 0.4 * coil)


def _rim(flange: Flange) -> float:
    return max(1.12 * radius + 1.5 * bolt for _, radius, bolt in map(_circle_si, flange.circles))


def _circle_si(circle: BoltCircle) -> tuple[float, ...]:
    return float(circle.count), *array_si([circle.radius, circle.bolt_radius], m, "a radius")


def _spring_si(spring: HelicalSpring) -> tuple[float, ...]:
    return *array_si([spring.coil_radius, spring.wire_radius], m, "a radius"), float(spring.turns)


def _colour(index: int) -> str:
    return _BOLT_COLOURS[index % len(_BOLT_COLOURS)]
