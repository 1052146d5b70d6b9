"""A drawing as data: pieces that follow each other from one end of the bar to the other."""

from __future__ import annotations

import math
from collections.abc import Sequence
from numbers import Real
from typing import NamedTuple

import numpy as np

from resmat_lib.answers.diagrams.axes import Axes, place
from resmat_lib.answers.parsing.text import Unreadable

MOST_PIECES = 60

_MEETS = 1e-3
"""Ends that are closer than this share of the length meet: one may have been rounded."""


class Piece(NamedTuple):
    """The parabola, or straight line, through three values. All is in SI."""

    start: float
    end: float
    left: float
    middle: float
    """The value halfway along."""
    right: float

    @property
    def width(self) -> float:
        """Its length along the bar."""
        return self.end - self.start

    @property
    def bulge(self) -> float:
        """How far the middle is above the straight line between the ends."""
        return self.middle - (self.left + self.right) / 2

    @property
    def rise(self) -> float:
        """How far the right end is above the left."""
        return self.right - self.left

    @property
    def slopes(self) -> tuple[float, float]:
        """The slope at each end."""
        return (self.rise + 4 * self.bulge) / self.width, (self.rise - 4 * self.bulge) / self.width

    def points(self) -> list[tuple[float, float]]:
        """Its three values, each after its position."""
        halfway = (self.start + self.end) / 2
        return [(self.start, self.left), (halfway, self.middle), (self.end, self.right)]

    def area(self, x: float) -> float:
        """The area under the part of it that lies left of a position."""
        t = min(max((x - self.start) / self.width, 0.0), 1.0)
        return self.width * t * (self.left + self.rise * t / 2 + self.bulge * t * (2 - 4 * t / 3))

    def at(self, x: float) -> float:
        """The value at a position."""
        t = (x - self.start) / self.width
        return self.left + self.rise * t + 4 * self.bulge * t * (1 - t)

    def scaled(self, factor: float) -> Piece:
        """The same piece with every value multiplied."""
        return Piece(self.start, self.end, *(factor * value for value in self[2:]))


def value_at(pieces: Sequence[Piece], x: float) -> float:
    """A drawing's value at a position: at a jump, the value on the left."""
    return next((piece for piece in pieces if x <= piece.end), pieces[-1]).at(x)


def peak_of(pieces: Sequence[Piece]) -> float:
    """The largest magnitude among a drawing's values."""
    return max(abs(value) for piece in pieces for value in piece[2:])


def is_polyline(pieces: Sequence[Piece]) -> bool:
    """Whether these are a few straight lines. Many short ones may stand for a curve."""
    return len(pieces) <= 3 and all(abs(p.bulge) <= 1e-9 * peak_of(pieces) for p in pieces)


def pieces_from(axes: Axes, rows: object) -> list[Piece]:
    """Rows of ``[start, end, left, middle, right]`` in SI, once they are seen to cover the bar.

    Raises ``Unreadable``, with a message for the student, for anything else.
    """
    rows = rows.tolist() if isinstance(rows, np.ndarray) else rows
    if not isinstance(rows, list | tuple) or not rows:
        raise Unreadable("A diagram is needed here: draw it, or give its pieces.")
    if len(rows) > MOST_PIECES:
        raise Unreadable(f"That is too many pieces: a diagram has at most {MOST_PIECES}.")
    pieces = [_piece(number, row) for number, row in enumerate(rows, 1)]
    length, reached, joined = axes["length"], 0.0, []
    for number, piece in enumerate(pieces, 1):
        if abs(piece.start - reached) > _MEETS * length:
            start, last = place(axes, piece.start), place(axes, reached)
            if number == 1:
                raise Unreadable(f"The diagram starts at {start}. Start it at the left end, x = 0.")
            fault = "leaves a gap" if piece.start > reached else "overlaps the one before"
            raise Unreadable(f"Piece {number} {fault}: it starts at {start}, not at {last}.")
        last_one = number == len(pieces)
        if last_one and abs(piece.end - length) > _MEETS * length:
            end, full = place(axes, piece.end), place(axes, length)
            raise Unreadable(f"The diagram ends at {end}, but the bar ends at {full}.")
        joined.append(piece._replace(start=reached, end=length if last_one else piece.end))
        if joined[-1].width < 2e-5 * length:
            raise Unreadable(
                f"Piece {number} must end to the right of its start. "
                "A jump needs no piece: start the next piece at another value."
            )
        reached = piece.end
    return joined


def _piece(number: int, row: object) -> Piece:
    row = row.tolist() if isinstance(row, np.ndarray) else row
    if not isinstance(row, list | tuple) or len(row) != len(Piece._fields):
        raise Unreadable(f"Piece {number} must be five numbers: start, end, left, middle, right.")
    if any(isinstance(value, bool) or not isinstance(value, Real) for value in row):
        raise Unreadable(f"Piece {number} must be plain numbers, in SI units.")
    if not all(abs(value) < 1e30 and math.isfinite(value) for value in row):
        raise Unreadable(f"Piece {number} has a value that is too large, or is not a number.")
    return Piece(*map(float, row))
