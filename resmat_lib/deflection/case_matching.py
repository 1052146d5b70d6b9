"""Matching a load on a span or on a cantilever to cases of the table."""

from __future__ import annotations

from dataclasses import dataclass, replace

import sympy

from resmat_lib.beams.exact import Action
from resmat_lib.beams.formula import Stretch
from resmat_lib.deflection.algebra import ZERO, integral, neat, put
from resmat_lib.deflection.lettered_beam import LetteredBeam
from resmat_lib.deflection.table import CASES, CURVES, EI, L, M, P, a, b, q
from resmat_lib.symbolic import Expr, x


@dataclass(frozen=True)
class Frame:
    """Where a case lies on the beam: its x runs from ``origin``, to the left if ``sense`` is −1."""

    origin: Expr
    sense: int
    length: Expr
    cantilever: bool

    def local(self, place: Expr) -> Expr:
        """A place of the beam in the case's own x."""
        return neat(self.sense * (place - self.origin))

    @property
    def mirrored(self) -> Frame:
        """The same span seen from its other end."""
        return replace(self, origin=neat(self.origin + self.sense * self.length), sense=-self.sense)


@dataclass(frozen=True)
class Match:
    """A case with values for its letters. ``spread`` is a load summed as many small forces."""

    case: int
    frame: Frame
    values: dict[Expr, Expr]
    note: str = ""
    spread: Action | None = None

    def formula(self, problem: LetteredBeam, local: Expr, is_slope: bool) -> Expr:
        """The table's formula for the segment that holds a place."""
        stretches = self.stretches(is_slope)
        ends = [part.end.xreplace(self.letters) for part in stretches[:-1]]
        return stretches[sum(problem.before(end, local) for end in ends)].formula

    def stretches(self, is_slope: bool) -> list[Stretch]:
        """The case's formulas."""
        case = CASES[self.case]
        return case.slope_formulas if is_slope else case.deflection_formulas

    @property
    def letters(self) -> dict[Expr, Expr]:
        """The value of every letter but x and EI."""
        return {L: self.frame.length} | self.values

    def read(self, problem: LetteredBeam, local: Expr, is_slope: bool) -> Expr:
        """EI times the case's own slope or deflection, at its own x."""
        known = self.letters | {x: local, EI: sympy.S.One}
        if self.spread is None:
            return neat(self.formula(problem, local, is_slope).xreplace(known))
        known |= {a: x, P: self.spread.value}
        slices = self.slices(problem, local, is_slope)
        return neat(sum((integral(f.xreplace(known), *limits) for f, *limits in slices), ZERO))

    def slices(self, problem: LetteredBeam, local: Expr, is_slope: bool) -> list[tuple[Expr, ...]]:
        """The parts of a spread load before and after a place: a formula and its limits."""
        if self.spread is None:
            return []
        whole, (ahead, behind) = (self.spread.start, self.spread.end), self.stretches(is_slope)
        return [
            (part.formula, *shared)
            for part, limits in ((behind, (ZERO, local)), (ahead, (local, whole[1])))
            if (shared := problem.overlap(whole, limits))
        ]


def look_up(problem: LetteredBeam, action: Action, frame: Frame) -> list[Match]:
    """The cases that add up to an action, which lies within the frame."""
    same, length = problem.reader.same_place, frame.length
    if action.end is None:
        at = frame.local(action.start)
        if action.couple:
            values = {M: -frame.sense * action.value}
            special = {length: 35} if frame.cantilever else {ZERO: 10, length / 2: 11, length: 13}
            general = 36 if frame.cantilever else 12
        else:
            values = {P: -action.value}
            special = {length: 24, length / 2: 25} if frame.cantilever else {length / 2: 1}
            general = 26 if frame.cantilever else 2
        if same(at, ZERO) and ZERO not in special:
            return []
        if same(at, length) and not (frame.cantilever or action.couple):
            return []
        case = next((n for place, n in special.items() if neat(at - place) == 0), None)
        return [Match(case, frame, values) if case else Match(general, frame, values | {a: at})]
    start, end = problem.reader.in_order([frame.local(action.start), frame.local(action.end)])
    load = -action.value.xreplace({x: frame.origin + frame.sense * x})
    if not load.has(x):
        return _uniform(frame, neat(load), start, end)
    whole = start == 0 and neat(end - length) == 0
    if not sympy.expand(load.diff(x)).has(x) and (whole or frame.cantilever):
        return _ramp(frame, load, start, end)
    for case in ([34, 37] if frame.cantilever else [9]) if whole else []:
        shape = CURVES[case].xreplace({L: length})
        if not (size := neat(load / shape)).has(x):
            return [Match(case, frame, {q: size})]
    spread = Action(load, start, end)
    return [Match(26 if frame.cantilever else 2, frame, {}, spread=spread)]


def _uniform(frame: Frame, load: Expr, start: Expr, end: Expr) -> list[Match]:
    to_the_end = neat(end - frame.length) == 0
    if load == 0:
        return []
    if start == 0:
        whole, half, part = (27, 28, 29) if frame.cantilever else (4, 5, 6)
        if to_the_end or neat(2 * end - frame.length) == 0:
            return [Match(whole if to_the_end else half, frame, {q: load})]
        return [Match(part, frame, {q: load, a: end})]
    if frame.cantilever and to_the_end:
        return [Match(30, frame, {q: load, a: start})]
    if frame.cantilever:
        return [Match(31, frame, {q: load, a: start, b: neat(end - start)})]
    if to_the_end:
        return _uniform(frame.mirrored, load, ZERO, neat(end - start))
    return _difference(_uniform(frame, load, ZERO, end), _uniform(frame, -load, ZERO, start))


def _ramp(frame: Frame, load: Expr, start: Expr, end: Expr) -> list[Match]:
    if start != 0:
        return _difference(_ramp(frame, load, ZERO, end), _ramp(frame, -load, ZERO, start))
    first, last = put(load, ZERO), put(load, end)
    if last == 0 and not frame.cantilever:
        return [Match(7, frame.mirrored, {q: first})]
    short = replace(frame, length=end)
    if last == 0:
        return [Match(33, short, {q: first})]
    triangle = Match(32 if frame.cantilever else 7, short, {q: neat(last - first)})
    return [*_uniform(frame, first, ZERO, end), triangle]


def _difference(whole: list[Match], excess: list[Match]) -> list[Match]:
    return [
        *(replace(lookup, note="Carry the load back to the support.") for lookup in whole),
        *(replace(lookup, note="Take away the load that was added.") for lookup in excess),
    ]
