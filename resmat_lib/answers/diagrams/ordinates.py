"""The values to write on a diagram."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from resmat_lib.answers.diagrams.exact import NOISE, Segment
from resmat_lib.answers.diagrams.pieces import Piece, peak_of

Ordinate = tuple[float, float, int]
"""A position, the value there, and the side on which to write it: −1, 0 or 1."""


def ordinates(pieces: list[Piece], exact: Sequence[Segment] = ()) -> Iterator[Ordinate]:
    """The values worth writing: at the ends of the pieces, and at the top or middle of a curve.

    With the ``exact`` curve of each piece, a cubic's top is its own and not its parabola's.
    """
    noise = NOISE * peak_of(pieces) if pieces else 0.0
    for index, piece in enumerate(pieces):
        halfway = (piece.start + piece.end) / 2
        if max(piece[2:]) - min(piece[2:]) <= noise:
            yield halfway, piece.left, 0
            continue
        if not index or abs(pieces[index - 1].right - piece.left) > noise:
            yield piece.start, piece.left, 1
        joined = index + 1 < len(pieces) and abs(pieces[index + 1].left - piece.right) <= noise
        yield piece.end, piece.right, 0 if joined else -1
        if abs(piece.bulge) > 1e-6 * peak_of([piece]):
            top = 0.5 + piece.rise / (8 * piece.bulge)
            tops = [piece.start + top * piece.width] if 0.02 < top < 0.98 else []
            for x in (exact[index].derivative().crossings() if exact else tops) or [halfway]:
                yield x, (exact[index] if exact else piece).at(x), 0
