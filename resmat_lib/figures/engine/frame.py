"""The frame of a plot: grid, zero lines, ticks and axis titles."""

from __future__ import annotations

from functools import lru_cache

from resmat_lib.figures.engine.axes import Axis
from resmat_lib.figures.engine.box import Box
from resmat_lib.figures.engine.colours import Colour
from resmat_lib.figures.engine.marks import Mark, Shape, Text, joined, text_at

TICK_SIZE, TITLE_SIZE = 13, 15
_Ticks = tuple[tuple[float, str], ...]


def ticks_of(area: Box, x: Axis, y: Axis) -> tuple[_Ticks, _Ticks]:
    """As many ticks as have room across a plot, and up it."""
    return tuple(x.tick_marks(area.width / 65)), tuple(y.tick_marks(area.height / 24))


def frame_marks(box: Box, area: Box, x: Axis, y: Axis, numbered: bool) -> tuple[Mark, ...]:
    """The frame round ``area``. Unless ``numbered``, the x axis has a grid but no text."""
    across, up = ticks_of(area, x, y)
    zeros = tuple(None if axis.log else float(axis.share(0.0)) for axis in (x, y))
    return _frame(box, area, across, up, x.title if numbered else None, y.title, zeros)


@lru_cache(maxsize=64)
def _frame(
    box: Box,
    area: Box,
    across: _Ticks,
    up: _Ticks,
    x_title: str | None,
    y_title: str,
    zeros: tuple[float | None, ...],
) -> tuple[Mark, ...]:
    left, bottom, right, top = area
    xs = [(left + share * area.width, text) for share, text in across]
    ys = [(bottom + share * area.height, text) for share, text in up]
    grid = [[(x, bottom), (x, top)] for x, _ in xs] + [[(left, y), (right, y)] for y, _ in ys]
    spines = [[(left, bottom), (left, top)], *([(left - 4, y), (left, y)] for y, _ in ys)]
    numbers = _spaced([text_at((left, y), t, "left", Colour.INK, TICK_SIZE, 7) for y, t in ys])
    middle = (box.left + 3, (bottom + top) / 2)
    title = text_at(middle, y_title, "right", Colour.INK, TITLE_SIZE, upright=False)
    if title.box.height > box.height:
        title = text_at(middle, y_title, "right", Colour.INK, 12, upright=False)
    texts = [*numbers, title]
    if x_title is not None:
        spines += [[(left, bottom), (right, bottom)]]
        spines += [[(x, bottom - 4), (x, bottom)] for x, _ in xs]
        texts += _spaced(
            [text_at((x, bottom), t, "below", Colour.INK, TICK_SIZE, 8) for x, t in xs]
        )
        foot = ((left + right) / 2, box.bottom + 2)
        texts.append(text_at(foot, x_title, "above", Colour.INK, TITLE_SIZE))
    if zeros[0] is not None and 0 < zeros[0] < 1 and x_title is not None:
        spines.append([(left + zeros[0] * area.width, y) for y in (bottom, top)])
    if zeros[1] is not None and 0 <= zeros[1] <= 1:
        spines.append([(x, bottom + zeros[1] * area.height) for x in (left, right)])
    return Shape(joined(grid), Colour.GRID), Shape(joined(spines), Colour.GUIDE), *texts


def _spaced(numbers: list[Text]) -> list[Text]:
    """The tick numbers that do not run into an earlier one."""
    kept: list[Text] = []
    for number in numbers:
        if not any(number.box.inset(left=-4, right=-4).overlaps(other.box) for other in kept):
            kept.append(number)
    return kept
