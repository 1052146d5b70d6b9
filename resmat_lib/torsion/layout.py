"""A shaft's description, checked and turned into SI numbers."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from resmat_lib import polynomials
from resmat_lib.diagram import SAME_PLACE
from resmat_lib.errors import ModelError
from resmat_lib.notation.systems import text_in
from resmat_lib.polynomials import Floats
from resmat_lib.quantities.functions_of_x import in_metres
from resmat_lib.sections.base import TorsionSection, torque_si
from resmat_lib.sections.layered import Layered
from resmat_lib.torsion.given_units import ShaftUnits, shaft_units
from resmat_lib.torsion.parts import (
    DistributedTorque,
    Misfit,
    Restraint,
    Segment,
    Torque,
    between,
    checked_section,
    given_intensities,
    intensity_si,
)
from resmat_lib.units import Pa, Value, m, rad, to_si

Curve: TypeAlias = tuple[Floats, Floats]
"""Breaks and rows of a piecewise polynomial that is zero outside its breaks."""
SectionAt: TypeAlias = Callable[[float], TorsionSection]


class Support(NamedTuple):
    """A fixed support (no flexibility) or a spring, whose base is turned through `rotation`."""

    at: float
    flexibility: float = 0.0
    rotation: float = 0.0


class Distribution(NamedTuple):
    """A distributed torque."""

    start: float
    end: float
    intensity: Callable[[float], float]
    is_straight: bool

    def curve(self) -> Curve:
        """The intensity as a piecewise polynomial."""
        if not self.is_straight:
            return polynomials.fit(self.intensity, [self.start, self.end])
        first, last = self.intensity(self.start), self.intensity(self.end)
        slope = (last - first) / (self.end - self.start)
        return np.array([self.start, self.end]), np.array([[first, slope]])


class Layout:
    """Everything on a shaft by position. Positions that differ only by rounding are made equal."""

    def __init__(
        self,
        segments: Sequence[Segment],
        fixed: Sequence[Value | Restraint],
        torques: Sequence[Torque | DistributedTorque],
        misfits: Sequence[Misfit],
    ) -> None:
        self.segments, self.loads = segments, torques
        self.joints = [0.0, *accumulate(to_si(s.length, m, "a length") for s in segments)]
        self.length = self.joints[-1]
        self._known = list(self.joints)
        self.sections = list(map(self._sections, segments, self.joints, self.joints[1:]))
        self.supports = [self._support(support) for support in fixed]
        self.torques = [
            (self._noted(load.at, "a torque"), torque_si(load.value))
            for load in torques
            if isinstance(load, Torque)
        ]
        self.spreads = [self._spread(t) for t in torques if isinstance(t, DistributedTorque)]
        self.misfits = [
            (self._noted(misfit.at, "a misfit"), to_si(misfit.angle, rad, "a misfit"))
            for misfit in misfits
        ]
        rigid = sorted(support.at for support in self.supports if not support.flexibility)
        for first, second in pairwise(rigid):
            if first == second:
                raise ModelError(f"The shaft is fixed twice at x = {self.text(first)}: keep one.")
        for x, _ in self.misfits:
            if x in (0.0, self.length, *(support.at for support in self.supports)):
                raise ModelError(
                    "A misfit joins two lengths of shaft, so it cannot be at an end or a support "
                    f"(x = {self.text(x)}). For a fixed support that is out of line, use "
                    "Restraint(at, rotation=…)."
                )

    @cached_property
    def units(self) -> ShaftUnits:
        """The units to show the shaft in."""
        return shaft_units(self.segments, self.loads)

    def text(self, x: float, figures: int = 6) -> str:
        """A position for a message, in the shaft's own unit."""
        return text_in(self.units.position, x, m, figures)

    def place(self, value: Value, what: str) -> float:
        """A position on the shaft in metres."""
        x = to_si(value, m, f"the position of {what}")
        nearest = min(self._known, key=lambda known: abs(known - x))
        if abs(nearest - x) <= SAME_PLACE * self.length:
            return nearest
        if not 0 < x < self.length:
            raise ModelError(
                f"The position of {what}, x = {self.text(x, 12)}, is off the shaft, which runs "
                f"from 0 to {self.text(self.length, 12)}."
            )
        return x

    def segment_at(self, x: float, side: str) -> int:
        """The index of the segment on one side of x."""
        index = bisect_left(self.joints, x)
        if side == "left" or self.joints[index] != x:
            index -= 1
        return min(max(index, 0), len(self.segments) - 1)

    def moduli(self, index: int) -> list[float | None]:
        """The shear modulus of a segment, or of each of its layers; None if its walls differ."""
        section, G = self.sections[index](self.joints[index]), self.segments[index].G
        if isinstance(section, Layered):
            return [layer._modulus for layer in section.layers]
        return [None if G is None else to_si(G, Pa, "the shear modulus G")]

    @cached_property
    def intensities(self) -> list[Curve]:
        """Each distributed torque."""
        return [spread.curve() for spread in self.spreads]

    @cached_property
    def flexibilities(self) -> list[Curve]:
        """1 / GJ on each segment."""
        return self._curves(lambda section, G: 1 / section._rigidity(G))

    @cached_property
    def unit_stresses(self) -> list[Curve]:
        """The section's peak stress under a unit torque, on each segment."""
        return self._curves(lambda section, _: 1 / section._torsion_modulus)

    def _curves(self, measure: Callable[[TorsionSection, float | None], float]) -> list[Curve]:
        def curve(segment: Segment, section_at: SectionAt, ends: Sequence[float]) -> Curve:
            G = None if segment.G is None else to_si(segment.G, Pa, "the shear modulus G")
            if isinstance(segment.section, TorsionSection):
                return np.array(ends), np.array([[measure(segment.section, G)]])
            return polynomials.fit(lambda x: measure(section_at(x), G), ends)

        return list(map(curve, self.segments, self.sections, pairwise(self.joints)))

    def _noted(self, value: Value, what: str) -> float:
        self._known.append(self.place(value, what))
        return self._known[-1]

    def _support(self, support: Value | Restraint) -> Support:
        if isinstance(support, Restraint):
            return Support(self._noted(support.at, "a support"), *support._numbers())
        return Support(self._noted(support, "a support"))

    def _spread(self, load: DistributedTorque) -> Distribution:
        what = "a distributed torque"
        start = 0.0 if load.start is None else self._noted(load.start, what)
        end = self.length if load.end is None else self._noted(load.end, what)
        if end <= start:
            raise ModelError(
                "A distributed torque must end after it starts, but it runs from "
                f"{self.text(start)} to {self.text(end)}."
            )
        if callable(load.intensity):
            function = in_metres(load.intensity, intensity_si, start + 0.47 * (end - start), what)
            return Distribution(start, end, function, is_straight=False)
        ends = given_intensities(load)
        first, last = intensity_si(ends[0]), intensity_si(ends[-1])
        slope = (last - first) / (end - start)
        return Distribution(start, end, lambda x: first + slope * (x - start), is_straight=True)

    def _sections(self, segment: Segment, start: float, end: float) -> SectionAt:
        """A segment's section as a function of x in metres."""
        given = segment.section
        if isinstance(given, TorsionSection):
            return lambda _: given
        if isinstance(given, tuple):
            return cache(lambda x: between(given[0], given[1], (x - start) / (end - start)))
        function = cache(
            in_metres(given, checked_section, start + 0.47 * (end - start), "a section")
        )
        for x in (start, end):
            try:
                function(x)._rigidity(segment.G)
            except ModelError as error:
                raise ModelError(f"At x = {self.text(x)}: {error}") from error
        return function
