"""The material of a section, drawn to scale. Points are complex numbers z + iy, in metres."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from resmat_lib.errors import ModelError
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.drawing import Drawing
from resmat_lib.figures.engine.panel import Panel
from resmat_lib.sections.base import Section
from resmat_lib.sections.bending import BendingSection
from resmat_lib.sections.cells import joints
from resmat_lib.sections.layered import Layered
from resmat_lib.sections.thin import OpenSection, ThinSection
from resmat_lib.sections.walls import PlacedWall
from resmat_lib.units import m, quantity

_METRE = quantity(1.0, m)
_THINNEST, _SLIT = 3, 9  # pixels


class View:
    """A panel seen in metres, whatever the unit of its axes."""

    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.unit = float(panel.x.number(_METRE))
        self.pixel = 1 / abs(panel.pixel((self.unit, 0))[0] - panel.pixel((0, 0))[0])

    def __call__(self, points: Any) -> tuple[Any, Any]:
        return np.real(points) * self.unit, np.imag(points) * self.unit

    def half_thickness(self, wall: PlacedWall, fractions: Any) -> Any:
        """Half of a wall's thickness as drawn: never too thin to see."""
        return np.maximum(wall._thickness(np.atleast_1d(fractions)), _THINNEST * self.pixel) / 2


def section_canvas(
    drawing: Drawing,
    section: Section,
    box: Box | None = None,
    *,
    title: str = "",
    margin: float | tuple[float, float, float, float] = 20,
) -> Panel:
    """A panel that fits a section. Fit it to the largest one, and smaller ones keep their scale.

    Args:
        drawing: The drawing to add the panel to.
        section: The section to fit.
        box: The part of the drawing to use. By default, all of it.
        title: A text above the panel.
        margin: Pixels to leave free: one number, or (left, bottom, right, top).

    Example:
        >>> from resmat_lib import Circle
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.figures.sections import draw_section
        >>> from resmat_lib.units import mm
        >>> panel = section_canvas(Drawing(300, 300), Circle(30 * mm), title="Shaft")
        >>> draw_section(panel, Circle(20 * mm))
    """
    points = extent(section)
    least = max(np.ptp(points.real), np.ptp(points.imag)) / 100
    x, y = ((part.min() - least, part.max() + least) for part in (points.real, points.imag))
    return drawing.canvas(x, y, box, title=title, margin=margin)


def draw_section(panel: Panel, section: Section, fill: str | None = Colour.BODY) -> None:
    """Draw a section with its centroid at the origin, or thin walls at their own points.

    Args:
        panel: A panel whose axes are lengths.
        section: The section. Each of several materials gets its own tint.
        fill: The colour of the material, or None for the outline alone.

    Example:
        >>> from resmat_lib import Tube
        >>> from resmat_lib.figures import Drawing
        >>> from resmat_lib.figures.sections import section_canvas
        >>> from resmat_lib.units import mm
        >>> tube = Tube(30 * mm, 20 * mm)
        >>> draw_section(section_canvas(Drawing(300, 300), tube), tube)
    """
    view = View(panel)
    if isinstance(section, Layered):
        fills = _fills([layer._modulus for layer in section.layers], fill)
        for layer, colour in zip(section.layers, fills, strict=True):
            draw_section(panel, layer.section, colour)
    elif isinstance(section, BendingSection):
        loops = section._outline()
        solid = [(loop.conj() * np.roll(loop, -1)).imag.sum() > 0 for loop in loops]
        if sum(solid) == 1:
            holes = [view(loop) for loop, kept in zip(loops, solid, strict=True) if not kept]
            panel.polygon(*view(loops[solid.index(True)]), fill, holes=holes)
        else:
            for index in np.argsort([-np.ptp(loop.real) for loop in loops]):
                panel.polygon(*view(loops[index]), fill if solid[index] else fill and Colour.PAPER)
    else:
        _draw_walls(view, placed_walls(section), isinstance(section, OpenSection), fill)


def placed_walls(section: Section) -> list[PlacedWall]:
    """The walls of a thin section, refused unless their places are known."""
    if not isinstance(section, ThinSection):
        raise ModelError(f"This needs a thin-walled section, not a {type(section).__name__}.")
    walls = [wall for wall in section.walls if isinstance(wall, PlacedWall)]
    if len(walls) < len(section.walls):
        raise ModelError(
            "Walls given by length have no shape to draw: use StraightWall or ArcWall instead."
        )
    return walls


def extent(section: Section) -> Any:
    """Points that reach as far as the section does."""
    if isinstance(section, Layered):
        return extent(section.layers[-1].section)
    if isinstance(section, BendingSection):
        return np.concatenate(section._outline())
    walls = placed_walls(section)
    lines = np.concatenate([wall._point(np.linspace(0, 1, wall._pieces() + 1)) for wall in walls])
    reach = max(wall._thickest for wall in walls) * (0.5 + 0.5j)
    return np.concatenate([lines - reach, lines + reach])


def tangent(wall: PlacedWall, fraction: Any) -> Any:
    """The unit direction of a wall."""
    step = wall._point(fraction + 1e-6) - wall._point(fraction - 1e-6)
    return step / abs(step)


def slit_walls(walls: Sequence[PlacedWall]) -> set[int]:
    """The walls to cut so that no loop is left: in each loop, the one listed last."""
    ends = joints(walls)
    group, slit = list(range(len(ends))), set()
    for index in range(len(walls)):
        first, second = group[ends[2 * index]], group[ends[2 * index + 1]]
        if first == second:
            slit.add(index)
        group = [first if each == second else each for each in group]
    return slit


def _draw_walls(view: View, walls: Sequence[PlacedWall], slit: bool, fill: str | None) -> None:
    fills = _fills([wall._modulus for wall in walls], fill)
    cut = slit_walls(walls) if slit else set()
    patches = [(patch, fills[index]) for index, patch in _mitres(view, walls)]
    for index, wall in enumerate(walls):
        gap = min(_SLIT * view.pixel / wall._length, 0.5) / 2
        for start, end in [(0, 0.5 - gap), (0.5 + gap, 1)] if index in cut else [(0, 1)]:
            pieces = max(wall._pieces(), 24 if callable(wall.thickness) else 1)
            u = np.linspace(start, end, pieces + 1)
            middle, across = wall._point(u), 1j * tangent(wall, u) * view.half_thickness(wall, u)
            patches.append(
                (np.concatenate([middle - across, (middle + across)[::-1]]), fills[index])
            )
    # Broad edges first and every fill over them, so that only the outline of the whole is left.
    for patch, _ in patches:
        view.panel.polygon(*view(patch), None, width=3.4)
    for patch, colour in patches:
        view.panel.polygon(
            *view(patch), colour or Colour.PAPER, edge=colour or Colour.PAPER, width=1
        )


def _mitres(view: View, walls: Sequence[PlacedWall]) -> list[tuple[int, Any]]:
    """The patch that squares off each corner where just two walls meet, and a wall of it."""
    ends = joints(walls)
    patches = []
    for joint in set(ends):
        ways = [way for way, end in enumerate(ends) if end == joint]
        if len(ways) != 2:
            continue
        a, b = (tangent(walls[way // 2], way % 2) * (-1) ** way for way in ways)
        ta, tb = (view.half_thickness(walls[way // 2], way % 2)[0] for way in ways)
        turn = a.conjugate() * b
        side = 1j * np.sign(turn.imag)
        tip = [-(a * tb + b * ta) / abs(turn.imag)] if abs(turn.imag) > 0.5 else []
        corner = walls[ways[0] // 2]._point(ways[0] % 2)
        patches.append((ways[0] // 2, corner + np.array([0, -side * a * ta, *tip, side * b * tb])))
    return patches


def _fills(moduli: Sequence[float | None], fill: str | None) -> list[str | None]:
    kinds = list(dict.fromkeys(moduli))
    tints = [fill, *(Colour.tint(colour, 0.35) for colour in Colour.SERIES[::-1])]
    return [fill and tints[kinds.index(modulus) % len(tints)] for modulus in moduli]
