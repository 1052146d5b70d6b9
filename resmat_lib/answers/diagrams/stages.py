"""Marks a shear, moment or torque diagram in stages: breaks, jumps, signs, curvature, values.

Two rules make a drawing right. Each of its values is within the tolerance. And each feature of the
right diagram, however small, is there and the right way round.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

import numpy as np

from resmat_lib.answers.diagrams.coaching import Coach
from resmat_lib.answers.diagrams.exact import Segment
from resmat_lib.answers.diagrams.limits import FAINT, NEAR, SHORTEST, SMALLEST, Fault, corner, lacks
from resmat_lib.answers.diagrams.pieces import Piece, is_polyline, value_at


class _Span:
    """One segment of the right diagram, and the drawn pieces that cover it."""

    def __init__(self, segment: Segment, pieces: list[Piece]) -> None:
        self.segment, self.pieces, self.right = segment, pieces, segment.piece()
        middle = value_at(pieces, (segment.start + segment.end) / 2)
        self.drawn = Piece(segment.start, segment.end, pieces[0].left, middle, pieces[-1].right)
        self.points = [point for piece in pieces for point in piece.points()]
        # A cubic cannot be drawn, so the parabola through its three values serves as well.
        self.error = min(_error(pieces, curve) for curve in (segment, self.right))


class Stages:
    """The marker of one diagram. ``tolerance`` is a share of ``peak``."""

    def __init__(
        self, parts: Sequence[Segment], peak: float, tolerance: float, coach: Coach
    ) -> None:
        self._parts, self._peak, self._coach = parts, peak, coach
        self._allowed, self._length = tolerance * peak, parts[-1].end

    def first_fault(self, drawn: Sequence[Piece]) -> Fault | None:
        """The leftmost fault of the first stage that fails, or None for a right drawing."""
        matches = {}
        for before, after in pairwise(self._parts):
            match = self._match(drawn, before, after)
            if match is None:
                advice = self._coach.missing_break(before, after)
                return Fault("diagram_breaks", advice, after.start, after.start)
            matches[match] = after.start
        spans = self._spans(drawn, matches)
        fault = self._fault(spans)
        if fault and len(drawn) > len(spans) and not self._fault([*map(self._eased, spans)]):
            return None
        return fault

    def small_feature(self) -> str | None:
        """The first feature that is too small to mark fairly, in words."""
        coach, features = self._coach, []
        for part in self._parts:
            piece, span = part.piece(), coach.between(part.start, part.end)
            if piece.width < SHORTEST * self._length * 0.999:
                return f"the segment {span} is under {SHORTEST:.0%} of the length"
            curved = part.degree(self._peak) > 1
            features += [
                (f"the value {coach.at(part.start)}", piece.left),
                (f"the bulge {span}", piece.bulge) if curved else (f"the rise {span}", piece.rise),
                (f"the value {coach.at(part.end)}", piece.right),
            ]
        for before, after in pairwise(self._parts):
            at, jump = coach.at(after.start), after.at(after.start) - before.at(after.start)
            features += [
                (f"the jump {at}", jump),
                (f"the corner {at}", self._corner(before, after)),
            ]
        for words, size in features:
            if 1e-6 < abs(size) / self._peak < SMALLEST * 0.999:
                return f"{words} is under {SMALLEST:.0%} of the peak"
        return None

    def _match(self, drawn: Sequence[Piece], before: Segment, after: Segment) -> float | None:
        """The drawn break that stands for the one between two segments."""
        x = after.start
        near = min(NEAR * self._length, 0.4 * (x - before.start), 0.4 * (after.end - x))
        fits = [
            (abs(a.right - before.at(x)) + abs(b.left - after.at(x)), abs(a.end - x), a.end)
            for a, b in pairwise(drawn)
            if abs(a.end - x) <= near
        ]
        if not fits:
            return None
        good = [fit for fit in fits if fit[0] <= 2 * self._allowed]
        return min(good, key=lambda fit: fit[1])[2] if good else min(fits)[2]

    def _spans(self, drawn: Sequence[Piece], matches: dict[float, float]) -> list[_Span]:
        """The drawing with its breaks moved to the right ones, parted at these."""
        given = [0.0, *(piece.end for piece in drawn)]
        breaks = [matches.get(x, x) for x in given]
        if any(a >= b for a, b in pairwise(breaks)):
            old, new = ([0, *xs, self._length] for xs in (matches, matches.values()))
            breaks = np.interp(given, old, new).tolist()
        breaks[-1] = self._length
        moved = _moved(drawn, breaks)
        return [
            _Span(part, [p for p in moved if part.start < (p.start + p.end) / 2 < part.end])
            for part in self._parts
        ]

    def _eased(self, span: _Span) -> _Span:
        """Each needless break moved a little, to where the pieces beside it fit best.

        Snapping moves such a break, most of all one that is meant for where the curve crosses zero.
        """
        breaks, enough = [span.segment.start], self._allowed / 2
        for a, b in pairwise(span.pieces):
            reach = min(0.01 * self._length, 0.03 * span.right.width)
            if abs(a.right + b.left) / 2 <= FAINT * self._peak:
                reach = 0.025 * self._length
            reach = min(reach, 0.4 * a.width, 0.4 * b.width)
            places = (a.end + reach * step / 8 for step in sorted(range(-8, 9), key=abs))
            errors = {
                x: max(_error(_moved([a, b], [breaks[-1], x, b.end]), span.segment), enough)
                for x in places
            }
            breaks.append(min(errors, key=errors.__getitem__))
        return _Span(span.segment, _moved(span.pieces, [*breaks, span.segment.end]))

    def _fault(self, spans: list[_Span]) -> Fault | None:
        stages = self._jumps, self._signs, self._curvature, self._values
        return next(chain.from_iterable(stage(spans) for stage in stages), None)

    def _is_off(self, span: _Span) -> bool:
        return span.error > self._allowed

    def _jumps(self, spans: list[_Span]) -> Iterator[Fault]:
        def fault(advice: str, x: float) -> Fault:
            return Fault("diagram_jumps", advice, x, x)

        def at_end(x: float, drawn: float, right: float) -> Iterator[Fault]:
            if lacks(abs(drawn), abs(right), self._peak):
                yield fault(self._coach.missing_jump(x), x)

        yield from at_end(0.0, spans[0].drawn.left, spans[0].right.left)
        for before, span in zip([None, *spans], spans, strict=False):
            if before:
                x, drawn = span.right.start, span.drawn.left - before.drawn.right
                right = span.right.left - before.right.right
                off = self._is_off(before) or self._is_off(span)
                if lacks(drawn, right, self._peak):
                    turned = abs(drawn) > self._allowed
                    say = self._coach.reversed_jump if turned else self._coach.missing_jump
                    yield fault(say(x), x)
                elif off and abs(right) <= FAINT * self._peak and abs(drawn) > self._allowed:
                    yield fault(self._coach.needless_jump(x), x)
            for a, b in pairwise(span.pieces):
                if self._is_off(span) and abs(b.left - a.right) > self._allowed:
                    yield fault(self._coach.needless_jump(a.end), a.end)
        yield from at_end(self._length, spans[-1].drawn.right, spans[-1].right.right)

    def _signs(self, spans: list[_Span]) -> Iterator[Fault]:
        for span in spans:
            start, end = span.right[:2]
            left = lacks(span.drawn.left, span.right.left, self._peak)
            right = lacks(span.drawn.right, span.right.right, self._peak)
            if left or right:
                first, last = start if left else end, end if right else start
                advice = self._coach.sign(span.segment, first, last)
                level = max(abs(span.drawn.rise), abs(span.drawn.bulge)) <= self._allowed
                if level and span.segment.degree(self._peak) == 1 and span.segment.crossings():
                    advice += " " + self._coach.slope(span.segment, level=True)
                yield Fault("diagram_signs", advice, first, last)

    def _curvature(self, spans: list[_Span]) -> Iterator[Fault]:
        for span in spans:
            drawn, right, advice = span.drawn, span.right, ""
            off, allowed = self._is_off(span), self._allowed
            if abs(right.bulge) > FAINT * self._peak:
                against = max(-piece.bulge * np.sign(right.bulge) for piece in span.pieces)
                if is_polyline(span.pieces):
                    advice = self._coach.not_curved(span.segment)
                elif lacks(drawn.bulge, right.bulge, self._peak) or (off and against > allowed):
                    turned = against > min(abs(right.bulge) / 2, allowed)
                    say = self._coach.reversed_curve if turned else self._coach.not_curved
                    advice = say(span.segment)
            else:
                line = drawn._replace(middle=(drawn.left + drawn.right) / 2)
                bent = off and max(abs(y - line.at(x)) for x, y in span.points) > allowed
                if lacks(drawn.rise, right.rise, self._peak):
                    advice = self._coach.slope(span.segment, level=abs(drawn.rise) <= allowed)
                elif abs(right.rise) <= FAINT * self._peak:
                    if bent or (off and abs(drawn.rise) > allowed):
                        advice = self._coach.not_level(span.segment)
                elif bent:
                    advice = self._coach.not_straight(span.segment)
            if advice:
                yield Fault("diagram_curvature", advice, right.start, right.end)

    def _values(self, spans: list[_Span]) -> Iterator[Fault]:
        def fault(advice: str, start: float, end: float) -> Fault:
            return Fault("diagram_values", advice, start, end)

        coach = self._coach
        for span in filter(self._is_off, spans):
            start, end = span.right[:2]
            for x in coach.hinges:
                if start <= x <= end and abs(value_at(span.pieces, x)) > self._allowed:
                    yield fault(coach.hinge(x), x, x)
            if abs(span.drawn.left - span.right.left) > self._allowed:
                yield fault(coach.start_value(span.segment), start, start)
            if abs(span.drawn.right - span.right.right) > self._allowed:
                yield fault(coach.end_value(span.segment), end, end)
            yield fault(coach.inner_value(span.segment), start, end)
        for before, after in pairwise(spans):
            right = self._corner(before.segment, after.segment)
            first, second = ((s.drawn.rise - s.right.rise) / s.right.width for s in (before, after))
            drawn = right + corner(first, second, (before.right.width, after.right.width))
            if lacks(drawn, right, self._peak):
                x = after.right.start
                yield fault(coach.missing_corner(x), x, x)

    def _corner(self, before: Segment, after: Segment) -> float:
        """The corner between two segments. Beside a jump, none can be seen."""
        x = after.start
        if abs(after.at(x) - before.at(x)) > FAINT * self._peak:
            return 0.0
        slopes = before.derivative().at(x), after.derivative().at(x)
        return corner(*slopes, (x - before.start, after.end - x))


def _error(pieces: Sequence[Piece], curve: Segment | Piece) -> float:
    return max(abs(y - curve.at(x)) for piece in pieces for x, y in piece.points())


def _moved(pieces: Sequence[Piece], breaks: Sequence[float]) -> list[Piece]:
    return [Piece(*ends, *piece[2:]) for ends, piece in zip(pairwise(breaks), pieces, strict=True)]
