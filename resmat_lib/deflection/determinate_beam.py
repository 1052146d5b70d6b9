"""A determinate beam, or a released one: its reactions and bending moment, by statics alone."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import sympy

from resmat_lib.beams.brackets import Term, integrate
from resmat_lib.beams.exact import Action, Restraint
from resmat_lib.beams.model import Beam
from resmat_lib.beams.supports import Fixed, Guided, Roller, Spring, Support
from resmat_lib.deflection.algebra import ZERO, neat, solve_linear
from resmat_lib.deflection.equation_writer import EquationWriter, chain, side_by_side
from resmat_lib.deflection.lettered_beam import LetteredBeam
from resmat_lib.deflection.shapes import shapes
from resmat_lib.deflection.steps import Step
from resmat_lib.diagram import Side
from resmat_lib.notation.formulas import added
from resmat_lib.symbolic import Expr, x


@dataclass(frozen=True)
class Sum:
    """The sum of the forces on a free body or, ``about`` a place, of their moments."""

    actions: Sequence[Action]
    about: Expr = None
    sign: int = 1
    """1 counts upwards and counter-clockwise, −1 the other way."""

    @cached_property
    def terms(self) -> list[tuple[Expr, Expr]]:
        """Each value with its arm, if it needs one."""
        if self.about is None:
            return [(self.sign * a.value, None) for a in self.actions if not a.couple]
        return [
            (self.sign * a.value, None)
            if a.couple
            else (a.value, neat(self.sign * (a.start - self.about)))
            for a in self.actions
        ]

    @property
    def value(self) -> Expr:
        """The total."""
        return sympy.Add(*(value * (1 if arm is None else arm) for value, arm in self.terms))

    def written(
        self, write: EquationWriter, over_EI: bool = False, unknowns: Sequence[Expr] = ()
    ) -> str:
        """Term by term. With ``over_EI``, all but the unknowns are divided by EI."""
        terms = []
        for value, arm in self.terms:
            over = over_EI and not value.has(*unknowns)
            plain = write.over_EI if over else write
            terms.append(plain(value) if arm is None else write.product(value, arm, over))
        return added(terms)


@dataclass(frozen=True)
class Member:
    """A part between hinges, and the two things that locate it: two heights, or one and a slope."""

    start: Expr
    end: Expr
    heights: dict[Expr, Restraint | None]
    """From left to right. None is a hinge by which it hangs from an earlier member."""
    turn: Restraint | None


@dataclass(frozen=True, eq=False)
class DeterminateBeam:
    """A beam on just enough restraints. Without ``settled``, its supports stay where they are."""

    problem: LetteredBeam
    restraints: tuple[Restraint, ...]
    loads: tuple[Action, ...]
    settled: bool = True

    @cached_property
    def balance(self) -> list[tuple[str, Sum]]:
        """The sums that equilibrium makes zero, each with its name."""
        problem = self.problem
        unknown = [Action(r.symbol, r.at, couple=r.couple) for r in self.restraints]
        whole = resultants(problem, [*unknown, *self.loads], ZERO, problem.length)
        pivot = next(r.at for r in self.restraints if not r.couple)
        sums = [
            (r"\sum F", Sum(whole)),
            (rf"\sum M_{{{problem.letter(pivot)}}}", Sum(whole, pivot)),
        ]
        for hinge in problem.hinges:
            sides = {"left": (ZERO, hinge), "right": (hinge, problem.length)}
            count = {side: len(resultants(problem, unknown, *sides[side])) for side in sides}
            side = min(sides, key=count.__getitem__)
            part = resultants(problem, [*unknown, *self.loads], *sides[side])
            name = rf"\sum M_{{{problem.letter(hinge)}}}^{{\text{{{side}}}}}"
            sums.append((name, Sum(part, hinge)))
        return sums

    @cached_property
    def reactions(self) -> dict[Restraint, Expr]:
        """The value of each reaction."""
        symbols = [restraint.symbol for restraint in self.restraints]
        found = solve_linear([total.value for _, total in self.balance], symbols)
        return {restraint: found[restraint.symbol] for restraint in self.restraints}

    @cached_property
    def actions(self) -> list[Action]:
        """The reactions and the loads."""
        reactions = [
            Action(value, r.at, couple=r.couple, name=f"${self.problem.write(r.symbol)}$")
            for r, value in self.reactions.items()
        ]
        return [*reactions, *self.loads]

    @cached_property
    def moment_terms(self) -> list[Term]:
        """The bending moment in Macaulay brackets."""
        return [term for action in self.actions for term in moment_terms(action)]

    def moment(self, end: Expr) -> Expr:
        """M(x) on the segment that ends at ``end``."""
        started = [term for term in self.moment_terms if self.problem.before(term.at, end)]
        return sympy.Add(*(term.beyond(x) for term in started))

    def shear(self, at: Expr, side: Side) -> Expr:
        """The shear force on one side of a place."""
        left = resultants(self.problem, self.actions, ZERO, at)
        return neat(Sum([a for a in left if side == "right" or a.start != at]).value)

    def movement(self, restraint: Restraint) -> Expr:
        """The deflection or slope that a restraint allows: a settlement, or a spring's give."""
        if restraint.give != 0:
            return neat(-restraint.give * self.reactions[restraint])
        return restraint.imposed if self.settled else ZERO

    @cached_property
    def members(self) -> list[Member]:
        """The parts between hinges, each after those that it hangs from."""
        problem = self.problem
        waiting = list(pairwise([ZERO, *problem.hinges, problem.length]))
        found: list[Member] = []
        while waiting:
            start, end = waiting.pop(0)
            own = [r for r in self.restraints if problem.between(r.at, start, end)]
            heights: dict[Expr, Restraint | None] = {
                edge: None for m in found for edge in (m.start, m.end) if edge in (start, end)
            }
            heights |= {r.at: r for r in own if not r.couple}
            turn = next((r for r in own if r.couple), None)
            if len(heights) + (turn is not None) < 2:
                waiting.append((start, end))
                continue
            ordered = {at: heights[at] for at in sorted(heights, key=problem.reader.number)}
            found.append(Member(start, end, ordered, turn))
        return found

    def member_at(self, place: Expr, side: Side | None = None) -> Member:
        """The member on one side of a place. With no side, the first that reaches it."""
        reaching = [m for m in self.members if self.problem.between(place, m.start, m.end)]
        if side is None or len(reaching) == 1:
            return reaching[0]
        return next(m for m in reaching if (m.end if side == "left" else m.start) == place)

    @cached_property
    def beam(self) -> Beam:
        """The same as a ``Beam``, to be drawn."""
        beam = self.problem.beam
        supports = []
        for index, support in enumerate(beam.supports):
            if kept := {r.couple for r in self.restraints if r.support == index}:
                supports.append(_reduced(support, kept, self.settled))
        loads = [action.load for action in self.loads if action.load is not None]
        return replace(beam, supports=supports, loads=loads)

    def step(self, sentence: str = "", unknowns: Sequence[Expr] = ()) -> Step:
        """The equations of equilibrium, and the reactions."""
        write = self.problem.write
        if not sentence:
            sentence = "Draw each reaction as positive, and balance the whole beam."
            if any(action.end is not None for action in self.loads):
                sentence += " A distributed load counts as its area, acting at its centroid."
            if self.problem.hinges:
                sentence += " A hinge carries no moment, so the part on one side balances about it."
        sums = [chain(name, total.written(write), "0") for name, total in self.balance]
        values = [
            f"{write(r.symbol)} = "
            + (
                write.linear(value, unknowns)
                if value.has(*unknowns)
                else self.problem.with_unit(value, 1, int(r.couple))
            )
            for r, value in self.reactions.items()
        ]
        return Step("Reactions", sentence, (*sums, *side_by_side(values)))


def moment_terms(action: Action) -> list[Term]:
    """The bending moment that one action causes to its right."""
    return [term for term in integrate(integrate(action.terms)) if term.factor != 0]


def resultants(
    problem: LetteredBeam, actions: Iterable[Action], start: Expr, end: Expr
) -> list[Action]:
    """What acts on a segment, ends included, with distributed loads gathered into forces."""
    found = []
    for action in actions:
        if action.end is None:
            found += [action] if problem.between(action.start, start, end) else []
        elif shared := problem.overlap((action.start, action.end), (start, end)):
            found += [Action(shape.size, shape.centroid) for shape in shapes(action.value, *shared)]
    return found


def _reduced(support: Support, kept: set[bool], settled: bool) -> Support:
    """A support with only its force (False), its couple (True), or both."""
    if isinstance(support, Spring):
        k, k_rot = support.k if False in kept else 0, support.k_rot if True in kept else 0
        return Spring(support.at, k, k_rot)
    if isinstance(support, Fixed) and len(kept) == 1:
        held, turned = Roller(support.at, support.settlement), Guided(support.at, support.rotation)
        support = turned if True in kept else held
    return support if settled else type(support)(support.at)
