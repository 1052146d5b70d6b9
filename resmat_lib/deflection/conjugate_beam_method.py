"""The conjugate beam: loaded with M/EI, its shear is the slope and its moment the deflection."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Unpack

import sympy

from resmat_lib.beams.exact import Action
from resmat_lib.beams.model import Beam
from resmat_lib.beams.result import Reaction
from resmat_lib.deflection.algebra import ZERO, neat, solve_linear
from resmat_lib.deflection.areas import Area, Curvature
from resmat_lib.deflection.determinate_beam import DeterminateBeam, Sum
from resmat_lib.deflection.equation_writer import chain, side_by_side
from resmat_lib.deflection.force_method import DeterminateMethod, ForceMethod
from resmat_lib.deflection.from_results import Counterpart, conjugate_supports
from resmat_lib.deflection.steps import Picture, Step
from resmat_lib.deflection.worked import Options
from resmat_lib.diagram import Side
from resmat_lib.symbolic import Expr
from resmat_lib.units import Value

_IDEA = (
    r"Since $\theta' = M/EI$ and $v' = \theta$, just as $V' = q$ and $M' = V$, a beam loaded with "
    r"$M/EI$ has a shear $\bar V$ equal to the real slope, and a bending moment $\bar M$ equal to "
    "the real deflection. Positive $M/EI$ pushes up. Its supports must allow what the real ones do."
)
_REASONS = {
    "free end": r"$\theta$ and $v$ are free",
    "simple support": r"$v$ is held, $\theta$ is free",
    "fixed end": r"$\theta$ and $v$ are held",
    "guided end": r"$\theta$ is held, $v$ is free",
    "interior support": r"$v$ is held, $\theta$ is continuous",
    "hinge": r"$\theta$ jumps, $v$ is continuous",
    "hinge on a support": r"$v$ is held, $\theta$ jumps",
    "interior fixed support": r"$\theta$ and $v$ are held",
    "interior guide": r"$\theta$ is held, $v$ is continuous",
}


def conjugate_beam(beam: Beam, at: Value = None, **options: Unpack[Options]) -> ConjugateBeam:
    """Load an imaginary beam with M/EI, and find its shear and bending moment by statics.

    The load is positive upwards, so they are the real slope and deflection, with the same signs.

    Args:
        beam: A beam, in numbers or symbols. With no EI it is taken as uniform.
        at: Where to work: a position, a point's letter, ``"max"``, or a list of them. By default,
            the free ends, hinges and midspans. ``[]`` gives only the general working.
        **options: ``redundants``, ``names``, ``force`` and ``length``: see ``Worked``.

    Returns:
        A ``Worked`` that also has ``supports``, ``load``, ``conjugate_reactions`` and
        ``compatibility``.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> print(conjugate_beam(beam).slope(0 * m))
        -0.0025 rad
    """
    return ConjugateBeam(beam, at, options)


class Conjugate(DeterminateMethod):
    """The statics of the conjugate beam. A support that moves becomes a known load on it."""

    def __init__(self, structure: DeterminateBeam) -> None:
        super().__init__(structure)
        self.diagram = Curvature(structure)
        problem = self.problem
        held = {(r.at, r.couple): structure.movement(r) for r in structure.restraints}
        self.unknowns: list[Expr] = []
        self.ends = [self._unknown(hinge, couple=False) for hinge in problem.hinges]
        for place, sign in ((ZERO, 1), (problem.length, -1)):
            for couple, sense in ((False, sign), (True, -sign)):
                movement = held.get((place, not couple))
                if movement is None:
                    self.ends.append(self._unknown(place, couple))
                elif movement != 0:
                    self.ends.append(Action(sense * movement, place, couple=couple))
        self.ends.sort(key=lambda action: problem.reader.number(action.start))
        self.unknowns = [a.value for a in self.ends if a.value in self.unknowns]
        everything = [*self.ends, *self._resultants(ZERO, problem.length)]
        pivot = next((a.start for a in self.ends if a.value in self.unknowns), ZERO)
        self.balance = [
            (r"\sum \bar F", Sum(everything), ZERO),
            (rf"\sum \bar M_{{{problem.letter(pivot)}}}", Sum(everything, pivot), ZERO),
        ]
        self.inner = [r for r in structure.restraints if r.at not in (ZERO, problem.length)]
        for r in self.inner:
            side: Side | None = "left" if r.couple else None
            total = self._section(self.ends, r.at, side, self._nearer(r.at))
            self.balance.append((self._name(r.at, side), total, held[r.at, r.couple]))
        zeros = [total.value - target for _, total, target in self.balance]
        self.found = solve_linear(zeros, self.unknowns)
        self.reactions = [
            Action(a.value.xreplace(self.found), a.start, couple=a.couple) for a in self.ends
        ]

    def value(self, place: Expr, side: Side | None) -> Expr:
        return neat(self._section(self.reactions, place, side, self._nearer(place)).value)

    def _unknown(self, place: Expr, couple: bool) -> Action:
        name = rf"\bar{{{'C' if couple else 'R'}}}_{{{self.problem.letter(place)}}}"
        self.unknowns.append(sympy.Symbol(name, real=True))
        return Action(self.unknowns[-1], place, couple=couple)

    def _resultants(self, start: Expr, end: Expr) -> list[Action]:
        return [Action(shape.size, shape.centroid) for _, shape in self.diagram.pieces(start, end)]

    def _nearer(self, place: Expr) -> Expr:
        """The end of the beam on the side of a section that has less on it."""
        length = self.problem.length
        left, right = (
            len(self._section(self.ends, place, None, e).actions) for e in (ZERO, length)
        )
        return ZERO if left <= right else length

    def _section(self, ends: list[Action], place: Expr, side: Side | None, end: Expr) -> Sum:
        """The shear or, with no side, the bending moment, from the free body that holds ``end``."""
        problem = self.problem
        past = (side or problem.sides(place)[0]) == "right"
        on_left = [problem.before(a.start, place) or (past and a.start == place) for a in ends]
        body = [a for a, left in zip(ends, on_left, strict=True) if left == (end == 0)]
        body += self._resultants(end, place)
        sign = 1 if end == 0 else -1
        return Sum(body, place, -sign) if side is None else Sum(body, sign=sign)

    def _name(self, place: Expr, side: Side | None) -> str:
        name = self.problem.symbol(place, side)
        return r"\bar M" + name[1:] if side is None else name.replace(r"\theta", r"\bar V")

    def preparation(self, explain: bool) -> list[Step]:
        problem, write, beam = self.problem, self.write, self.structure.beam
        rows = [("point", "real beam", "there", "conjugate beam")]
        for joint in conjugate_supports(beam):
            place = min(problem.breaks, key=lambda b: abs(problem.metres(b) - joint.at.magnitude))
            rows.append((problem.letter(place), joint.real, _REASONS[joint.real], joint.conjugate))
        sentence = _IDEA if explain else "Its supports are as before, and this diagram is its load."
        if any(self.structure.movement(r) != 0 for r in self.structure.restraints):
            sentence += (
                r" Where a real support moves, $\bar M$ (or $\bar V$, if it turns) equals that "
                "movement instead of zero."
            )
        pieces = self.diagram.pieces(ZERO, problem.length)
        picture = Picture("conjugate", (beam,), patches=self.diagram.patches(pieces))
        changed = Step("The conjugate beam", sentence, (), tuple(rows) * explain, picture)
        sums = [
            chain(name, total.written(write, True, self.unknowns), write.over_EI(target))
            for name, total, target in self.balance
        ]
        values = [f"{write(unknown)} = {write.over_EI(v)}" for unknown, v in self.found.items()]
        sentence = r"Each area acts at its centroid. Balance them with the forces $\bar R$"
        if any(a.couple and a.value in self.unknowns for a in self.ends):
            sentence += r" and the couples $\bar C$"
        sentence += " of the conjugate supports."
        if self.inner:
            sentence += " Each restraint inside the real beam gives one more equation."
        whole = self.diagram.table(pieces)
        statics = Step("Its reactions", sentence, (*sums, *side_by_side(values)), whole)
        return [self.diagram.step(), changed, statics]

    def point(self, place: Expr, wanted: Sequence[Side | None]) -> list[Step]:
        problem, write, end = self.problem, self.write, self._nearer(place)
        equations = [
            chain(
                f"{problem.symbol(place, side)} = {self._name(place, side)}",
                self._section(self.reactions, place, side, end).written(write, over_EI=True),
                write.over_EI(self.value(place, side)),
            )
            for side in wanted
        ]
        letter, pieces = problem.letter(place), self.diagram.pieces(end, place)
        sentence = f"Cut the conjugate beam at {letter}, and keep the part on the " + (
            "left." if end == 0 else "right, where an upward force gives negative shear."
        )
        if place == end:
            sentence = (
                "At an end, the shear and the moment are those that its support puts there."
                + " At the right end, an upward force gives negative shear." * (end != 0)
            )
        picture = Picture("conjugate", (self.structure.beam,), (problem.metres(place),))
        table = self.diagram.table(pieces, place)
        return [Step(f"At {letter}", sentence, tuple(equations), table, picture)]


class ConjugateBeam(ForceMethod[Conjugate]):
    """A beam worked by its conjugate. For an indeterminate beam, that of the released beam."""

    method = "Conjugate beam"

    @cached_property
    def supports(self) -> list[Counterpart]:
        """What each end, support and hinge becomes."""
        return conjugate_supports(self.released)

    @property
    def load(self) -> list[Area]:
        """The conjugate load, positive upwards, in pieces."""
        return self._applied.diagram.areas(ZERO, self._problem.length)

    @property
    def conjugate_reactions(self) -> list[Reaction]:
        """From left to right. A force is an angle, and a couple a length."""
        problem = self._problem
        values = {(a.start, a.couple): a.value for a in self._applied.reactions}
        return [
            Reaction(
                problem.result(place, 0, 1),
                problem.bent(values.get((place, False), ZERO)),
                problem.bent(values.get((place, True), ZERO), 1),
                shown=self.beam._units,
            )
            for place in dict.fromkeys(place for place, _ in values)
        ]

    def _applied_to(self, structure: DeterminateBeam) -> Conjugate:
        return Conjugate(structure)
