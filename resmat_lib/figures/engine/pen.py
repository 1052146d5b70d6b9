"""A panel's coordinates, and its plain shapes and text."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import numpy as np
from matplotlib.path import Path

from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.handles import Handle
from resmat_lib.figures.engine.lettering import typeset
from resmat_lib.figures.engine.marks import (
    Label,
    Mark,
    Pixel,
    Shape,
    Side,
    direction,
    joined,
    text_at,
)
from resmat_lib.units import Value

Point: TypeAlias = Any
"""An (x, y) pair in a panel's own coordinates."""
Dash: TypeAlias = Literal["solid", "dashed", "dotted", "centre"]
TEXT_SIZE = 15


def arc_points(centre: Pixel, radius: Any, start: float, end: float, count: int = 40) -> Any:
    """Points along an arc, with angles in degrees."""
    angles = np.radians(np.linspace(start, end, count))
    return np.column_stack(
        [centre[0] + radius * np.cos(angles), centre[1] + radius * np.sin(angles)]
    )


_MARKERS = {
    "circle": Path.unit_circle(),
    "square": joined([[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)]], closed=True),
    "diamond": joined([[(-1.3, 0), (0, -1.3), (1.3, 0), (0, 1.3)]], closed=True),
    "triangle": joined([[(-1.2, -0.8), (1.2, -0.8), (0, 1.3)]], closed=True),
    "cross": joined([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]]),
}


@dataclass
class Pen:
    """Maps the limits ``x`` and ``y`` on to ``area``, and keeps marks; labels stay in ``box``."""

    box: Box
    area: Box
    x: Axis
    y: Axis
    clip: Box | None = None
    marks: list[Mark] = field(default_factory=list, repr=False)
    framed: int = 0
    """How many of the first marks are a plot's grid, ticks and titles."""
    _handles: list[Handle] = field(default_factory=list, repr=False)

    def pixel(self, at: Point) -> Pixel:
        """Where a point lies in the drawing."""
        return (
            self.area.left + float(self.x.share(at[0])) * self.area.width,
            self.area.bottom + float(self.y.share(at[1])) * self.area.height,
        )

    def pixels(self, x: Value, y: Value) -> Any:
        """Where many points lie, with x and y along a new last axis."""
        across = self.area.left + self.x.share(x) * self.area.width
        up = self.area.bottom + self.y.share(y) * self.area.height
        points = np.empty((*np.broadcast(across, up).shape, 2))
        points[..., 0], points[..., 1] = across, up
        return points

    def point(self, pixel: Pixel) -> tuple[float, float]:
        """The inverse of :meth:`pixel`."""
        return (
            self.x.value((pixel[0] - self.area.left) / self.area.width),
            self.y.value((pixel[1] - self.area.bottom) / self.area.height),
        )

    def shift(self, at: Point, dx: float = 0, dy: float = 0) -> tuple[float, float]:
        """The point so many pixels to the right of and above another."""
        x, y = self.pixel(at)
        return self.point((x + dx, y + dy))

    def line(
        self,
        x: Value,
        y: Value,
        colour: str = Colour.INK,
        *,
        width: float = 2,
        dash: Dash = "solid",
        alpha: float = 1,
    ) -> None:
        """A line through the points. NaN breaks it; each row of 2-D arrays is a separate line."""
        points = self.pixels(x, y)
        path = joined(points) if points.ndim == 3 else Path(points.reshape(-1, 2))
        self.marks.append(Shape(path, colour, width, None, dash, alpha, None, self.clip))

    def hline(self, y: Value, colour: str = Colour.GUIDE, *, dash: Dash = "dashed") -> None:
        """A thin horizontal line right across the panel."""
        self.line(self.x.limits, y, colour, width=1, dash=dash)

    def vline(self, x: Value, colour: str = Colour.GUIDE, *, dash: Dash = "dashed") -> None:
        """A thin vertical line right across the panel."""
        self.line(x, self.y.limits, colour, width=1, dash=dash)

    def polygon(
        self,
        x: Value,
        y: Value,
        fill: str | None = Colour.BODY,
        *,
        edge: str | None = Colour.INK,
        width: float = 1.5,
        dash: Dash = "solid",
        alpha: float = 1,
        hatch: str | None = None,
        holes: Sequence[tuple[Value, Value]] = (),
    ) -> None:
        """A closed shape. ``hatch`` is a matplotlib pattern such as "///"; a hole is (xs, ys)."""
        path = self._rings((x, y), holes)
        self.marks.append(Shape(path, edge, width, fill, dash, alpha, hatch, self.clip))

    def rectangle(
        self, corner: Point, opposite: Point, fill: str | None = Colour.BODY, **style: Any
    ) -> None:
        """A rectangle between two corners, styled as :meth:`polygon`."""
        (x0, y0), (x1, y1) = corner, opposite
        self.polygon([x0, x1, x1, x0], [y0, y0, y1, y1], fill, **style)

    def fill(
        self,
        x: Value,
        y: Value,
        colour: str,
        *,
        to: Value = 0.0,
        alpha: float = 0.2,
        hatch: str | None = None,
    ) -> None:
        """A pale wash between a curve and a level or a second curve."""
        path = joined([np.concatenate([self.pixels(x, y), self.pixels(x, to)[::-1]])], closed=True)
        self.marks.append(Shape(path, None, 0, colour, "solid", alpha, hatch, self.clip))

    def circle(
        self,
        centre: Point,
        radius: Value,
        fill: str | None = None,
        *,
        hole: Value = 0,
        **style: Any,
    ) -> None:
        """A circle in the panel's units, styled as :meth:`polygon`; ``hole`` is an inner radius."""
        holes = [self._arc(centre, hole, 0, 360)] if self.x.number(hole) else []
        self.polygon(*self._arc(centre, radius, 0, 360), fill, holes=holes, **style)

    def arc(
        self,
        centre: Point,
        radius: Value,
        start: float,
        end: float,
        colour: str = Colour.INK,
        **style: Any,
    ) -> None:
        """An arc in the panel's units between two angles in degrees, styled as :meth:`line`."""
        self.line(*self._arc(centre, radius, start, end), colour, **style)

    def marker(
        self,
        at: Point,
        colour: str = Colour.INK,
        *,
        shape: Literal["circle", "square", "diamond", "triangle", "cross"] = "circle",
        size: float = 4,
        hollow: bool = False,
        label: str = "",
        side: Side = "above right",
    ) -> None:
        """A dot, ``size`` pixels in radius. On a plot, one beyond the limits is left out."""
        x, y = self.pixel(at)
        if self.clip and not self.clip.holds(Box(x, y, x, y)):
            return
        path = Path(np.multiply(_MARKERS[shape].vertices, size) + (x, y), _MARKERS[shape].codes)
        self.marks.append(Shape(path, colour, 1.5, Colour.PAPER if hollow else colour))
        self._label((x, y), label, colour, side, size + 3)

    def text(
        self,
        at: Point,
        text: str,
        colour: str = Colour.INK,
        *,
        side: Side = "centre",
        gap: float = 4,
        size: float = TEXT_SIZE,
        bold: bool = False,
        upright: bool = True,
        halo: bool = False,
    ) -> None:
        """Text fixed on one side of a point. Unless ``upright``, it reads upwards."""
        mark = text_at(self.pixel(at), text, side, colour, size, gap, bold, upright)
        self.marks.append(mark._replace(halo=halo))

    def label(
        self,
        at: Point,
        text: str,
        colour: str = Colour.INK,
        *,
        side: Side = "above",
        gap: float = 6,
        size: float = TEXT_SIZE,
        optional: bool = False,
    ) -> None:
        """Text that finds a free place near a point, trying ``side`` first.

        Earlier labels choose first. An ``optional`` one is left out when there is no room close by.
        """
        self._label(self.pixel(at), text, colour, side, gap, size, optional)

    def _label(
        self,
        anchor: Pixel,
        text: str,
        colour: str,
        side: Side,
        gap: float = 5,
        size: float = TEXT_SIZE,
        optional: bool = False,
    ) -> None:
        if text and math.isfinite(anchor[0] + anchor[1]):
            frame = self.box._replace(left=self.clip.left + 3) if self.clip else self.box
            setting = typeset(text, size)
            self.marks.append(
                Label(text, setting, anchor, direction(side), gap, colour, frame, optional)
            )

    def _arc(self, centre: Point, radius: Value, start: float, end: float) -> tuple[Any, Any]:
        middle = (self.x.number(centre[0]), self.y.number(centre[1]))
        points = arc_points(middle, self.x.number(radius), start, end, 97)
        return points[:, 0], points[:, 1]

    def _rings(self, outline: tuple[Value, Value], holes: Sequence[tuple[Value, Value]]) -> Path:
        outer = self.pixels(*outline)
        inner = [self.pixels(*hole) for hole in holes]
        # A ring is a hole only if it winds against the outline.
        inner = [ring[::-1] if _winding(ring) == _winding(outer) else ring for ring in inner]
        return joined([outer, *inner], closed=True)


def _winding(ring: Any) -> bool:
    x, y = ring.T
    return bool(x @ np.roll(y, -1) > y @ np.roll(x, -1))
