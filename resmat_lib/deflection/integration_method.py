"""Integrating EI v″ = M twice, and fitting the constants to the supports."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Unpack

import sympy

from resmat_lib.beams.exact import Restraint
from resmat_lib.beams.formula import Stretch
from resmat_lib.beams.model import Beam
from resmat_lib.deflection import common_steps
from resmat_lib.deflection.algebra import grouped, primitive, put, solve_linear
from resmat_lib.deflection.determinate_beam import DeterminateBeam
from resmat_lib.deflection.equation_writer import chain, rank, side_by_side
from resmat_lib.deflection.steps import Step
from resmat_lib.deflection.worked import Options, Worked
from resmat_lib.diagram import Side
from resmat_lib.notation.formulas import added, bracketed
from resmat_lib.symbolic import Expr, x
from resmat_lib.units import Value


def double_integration(beam: Beam, at: Value = None, **options: Unpack[Options]) -> ByStretches:
    """Integrate M/EI twice on each segment, and fit the pieces to the supports and each other.

    Args:
        beam: A beam, in numbers or symbols. With no EI it is taken as uniform.
        at: Where to work: a position, a point's letter, ``"max"``, or a list of them. By default,
            the free ends, hinges and midspans. ``[]`` gives only the general working.
        **options: ``redundants``, ``names``, ``force`` and ``length``: see ``Worked``.

    Returns:
        A ``Worked`` that also has ``constants``, ``slope_formulas`` and ``deflection_formulas``.

    Example:
        >>> from resmat_lib import Beam, Force, Pin, Roller
        >>> from resmat_lib.units import kN, m
        >>> beam = Beam(6 * m, 8000 * kN * m**2, [Pin(0), Roller(6 * m)], [Force(-9 * kN, 2 * m)])
        >>> print(double_integration(beam).deflection(2 * m))
        -0.004 m
    """
    return ByStretches(beam, at, options)


@dataclass(frozen=True)
class Condition:
    """Something known about the curve, in LaTeX, and the two sides of the equation it gives."""

    statement: str
    left: Expr
    right: Expr


class Integration(Worked):
    """What both ways of integrating share. Redundants are found along with the constants."""

    _constants: dict[Expr, int]
    """Each constant, and the power of length in its unit."""

    @property
    def constants(self) -> dict[str, Value]:
        """The constants of integration by name. They belong to EIθ and EIv."""
        result = self._problem.result
        return {c.name: result(self._values[c], 1, power) for c, power in self._constants.items()}

    @property
    def slope_formulas(self) -> list[Stretch]:
        """θ(x) on each segment, in ``units``."""
        return self._formulas(0)

    @property
    def deflection_formulas(self) -> list[Stretch]:
        """v(x) on each segment, in ``units``."""
        return self._formulas(1)

    @abstractmethod
    def _integrate(self) -> list[tuple[Expr, Expr]]:
        """EIθ and EIv on each segment, with their unknowns."""

    @abstractmethod
    def _integrals(self) -> list[Step]: ...

    @abstractmethod
    def _curve(self) -> Step: ...

    def _joints(self) -> list[Condition]:
        return []

    def _solve(self) -> dict[Restraint, Expr]:
        self._open: DeterminateBeam = self._loaded({r: r.symbol for r in self._redundants})
        self._stretches = list(pairwise(self._problem.breaks))
        self._general = self._integrate()
        self._unknowns = [*(r.symbol for r in self._redundants), *self._constants]
        zeros = [c.left - c.right for c in (*self._supports, *self._joints())]
        self._values = solve_linear(zeros, self._unknowns)
        self._solved = [[f.xreplace(self._values) for f in pair] for pair in self._general]
        return {r: self._values[r.symbol] for r in self._redundants}

    @cached_property
    def _supports(self) -> list[Condition]:
        problem, conditions = self._problem, []
        for r in problem.restraints:
            index = self._index(r.at, "left")
            reaction = self._open.reactions.get(r, r.symbol)
            name = (r"\theta" if r.couple else "v") + self._mark(index)
            statement = (
                f"{name}{bracketed(problem.write(r.at))} = {common_steps.allowed(problem, r)}"
            )
            value = self._general[index][not r.couple].xreplace({x: r.at})
            conditions.append(Condition(statement, value, r.imposed - r.give * reaction))
        return conditions

    def _mark(self, index: int) -> str:
        """The subscript of a segment's formulas."""
        return ""

    def _index(self, place: Expr, side: Side) -> int:
        before, inner = self._problem.before, self._problem.breaks[1:-1]
        return sum(before(b, place) if side == "left" else not before(place, b) for b in inner)

    def _slope(self, place: Expr, side: Side) -> Expr:
        return put(self._solved[self._index(place, side)][0], place)

    def _deflection(self, place: Expr) -> Expr:
        return put(self._solved[self._index(place, "left")][1], place)

    def _formulas(self, which: int) -> list[Stretch]:
        found = []
        for (start, end), pair in zip(self._stretches, self._solved, strict=True):
            groups = grouped(pair[which] / self._problem.EI)
            formula = sympy.Add(*(c * s for s, c in groups.items()))
            found.append(Stretch(*map(self._problem.reader.result, (start, end, formula))))
        return found

    def _preparation(self) -> list[Step]:
        problem, write = self._problem, self._problem.write
        steps = [self._open.step()]
        if self._redundants:
            symbols = [r.symbol for r in self._redundants]
            sentence = "Statics gives the other reactions in terms of what is still unknown."
            steps = [common_steps.release(self._released, self._redundants)]
            steps.append(self._open.step(sentence, symbols))
        steps += self._integrals()
        sentence = "Each support fixes the deflection, the slope or both."
        if any(r.give != 0 for r in problem.restraints):
            sentence += " A spring yields by its reaction over its stiffness."
        if any(c.right != 0 for c in self._supports):
            sentence += f" The equations are for ${write.EI}$ times each movement."
        if self._redundants:
            sentence += " Those at the released restraints are the equations of compatibility."
        steps.append(Step("Boundary conditions", sentence, self._written(self._supports)))
        if joints := self._joints():
            sentence = "Where two segments meet, the beam has no gap and no kink."
            if problem.hinges:
                sentence += " A hinge allows a kink, so there only the deflections must match."
            steps.append(Step("Continuity", sentence, self._written(joints)))
        values = [
            f"{write(c)} = {problem.with_unit(self._values[c], 1, power)}"
            for c, power in self._constants.items()
        ]
        sentence = f"These are {len(self._unknowns)} equations in as many unknowns."
        found = common_steps.reaction_values(problem, self._found)
        steps.append(Step("Solve", sentence, (*found, *side_by_side(values))))
        if self._redundants:
            others = common_steps.reaction_values(problem, self._structure.reactions)
            steps.append(Step("", "The other reactions follow.", others, minor=True))
        return [*steps, self._curve()]

    def _written(self, conditions: list[Condition]) -> tuple[str, ...]:
        linear = self._problem.write.linear
        return tuple(
            chain(
                rf"{c.statement}: \quad {linear(c.left, self._unknowns)}",
                linear(c.right, self._unknowns),
            )
            for c in conditions
        )

    def _point(self, place: Expr, wanted: Sequence[Side | None]) -> list[Step]:
        problem, write = self._problem, self._problem.write
        equations = []
        for side in wanted:
            value = self._deflection(place) if side is None else self._slope(place, side)
            terms = added(map(write, self._terms_at(place, side)))
            equations.append(
                chain(rf"{write.EI}\,{problem.symbol(place, side)}", terms, write(value))
            )
        sentence = f"Put $x = {write(place)}$ {self._where(place)}."
        return [Step(f"At {problem.letter(place)}", sentence, tuple(equations))]

    @abstractmethod
    def _terms_at(self, place: Expr, side: Side | None) -> list[Expr]:
        """The value of each term of the deflection or, given a side, of the slope."""

    @abstractmethod
    def _where(self, place: Expr) -> str: ...


class ByStretches(Integration):
    """Double integration, with two constants for each segment."""

    method = "Double integration"

    def _integrate(self) -> list[tuple[Expr, Expr]]:
        problem, general = self._problem, []
        self._constants, self._bare = {}, []
        for index, (_, end) in enumerate(self._stretches):
            first, second = (problem.unknown("C", 2 * index + n) for n in (1, 2))
            self._constants |= {first: 2, second: 3}
            slope = primitive(self._open.moment(end) / problem.ratio(end))
            deflection = primitive(slope)
            self._bare.append((slope, deflection, first, second))
            general.append((slope + first, deflection + first * x + second))
        return general

    def _mark(self, index: int) -> str:
        return f"_{{{index + 1}}}" if len(self._stretches) > 1 else ""

    def _joints(self) -> list[Condition]:
        problem, conditions = self._problem, []
        for index, place in enumerate(problem.breaks[1:-1]):
            at = bracketed(problem.write(place))
            for which, name in list(enumerate([r"\theta", "v"]))[place in problem.hinges :]:
                left, right = (
                    self._general[i][which].xreplace({x: place}) for i in (index, index + 1)
                )
                statement = f"{name}{self._mark(index)}{at} = {name}{self._mark(index + 1)}{at}"
                conditions.append(Condition(statement, left, right))
        return conditions

    def _integrals(self) -> list[Step]:
        problem, write = self._problem, self._problem.write
        sentence = (
            "Cut the beam at $x$ and take the moments of everything to the left. "
            r"The curvature is $v'' = M/EI$: one integration gives the slope $\theta = v'$ and "
            "another the deflection, and each brings a constant."
        )
        steps = [Step("Integrate twice", sentence)]
        for index, (start, end) in enumerate(self._stretches):
            slope, deflection, first, second = self._bare[index]
            mark, ratio, moment = self._mark(index), problem.ratio(end), self._open.moment(end)
            curvature = rf"{write.EI}\,v{mark}''"
            equations = [chain(f"{curvature} = M{mark}", write.function(moment))]
            sentence = rf"${write(start)} \le x \le {write(end)}$."
            if ratio != 1:
                sentence += f" The rigidity is ${write.times(ratio, write.EI)}$, so divide."
                equations = [chain(f"M{mark}", write.function(moment))]
                equations.append(chain(curvature, write.function(moment / ratio)))
            turn = [write.function(slope), write(first)]
            sag = [write.function(deflection), f"{write(first)} x", write(second)]
            equations.append(chain(rf"{write.EI}\,\theta{mark}", added(turn)))
            equations.append(chain(rf"{write.EI}\,v{mark}", added(sag)))
            title = f"Segment {problem.span(start, end)}"
            steps.append(Step(title, sentence, tuple(equations), minor=True))
        return steps

    def _curve(self) -> Step:
        write = self._problem.write
        equations = [
            chain(rf"{write.EI}\,{name}{self._mark(index)}", write.function(formula))
            for index, pair in enumerate(self._solved)
            for name, formula in zip((r"\theta", "v"), pair, strict=True)
        ]
        return Step("The elastic curve", "Put these values back.", tuple(equations))

    def _terms_at(self, place: Expr, side: Side | None) -> list[Expr]:
        groups = grouped(self._solved[self._index(place, side or "left")][side is None])
        return [put(groups[shape] * shape, place) for shape in sorted(groups, key=rank)]

    def _where(self, place: Expr) -> str:
        indices = [self._index(place, side) for side in self._problem.sides(place)]
        names = [self._problem.span(*self._stretches[index]) for index in indices]
        return f"in the formulas of {' and '.join(names)}"
