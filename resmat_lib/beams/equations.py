"""The exact solver: Macaulay's method in sympy. It shares no arithmetic with the numeric one."""

from __future__ import annotations

from functools import cached_property, partial
from typing import Any, cast

import sympy

from resmat_lib.beams.brackets import Term, integrate, starting_at, tidy
from resmat_lib.beams.description import Description
from resmat_lib.beams.determinacy import require_solvable
from resmat_lib.beams.exact import Action, Exact
from resmat_lib.beams.formula import Formula
from resmat_lib.beams.result import NEEDS_EI, BeamResult, Reaction, reactions_text
from resmat_lib.beams.solver import solve_layout
from resmat_lib.errors import ModelError
from resmat_lib.notation.formulas import formula_latex
from resmat_lib.notation.quantities import unit_text
from resmat_lib.symbolic import Expr
from resmat_lib.units import Unit, is_quantity


class Equations:
    """The reactions and diagrams of a beam as formulas, as ``beam.equations()`` gives them.

    Fractions are exact, unless they are very long. A beam with both symbols and a decimal such as
    6.2 gives decimals.

    Args:
        beam: A ``Beam``, in numbers or symbols.
        force: The unit of force of the formulas. It is kept as ``force_unit``.
        length: Their unit of length. It is kept as ``length_unit``.

    Example:
        >>> from resmat_lib import Beam, Distributed, Fixed, Roller, symbols
        >>> q, L = symbols("q L")
        >>> Beam(L, supports=[Fixed(0), Roller(L)], loads=[Distributed(-q)]).solve()
        Reactions
          x = 0: force 5*q*L/8, couple q*L^2/8
          x = L: force 3*q*L/8, couple 0
    """

    def __init__(self, beam: Description, force: Unit = None, length: Unit = None) -> None:
        self.beam = cast(Any, beam)
        require_solvable(self.beam.layout)
        self._reader = reader = Exact(beam, force, length)
        self.force_unit, self.length_unit = reader.force_unit, reader.length_unit
        self._hinges = [reader.position(at) for at in beam.hinges]
        self._held = [*reader.restraints()]
        actions = [Action(r.symbol, r.at, couple=r.couple) for r in self._held]
        actions += map(reader.action, beam.loads)
        self._load = [term for action in actions for term in action.terms]
        self._shear = integrate(self._load)
        self._moment = integrate(self._shear)
        self._unknowns = [r.symbol for r in self._held]
        self._statics = [
            self._at(self._shear, reader.length),
            self._at(self._moment, reader.length),
            *(self._at(self._moment, hinge) for hinge in self._hinges),
        ]

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """One for each support, in the order that the supports were given."""
        rows = [[self._reader.position(s.at), *[sympy.S.Zero] * 2] for s in self.beam.supports]
        for r in self._held:
            rows[r.support][1 + r.couple] = tidy(self._solution[r.symbol])
        return tuple(Reaction(*map(self._reader.result, row)) for row in rows)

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
        """The bending moment, positive when the bottom is in tension."""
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
        return reactions_text(self.reactions) + "\n" * bool(self._units) + self._units

    def _repr_markdown_(self) -> str:
        rows = [
            "| " + " | ".join(f"${formula_latex(v)}$" for v in (r.at, r.force, r.moment)) + " |"
            for r in self.reactions
        ]
        parts = ["\n".join(["| support at | force | couple |", "|---|---|---|", *rows])]
        parts += [self.shear._repr_markdown_(), self.moment._repr_markdown_()]
        return "\n\n".join(filter(None, [*parts, self._units]))

    @property
    def _units(self) -> str:
        force, length = unit_text(self.force_unit), unit_text(self.length_unit)
        if self.beam.is_symbolic and not any(is_quantity(v) for _, v, _ in self.beam._given):
            return ""
        return f"Forces in {force}, lengths in {length}."

    @cached_property
    def _solution(self) -> dict[Expr, Expr]:
        if len(self._unknowns) == len(self._statics):
            return _solve(self._statics, self._unknowns)
        return self._bending[2]

    @cached_property
    def _bending(self) -> tuple[list[Term], list[Term], dict[Expr, Expr]]:
        """The terms of slope and deflection, and the value of every unknown."""
        reader, zero = self._reader, sympy.S.Zero
        kinks = [Term(sympy.Dummy(), at, 0) for at in (zero, *self._hinges)]
        lift = Term(sympy.Dummy(), zero, 0)
        # With no EI only the reactions are read, and they are the same for any uniform one.
        curvature = curvature_terms(reader, self._moment) if reader.steps else self._moment
        slope = integrate(curvature) + kinks
        deflection = [*integrate(slope), lift]
        conditions = self._statics + [
            self._at(slope if r.couple else deflection, r.at) - r.imposed + r.give * r.symbol
            for r in self._held
        ]
        constants = [term.factor for term in (*kinks, lift)]
        return slope, deflection, _solve(conditions, self._unknowns + constants)

    @cached_property
    def _numeric(self) -> BeamResult:
        return solve_layout(self.beam.sampled(), self.beam.layout)

    def _at(self, terms: list[Term], place: Expr) -> Expr:
        """A sum of terms just to the right of a place."""
        return sympy.Add(*(t.beyond(place) for t in terms if not self._reader.before(place, t.at)))

    def _formula(self, name: str, part: str, terms: list[Term], known: dict[Expr, Expr]) -> Formula:
        reader, bends = self._reader, part in ("slope", "deflection")
        if bends and not reader.steps:
            raise ModelError(NEEDS_EI)
        solved = [Term(term.factor.xreplace(known), term.at, term.power) for term in terms]
        breaks = reader.in_order(reader.positions(with_steps=bends))
        return Formula(name, solved, reader, breaks, partial(self._diagram, part))

    def _diagram(self, part: str) -> Any:
        return getattr(self._numeric, part)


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


def _solve(conditions: list[Expr], unknowns: list[Expr]) -> dict[Expr, Expr]:
    (values,) = sympy.linsolve([sympy.expand(condition) for condition in conditions], unknowns)
    return dict(zip(unknowns, values, strict=True))
