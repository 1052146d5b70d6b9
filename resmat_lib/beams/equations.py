"""The exact solver: Macaulay's method in sympy. It shares no arithmetic with the numeric one."""

from __future__ import annotations

from functools import cached_property, partial
from typing import TYPE_CHECKING

import sympy

from resmat_lib.beams.brackets import Term, integrate, starting_at, tidy
from resmat_lib.beams.determinacy import require_solvable
from resmat_lib.beams.exact import Exact
from resmat_lib.beams.formula import Formula
from resmat_lib.beams.loads import Distributed, Force
from resmat_lib.beams.result import NEEDS_EI, BeamResult, Reaction
from resmat_lib.beams.solver import solve_beam
from resmat_lib.beams.supports import Fixed, Guided, Spring, Support
from resmat_lib.diagram import Diagram
from resmat_lib.errors import ModelError
from resmat_lib.notation.formulas import formula_latex
from resmat_lib.symbolic import Expr
from resmat_lib.units import Unit

if TYPE_CHECKING:
    from resmat_lib.beams.model import Beam


class Equations:
    """The reactions and diagrams of a beam as formulas, in ``force_unit`` and ``length_unit``."""

    def __init__(self, beam: Beam, force: Unit = None, length: Unit = None) -> None:
        require_solvable(beam.layout)
        self.beam = beam
        self._reader = reader = Exact(beam, force, length)
        self.force_unit, self.length_unit = reader.force_unit, reader.length_unit
        self._hinges = [reader.position(at) for at in beam.hinges]
        self._open = [_unknown_reaction(reader, support) for support in beam.supports]
        self._load = applied_terms(reader)
        for reaction in self._open:
            self._load += [
                Term(reaction.force, reaction.at, -1),
                Term(-reaction.moment, reaction.at, -2),
            ]
        self._shear = integrate(self._load)
        self._moment = integrate(self._shear)
        self._unknowns = [v for r in self._open for v in (r.force, r.moment) if v != 0]
        self._statics = [
            self._at(self._shear, reader.length),
            self._at(self._moment, reader.length),
            *(self._at(self._moment, hinge) for hinge in self._hinges),
        ]

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """One for each support, in the order that the supports were given."""
        return tuple(
            Reaction(r.at, *(tidy(v.xreplace(self._solution)) for v in (r.force, r.moment)))
            for r in self._open
        )

    @cached_property
    def load(self) -> Formula:
        """The load, positive upwards. Its brackets include point loads and reactions."""
        return self._formula("q", "load", self._load, self._solution)

    @cached_property
    def shear(self) -> Formula:
        """V = dM/dx. For the other convention, V_y, write ``-result.shear``."""
        return self._formula("V", "shear", self._shear, self._solution)

    @cached_property
    def moment(self) -> Formula:
        """The bending moment, positive when the beam sags."""
        return self._formula("M", "moment", self._moment, self._solution)

    @cached_property
    def slope(self) -> Formula:
        """The slope, positive counter-clockwise."""
        slope, _, solution = self._bending
        return self._formula(r"\theta", "slope", slope, solution)

    @cached_property
    def deflection(self) -> Formula:
        """The deflection, positive upwards."""
        _, deflection, solution = self._bending
        return self._formula("v", "deflection", deflection, solution)

    def __reduce__(self) -> tuple[object, ...]:
        return Equations, (self.beam, self.force_unit, self.length_unit)

    def __repr__(self) -> str:
        lines = [f"x = {r.at}: force {r.force}, couple {r.moment}" for r in self.reactions]
        return "\n  ".join(["Reactions", *lines])

    def _repr_markdown_(self) -> str:
        rows = [
            "| " + " | ".join(f"${formula_latex(v)}$" for v in (r.at, r.force, r.moment)) + " |"
            for r in self.reactions
        ]
        parts = ["\n".join(["| support at | force | couple |", "|---|---|---|", *rows])]
        parts += [self.shear._repr_markdown_(), self.moment._repr_markdown_()]
        if not self.beam.is_symbolic:
            parts.append(f"Forces in {self.force_unit:~P}, lengths in {self.length_unit:~P}.")
        return "\n\n".join(parts)

    @cached_property
    def _solution(self) -> dict[Expr, Expr]:
        if len(self._unknowns) == len(self._statics):
            return _solve(self._statics, self._unknowns)
        return self._bending[2]

    @cached_property
    def _bending(self) -> tuple[list[Term], list[Term], dict[Expr, Expr]]:
        """The terms of slope and deflection, and the value of every unknown."""
        reader, zero = self._reader, sympy.S.Zero
        if not reader.steps:
            raise ModelError(NEEDS_EI)
        kinks = [Term(sympy.Dummy(), at, 0) for at in (zero, *self._hinges)]
        lift = Term(sympy.Dummy(), zero, 0)
        slope = integrate(curvature_terms(reader, self._moment)) + kinks
        deflection = [*integrate(slope), lift]
        conditions = list(self._statics)
        for support, reaction in zip(self.beam.supports, self._open, strict=True):
            height, angle = _imposed(reader, support, reaction)
            if reaction.force != 0:
                conditions.append(self._at(deflection, reaction.at) - height)
            if reaction.moment != 0:
                conditions.append(self._at(slope, reaction.at) - angle)
        constants = [term.factor for term in (*kinks, lift)]
        return slope, deflection, _solve(conditions, self._unknowns + constants)

    @cached_property
    def _numeric(self) -> BeamResult:
        return solve_beam(self.beam.sampled())

    def _at(self, terms: list[Term], place: Expr) -> Expr:
        """A sum of terms just to the right of a place."""
        return sympy.Add(*(t.beyond(place) for t in terms if not self._reader.before(place, t.at)))

    def _formula(self, name: str, part: str, terms: list[Term], known: dict[Expr, Expr]) -> Formula:
        reader = self._reader
        solved = [Term(term.factor.xreplace(known), term.at, term.power) for term in terms]
        breaks = reader.in_order(reader.positions(with_steps=part in ("slope", "deflection")))
        return Formula(name, solved, reader, breaks, partial(self._diagram, part))

    def _diagram(self, part: str) -> Diagram:
        diagram: Diagram = getattr(self._numeric, part)
        return diagram


def applied_terms(reader: Exact) -> list[Term]:
    """The beam's own loads as one load function, without the reactions."""
    terms = []
    for load in reader.beam.loads:
        if isinstance(load, Distributed):
            start, end = reader.stretch(load.start, load.end)
            intensity = reader.intensity(load)
            terms += starting_at(start, intensity) + starting_at(end, -intensity)
        elif isinstance(load, Force):
            terms.append(Term(reader.value(load.value, "a force", 1), reader.position(load.at), -1))
        else:
            couple = reader.value(load.value, "a couple", 1, 1)
            terms.append(Term(-couple, reader.position(load.at), -2))
    return terms


def curvature_terms(reader: Exact, moment: list[Term]) -> list[Term]:
    """M/EI. Each step of EI switches on a copy of the moment, times the change in 1/EI."""
    terms = []
    flexibility = sympy.S.Zero
    for start, _, EI in reader.steps:
        change, flexibility = 1 / EI - flexibility, 1 / EI
        for term in moment:
            restarted = reader.before(term.at, start)
            copies = starting_at(start, term.beyond()) if restarted else [term]
            terms += [copy.times(change) for copy in copies]
    return terms


def _unknown_reaction(reader: Exact, support: Support) -> Reaction:
    if isinstance(support, Spring):
        has_force, has_moment = (rate != 0 for rate in _rates(reader, support))
    else:
        has_force, has_moment = not isinstance(support, Guided), isinstance(support, Fixed | Guided)
    force, moment = (sympy.Dummy() if has else sympy.S.Zero for has in (has_force, has_moment))
    return Reaction(reader.position(support.at), force, moment)


def _rates(reader: Exact, spring: Spring) -> tuple[Expr, Expr]:
    return reader.value(spring.k, "k", 1, -1), reader.value(spring.k_rot, "k_rot", 1, 1)


def _imposed(reader: Exact, support: Support, reaction: Reaction) -> tuple[Expr, Expr]:
    """The deflection and the slope that a support imposes, where it does."""
    if isinstance(support, Spring):
        k, k_rot = _rates(reader, support)
        return -reaction.force / (k or 1), -reaction.moment / (k_rot or 1)
    return (
        reader.position(getattr(support, "settlement", 0)),
        reader.value(getattr(support, "rotation", 0), "a rotation"),
    )


def _solve(conditions: list[Expr], unknowns: list[Expr]) -> dict[Expr, Expr]:
    (values,) = sympy.linsolve([sympy.expand(condition) for condition in conditions], unknowns)
    return dict(zip(unknowns, values, strict=True))
