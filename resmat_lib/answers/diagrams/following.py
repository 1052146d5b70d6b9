"""Whether a moment diagram follows from the student's own shear diagram."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from resmat_lib.answers.diagrams.exact import Segment
from resmat_lib.answers.diagrams.limits import FAINT, NEAR
from resmat_lib.answers.diagrams.pieces import Piece, peak_of, value_at


def follows(
    moment: Sequence[Piece], shear: Sequence[Piece], right: Sequence[Segment], tolerance: float
) -> bool:
    """Whether the drawn moment is the area under the drawn shear, plus the real couples.

    The student may have worked from either end. ``right`` is the right moment diagram.
    """
    length, peak = right[-1].end, peak_of(moment)
    breaks = [piece.end for piece in moment[:-1]]
    couples = []
    for before, after in pairwise(right):
        x = min(breaks, key=lambda x: abs(x - after.start), default=length)
        jump = after.at(after.start) - before.at(after.start)
        if abs(jump) > FAINT * peak:
            couples.append((x if abs(x - after.start) <= NEAR * length else after.start, jump))

    def gained(x: float) -> float:
        return sum(piece.area(x) for piece in shear) + sum(jump for at, jump in couples if at < x)

    hair = 1e-9 * length
    points = [
        (x + hair * way, y)
        for p in moment
        for (x, y), way in zip(p.points(), (1, 0, -1), strict=True)
    ]
    points += [(piece.end - hair, value_at(moment, piece.end - hair)) for piece in shear]
    starts = right[0].at(0), right[-1].at(length) - gained(length)
    # The errors of two drawings add up.
    return peak > 0 and any(
        all(abs(start + gained(x) - y) <= 1.5 * tolerance * peak for x, y in points)
        for start in starts
    )
