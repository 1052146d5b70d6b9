"""The side view of a shaft, in pixels from the left end of its axis."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.figures.sections.outlines import extent
from resmat_lib.sections.base import TorsionSection
from resmat_lib.sections.bending import BendingSection
from resmat_lib.sections.flanged import Box
from resmat_lib.sections.layered import Layered
from resmat_lib.sections.thin import ClosedSection, ThinSection
from resmat_lib.sections.walls import PlacedWall
from resmat_lib.torsion.shaft import Shaft
from resmat_lib.units import m, to_si

HALF = 24
"""Pixels from the axis to the face of the thickest segment."""
OVERHANG = 14
"""How far walls and torque arrows reach beyond the face."""
_FILLS = (Colour.BODY, *(Colour.tint(colour, 0.35) for colour in Colour.SERIES[::-1]))


def rings(section: TorsionSection) -> list[tuple[float, float]]:
    """The inner and outer half-height of each material that a cut along the shaft would show."""
    if isinstance(section, Layered):
        return [ring for layer in section.layers for ring in rings(layer.section)]
    if isinstance(section, BendingSection):
        half = (section.c_top.m + section.c_bottom.m) / 2
        if isinstance(section, Box):
            return [(half - to_si(section.flange_thickness, m, "the thickness"), half)]
        return [(to_si(getattr(section, "inner_radius", 0), m, "the inner radius"), half)]
    assert isinstance(section, ThinSection)
    walls: Any = section.walls
    length = sum(to_si(each.length, m, "a wall's length") for each in walls)
    wall = section.area.m / length
    placed = all(isinstance(each, PlacedWall) for each in walls)
    half = (np.ptp(extent(section).imag) if placed else length / math.pi + wall) / 2
    return [(max(half - wall, 0.0) * isinstance(section, ClosedSection), half)]


class Outline:
    """A shaft's outline in metres: for each segment, positions and the rings at each."""

    def __init__(self, shaft: Shaft) -> None:
        self.shaft, layout = shaft, shaft.layout
        self.pieces: list[tuple[Any, Any]] = []
        for index, segment in enumerate(shaft.segments):
            curved = not isinstance(segment.section, TorsionSection | tuple)
            x = np.linspace(layout.joints[index], layout.joints[index + 1], 41 if curved else 2)
            found = [rings(layout.sections[index](place)) for place in x.tolist()]
            if len({len(each) for each in found}) > 1:
                found = [[(each[0][0], each[-1][1])] for each in found]
            self.pieces.append((x, np.array(found)))
        self.radius = max(float(radii.max()) for _, radii in self.pieces)
        self.moduli = [G for index in range(len(self.pieces)) for G in layout.moduli(index)]


class SideView:
    """An outline at a scale: `along` and `across` are pixels per metre."""

    def __init__(self, outline: Outline, along: float, across: float) -> None:
        self.outline, self.along, self.across = outline, along, across
        self.layout = outline.shaft.layout
        self.span = self.layout.length * along

    def half(self, start: float, end: float | None = None) -> float:
        """The greatest half-height as drawn, at a position or between two."""
        end = start if end is None else end
        heights = [
            np.interp([start, end, *x[(x > start) & (x < end)]], x, radii[:, -1, 1]).max()
            for x, radii in self.outline.pieces
            if x[0] <= end and start <= x[-1]
        ]
        return max(float(max(heights)) * self.across, 2.0)

    def outward(self, x: float) -> int:
        """−1 at the left end, 1 at the right end, and 0 between."""
        return (x == self.layout.length) - (x == 0)

    def draw_bar(self, pen: Panel, moduli: list[float | None]) -> None:
        """The segments, cut open where they are hollow, with a tint for each of the `moduli`."""
        kinds = list(dict.fromkeys(moduli))
        for index, (x, radii) in enumerate(self.outline.pieces):
            loop, heights = np.append(x, x[::-1]) * self.along, radii * self.across
            for ring, G in reversed(list(enumerate(self.layout.moduli(index)[: radii.shape[1]]))):
                outer = np.maximum(heights[:, ring, 1], 2.0)
                inner = np.clip(heights[:, ring, 0], 0, np.maximum(outer - 3, 0))
                fill = _FILLS[kinds.index(G) % len(_FILLS)]
                pen.polygon(loop, np.append(outer, -outer[::-1]), fill)
                if inner.any():
                    pen.polygon(loop, np.append(inner, -inner[::-1]), Colour.PAPER, width=1)
        pen.line([0, self.span], 0, Colour.GUIDE, width=1, dash="centre")

    def draw_supports(self, pen: Panel) -> None:
        """Walls at the ends, collars between them, and springs."""
        for x, flexibility, _ in self.layout.supports:
            px, half, out = x * self.along, self.half(x), self.outward(x)
            if flexibility:
                pen.spiral((px, 0), "below", radius=max(half - 2, 14))
            elif out:
                pen.clamp((px, 0), (out, 0), size=2 * (half + OVERHANG))
            else:
                for side in (1, -1):
                    corners = (px - 8, side * half), (px + 8, side * (half + OVERHANG))
                    pen.rectangle(*corners, Colour.PAPER, hatch="/////")
        for x, _ in self.layout.misfits:
            px, reach = x * self.along, self.half(x) + 9
            for side in (1, -1):
                pen.rectangle((px, -reach), (px + 5 * side, reach), Colour.PAPER)

    def draw_ring(self, pen: Panel, x: float, sign: float, colour: str, front: bool) -> None:
        """Half of an arrow round the shaft. A positive torque comes down its near side."""
        reach = self.half(x) + OVERHANG - 2
        angles = np.radians(np.linspace(0, 200, 30) if front else np.linspace(-125, 0, 20))
        across = x * self.along - (4 + 0.16 * reach) * np.sin(angles) * (self.outward(x) or -1)
        up = sign * reach * np.cos(angles)
        if front:
            pen.curved_arrow(across[:-4], up[:-4], colour, width=2.2)
        else:
            pen.line(across, up, colour, width=1.4)
