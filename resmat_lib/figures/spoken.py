"""The sketch of a beam or a shaft in words, for a reader who cannot see it.

The words come from the sketch's own labels, so they give away nothing that it hides.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from resmat_lib.figures.engine.markup import to_text


class Stations:
    """The places along a bar, in metres, named by their letters or else by their order."""

    def __init__(self, places: Sequence[float], letters: Mapping[float, str]) -> None:
        self._names = {x: f"point {number}" for number, x in enumerate(places, 1)}
        self._names |= {self._nearest(x): letter for x, letter in letters.items() if letter}

    def at(self, x: float) -> str:
        """Such as ``at B``."""
        return f"at {self._names[self._nearest(x)]}"

    def over(self, start: float, end: float) -> str:
        """Such as ``from A to B``."""
        return f"from {self._names[self._nearest(start)]} to {self._names[self._nearest(end)]}"

    def described(
        self, title: str, lengths: Iterable[str], supports: Iterable[str], loads: Iterable[str]
    ) -> str:
        """The whole description. A length that the sketch hides is empty."""
        spans = zip(pairwise(self._names), lengths, strict=False)
        lists = {
            "Points from left to right": ", ".join(self._names.values()),
            "Lengths": "; ".join(f"{text} {self.over(*span)}" for span, text in spans if text),
            "Supports": "; ".join(supports),
            "Loads": "; ".join(loads),
        }
        sentences = [f"{name}: {words}." for name, words in lists.items() if words]
        return to_text(" ".join([f"{title}.", *sentences]))

    def _nearest(self, x: float) -> float:
        return min(self._names, key=lambda place: abs(place - x))


def sized(thing: str, label: str) -> str:
    """Such as ``a downward force of 2 kN``, or the thing alone if it has no label."""
    return f"{thing} of {label}" if label else thing


def spread_shape(values: Sequence[float], is_straight: bool) -> str:
    """How a distributed load with these intensities varies."""
    if max(values) - min(values) <= 1e-9 * max(map(abs, values)):
        return "uniform"
    return "linearly varying" if is_straight else "varying"


def zero_end(values: Sequence[float]) -> str:
    """Words to add if a distributed load is zero at just one of its ends."""
    left, right = (abs(values[end]) <= 1e-9 * max(map(abs, values)) for end in (0, -1))
    return "" if left == right else f", zero at its {'left' if left else 'right'} end"
