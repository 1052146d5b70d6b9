"""Which variants a student's answers fit, whatever their id says, and whether that is chance.

Signs are left out: a value with the wrong sign still shows which data it came from.
"""

from __future__ import annotations

import math
import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.expected import Expected
from resmat_lib.answers.feedback import Feedback
from resmat_lib.answers.parsing.measures import measures
from resmat_lib.answers.parsing.text import Unreadable, tidy
from resmat_lib.assignments.drawings.likeness import Diagrams, has_values
from resmat_lib.assignments.grading.rows import Row
from resmat_lib.assignments.key import Key, Question

RARE = 0.01
"""A fit counts only if chance would give it less often than this."""

_WINDOW = 0.01
_LEAST_LUCK = 0.005
_LUCK_OF_A_FACTOR = 0.3
"""Data are round numbers, so twice one variant's answer is often exactly another's."""
_FACTORS = sorted(
    {math.log(p / q) / n for p in (1, 2, 3, 4, 8, 16) for q in (1, 2, 3, 4, 8, 16) for n in (1, 2)}
    | {sign * math.log(p) / 3 for p in (2, 4) for sign in (1, -1)}
)
_READING = re.compile(r"[-−]?(\d[\d ]*(?:\.\d*)?(?:e[-+]?\d+)?) ?(.*)")


class Fit(NamedTuple):
    """The variants that all the numbers given for one question fit, the nearest first."""

    variants: list[int]
    luck: float = 1.0
    """How likely wrong numbers were to fit some variant as well as these do."""


class _Scale:
    """One answer's values over all the variants, as sorted logarithms."""

    def __init__(self, answers: Sequence[Expected]) -> None:
        self.logs = {n: math.log(abs(one.si)) for n, one in enumerate(answers) if one.si}
        self._order = sorted(self.logs, key=self.logs.__getitem__)
        self._sorted = [self.logs[n] for n in self._order]
        self.spread = self._sorted[-1] - self._sorted[0] if self.logs else 0.0
        self._asked = measure_of(answers[0].shape.unit) if self.logs else None

    def read(self, reading: str) -> float | None:
        """The logarithm of the SI magnitude in the checker's echo of an answer."""
        found = _READING.fullmatch(reading)
        if not found or not self._asked:
            return None
        try:
            plain = found[2] in ("", self._asked.symbol)
            units = [self._asked] if plain else measures(tidy(found[2]))
            unit = next(unit for unit in units if unit.dimension == self._asked.dimension)
            return math.log(float(found[1].replace(" ", "")) * unit.factor)
        except (Unreadable, StopIteration, ValueError):
            return None

    def near(self, value: float) -> dict[int, float]:
        """The variants within the window, and how far each is."""
        low = bisect_left(self._sorted, value - _WINDOW)
        high = bisect_right(self._sorted, value + _WINDOW)
        return {n: abs(self.logs[n] - value) for n in self._order[low:high]}

    def luck(self, value: float, miss: float, own: int) -> float:
        """The chance that a wrong value comes this near to some variant's."""
        crowd = bisect_right(self._sorted, value + 0.25) - bisect_left(self._sorted, value - 0.25)
        chance = max(_LEAST_LUCK, 2 * miss * crowd / min(0.5, self.spread))
        factor = value - self.logs.get(own, math.inf)
        if any(abs(factor - simple) < 0.002 for simple in _FACTORS):
            chance = max(chance, _LUCK_OF_A_FACTOR)
        return min(1.0, chance)


class Fitting:
    """An index of the numerical and drawn answers that differ between variants."""

    def __init__(self, key: Key) -> None:
        self._key = key
        self.varying = [n for n, question in enumerate(key.questions) if question.cases[1:]]
        self._scales = {n: dict(_scales(key.questions[n])) for n in self.varying}
        self._diagrams = {n: dict(_diagrams(key.questions[n])) for n in self.varying}

    def fits(self, row: Row, own_known: bool = True) -> dict[int, Fit]:
        """By each question's place, for those that the row answers with numbers that vary."""
        found = {}
        for n, scales in self._scales.items():
            marks = row.marks[self._key.questions[n].label]
            values = {
                place: value
                for place, scale in scales.items()
                if (value := scale.read(_meant(marks[place].feedback))) is not None
            }
            near = {place: scales[place].near(value) for place, value in values.items()}
            drawn = self._diagrams[n]
            for place, diagrams in drawn.items():
                misses = diagrams.near(marks[place].typed, marks[place].feedback.reading)
                if misses is not None:
                    near[place] = misses
            if not near:
                continue
            variants = sorted(
                set.intersection(*map(set, near.values())),
                key=lambda variant: (sum(misses[variant] for misses in near.values()), variant),
            )
            own = row.variants[n] if own_known else -1
            luck = 1.0
            if variants and own not in variants:
                # The answers of one question follow from each other, so only the best one counts.
                luck = min(
                    max(_LEAST_LUCK, drawn[p].luck(variants[0], own))
                    if p in drawn
                    else scales[p].luck(values[p], misses[variants[0]], own)
                    for p, misses in near.items()
                )
            found[n] = Fit(variants, luck)
        return found

    def told_by_answers(self, row: Row) -> tuple[int, ...] | None:
        """The variants that a row's answers point to, if they leave no question in doubt."""
        fits = self.fits(row, own_known=False)
        if len(fits) < len(self.varying) or not all(fit.variants for fit in fits.values()):
            return None
        # One wrong answer that happens to fit would earn marks, so each must fit well by itself.
        lucks = [fit.luck for fit in fits.values()]
        if math.prod(lucks) > RARE or max(lucks) > 5 * RARE:
            return None
        return tuple(fits[n].variants[0] if n in fits else 0 for n in range(len(row.variants)))


class Classmates:
    """Who has each variant, as the bits of one integer: a search costs a few operations."""

    def __init__(self, fitting: Fitting, variants: Sequence[tuple[int, ...]], key: Key) -> None:
        self._fitting, self._size = fitting, len(variants)
        self._counts = [len(question.cases) for question in key.questions]
        self._having: dict[tuple[int, int], int] = defaultdict(int)
        for place, picked in enumerate(variants):
            for n in fitting.varying:
                self._having[n, picked[n]] |= 1 << place

    def sharing(self, variants: tuple[int, ...]) -> list[int]:
        """The places of a few who have all of these variants."""
        found = (1 << self._size) - 1
        for n in self._fitting.varying:
            found &= self._having[n, variants[n]]
        return _places(found)

    def fitted(self, row: Row) -> tuple[list[int], list[int]]:
        """The places of a few whose data a row's answers fit, and the questions that show it.

        Both are empty unless chance is an unlikely cause.
        """
        fits = self._fitting.fits(row)
        foreign = {n for n, f in fits.items() if f.variants and row.variants[n] not in f.variants}
        best: tuple[float, list[int], list[int]] = (RARE, [], [])
        # Answers that suit the sender's own data too are evidence only if the classmate shares it.
        for asked in (foreign, set(fits)) if foreign else ():
            having = {n: self._any_of(n, fits[n].variants) for n in asked}
            most = _in_most(list(having.values()))
            if not most:
                continue
            first = most & -most
            shared = [n for n, bits in having.items() if bits & first]
            for n in shared:
                most &= having[n]
            combinations = math.prod(self._counts[n] for n in shared)
            chance = math.comb(len(fits), len(shared)) * min(1, self._size / combinations)
            chance *= math.prod(fits[n].luck for n in shared)
            if chance < best[0]:
                best = chance, _places(most), sorted(foreign.intersection(shared))
        return best[1:]

    def _any_of(self, question: int, variants: list[int]) -> int:
        return sum(self._having[question, variant] for variant in variants)


def _meant(told: Feedback) -> str:
    return told.other_reading if told.diagnosis == "separator" else told.reading


def _scales(question: Question) -> Iterator[tuple[int, _Scale]]:
    for place in range(len(question.parts)):
        scale = _Scale([case.answers[place] for case in question.cases])
        if scale.spread > 2 * _WINDOW:
            yield place, scale


def _diagrams(question: Question) -> Iterator[tuple[int, Diagrams]]:
    for place in range(len(question.parts)):
        answers = [case.answers[place] for case in question.cases]
        if has_values(answers[0]) and len({answer.text for answer in answers}) > 1:
            yield place, Diagrams(answers)


def _in_most(sets: list[int]) -> int:
    """The members of as many of these sets as anyone is in."""
    at_least = [-1]
    for members in sets:
        at_least = [
            -1,
            *(a & members | b for a, b in zip(at_least, [*at_least[1:], 0], strict=True)),
        ]
    return next(filter(None, reversed(at_least[1:])), 0)


def _places(bits: int, most: int = 4) -> list[int]:
    places: list[int] = []
    while bits and len(places) < most:
        places.append((bits & -bits).bit_length() - 1)
        bits &= bits - 1
    return places
