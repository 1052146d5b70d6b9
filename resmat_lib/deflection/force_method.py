"""The force method: any method for a determinate beam also solves an indeterminate one."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Generic, TypeVar

import sympy

from resmat_lib.beams.exact import Restraint
from resmat_lib.deflection import common_steps
from resmat_lib.deflection.algebra import solve_linear
from resmat_lib.deflection.determinate_beam import DeterminateBeam
from resmat_lib.deflection.equation_writer import chain
from resmat_lib.deflection.redundants import as_load
from resmat_lib.deflection.steps import Step
from resmat_lib.deflection.worked import Worked
from resmat_lib.diagram import Side
from resmat_lib.symbolic import Expr


class DeterminateMethod(ABC):
    """One method applied to one determinate beam."""

    def __init__(self, structure: DeterminateBeam) -> None:
        self.structure = structure
        self.problem = structure.problem
        self.write = structure.problem.write

    @abstractmethod
    def value(self, place: Expr, side: Side | None) -> Expr:
        """EI times the deflection or, given a side, the slope."""

    @abstractmethod
    def preparation(self, explain: bool) -> list[Step]:
        """The steps that serve every point. The method's idea is told only with ``explain``."""

    @abstractmethod
    def point(self, place: Expr, wanted: Sequence[Side | None]) -> list[Step]:
        """The steps to some of the values at a place."""

    @property
    def needs_reactions(self) -> bool:
        """Whether the working uses the reactions."""
        return True


R = TypeVar("R", bound=DeterminateMethod)


class ForceMethod(Worked, Generic[R]):
    """A method that finds redundants by closing the gaps of the released beam."""

    @abstractmethod
    def _applied_to(self, structure: DeterminateBeam) -> R: ...

    @property
    def compatibility(self) -> list[Expr]:
        """For each redundant, an equation between two movements times EI, in ``units``."""
        result = self._problem.reader.result
        return [sympy.Eq(*map(result, sides), evaluate=False) for sides in self._equations]

    @cached_property
    def _applied(self) -> R:
        return self._applied_to(self._structure)

    @cached_property
    def _cases(self) -> list[R]:
        """The released beam under the loads, and then under each redundant alone."""
        alone = [
            replace(self._released, loads=(as_load(self._problem, r, r.symbol),), settled=False)
            for r in self._redundants
        ]
        return [self._applied_to(structure) for structure in (self._released, *alone)]

    def _gap(self, redundant: Restraint) -> Expr:
        side = self._side(redundant)
        return sympy.Add(*(case.value(redundant.at, side) for case in self._cases))

    def _side(self, redundant: Restraint) -> Side | None:
        return self._problem.sides(redundant.at)[0] if redundant.couple else None

    def _solve(self) -> dict[Restraint, Expr]:
        self._equations = [(self._gap(r), r.imposed - r.give * r.symbol) for r in self._redundants]
        if not self._redundants:
            return {}
        zeros = [gap - allowed for gap, allowed in self._equations]
        found = solve_linear(zeros, [r.symbol for r in self._redundants])
        return {r: found[r.symbol] for r in self._redundants}

    def _slope(self, place: Expr, side: Side) -> Expr:
        return self._applied.value(place, side)

    def _deflection(self, place: Expr) -> Expr:
        return self._applied.value(place, None)

    def _point(self, place: Expr, wanted: Sequence[Side | None]) -> list[Step]:
        return self._applied.point(place, wanted)

    def _preparation(self) -> list[Step]:
        if not self._redundants:
            return _start(self._applied, explain=True)
        problem, write = self._problem, self._problem.write
        steps = [common_steps.release(self._released, self._redundants)]
        names = ["the loads", *(f"${write(r.symbol)}$ alone" for r in self._redundants)]
        for number, (name, case) in enumerate(zip(names, self._cases, strict=True)):
            inner = _start(case, explain=number == 0)
            for place in dict.fromkeys(r.at for r in self._redundants):
                sides = {self._side(r) for r in self._redundants if r.at == place}
                inner += case.point(place, sorted(sides, key=lambda side: side is None))
            steps.append(Step(f"The released beam under {name}"))
            steps += [replace(step, minor=True) for step in inner]
        symbols = [r.symbol for r in self._redundants]
        equations = [
            chain(
                common_steps.moved(problem, r),
                write.linear(gap, symbols, over_EI=True),
                common_steps.allowed(problem, r),
            )
            for r, (gap, _) in zip(self._redundants, self._equations, strict=True)
        ]
        sentence = (
            "Add these movements. At a released restraint, the total must be what the real "
            "support allows."
        )
        if any(allowed != 0 for _, allowed in self._equations):
            value = f" = {problem.with_unit(problem.EI, 1, 2)}" if problem.EI.is_number else ""
            sentence += f" A support moves, so the answer depends on ${write.EI}{value}$."
        values = common_steps.reaction_values(problem, self._found)
        steps.append(Step("Compatibility", sentence, (*equations, *values)))
        others = self._structure.step("Statics now gives the rest.")
        steps.append(replace(others, title="The other reactions"))
        if self._asked:
            sentence = (
                "Under the loads and the redundants together, the released beam bends exactly as "
                "the real one does. Work it once more, for the slopes and deflections."
            )
            inner = [
                *common_steps.movements(self._structure),
                *self._applied.preparation(explain=False),
            ]
            steps += [Step("The real beam", sentence), *(replace(s, minor=True) for s in inner)]
        return steps


def _start(method: DeterminateMethod, explain: bool) -> list[Step]:
    structure = method.structure
    statics = structure.step("" if explain else "By statics, as before.")
    reactions = [statics] if method.needs_reactions else []
    return [*reactions, *common_steps.movements(structure), *method.preparation(explain)]
