"""Which variants a drawing could have been made for.

An elastic curve is left out: it is marked by its shape alone, which seldom tells variants apart.
"""

from __future__ import annotations

from collections.abc import Sequence

from resmat_lib.answers.diagrams.limits import NEAR
from resmat_lib.answers.diagrams.marking import axes_of
from resmat_lib.answers.diagrams.pieces import Piece, peak_of, value_at
from resmat_lib.answers.diagrams.text import from_text
from resmat_lib.answers.expected import Expected
from resmat_lib.answers.parsing.text import Unreadable

_SNAPPING = 0.01
"""A share of the peak: the error of a careful hand."""


def has_values(expected: Expected) -> bool:
    """Whether an answer is a diagram whose values are marked."""
    return expected.diagram is not None and axes_of(expected.shape)["drawn"] != "deflection"


def alike(one: Expected, other: Expected, tolerance: float) -> bool:
    """Whether a careful drawing of one diagram might pass for the other."""
    a, b = _pieces(one), _pieces(other)
    near, allowed = NEAR * a[-1].end, (tolerance + _SNAPPING) * max(peak_of(a), peak_of(b))
    return len(a) == len(b) and all(
        abs(p.end - q.end) <= near and all(abs(p[n] - q[n]) <= allowed for n in (2, 3, 4))
        for p, q in zip(a, b, strict=True)
    )


class Diagrams:
    """One drawn answer over all the variants of its question."""

    def __init__(self, answers: Sequence[Expected]) -> None:
        self._answers = answers
        self._pieces = list(map(_pieces, answers))
        self._peaks = list(map(peak_of, self._pieces))
        self._breaks = [[piece.end for piece in pieces] for pieces in self._pieces]
        self._axes = {ends[-1]: axes_of(answers[n].shape) for n, ends in enumerate(self._breaks)}
        self._known: dict[tuple[str, str], dict[int, float] | None] = {}

    def near(self, typed: str, reading: str) -> dict[int, float] | None:
        """The variants that a drawing fits, either way up, and how far off it is for each.

        It is None for what is not a drawing. One of another length has no ``reading``.
        """
        if (typed, reading) not in self._known:
            drawn = self._read(reading or typed) if typed else []
            self._known[typed, reading] = self._misses(drawn) if drawn else None
        return self._known[typed, reading]

    def luck(self, variant: int, own: int) -> float:
        """The chance that a wrong drawing fits a variant. A wrong factor keeps the breaks."""
        breaks = self._breaks[variant]
        if own >= 0:
            return 0.3 if self._breaks[own] == breaks else 0.0
        return min(1.0, 0.01 * (self._breaks.count(breaks) - 1))

    def _read(self, text: str) -> list[Piece]:
        for axes in self._axes.values():
            try:
                return from_text(axes, text)
            except Unreadable as error:
                if "the bar ends at" not in str(error):
                    break
        return []

    def _misses(self, drawn: list[Piece]) -> dict[int, float]:
        found, peak = {}, peak_of(drawn)
        for n, (right, top) in enumerate(zip(self._pieces, self._peaks, strict=True)):
            if right[-1].end != drawn[-1].end or abs(peak - top) > 0.25 * top:
                continue
            places = [(p, p.start + t * p.width) for p in right for t in (0.2, 0.5, 0.8)]
            pairs = [(piece.at(x), value_at(drawn, x)) for piece, x in places]
            miss = min(max(abs(a - way * b) for a, b in pairs) for way in (1, -1)) / top
            if miss <= self._answers[n].tolerance + _SNAPPING / 2:
                found[n] = miss
        return found


def _pieces(expected: Expected) -> list[Piece]:
    assert expected.diagram
    return [Piece(*row) for row in expected.diagram["pieces"]]
