"""The beam itself, its hinges and its supports."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import numpy as np

from resmat_lib.beams.layout import spring_rates
from resmat_lib.beams.loads import PER_LENGTH, RIGIDITY
from resmat_lib.beams.supports import Fixed, Guided, Pin, Roller, Spring
from resmat_lib.figures.beams.placements import StatedBeam
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.marks import Pixel
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.units import Value, m, quantity, rad, to_si

HALF_DEPTH = 5
SUPPORT_DEPTH = 36
SPRING_DEPTH = 50


class Body:
    """A beam laid in a panel. ``pen`` works in pixels from the left end of the beam's axis."""

    def __init__(self, panel: Panel, stated: StatedBeam, y: Value = 0) -> None:
        self.stated, self.pen = stated, panel.in_pixels((0, y))
        self.reading = stated  # its name in the drawings of columns
        left, axis = panel.pixel((0, y))
        self.span = panel.pixel((quantity(stated.length, m), y))[0] - left
        self.room_above, self.room_below = panel.box.top - axis, axis - panel.box.bottom
        layout = stated.numeric.layout
        self._nodes, self._halves = layout.x, np.full(len(layout.x) - 1, float(HALF_DEPTH))
        self.hinge_places = layout.x[layout.hinged]
        self.stepped = layout.EI is not None and layout.EI.min() < layout.EI.max()
        if self.stepped and layout.EI is not None:
            ranks = np.unique(layout.EI, return_inverse=True)[1]
            self._halves = np.round(4 + 4 * ranks / ranks.max())

    def px(self, x: Any) -> Any:
        """Pixels from the left end, for metres."""
        return x * self.span / self.stated.length

    def half(self, x: float) -> float:
        """Half the beam's drawn depth at a place; at a step, the greater."""
        pieces = self._nodes[1:-1].searchsorted([x - self.stated.hair, x + self.stated.hair])
        return float(self._halves[pieces].max())

    def outward(self, x: float) -> int:
        """−1 at the left end, 1 at the right end and 0 between."""
        hair = self.stated.hair
        return -1 if x <= hair else 1 if x >= self.stated.length - hair else 0

    def bar(self, start: float, end: float, ghost: bool = False) -> None:
        """The part of the beam between two places."""
        edges = np.clip(self._nodes, start, end)
        pieces = [
            (a, b, h) for (a, b), h in zip(pairwise(edges), self._halves, strict=True) if b > a
        ]
        if not pieces:
            return
        x = self.px(np.array([edge for a, b, _ in pieces for edge in (a, b)]))
        y = np.repeat([half for _, _, half in pieces], 2)
        corner = np.concatenate([[True], (y[:-2] != y[1:-1]) | (y[1:-1] != y[2:]), [True]])
        x, y = (
            np.concatenate([x[corner], x[corner][::-1]]),
            np.concatenate([y[corner], -y[corner][::-1]]),
        )
        if ghost:
            self.pen.polygon(x, y, None, edge=Colour.GHOST, width=1, dash="dotted")
        else:
            self.pen.polygon(x, y, width=1)

    def hinges(self, start: float, end: float) -> None:
        for x in self.hinge_places:
            if start <= x <= end:
                self.pen.hinge((self.px(x), 0))

    def letter_under(self, at: Pixel, x: float, name: str, way: int) -> None:
        """A point's letter under the beam, or to the left (−1) or right (1) of a support."""
        corner = (at[0] + 15 * way, at[1] - self.half(x) - 11)
        self.pen.label(corner, name, side=(way, 0), gap=1)

    def rigidities(self) -> None:
        """Write each step's EI under it."""
        stated = self.stated
        steps = zip(stated.beam._steps, stated.numeric._steps, strict=True)
        for (start, end, EI), (*_, number) in steps:
            middle = sum(place.x for place in stated.stretch(start, end)) / 2
            text = stated.named("$EI$", EI, to_si(number, RIGIDITY, "EI"), RIGIDITY)
            at = (self.px(middle), -self.half(middle))
            self.pen.label(at, text, Colour.GUIDE, side="below", size=14)

    def supports(self) -> None:
        stated = self.stated
        for given, support in zip(stated.beam.supports, stated.numeric.supports, strict=True):
            x = stated.place(support.at).x
            under = (self.px(x), -self.half(x))
            if isinstance(support, Spring):
                self._spring(given, support, x)
            elif isinstance(support, Pin):
                self.pen.pin(under)
            elif isinstance(support, Roller):
                self.pen.roller(under)
            else:
                self._clamp(support, x)
            self._movements(given, support, x)

    def depth(self, x: float) -> float:
        """How far below the axis the supports at a place reach."""
        layout = self.stated.numeric.layout
        node = int(np.abs(self._nodes - x).argmin())
        if abs(self._nodes[node] - x) > self.stated.hair:
            return self.half(x)
        if layout.k[node] and not layout.held[node]:
            return SPRING_DEPTH
        if layout.clamped[node]:
            return 27 if self.outward(x) else SUPPORT_DEPTH
        return self.half(x) + (SUPPORT_DEPTH - HALF_DEPTH if layout.held[node] else 0)

    def _clamp(self, support: Fixed | Guided, x: float) -> None:
        pen, across, out = self.pen, self.px(x), self.outward(x)
        if out:
            (pen.clamp if isinstance(support, Fixed) else pen.guide)((across, 0), (out, 0))
        elif isinstance(support, Fixed):
            for sign in (1, -1):
                pen.clamp((across, sign * (self.half(x) + 1)), (0, sign), size=30)
        else:
            pen.guide((across, -self.half(x) - 15), "right", size=28)

    def _spring(self, given: Any, spring: Spring, x: float) -> None:
        pen, across, out = self.pen, self.px(x), self.outward(x)
        k, k_rot = spring_rates(spring)
        if k:
            sign = -1 if self.depth(x) == SPRING_DEPTH else 1
            foot = (across, sign * (SPRING_DEPTH - 8))
            text = self.stated.named("$k$", given.k, k, PER_LENGTH)
            side = "left" if out == 1 else "right"
            pen.spring((across, sign * self.half(x)), foot, coils=3, label=text, side=side)
            pen.clamp(foot, (0, sign), size=30)
        if k_rot:
            text = self.stated.turning_stiffness(given.k_rot, k_rot)
            pen.spiral((across, 0), (out, 0 if out else 1), radius=15)
            pen.label((across, 14), text, side=(-out or 1, 1), size=14)

    def _movements(self, given: Any, support: Any, x: float) -> None:
        """Say how a support has moved: an arrow would pass for a load."""
        notes = []
        if rise := to_si(getattr(support, "settlement", 0), m, "a settlement"):
            size = self.stated.size(given.settlement, rise, m)
            notes.append(f"{'rises' if rise > 0 else 'settles'} {size}")
        if turn := to_si(getattr(support, "rotation", 0), rad, "a rotation"):
            notes.append(f"turns {self.stated.size(given.rotation, turn, rad)} {'↺↻'[turn < 0]}")
        side = "left" if x > self.stated.length / 2 else "right"
        self.pen.label((self.px(x), -22), ", ".join(notes), side=side, gap=24, size=14)
