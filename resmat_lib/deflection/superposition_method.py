"""Superposition: each load's effect is read from the table, and the effects are added."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Unpack

import sympy

from resmat_lib.beams.exact import Restraint
from resmat_lib.beams.model import Beam
from resmat_lib.deflection.algebra import ZERO, neat
from resmat_lib.deflection.determinate_beam import DeterminateBeam
from resmat_lib.deflection.equation_writer import chain, listed
from resmat_lib.deflection.force_method import DeterminateMethod, ForceMethod
from resmat_lib.deflection.load_effects import Effects
from resmat_lib.deflection.steps import Picture, Step
from resmat_lib.deflection.worked import Options
from resmat_lib.diagram import Side
from resmat_lib.errors import ModelError
from resmat_lib.notation.formulas import added
from resmat_lib.symbolic import Expr
from resmat_lib.units import Value

_IDEA = (
    "Slope and deflection are proportional to the loads, so take the loads one at a time, read "
    "each from the table, and add. The table's $P$ and $q$ act downwards and its $M$ clockwise: "
    "a load the other way has a negative value."
)


def superposition(beam: Beam, at: Value = None, **options: Unpack[Options]) -> Superposition:
    """Add up cases of the table. The beam needs a constant EI.

    Args:
        beam: A beam, in numbers or symbols. With no EI it is taken as uniform.
        at: Where to work: a position, a point's letter, ``"max"``, or a list of them. By default,
            the free ends, hinges and midspans. ``[]`` gives only the general working.
        **options: ``redundants``, ``names``, ``force`` and ``length``: see ``Worked``.

    Returns:
        A ``Worked`` that also has ``parts``, one for each load, and ``compatibility``.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> superposition(beam).parts[0].cases
        (2,)
    """
    return Superposition(beam, at, options)


@dataclass(frozen=True)
class Part:
    """One load alone on the beam, with the numbers of the table's cases that it needs."""

    name: str
    beam: Beam = field(repr=False)
    cases: tuple[int, ...]
    slope: Callable[..., Value] = field(repr=False)
    deflection: Callable[[Value], Value] = field(repr=False)


class LoadByLoad(DeterminateMethod):
    """The sum of the effects of each load, and of any settlement."""

    def __init__(self, structure: DeterminateBeam) -> None:
        super().__init__(structure)
        self.parts = [
            (action.name, Effects(replace(structure, loads=(action,), settled=False)))
            for action in structure.loads
        ]
        if structure.settled and any(r.imposed != 0 for r in structure.restraints):
            self.parts.append(("the settlement", Effects(replace(structure, loads=()))))

    @property
    def needs_reactions(self) -> bool:
        return any(r.give != 0 for r in self.structure.restraints)

    def value(self, place: Expr, side: Side | None) -> Expr:
        return neat(sum((part.value(place, side) for _, part in self.parts), ZERO))

    def preparation(self, explain: bool) -> list[Step]:
        names = [name for name, _ in self.parts]
        sentence = _IDEA if explain else ""
        if len(names) > 1:
            sentence += f" The parts are {listed(names)}."
        titles = tuple(name[0].upper() + name[1:] for name in names)
        beams = tuple(part.structure.beam for _, part in self.parts)
        picture = Picture("parts", beams, titles=titles) if beams else None
        if not sentence:
            return [Step("", picture=picture)]
        return [Step("Split the loading", sentence.strip(), picture=picture)]

    def point(self, place: Expr, wanted: Sequence[Side | None]) -> list[Step]:
        problem, write = self.problem, self.write
        letter = problem.letter(place)
        found = [(name, e) for name, part in self.parts for e in part.effects(place, wanted)]
        if len(found) == 1 and place not in problem.hinges:
            words, equations = found[0][1].tell(f"_{{{letter}}}")
            return [Step(f"At {letter}", words, equations)]
        steps = [Step(f"At {letter}", "" if found else "No load moves this point.")]
        counted, last = [], ""
        for name, effect in found:
            counted += [effect] * effect.counts
            words, equations = effect.tell(f"_{{{len(counted)}}}" * effect.counts)
            title = name[0].upper() + name[1:] if len(self.parts) > 1 and name != last else ""
            steps.append(Step(title, words, equations, minor=True))
            last = name
        totals = []
        for side in wanted:
            terms = [effect.values[side] for effect in counted if side in effect.values]
            name, total = problem.symbol(place, side), write.over_EI(sympy.Add(*terms))
            totals.append(chain(name, added(map(write.over_EI, terms)), total))
        return [*steps, Step("In all" if found else "", "", tuple(totals), minor=True)]


class Superposition(ForceMethod[LoadByLoad]):
    """A beam worked from the table of cases."""

    method = "Superposition"

    @cached_property
    def parts(self) -> list[Part]:
        """One for each load, then each redundant, then any settlement. They add up to the whole."""
        return [self._part(name, effects) for name, effects in self._applied.parts]

    def _part(self, name: str, effects: Effects) -> Part:
        problem = self._problem

        def slope(at: Value, side: Side = "right") -> Value:
            return problem.bent(effects.value(*self._section(at, side)))

        def deflection(at: Value) -> Value:
            return problem.bent(effects.value(problem.place(at), None), 1)

        return Part(name.replace("$", ""), effects.structure.beam, effects.cases, slope, deflection)

    def _solve(self) -> dict[Restraint, Expr]:
        _require_tabulated(self._released)
        return super()._solve()

    def _preparation(self) -> list[Step]:
        asked = tuple(map(self._problem.metres, self._asked))
        return [
            replace(step, picture=replace(step.picture, places=asked))
            if step.picture and step.picture.kind == "parts"
            else step
            for step in super()._preparation()
        ]

    def _applied_to(self, structure: DeterminateBeam) -> LoadByLoad:
        return LoadByLoad(structure)


def _require_tabulated(structure: DeterminateBeam) -> None:
    problem = structure.problem
    if len(problem.steps) > 1:
        raise ModelError(
            "The table's cases are for a constant EI, and this beam's EI changes at "
            f"{problem.letter(problem.steps[0][1])}. Use conjugate_beam or moment_area, which "
            "divide M by each EI in turn."
        )
    for member in structure.members:
        if member.turn is not None and member.turn.at not in member.heights:
            raise ModelError(
                f"The {'released ' * bool(problem.degree)}beam's support at "
                f"{problem.letter(member.turn.at)} holds the slope but not the "
                "height, and the table has no such case. Use moment_area, which can start from "
                "the tangent there, or macaulay."
                + " Other redundants may also avoid it."
                * bool(problem.degree)
            )
