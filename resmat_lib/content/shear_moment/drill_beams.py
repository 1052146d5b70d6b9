"""Random beams for the drill, in whole kilonewtons and metres, and their statics by hand."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

from resmat_lib.beams.loads import Couple, Distributed, Force
from resmat_lib.beams.model import Beam
from resmat_lib.beams.supports import Fixed, Pin, Roller
from resmat_lib.units import kN, m


class Spread(NamedTuple):
    """A downward load that is uniform, or triangular: then one of its intensities is zero."""

    start: int
    end: int
    first: int
    last: int

    @property
    def resultant(self) -> Fraction:
        """Its area, positive downwards."""
        return Fraction((self.first + self.last) * (self.end - self.start), 2)

    @property
    def centroid(self) -> Fraction:
        """Where its resultant acts."""
        share = Fraction(self.first + 2 * self.last, 3 * (self.first + self.last))
        return self.start + (self.end - self.start) * share


class Step(NamedTuple):
    """V and M at both ends of the part of a beam between two lettered points."""

    start: int
    end: int
    load: Spread | None
    shear: tuple[Fraction, Fraction]
    moment: tuple[Fraction, Fraction]

    @property
    def halfway(self) -> tuple[Fraction, Fraction]:
        """V and M at the middle."""
        width, (first, last) = self.end - self.start, self.load[2:] if self.load else (0, 0)
        shear = self.shear[0] - Fraction((3 * first + last) * width, 8)
        return shear, Fraction(sum(self.moment), 2) + Fraction((first + last) * width**2, 16)


@dataclass(frozen=True)
class HandBeam:
    """A determinate beam. Forces are positive upwards, and couples counter-clockwise."""

    length: int
    props: tuple[int, ...]
    """A pin, and then rollers. Beside a fixed support, they are all rollers."""
    fixed: int | None = None
    hinge: int | None = None
    forces: tuple[tuple[int, int], ...] = ()
    """Each is a position and a value, as each couple is."""
    couples: tuple[tuple[int, int], ...] = ()
    spreads: tuple[Spread, ...] = ()

    @property
    def supports(self) -> list[int]:
        """The positions of all the supports, from left to right."""
        return sorted([*self.props, *([] if self.fixed is None else [self.fixed])])

    @cached_property
    def letters(self) -> dict[int, str]:
        """A letter for each position at which something happens."""
        places = {0, self.length, *self.supports, self.hinge or 0}
        places |= {x for x, _ in self.forces + self.couples}
        places |= {x for spread in self.spreads for x in spread[:2]}
        return dict(zip(sorted(places), ascii_uppercase, strict=False))

    def loads_on(self, start: int, end: int) -> Iterator[Spread]:
        """The distributed loads between two points. No point divides a triangular one."""
        for spread in self.spreads:
            if max(start, spread.start) < min(end, spread.end):
                yield spread._replace(start=max(start, spread.start), end=min(end, spread.end))

    def turning(self, about: int, start: int, end: int) -> Fraction:
        """The moment about a point of the loads between two points, counter-clockwise."""
        forces = sum(force * (x - about) for x, force in self.forces if start <= x <= end)
        couples = sum(couple for x, couple in self.couples if start <= x <= end)
        spreads = sum(s.resultant * (s.centroid - about) for s in self.loads_on(start, end))
        return Fraction(forces + couples - spreads)

    @property
    def hung(self) -> tuple[int, int] | None:
        """The ends of the part that the hinge carries, which has one support of its own."""
        if self.hinge is None:
            return None
        held = [x for x in self.supports if x < self.hinge]
        on_left = len(held) == 1 and held[0] != self.fixed
        return (0, self.hinge) if on_left else (self.hinge, self.length)

    @cached_property
    def reactions(self) -> tuple[dict[int, Fraction], Fraction]:
        """The force at each support, in the order of finding them, and the fixed one's couple."""
        found: dict[int, Fraction] = {}
        if self.hinge is not None and self.hung:
            [prop] = (x for x in self.props if self.hung[0] <= x <= self.hung[1])
            found[prop] = -self.turning(self.hinge, *self.hung) / (prop - self.hinge)
        pivot, *others = (x for x in self.supports if x not in found)
        turning = self.turning(pivot, 0, self.length)
        turning += sum(force * (x - pivot) for x, force in found.items())
        for other in others:
            found[other] = -turning / (other - pivot)
        down = sum(s.resultant for s in self.spreads) - sum(force for _, force in self.forces)
        found[pivot] = Fraction(down - sum(found.values()))
        return found, Fraction(0) if others else -turning

    def force_at(self, x: int) -> Fraction:
        """The concentrated force at a point, whether a load or a reaction."""
        return dict(self.forces).get(x, 0) + self.reactions[0].get(x, Fraction(0))

    def couple_at(self, x: int) -> Fraction:
        """The couple at a point, whether a load or a reaction."""
        return dict(self.couples).get(x, 0) + self.reactions[1] * (x == self.fixed)

    @cached_property
    def steps(self) -> list[Step]:
        """V and M from left to right, by the area method."""
        steps, shear, moment = [], Fraction(0), Fraction(0)
        for start, end in pairwise(self.letters):
            shear, moment = shear + self.force_at(start), moment - self.couple_at(start)
            load = next(self.loads_on(start, end), None)
            drop = load.resultant if load else 0
            area = shear * (end - start) - (drop * (end - load.centroid) if load else 0)
            steps.append(Step(start, end, load, (shear, shear - drop), (moment, moment + area)))
            shear, moment = shear - drop, moment + area
        return steps

    def model(self) -> Beam:
        """The same beam for the library's solver and figures."""
        kinds = [Pin if self.fixed is None else Roller, Roller, Roller]
        supports = [kind(x * m) for kind, x in zip(kinds, self.props, strict=False)]
        fixed = [] if self.fixed is None else [Fixed(self.fixed * m)]
        spreads = [
            Distributed(
                -a * kN / m if a == b else (-a * kN / m, -b * kN / m), start=start * m, end=end * m
            )
            for start, end, a, b in self.spreads
        ]
        return Beam(
            self.length * m,
            supports=[*fixed, *supports],
            loads=[
                *(Force(force * kN, at=x * m) for x, force in self.forces),
                *spreads,
                *(Couple(couple * kN * m, at=x * m) for x, couple in self.couples),
            ],
            hinges=[] if self.hinge is None else [self.hinge * m],
        )


_SUPPORTS = {
    1: ("span", "span", "cantilever"),
    2: ("overhang", "overhang", "overhangs", "span", "cantilever"),
    3: ("span", "cantilever", "overhang", "propped", "propped", "gerber"),
}
_LOADS = {1: ("F", "FF", "W", "WF"), 2: ("FF", "WF", "wF", "w", "CF", "Cw", "CwF", "wFF")}
_HINGED_LOADS = ("FF", "W", "wF", "WF", "Cw", "CF", "t", "tF")
_TRIANGLES = ("t", "t", "tF", "tC", "tw")
"""F is a force, C a couple, W a uniform load all along, w a partial one, and t a triangular one."""


def beams(level: int, draw: random.Random) -> Iterator[HandBeam]:
    """Beams of a level, without end, whose reactions and key values are round numbers."""
    while True:
        # The kind is chosen first, or those with the easiest numbers would crowd out the others.
        supports = draw.choice(_SUPPORTS[level])
        hinged = supports in ("propped", "gerber")
        loads = draw.choice(_LOADS.get(level) or (_HINGED_LOADS if hinged else _TRIANGLES))
        if level == 2 and "overhang" not in supports and not set(loads) & set("wC"):
            continue
        for _ in range(150):
            beam = _loaded(_supported(supports, draw), loads, draw, upward=level > 1)
            if beam and _is_round(beam):
                yield beam
                break


def _supported(kind: str, draw: random.Random) -> HandBeam:
    span, near, far = draw.choice((4, 5, 6, 6, 8)), draw.choice((1, 2, 2, 3)), draw.choice((1, 2))
    arm, hung = draw.choice((2, 3, 4, 5, 6)), draw.choice((2, 3, 4))
    short = min(span, 6)
    beam = {
        "span": HandBeam(span + far // 2, (0, span + far // 2)),
        "cantilever": HandBeam(arm, (), fixed=0),
        "overhang": HandBeam(span + near, (0, span)),
        "overhangs": HandBeam(far + short + near, (far, far + short)),
        "propped": HandBeam(near + 1 + hung, (near + 1 + hung,), fixed=0, hinge=near + 1),
        "gerber": HandBeam(short + far + hung, (0, short, short + far + hung), hinge=short + far),
    }[kind]
    if draw.random() < 0.6:
        return beam
    end = beam.length
    fixed, hinge = (None if x is None else end - x for x in (beam.fixed, beam.hinge))
    return HandBeam(end, tuple(sorted(end - x for x in beam.props)), fixed, hinge)


def _loaded(beam: HandBeam, loads: str, draw: random.Random, upward: bool) -> HandBeam | None:
    """The beam with these loads, each in a place of its own, or None if they do not fit."""
    free = [x for x in range(beam.length + 1) if x not in beam.supports and x != beam.hinge]
    draw.shuffle(free)
    for kind in loads:
        if kind in "FC" and not free:
            return None
        if kind == "F":
            way = 1 if upward and len(loads) > 1 and draw.random() < 0.15 else -1
            force = way * draw.choice((2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 20, 24))
            beam = replace(beam, forces=(*beam.forces, (free.pop(), force)))
        elif kind == "C":
            couple = draw.choice((-1, 1)) * draw.choice((4, 6, 8, 10, 12, 15, 16, 18, 20, 24, 30))
            beam = replace(beam, couples=((free.pop(), couple),))
        else:
            start, end = sorted(draw.sample(range(beam.length + 1), 2))
            first = last = draw.choice((2, 3, 4, 5, 6, 8, 10, 12))
            if kind == "W":
                start, end = 0, beam.length
            elif end - start < 2 or any(beam.loads_on(start, end)):
                return None
            elif kind == "t":
                first, last = draw.choice(((0, first), (first, 0)))
            elif end - start == beam.length:
                return None
            beam = replace(beam, spreads=(*beam.spreads, Spread(start, end, first, last)))
    return beam


def _is_round(beam: HandBeam) -> bool:
    if any(8 * (end - start) < beam.length for start, end in pairwise(beam.letters)):
        return False  # the sketch has no room for both letters
    for spread in beam.spreads:
        if spread.first != spread.last and any(spread.start < x < spread.end for x in beam.letters):
            return False
    forces, couple = beam.reactions
    if not all(force and force.denominator == 1 for force in forces.values()):
        return False
    if beam.fixed is not None and not couple:
        return False
    first, last = beam.steps[0], beam.steps[-1]
    if not all(any(step.moment) or step.load for step in (first, last)):
        return False  # an end that carries nothing
    values = [value for step in beam.steps for value in (*step.shear, *step.moment)]
    if not all(value.denominator == 1 and abs(value) <= 150 for value in values):
        return False
    # Under a uniform load, V crosses zero at a round distance.
    return all(
        (2 * step.shear[0] / step.load.first).denominator == 1
        for step in beam.steps
        if step.load and step.load.first == step.load.last and step.shear[0] > 0 > step.shear[1]
    )
