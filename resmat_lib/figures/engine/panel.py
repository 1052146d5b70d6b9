"""A panel: one set of coordinates, and everything that can be drawn in it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, cast

import numpy as np
from matplotlib.colors import to_rgba_array

from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour, ColourScale
from resmat_lib.figures.engine.handles import Handle
from resmat_lib.figures.engine.lettering import typeset
from resmat_lib.figures.engine.marks import Mesh, Raster, Shape, Side, direction, joined, text_at
from resmat_lib.figures.engine.pen import TEXT_SIZE, Point
from resmat_lib.figures.engine.symbols import Symbols
from resmat_lib.units import Value


class Panel(Symbols):
    """One set of coordinates on a :class:`Drawing`, which makes it, and all that is drawn there.

    Points are in the panel's coordinates: quantities, or bare numbers in the units of its axes.
    Widths, gaps, offsets and the sizes of symbols are in pixels, and angles are in degrees. A
    ``side`` is "above", "below", "left", "right", a pair such as "above left", or a vector. A
    ``dash`` is "solid", "dashed", "dotted" or "centre". Shapes are painted in the order given, and
    text on top.

    Example:
        >>> from resmat_lib.figures import Drawing
        >>> drawing = Drawing(400, 200)
        >>> panel = drawing.canvas((0, 4), (-1, 1), margin=30)
        >>> panel.line([0, 4], [0, 0], width=5)
        >>> panel.clamp((0, 0), "left")
        >>> panel.force((4, 0), "below", label="$P$")
        >>> drawing.texts()
        ['$P$']
    """

    def in_pixels(self, origin: Point) -> Panel:
        """The same panel, with coordinates in pixels from one of its points."""
        (x, y), area = self.pixel(origin), self.area
        across, up = (
            Axis("", area.left - x, area.right - x),
            Axis("", area.bottom - y, area.top - y),
        )
        return Panel(self.box, area, across, up, self.clip, self.marks, _handles=self._handles)

    def handle(self, *controls: str, at: Callable[..., tuple[Value, Value]]) -> None:
        """Let a thing be dragged in an explorer, to move one or two sliders. It draws nothing.

        Args:
            *controls: The sliders' keywords.
            at: Takes a bare number for each slider, in that slider's unit, and returns where the
                thing would then be: a point, or the x and y of a line as for :meth:`line`. None
                for x or y is the panel's whole width or height.

        Example:
            >>> from resmat_lib.figures import Drawing
            >>> panel = Drawing(400, 200).canvas((0, 4), (-1, 1))
            >>> panel.vline(1.5)
            >>> panel.handle("cut", at=lambda x: (x, None))
        """

        def outline(*numbers: float) -> Any:
            x, y = at(*numbers)
            x, y = self.x.limits if x is None else x, self.y.limits if y is None else y
            return self.pixels(x, y).reshape(-1, 2)

        self._handles.append(Handle(controls, outline))

    def polygons(
        self, x: Value, y: Value, colours: Any, *, edge: str | None = None, width: float = 0.5
    ) -> None:
        """Many polygons, one in each row of ``x`` and ``y``, painted from first to last.

        ``colours`` has one for each: names, RGB(A) rows from 0 to 1, or from a ``ColourScale``.
        """
        in_bytes = getattr(colours, "dtype", None) == np.uint8
        rgba = colours / 255 if in_bytes else to_rgba_array(colours)
        self.marks.append(Mesh(self.pixels(x, y), rgba, edge, width, self.clip))

    def colour_map(
        self,
        x: Value,
        y: Value,
        values: Value,
        scale: ColourScale,
        *,
        outline: tuple[Value, Value] | None = None,
        holes: Sequence[tuple[Value, Value]] = (),
    ) -> None:
        """Colour the field ``values[j, i]`` at the evenly spaced points ``(x[i], y[j])``.

        It is cut to ``outline``, an (xs, ys) pair. Give finite values a little beyond the outline,
        since NaN leaves a ragged gap.
        """
        corners = self.pixels(
            np.ravel(self.x.number(x))[[0, -1]], np.ravel(self.y.number(y))[[0, -1]]
        )
        (left, bottom), (right, top) = corners.tolist()
        grid = np.asarray(scale.axis.number(values), dtype=np.float32)
        grid = grid[:: 1 if top > bottom else -1, :: 1 if right > left else -1]
        box = Box(min(left, right), min(bottom, top), max(left, right), max(bottom, top))
        self.marks.append(Raster(grid, box, scale, outline and self._rings(outline, holes)))

    def contours(
        self,
        x: Value,
        y: Value,
        values: Any,
        levels: Sequence[float],
        colour: str = Colour.INK,
        *,
        width: float = 1,
        alpha: float = 1,
    ) -> None:
        """Lines along which the plain numbers ``values[j, i]`` equal each level; NaN ends them."""
        from contourpy import contour_generator

        tracer = contour_generator(self.x.number(x), self.y.number(y), values, line_type="Separate")
        lines = (line for level in levels for line in cast(Any, tracer.lines(level)))
        path = joined(self.pixels(*line.T) for line in lines)
        self.marks.append(Shape(path, colour, width, alpha=alpha, clip=self.clip))

    def colour_bar(self, scale: ColourScale) -> None:
        """A key to a scale, in the rightmost 90 pixels of the panel's box: leave them free."""
        middle, half = (self.box.bottom + self.box.top) // 2, min(self.box.height // 2 - 12, 120)
        bar = Box(self.box.right - 86, middle - half, self.box.right - 72, middle + half)
        ramp = np.array([[scale.axis.value(share)] * 2 for share in np.linspace(0, 1, 64)])
        self.marks.append(Raster(ramp.astype(np.float32), bar, scale))
        self._frame(bar, None)
        for share, text in scale.axis.tick_marks(bar.height / 30):
            y = bar.bottom + share * bar.height
            self._strokes([[(bar.right, y), (bar.right + 3, y)]], Colour.GUIDE, 1)
            self.marks.append(text_at((bar.right, y), text, "right", Colour.INK, 13, 6))
        edge = (self.box.right - 2, middle)
        self.marks.append(text_at(edge, scale.axis.title, "left", Colour.INK, 14, upright=False))

    def legend(self, entries: Sequence[tuple[str, ...]], corner: Side = "above right") -> None:
        """A key in a corner. An entry is (text, colour), or (text, colour, a dash or "fill")."""
        width = 46 + max(typeset(entry[0], 14).width for entry in entries)
        box = self._corner(corner, width, 21 * len(entries) + 6)
        self._frame(box, Colour.PAPER, Colour.GRID)
        for row, (text, colour, *style) in enumerate(entries):
            y = box.top - 14 - 21 * row
            sample = joined([[(box.left + 7, y), (box.left + 33, y)]])
            if style == ["fill"]:
                patch = Box(box.left + 7, y - 6, box.left + 33, y + 6)
                self._frame(patch, Colour.tint(colour, 0.35), colour)
            else:
                self.marks.append(Shape(sample, colour, 2, dash=style[0] if style else "solid"))
            self.marks.append(text_at((box.left + 40, y), text, "right", Colour.INK, 14))

    def note(
        self,
        text: str,
        colour: str = Colour.INK,
        *,
        corner: Side = "above left",
        size: float = TEXT_SIZE,
    ) -> None:
        """Text fixed in a corner of the panel, or in the middle of an edge."""
        dx, dy = direction(corner)
        mark = text_at((0, 0), text, (-dx, -dy), colour, size)
        box = self._corner(corner, mark.box.width, mark.box.height)
        self.marks.append(mark._replace(box=box, halo=self.clip is not None))

    def _corner(self, corner: Side, width: float, height: float) -> Box:
        room = (self.area if self.clip else self.box).inset(6, 6, 6, 6)
        dx, dy = (round(part) for part in direction(corner))
        left = round(room.left + (room.width - width) * (dx + 1) / 2)
        bottom = round(room.bottom + (room.height - height) * (dy + 1) / 2)
        return Box(left, bottom, left + width, bottom + height)

    def _frame(self, box: Box, fill: str | None, edge: str = Colour.GUIDE) -> None:
        left, bottom, right, top = box
        ring = [(left, bottom), (right, bottom), (right, top), (left, top)]
        self.marks.append(Shape(joined([ring], closed=True), edge, 1, fill))
