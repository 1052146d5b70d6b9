"""Marks an elastic curve by its shape alone, so at any scale and in any proportions.

Values here are shares of each curve's own peak.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from resmat_lib.answers.diagrams.axes import Axes
from resmat_lib.answers.diagrams.coaching import Places
from resmat_lib.answers.diagrams.exact import Exact, segments
from resmat_lib.answers.diagrams.limits import NEAR, SMALLEST, Fault, corner, lacks
from resmat_lib.answers.diagrams.pieces import Piece, is_polyline, peak_of, value_at

_HAND = 0.045
"""A gap, an offset at a support or a bulge under this is a hand's error."""
_CORNER = 0.25
"""Parabolas are hard to join smoothly by eye, so only a plain corner is a fault."""
_TILT = 0.2
_SLIGHT = 0.02
"""The least bulge that can be asked for. A sketch may exaggerate it."""
_GUESS = 0.1
"""How well an inflection or a crossing can be placed without calculation, over the length."""


class _Zone(NamedTuple):
    """A part of the length over which the beam sags (+1), hogs (−1) or is straight (0)."""

    start: float
    end: float
    sense: int


class ElasticCurve:
    """The marker of one elastic curve."""

    def __init__(self, axes: Axes, exact: Exact) -> None:
        self._exact, self._places, self._length = exact, Places(axes), axes["length"]
        self._parts = segments(exact["breaks"], np.array(exact["coefficients"]) / exact["peak"])
        self._zones: list[_Zone] = []
        for part in self._parts:
            sense = -int(np.sign(part.piece().bulge)) if part.degree(1.0) > 1 else 0
            last = self._zones[-1] if self._zones else None
            if last and last.sense == sense and not self._is_hinge(part.start):
                self._zones[-1] = last._replace(end=part.end)
            else:
                self._zones.append(_Zone(part.start, part.end, sense))
        crossings = (x for part in self._parts for x in part.crossings())
        self._crossings = [x for x in crossings if not self._places.is_among(x, exact["supports"])]

    def first_fault(self, drawn: Sequence[Piece]) -> Fault | None:
        """The leftmost fault of the first stage that fails, or None for a right drawing."""
        peak = peak_of(drawn) or 1.0
        drawn = [piece.scaled(1 / peak) for piece in drawn]
        stages = self._breaks, self._jumps, self._signs, self._curvature, self._supports
        return next(chain.from_iterable(stage(drawn) for stage in stages), None)

    def small_feature(self) -> str | None:
        """The first feature that is too small to mark fairly, in words."""
        for start, end, _, top in self._bays():
            if 1e-6 < abs(top) < SMALLEST:
                along = self._places.between(start, end)
                return f"the deflection {along} is under {SMALLEST:.0%} of the peak"
        for zone in self._zones:
            if zone.sense and abs(self._bulge(zone)) < _SLIGHT:
                along = self._places.between(zone.start, zone.end)
                return f"the bulge {along} is under {_SLIGHT:.0%} of the peak"
        return None

    def _at(self, x: float) -> float:
        return next((part for part in self._parts if x <= part.end), self._parts[-1]).at(x)

    def _bulge(self, zone: _Zone) -> float:
        return (
            self._at((zone.start + zone.end) / 2) - (self._at(zone.start) + self._at(zone.end)) / 2
        )

    def _is_hinge(self, x: float, near: float = 1e-6) -> bool:
        return any(abs(x - hinge) <= near * self._length for hinge in self._exact["hinges"])

    def _bays(self) -> Iterator[tuple[float, float, float, float]]:
        """Each span or overhang that stays on one side: its ends, its peak's place and value."""
        for start, end in pairwise(sorted({0.0, *self._exact["supports"], self._length})):
            if end - start > 1e-6 * self._length and not any(
                start < x < end for x in self._crossings
            ):
                x = max(np.linspace(start, end, 17).tolist(), key=lambda x: abs(self._at(x)))
                yield start, end, x, self._at(x)

    def _around(self, start: float, end: float) -> tuple[float, float]:
        """The nearest points that the student can see, so that no computed place is given away."""
        hair, points = 1e-6 * self._length, self._places.axes["points"].values()
        known = [0.0, self._length, *points, *self._exact["supports"], *self._exact["hinges"]]
        return max(x for x in known if x <= start + hair), min(x for x in known if x >= end - hair)

    def _breaks(self, drawn: list[Piece]) -> Iterator[Fault]:
        for before, after in pairwise(self._zones):
            x, at = after.start, self._places.at(after.start)
            if any(abs(piece.end - x) <= 2 * NEAR * self._length for piece in drawn[:-1]):
                continue
            if self._is_hinge(x):
                advice = f"The hinge {at} lets the slope change, so the curve needs a break there."
                yield Fault("diagram_breaks", advice, x, x)
            elif not (before.sense and after.sense):
                advice = (
                    f"The beam is straight where M is zero, and bent where it is not. That changes "
                    f"{at}, so the curve needs a break there."
                )
                yield Fault("diagram_breaks", advice, x, x)

    def _jumps(self, drawn: list[Piece]) -> Iterator[Fault]:
        for a, b in pairwise(drawn):
            if abs(b.left - a.right) > _HAND:
                at = self._places.at(a.end)
                advice = f"The beam stays in one piece, so its curve cannot jump {at}."
                yield Fault("diagram_jumps", advice, a.end, a.end)

    def _signs(self, drawn: list[Piece]) -> Iterator[Fault]:
        clear = [
            x
            for x in np.linspace(0, self._length, 41).tolist()
            if abs(self._at(x)) >= 0.15
            and all(abs(x - crossing) > _GUESS * self._length for crossing in self._crossings)
            and all(abs(x - held) > 2 * NEAR * self._length for held in self._exact["supports"])
        ]
        tops = [x for *_, x, top in self._bays() if abs(top) > 1e-6]
        for x in sorted(clear + tops):
            if value_at(drawn, x) * self._at(x) <= 0:
                near = 1e-3 * self._length
                start, end = self._around(max(x - near, 0), min(x + near, self._length))
                advice = (
                    f"Check whether the beam moves up or down {self._places.between(start, end)}. "
                    "Start from the supports, and bend it as the sign of M says."
                )
                yield Fault("diagram_signs", advice, start, end)

    def _curvature(self, drawn: list[Piece]) -> Iterator[Fault]:
        for index, zone in enumerate(self._zones):
            if self._is_misbent(drawn, zone, *self._core(index)):
                start, end = self._around(zone.start, zone.end)
                along = self._places.between(start, end)
                if (start - zone.start) + (zone.end - end) < -1e-6 * self._length:
                    along = f"over a part of the beam {along}"
                advice = {
                    1: f"M is positive {along}, so the beam sags there: it is concave up.",
                    -1: f"M is negative {along}, so the beam hogs there: it is concave down.",
                    0: f"M is zero {along}, so the beam stays straight there.",
                }[zone.sense]
                yield Fault("diagram_curvature", advice, start, end)
        for piece in drawn:
            if piece.width < 2 * NEAR * self._length and abs(piece.bulge) > _HAND:
                along = self._places.between(piece.start, piece.end)
                advice = f"The curve has a sharp bump {along}. A beam bends smoothly."
                yield Fault("diagram_curvature", advice, piece.start, piece.end)
        for a, b in pairwise(drawn):
            size = corner(a.slopes[1], b.slopes[0], (a.width, b.width))
            if abs(size) > _CORNER and not self._is_hinge(a.end, 2 * NEAR):
                advice = (
                    f"The curve has a corner {self._places.at(a.end)}. A beam bends smoothly: its "
                    "slope is the same on both sides of any point but a hinge."
                )
                yield Fault("diagram_curvature", advice, a.end, a.end)

    def _core(self, index: int) -> tuple[float, float]:
        """A zone, less a margin at each inflection."""
        start, end, sense = self._zones[index]
        margin = min(_GUESS * self._length, (end - start) / 4)
        senses = [0, *(zone.sense for zone in self._zones), 0]
        left, right = (
            sense * senses[index + step] < 0 and not self._is_hinge(x)
            for step, x in ((0, start), (2, end))
        )
        return start + margin * left, end - margin * right

    def _is_misbent(self, drawn: list[Piece], zone: _Zone, start: float, end: float) -> bool:
        ends = value_at(drawn, zone.start) + value_at(drawn, zone.end)
        bulge = value_at(drawn, (zone.start + zone.end) / 2) - ends / 2
        inside, bent = [], 0.0
        for piece in drawn:
            shared = _Zone(max(piece.start, start), min(piece.end, end), zone.sense)
            width = shared.end - shared.start
            if width <= 0.02 * (end - start):
                continue
            sag = -piece.bulge * (width / piece.width) ** 2
            if (-sag * zone.sense if zone.sense else abs(sag)) > _HAND:
                return True
            own = _Zone(max(piece.start, zone.start), min(piece.end, zone.end), zone.sense)
            if own.end - own.start > 1.1 * _GUESS * self._length:
                # No misplaced inflection explains so long a piece, so its margin counts too.
                shared, sag = own, -piece.bulge * ((own.end - own.start) / piece.width) ** 2
            plainly_curved = abs(self._bulge(shared)) >= _SLIGHT
            if plainly_curved and (is_polyline([piece]) or sag * zone.sense < -0.9 * _SLIGHT):
                return True
            inside.append(piece)
            bent += width * (-piece.bulge * zone.sense > 1e-3)
        if not zone.sense:
            return abs(bulge) > _HAND
        if abs(self._bulge(zone)) < _SLIGHT / 4:
            return False
        too_flat = lacks(bulge, self._bulge(zone), 1.0) and bent < 0.6 * (end - start)
        against = [piece.bulge * zone.sense for piece in inside]
        all_reversed = sum(against) > 0.9 * _SLIGHT and min(against) > 0
        return too_flat or all_reversed or is_polyline(inside)

    def _supports(self, drawn: list[Piece]) -> Iterator[Fault]:
        near = NEAR * self._length
        for x in self._exact["supports"]:
            # With no break at the support, it is enough to cross the axis close to it.
            places = [at for at in (0.0, *(piece.end for piece in drawn)) if abs(at - x) <= near]
            values = [value_at(drawn, at) for at in [x, *(places or (x - near / 2, x + near / 2))]]
            if min(values) > _HAND or max(values) < -_HAND:
                advice = f"The support {self._places.at(x)} holds the beam, so v is zero there."
                yield Fault("diagram_values", advice, x, x)
        for x in filter(self._places.is_end, self._exact["fixed"]):
            index, way = (0, 1) if x < self._length / 2 else (-1, -1)
            zone = self._zones[index].end - self._zones[index].start
            reach = way * min(max(zone / 2, drawn[index].width), zone)
            at_end, halfway, beyond = (value_at(drawn, x + reach * t) for t in (0, 0.5, 1))
            if abs(4 * halfway - 3 * at_end - beyond) > _TILT:
                advice = (
                    f"The support {self._places.at(x)} stops the beam from turning, so the curve "
                    "is level there."
                )
                yield Fault("diagram_values", advice, x, x)
        for x in self._exact["hinges"]:
            a, b = min(pairwise(drawn), key=lambda pair: abs(pair[0].end - x))
            before, after = min(pairwise(self._parts), key=lambda pair: abs(pair[0].end - x))
            widths = a.width, b.width
            right = corner(before.derivative().at(x), after.derivative().at(x), widths)
            if abs(right) > _CORNER and lacks(corner(a.slopes[1], b.slopes[0], widths), right, 1.0):
                advice = (
                    f"Check the corner at the hinge {self._places.at(x)}: each side of it turns "
                    "with its own part of the beam."
                )
                yield Fault("diagram_values", advice, x, x)
