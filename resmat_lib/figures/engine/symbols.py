"""The symbols of mechanics: arrows, dimensions, supports and springs, sized in pixels."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.marks import Pixel, Shape, Side, direction, joined
from resmat_lib.figures.engine.pen import Pen, Point, arc_points
from resmat_lib.units import Value


def _local(origin: Pixel, along: Pixel, points: Any) -> Any:
    """Pixels for points given as (along a direction, to its left) from an origin."""
    return np.asarray(points, dtype=float) @ [along, (-along[1], along[0])] + origin


def _span(start: Pixel, end: Pixel) -> tuple[Pixel, float]:
    dx, dy = end[0] - start[0], end[1] - start[1]
    return direction((dx, dy)), math.hypot(dx, dy)


class Symbols(Pen):
    """A pen that also draws symbols. A support's ``side`` is where the ground lies."""

    def arrow(
        self,
        tail: Point,
        head: Point,
        colour: str = Colour.LOAD,
        *,
        label: str = "",
        side: Side | None = None,
        width: float = 2,
        heads: int = 1,
    ) -> None:
        """An arrow. Its label goes behind the tail, or on one ``side`` of the middle."""
        start, end = self.pixel(tail), self.pixel(head)
        self._arrows([start], [end], colour, width, heads)
        if side is None:
            self._label(start, label, colour, _span(end, start)[0])
        else:
            self._label(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), label, colour, side, 8)

    def arrows(
        self, x: Value, y: Value, x_head: Value, y_head: Value, colour: str, *, width: float = 1.2
    ) -> None:
        """Many arrows at once, from the points (x, y) to the points (x_head, y_head)."""
        tails, heads = np.broadcast_arrays(self.pixels(x, y), self.pixels(x_head, y_head))
        self._arrows(tails, heads, colour, width)

    def force(
        self,
        at: Point,
        towards: Side,
        colour: str = Colour.LOAD,
        *,
        label: str = "",
        length: float = 48,
        gap: float = 0,
        pull: bool = False,
        heads: int = 1,
    ) -> None:
        """An arrow ``length`` pixels long that pushes on a point, or with ``pull`` leaves it."""
        (dx, dy), (x, y), sign = direction(towards), self.pixel(at), 1 if pull else -1
        near, far = ((x + sign * r * dx, y + sign * r * dy) for r in (gap, gap + length))
        self._arrows([near if pull else far], [far if pull else near], colour, 2.4, heads)
        self._label(far, label, colour, (sign * dx, sign * dy))

    def torque(self, at: Point, towards: Side, colour: str = Colour.LOAD, **style: Any) -> None:
        """A double-headed moment vector that leaves a point, styled as :meth:`force`."""
        self.force(at, towards, colour, **{"pull": True, "heads": 2, **style})

    def curved_arrow(
        self, x: Value, y: Value, colour: str = Colour.LOAD, *, width: float = 2
    ) -> None:
        """A curve with an arrow head at its last point."""
        self._curved_arrow(self.pixels(x, y), colour, width)

    def couple(
        self,
        at: Point,
        anticlockwise: bool,
        colour: str = Colour.LOAD,
        *,
        label: str = "",
        radius: float = 22,
        side: Side = "above",
        sweep: float = 220,
    ) -> None:
        """A curved arrow round a point: ``sweep`` degrees of arc, centred on ``side``."""
        (dx, dy), (x, y) = direction(side), self.pixel(at)
        middle, half = math.degrees(math.atan2(dy, dx)), sweep / 2 * (1 if anticlockwise else -1)
        self._curved_arrow(arc_points((x, y), radius, middle - half, middle + half), colour, 2.2)
        self._label((x + radius * dx, y + radius * dy), label, colour, side)

    def dimension(
        self, start: Point, end: Point, label: str, *, offset: float = 0, colour: str = Colour.INK
    ) -> None:
        """A dimension line, ``offset`` pixels to the left of the way from start to end."""
        origin = self.pixel(start)
        along, length = _span(origin, self.pixel(end))
        out = -1 if offset < 0 else 1
        near = 3 * out if abs(offset) > 8 else offset - 5 * out
        ticks = [[(s, near), (s, offset + 5 * out)] for s in (0, length)]
        lines = _local(origin, along, [*ticks, [(0, offset), (length, offset)]])
        self._strokes(lines, Colour.GUIDE, 1)
        if length > 20:
            ends = ((0, 8), (length, length - 8))
            heads = [[(tip, offset), (s, offset + 2.6), (s, offset - 2.6)] for tip, s in ends]
            self._solids(_local(origin, along, heads), Colour.GUIDE, None)
        x, y = _local(origin, along, (length / 2, offset))
        self._label((x, y), label, colour, (-out * along[1], out * along[0]), 3, 14)

    def wall(self, start: Point, end: Point, side: Side = "below") -> None:
        """A wall or the ground between two points, hatched on one side."""
        self._wall(self.pixel(start), self.pixel(end), direction(side))

    def clamp(self, at: Point, side: Side = "left", *, size: float = 48) -> None:
        """A fixed end: a wall ``size`` pixels long through a point."""
        self._ground(self.pixel(at), direction(side), 0, size / 2)

    def pin(self, at: Point, side: Side = "below") -> None:
        """A pinned support with its apex at a point, 30 pixels deep."""
        origin, down = self.pixel(at), direction(side)
        self._solids(_local(origin, down, [[(0, 0), (22, 13), (22, -13)]]), Colour.PAPER)
        self._ground(origin, down, 22, 20)
        self.marker(at, size=2.6, hollow=True)

    def roller(self, at: Point, side: Side = "below") -> None:
        """A roller support with its apex at a point, 30 pixels deep."""
        origin, down = self.pixel(at), direction(side)
        wheels = [arc_points((18.5, s), 3.5, 0, 360, 17) for s in (-6.5, 6.5)]
        parts = [[(0, 0), (15, 12), (15, -12)], *wheels]
        self._solids([_local(origin, down, part) for part in parts], Colour.PAPER)
        self._ground(origin, down, 22, 20)
        self.marker(at, size=2.6, hollow=True)

    def guide(self, at: Point, side: Side = "left", *, size: float = 34) -> None:
        """A clamp on wheels: it slides along its wall and cannot turn."""
        origin, back = self.pixel(at), direction(side)
        self._strokes(_local(origin, back, [[(0, -size / 2), (0, size / 2)]]), Colour.INK, 3)
        wheels = [arc_points((5.5, s), 4, 0, 360, 17) for s in (-0.3 * size, 0.3 * size)]
        self._solids(_local(origin, back, wheels), Colour.PAPER)
        self._ground(origin, back, 10, size - 12)

    def hinge(self, at: Point) -> None:
        """An internal hinge."""
        self.marker(at, size=5.5, hollow=True)

    def spring(
        self,
        start: Point,
        end: Point,
        colour: str = Colour.INK,
        *,
        coils: int = 4,
        label: str = "",
        side: Side = "right",
    ) -> None:
        """A coil spring between two points."""
        origin = self.pixel(start)
        along, length = _span(origin, self.pixel(end))
        lead = min(0.16 * length, 12)
        turns = np.linspace(lead, length - lead, 4 * coils + 1)[1::2]
        zigzag = [(s, 7 * (-1) ** index) for index, s in enumerate(turns)]
        points = [(0, 0), (lead, 0), *zigzag, (length - lead, 0), (length, 0)]
        self._strokes([_local(origin, along, points)], colour, 1.5)
        x, y = _local(origin, along, (length / 2, 0))
        self._label((x, y), label, colour, side, 12)

    def spiral(
        self,
        at: Point,
        side: Side = "below",
        colour: str = Colour.INK,
        *,
        radius: float = 17,
        label: str = "",
        grounded: bool = True,
    ) -> None:
        """A rotational spring round a point, with its outer end held on one side."""
        origin, out = self.pixel(at), direction(side)
        coil = arc_points((0, 0), np.linspace(2, radius, 90), -810, 0, 90)
        self._strokes([_local(origin, out, [*coil, (radius + 10, 0)])], colour, 1.4)
        if grounded:
            self._ground(origin, out, radius + 10, 9)
        self._label(origin, label, colour, (-out[0], -out[1]), radius + 3)

    def coordinates(self, at: Point, x: str = "$x$", y: str = "$y$", *, length: float = 34) -> None:
        """A small pair of axes with its origin at a point."""
        left, bottom = origin = self.pixel(at)
        tips = [(left + length, bottom), (left, bottom + length)]
        self._arrows([origin, origin], tips, Colour.GUIDE, 1)
        self._label(tips[0], x, Colour.GUIDE, "right", 3)
        self._label(tips[1], y, Colour.GUIDE, "above", 3)

    def _strokes(self, lines: Iterable[Any], colour: str, width: float) -> None:
        self.marks.append(Shape(joined(lines), colour, width))

    def _solids(self, rings: Iterable[Any], fill: str, edge: str | None = Colour.INK) -> None:
        self.marks.append(Shape(joined(rings, closed=True), edge, 1.4, fill))

    def _arrows(self, tails: Any, tips: Any, colour: str, width: float, heads: int = 1) -> None:
        # Complex numbers, so that one product turns a head to its arrow's direction.
        start, end = ((np.reshape(points, (-1, 2)) @ (1, 1j)).tolist() for points in (tails, tips))
        shafts, points = [], []
        for tail, tip in zip(start, end, strict=True):
            length = abs(tip - tail)
            if length > 1.5:
                size = min(4 + 3.6 * width, length / heads) * (tip - tail) / length
                shafts.append((tail, tip - 0.8 * size))
                for apex in (tip - 0.85 * count * size for count in range(heads)):
                    points.append((apex, apex - size * (1 + 0.38j), apex - size * (1 - 0.38j)))
        if shafts:
            self._strokes(np.array(shafts)[..., None].view(float), colour, width)
            self._solids(np.array(points)[..., None].view(float), colour, None)

    def _curved_arrow(self, points: Any, colour: str, width: float) -> None:
        clear = np.flatnonzero(np.hypot(*(points - points[-1]).T) >= 3 + 3.6 * width)
        neck = clear[-1] if len(clear) else 0
        self._strokes([points[: neck + 1]], colour, width)
        self._arrows([points[neck]], [points[-1]], colour, width)

    def _ground(self, origin: Pixel, side: Pixel, depth: float, half: float) -> None:
        start, end = _local(origin, side, [(depth, -half), (depth, half)])
        self._wall(start, end, side)

    def _wall(self, start: Pixel, end: Pixel, side: Pixel) -> None:
        along, length = _span(start, end)
        depth = math.copysign(7, along[0] * side[1] - along[1] * side[0])
        hatching = [[(s, 0), (s - 6, depth)] for s in np.arange(6, min(length, 4000) + 0.5, 6.0)]
        if hatching:
            self._strokes(_local(start, along, hatching), Colour.GUIDE, 1)
        self._strokes([[start, end]], Colour.INK, 2)
