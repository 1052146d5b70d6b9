"""Rectangles of pixels, and how to divide them."""

from __future__ import annotations

from itertools import accumulate, pairwise
from typing import NamedTuple


class Box(NamedTuple):
    """A rectangle on a drawing.

    Args:
        left: Pixels from the drawing's left edge.
        bottom: Pixels from the drawing's bottom edge.
        right: Pixels from the drawing's left edge.
        top: Pixels from the drawing's bottom edge.

    Example:
        >>> narrow, wide = Box(0, 0, 900, 400).columns(1, 2)
        >>> wide
        Box(left=300, bottom=0, right=900, top=400)
    """

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        """In pixels."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """In pixels."""
        return self.top - self.bottom

    def rows(self, *shares: float) -> list[Box]:
        """Boxes from top to bottom, with heights in these proportions."""
        edges = _edges(self.top, self.bottom, shares)
        return [self._replace(top=top, bottom=bottom) for top, bottom in edges]

    def columns(self, *shares: float) -> list[Box]:
        """Boxes from left to right, with widths in these proportions."""
        edges = _edges(self.left, self.right, shares)
        return [self._replace(left=left, right=right) for left, right in edges]

    def grid(self, rows: int, columns: int) -> list[Box]:
        """Equal boxes in reading order."""
        return [cell for row in self.rows(*[1] * rows) for cell in row.columns(*[1] * columns)]

    def inset(self, left: float = 0, bottom: float = 0, right: float = 0, top: float = 0) -> Box:
        """What is left inside these margins."""
        return Box(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def moved(self, dx: float, dy: float) -> Box:
        """The same box, ``dx`` pixels to the right and ``dy`` pixels up."""
        return Box(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy)

    def overlaps(self, other: Box) -> bool:
        """Whether the two boxes share some area."""
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def holds(self, other: Box) -> bool:
        """Whether the other box lies wholly inside this one."""
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.bottom <= other.bottom
            and other.top <= self.top
        )


def _edges(start: float, end: float, shares: tuple[float, ...]) -> list[tuple[float, float]]:
    step = (end - start) / sum(shares)
    return list(pairwise(round(start + step * part) for part in accumulate(shares, initial=0.0)))
