"""The right diagram, cut into the segments that a right drawing must have."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NotRequired, TypedDict

import numpy as np

from resmat_lib import polynomials
from resmat_lib.answers.diagrams.pieces import Piece

NOISE = 1e-7
"""A share of the peak that is only rounding error."""


class Exact(TypedDict):
    """``Expected.diagram``: the right diagram, and what coaching needs. Plain JSON, in SI."""

    pieces: list[list[float]]
    """A right drawing: rows of ``[start, end, left, middle, right]``."""
    breaks: list[float]
    coefficients: list[list[float]]
    """With ``breaks``, the exact curve, as a ``Diagram`` holds it. A piece may be a cubic."""
    peak: float
    """The largest magnitude."""
    supports: list[float]
    """The positions of the supports, as far as they are known."""
    fixed: list[float]
    """Those that hold the slope too."""
    hinges: list[float]
    loaded: NotRequired[list[float]]
    """The supports on which a concentrated force acts, or on a shaft a torque."""
    coupled: NotRequired[list[float]]
    """The fixed supports of a beam on which a couple acts."""


@dataclass(frozen=True)
class Segment:
    """One polynomial, in powers of the distance from its start."""

    start: float
    end: float
    row: tuple[float, ...]

    def at(self, x: float) -> float:
        """The value at a position."""
        total = 0.0
        for coefficient in reversed(self.row):
            total = total * (x - self.start) + coefficient
        return total

    def piece(self) -> Piece:
        """The parabola through its ends and its middle."""
        places = self.start, (self.start + self.end) / 2, self.end
        return Piece(self.start, self.end, *map(self.at, places))

    def derivative(self) -> Segment:
        """Its slope."""
        row = tuple(power * c for power, c in enumerate(self.row))[1:]
        return Segment(self.start, self.end, row or (0.0,))

    def degree(self, peak: float) -> int:
        """The highest power that is more than rounding error beside the diagram's peak."""
        width = self.end - self.start
        sizes = (abs(c) * width**power for power, c in enumerate(self.row))
        return max((power for power, size in enumerate(sizes) if size > NOISE * peak), default=0)

    def crossings(self) -> list[float]:
        """Where it changes sign, clear of its ends."""
        width = self.end - self.start
        roots = polynomials.roots_within(self.row, width) if any(self.row[1:]) else []
        near = 1e-3 * width
        inner = (self.start + t for t in roots if near < t < width - near)
        return [x for x in inner if self.at(x - near) * self.at(x + near) < 0]

    def cut(self, places: Sequence[float]) -> list[Segment]:
        """The same curve, parted at those of the places that are inside it."""
        hair = 1e-6 * (self.end - self.start)
        inner = sorted({x for x in places if self.start + hair < x < self.end - hair})
        if not inner:
            return [self]
        finer = [self.start, *inner, self.end]
        whole = np.array([self.start, self.end])
        return segments(finer, polynomials.recut(whole, np.array([self.row]), np.array(finer)))


def segments(
    breaks: Sequence[float], rows: Sequence[Sequence[float]] | np.ndarray
) -> list[Segment]:
    """One segment for each row of coefficients."""
    spans = zip(pairwise(breaks), rows, strict=True)
    return [Segment(float(a), float(b), tuple(map(float, row))) for (a, b), row in spans]


def needed(parts: Sequence[Segment], peak: float) -> list[Segment]:
    """The fewest segments that each have one formula and curve one way."""
    joined = [parts[0]]
    for part in parts[1:]:
        last = joined[-1]
        places = np.linspace(part.start, part.end, 7).tolist()
        if all(abs(last.at(x) - part.at(x)) <= NOISE * peak for x in places):
            joined[-1] = Segment(last.start, part.end, last.row)
        else:
            joined.append(part)
    return [
        cut
        for part in joined
        for cut in part.cut(
            part.derivative().derivative().crossings() if part.degree(peak) > 2 else []
        )
    ]


def close_fit(parts: Sequence[Segment], peak: float) -> list[Piece]:
    """Parabolas that follow a curve to 1 % of its peak, and so join with no visible corner."""
    pieces = []
    for part in parts:
        piece = part.piece()
        places = np.linspace(part.start, part.end, 9).tolist()
        if max(abs(piece.at(x) - part.at(x)) for x in places) <= 0.01 * peak:
            pieces.append(piece)
        else:
            pieces += close_fit(part.cut([places[4]]), peak)
    return pieces
