"""A shaft as a problem states it, with its labels stacked clear of one another."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.lettering import typeset
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.torsion.labels import LabelOptions, ShaftLabels
from resmat_lib.figures.torsion.side_view import HALF, OVERHANG, Outline, SideView
from resmat_lib.torsion.layout import Distribution
from resmat_lib.torsion.parts import Torque
from resmat_lib.torsion.shaft import Shaft
from resmat_lib.units import Value, m, positive_si, quantity

MARGIN = 64
"""Pixels kept free beyond each end of a shaft."""
_LINE, _VECTOR, _BAND, _SIZE = 20, 14, 26, 14


class _Stack:
    """Boxes laid outwards from the axis, each as near to it as those before allow."""

    def __init__(self) -> None:
        self.boxes: list[tuple[float, float, float]] = []

    def add(self, left: float, right: float, height: float, floor: float) -> float:
        """Where the new box starts."""
        base = max([floor, *(top for a, b, top in self.boxes if a < right and left < b)])
        self.boxes.append((left, right, base + height))
        return base

    def reach(self, floor: float) -> float:
        return max([floor, *(top for *_, top in self.boxes)])


class ShaftSketch:
    """Where everything on a shaft goes, so that the room it needs is known before it is drawn."""

    def __init__(
        self,
        view: SideView,
        labels: ShaftLabels,
        reactions: Sequence[tuple[float, float, str]] = (),
        gears: Sequence[float] = (),
        room: tuple[float, float] = (MARGIN, MARGIN),
    ) -> None:
        self.view, self.labels, self._gears = view, labels, gears
        self._limits = (4 - room[0], view.span + room[1] - 4)
        self._above, self._below = _Stack(), _Stack()
        self._notes: list[Callable[[Panel], None]] = []
        layout, loads = view.layout, list(zip(labels.shaft.torques, labels.loads, strict=True))
        spread_texts = [text for load, text in loads if not isinstance(load, Torque)]
        for spread, text in zip(layout.spreads, spread_texts, strict=True):
            self._add_band(spread, text)
        point_texts = [text for load, text in loads if isinstance(load, Torque)]
        for (x, value), text in zip(layout.torques, point_texts, strict=True):
            self._add_vector(x, value, text, Colour.LOAD)
        for x, value, text in reactions:
            self._add_vector(x, value, text, Colour.REACTION)
        fittings = zip(
            [*layout.supports, *layout.misfits], labels.supports + labels.misfits, strict=True
        )
        for (x, *_), text in fittings:
            self._add_text(1, x * view.along, text, view.half(x) + OVERHANG)
        self._face = face = view.half(0, layout.length) + OVERHANG
        self._chain = face + _LINE * bool(labels.points) + 10
        floor = self._chain + 4 if any(labels.lengths) else self._chain - 8
        for (start, end), text in zip(pairwise(labels.stations), labels.lengths, strict=True):
            self._add_text(-1, (start + end) / 2 * view.along, text, floor)
        floor = self._below.reach(floor)
        for (start, end), text in zip(pairwise(layout.joints), labels.sections, strict=True):
            self._add_text(-1, (start + end) / 2 * view.along, text, floor, Colour.GUIDE)
        self.above, self.below = self._above.reach(face) + 6, self._below.reach(floor) + 6

    def draw(self, pen: Panel, moduli: list[float | None] | None = None) -> None:
        """Draw with a pen in pixels from the left end of the axis."""
        view, labels = self.view, self.labels
        if any(labels.lengths):
            for x in labels.stations:
                top = -3 - (self._face + _LINE if x in labels.points else view.half(x) + OVERHANG)
                pen.line(x * view.along, [top, -self._chain], Colour.GHOST, width=1)
            for start, end in pairwise(labels.stations):
                pen.dimension(
                    (start * view.along, -self._chain), (end * view.along, -self._chain), ""
                )
        turning = [(x, np.sign(value)) for x, value in view.layout.torques if value]
        turning = [(x, sign) for x, sign in turning if x not in self._gears]
        for x, sign in turning:
            view.draw_ring(pen, x, sign, Colour.LOAD, front=False)
        view.draw_bar(pen, moduli or view.outline.moduli)
        view.draw_supports(pen)
        for x, sign in turning:
            view.draw_ring(pen, x, sign, Colour.LOAD, front=True)
        for note in self._notes:
            note(pen)
        for x, letter in labels.points.items():
            px, out = x * view.along, view.outward(x)
            if x not in self._gears:
                pen.label((px, -self._face), letter, side="below", gap=6)
            else:
                pen.label(
                    (px, 0 if out else -view.half(x) - 12), letter, side=(out or 1, 0), gap=13
                )

    def _centred(self, middle: float, width: float) -> float:
        return min(max(middle, self._limits[0] + width / 2), self._limits[1] - width / 2)

    def _add_text(
        self, side: int, middle: float, text: str, floor: float, colour: str = Colour.INK
    ) -> None:
        lines = text.splitlines()
        if not lines:
            return
        width = max(typeset(line, _SIZE).width for line in lines) + 10
        middle, stack = self._centred(middle, width), self._above if side > 0 else self._below
        base = stack.add(middle - width / 2, middle + width / 2, _LINE * len(lines), floor)
        for row, line in enumerate(lines[::-side]):
            at = (middle, side * (base + _LINE * (row + 0.5)))
            self._notes.append(partial(_text, at=at, text=line, colour=colour))

    def _add_vector(self, x: float, value: float, text: str, colour: str) -> None:
        if not value:
            return
        view, sign = self.view, np.sign(value)
        width = max(typeset(text, _SIZE).width if text else 0, 44) + 10
        px = x * view.along
        aside = (width / 2 + 8) * (-view.outward(x) or 1) * (x in self._gears)
        middle = self._centred(px + aside, width)
        near = [
            min(max((middle + s * width / 2) / view.along, 0), view.layout.length) for s in (-1, 1)
        ]
        floor = max(view.half(x) + OVERHANG, view.half(*near)) + 2
        base = self._above.add(middle - width / 2, middle + width / 2, _VECTOR + _LINE, floor)

        def note(pen: Panel) -> None:
            y, centre = base + _VECTOR / 2, px + aside
            if not aside:
                pen.line(px, [view.half(x) + OVERHANG, y], colour, width=1, dash="dotted")
            pen.arrow((centre - 20 * sign, y), (centre + 20 * sign, y), colour, width=1.8, heads=2)
            _text(pen, (middle, base + _VECTOR + _LINE / 2), text, colour)

        self._notes.append(note)

    def _add_band(self, spread: Distribution, text: str) -> None:
        """A distributed torque: the magnitude of its intensity, over a row of vectors."""
        view, x = self.view, np.linspace(spread.start, spread.end, 61)
        inside = np.clip(x, x[0] + 1e-9 * np.ptp(x), x[-1] - 1e-9 * np.ptp(x))
        intensity = np.array([spread.intensity(place) for place in inside.tolist()])
        if not intensity.any():
            return
        px, height = x * view.along, _BAND * abs(intensity) / abs(intensity).max()
        floor = view.half(spread.start, spread.end) + 2
        base = self._above.add(px[0] + 1, px[-1] - 1, _VECTOR + _BAND + 2, floor) + _VECTOR
        triangle = spread.is_straight and min(height[0], height[-1]) < 1e-3
        middle = np.average([px[0], px[-1]], weights=height[[0, -1]] * triangle + 4)
        self._add_text(1, middle, text, base + _BAND, Colour.LOAD)
        edges = np.linspace(px[0], px[-1], max(round((px[-1] - px[0]) / 38), 1) + 1)

        def note(pen: Panel) -> None:
            pen.fill(px, base + height, Colour.LOAD, to=base)
            outline = np.array([0, *height, 0, 0]) + base
            pen.line([px[0], *px, px[-1], px[0]], outline, Colour.LOAD, width=1.2)
            for left, right in pairwise(edges):
                middle, y = (left + right) / 2, base - _VECTOR / 2
                reach = np.sign(np.interp(middle, px, intensity)) * min(13, (right - left) / 2)
                pen.arrow((middle - reach, y), (middle + reach, y), width=1, heads=2)

        self._notes.append(note)


def _text(pen: Panel, at: tuple[float, float], text: str, colour: str) -> None:
    if text:
        pen.text(at, text, colour, size=_SIZE, halo=True)


def placed(panel: Panel, shaft: Shaft, y: Value, full_radius: Value) -> tuple[Panel, SideView]:
    """A pen in pixels from a shaft's left end, and the shaft at the scale of a panel's x axis."""
    along = panel.pixel((quantity(1.0, m), y))[0] - panel.pixel((0, y))[0]
    outline = Outline(shaft)
    radius = outline.radius if full_radius is None else positive_si(full_radius, m, "full_radius")
    return panel.in_pixels((0, y)), SideView(outline, along, HALF / radius)


def room_in(panel: Panel, pen: Panel, view: SideView) -> tuple[float, float]:
    """The pixels between each end of a shaft and the side of its panel."""
    start = pen.pixel((0, 0))[0]
    return start - panel.box.left, panel.box.right - start - view.span


def draw_shaft(
    panel: Panel, shaft: Shaft, *, y: Value = 0, full_radius: Value = None, **options: Any
) -> None:
    """Draw a shaft along a panel's x axis, as part of a larger figure.

    Args:
        panel: A panel whose x axis is a length.
        shaft: The shaft, which starts at x = 0.
        y: The height of its axis, on the panel's y axis.
        full_radius: The radius that is drawn 24 pixels high. Fix it, and the shaft grows with a
            slider.
        **options: As for `sketch`, but `sections` and `lengths` are left out unless asked for.

    Example:
        >>> from resmat_lib import Circle, Segment, Shaft, Torque
        >>> from resmat_lib.units import GPa, kN, m, mm
        >>> bar = Segment(1 * m, Circle(20 * mm), G=80 * GPa)
        >>> shaft = Shaft([bar], fixed=[0 * m], torques=[Torque(1 * kN * m, at=1 * m)])
        >>> from resmat_lib.figures import Drawing
        >>> draw_shaft(Drawing().canvas((-0.2, 1.2), (-0.3, 0.3)), shaft, labels=["$T$"])
    """
    pen, view = placed(panel, shaft, y, full_radius)
    labels = ShaftLabels(shaft, LabelOptions(**{"lengths": False, "sections": False, **options}))
    ShaftSketch(view, labels, room=room_in(panel, pen, view)).draw(pen)
