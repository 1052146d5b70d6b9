"""Macaulay's method: one expression for the whole beam, integrated twice."""

from __future__ import annotations

from functools import cached_property
from typing import Unpack

import sympy

from resmat_lib.beams.brackets import Term, collected, integrate
from resmat_lib.beams.equations import curvature_terms
from resmat_lib.beams.model import Beam
from resmat_lib.deflection.algebra import ZERO, neat
from resmat_lib.deflection.equation_writer import chain
from resmat_lib.deflection.integration_method import Integration
from resmat_lib.deflection.steps import Step
from resmat_lib.deflection.worked import Options
from resmat_lib.diagram import Side
from resmat_lib.notation.formulas import added, bracketed
from resmat_lib.symbolic import Expr, x
from resmat_lib.units import Value


def macaulay(beam: Beam, at: Value = None, **options: Unpack[Options]) -> ByBrackets:
    """Write one M(x) for the whole beam in Macaulay's brackets, and integrate it twice.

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
        >>> print(macaulay(beam).constants["C_1"].to(kN * m**2))
        -20 kN·m²
    """
    return ByBrackets(beam, at, options)


class ByBrackets(Integration):
    """Macaulay's method, with two constants, and one more for each hinge."""

    method = "Macaulay's method"

    def _integrate(self) -> list[tuple[Expr, Expr]]:
        problem = self._problem
        self._moment = self._gathered(self._open.moment_terms)
        self._curvature = self._moment
        if len(problem.steps) > 1:
            terms = curvature_terms(problem.reader, self._moment)
            self._curvature = self._gathered([term.times(problem.EI) for term in terms])
        places = [ZERO, ZERO, *problem.hinges]
        first, lift, *kinks = (
            Term(problem.unknown("C", n), at, 0) for n, at in enumerate(places, 1)
        )
        self._constants = {first.factor: 2, lift.factor: 3} | {kink.factor: 2 for kink in kinks}
        slope = [*integrate(self._curvature), *kinks, first]
        self._terms = slope, [*integrate(slope), lift]
        return [
            (self._sum(self._terms[0], end), self._sum(self._terms[1], end))
            for _, end in self._stretches
        ]

    def _gathered(self, terms: list[Term]) -> list[Term]:
        problem = self._problem
        inner = [term for term in terms if problem.before(term.at, problem.length)]
        return _joined(collected(inner, problem.reader.number))

    def _sum(self, terms: list[Term], end: Expr) -> Expr:
        return sympy.Add(*(t.beyond(x) for t in terms if self._problem.before(t.at, end)))

    def _brackets(self, terms: list[Term]) -> str:
        write, written = self._problem.write, []
        for term in terms:
            inside = added(["x", *(write(-part) for part in sympy.Add.make_args(term.at))])
            shape = rf"\left\langle {inside} \right\rangle^{{{term.power}}}"
            if term.at == 0:
                written.append(write.function(term.factor * x**term.power))
            elif term.factor.has(x):
                written.append(bracketed(write.function(term.factor)) + shape)
            else:
                written.append(write.times(neat(term.factor), shape))
        return added(written)

    def _integrals(self) -> list[Step]:
        problem, write = self._problem, self._problem.write
        sentence = (
            r"The bracket $\langle x - a \rangle^n$ is zero before $x = a$, and $(x - a)^n$ after "
            "it. So each force, couple or load adds a term that switches on where it starts, and "
            "one expression serves the whole beam."
        )
        if any(a.end is not None and a.end != problem.length for a in problem.loads):
            sentence += (
                " A load that stops short is carried on to the end, and cancelled by an opposite "
                "one from where it stops."
            )
        steps = [Step("The bending moment", sentence, (chain("M", self._brackets(self._moment)),))]
        sentence = r"Start from $v'' = M/EI$, and keep each bracket whole: never multiply it out."
        if len(problem.steps) > 1:
            sentence += (
                " Each change of rigidity switches on a copy of the moment, times the change in "
                "the reciprocal of the rigidity."
            )
        if problem.hinges:
            sentence += " At a hinge the slope jumps by an unknown amount: one more constant."
        names = ["v''", r"\theta", "v"]
        equations = [
            chain(rf"{write.EI}\,{name}", self._brackets(terms))
            for name, terms in zip(names, [self._curvature, *self._terms], strict=True)
        ]
        return [
            *steps,
            Step("Integrate twice", sentence, tuple(equations[len(problem.steps) < 2 :])),
        ]

    @cached_property
    def _known_terms(self) -> list[list[Term]]:
        return [
            _joined([Term(t.factor.xreplace(self._values), t.at, t.power) for t in terms])
            for terms in self._terms
        ]

    def _curve(self) -> Step:
        equations = [
            chain(rf"{self._problem.write.EI}\,{name}", self._brackets(terms))
            for name, terms in zip((r"\theta", "v"), self._known_terms, strict=True)
        ]
        return Step("The elastic curve", "Put these values back.", tuple(equations))

    def _terms_at(self, place: Expr, side: Side | None) -> list[Expr]:
        end = self._stretches[self._index(place, side or "left")][1]
        terms = self._known_terms[side is None]
        return [neat(t.beyond(place)) for t in terms if self._problem.before(t.at, end)]

    def _where(self, place: Expr) -> str:
        return "and drop every bracket whose inside is negative"


def _joined(terms: list[Term]) -> list[Term]:
    """Where a curved load starts at the left end, what starts there as one function."""
    first = [term for term in terms if term.at == 0]
    if not any(term.factor.has(x) for term in first):
        return terms
    whole = sympy.expand(sympy.Add(*(term.beyond(x) for term in first)))
    return [Term(whole, ZERO, 0), *(term for term in terms if term.at != 0)]
