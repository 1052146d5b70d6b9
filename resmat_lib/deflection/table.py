"""The 37 standard cases, numbered as in Salazar's table 2.1. Each is integrated when first used."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import sympy

from resmat_lib.beams.formula import Stretch
from resmat_lib.beams.loads import Couple, Distributed, Force, Load
from resmat_lib.beams.model import Beam
from resmat_lib.beams.supports import Fixed, Pin, Roller
from resmat_lib.deflection.algebra import put
from resmat_lib.deflection.equation_writer import latex
from resmat_lib.deflection.macaulay_method import ByBrackets, macaulay
from resmat_lib.deflection.steps import table_markdown
from resmat_lib.diagram import Side
from resmat_lib.symbolic import Expr, symbols, x

L, a, b, P, q, M, M1, M2, EI = symbols("L a b P q M M_1 M_2 EI")
_SAMPLE = {L: 1, a: 0.3, b: 0.4, M1: 1, M2: 0.6}
CURVES = {9: sympy.sin(sympy.pi * x / L), 34: (1 - x / L) ** 2, 37: sympy.cos(sympy.pi * x / L / 2)}
"""The shapes of the curved loads, by case."""


@dataclass(frozen=True)
class Case:
    """A beam of constant EI. x runs from its left end, and P and q act downwards.

    Example:
        >>> CASES[24].deflection(symbols("L"))
        -L**3*P/(3*EI)
    """

    number: int
    title: str
    loads: Sequence[Load]
    span: tuple[Expr, Expr] | None = (0, L)
    """Where its two supports stand. None is a cantilever, fixed on the left."""
    length: Expr = L

    @cached_property
    def beam(self) -> Beam:
        """The case as a symbolic beam."""
        if self.span is None:
            return Beam(self.length, EI, [Fixed(0)], self.loads, sample=_SAMPLE)
        supports = Pin(self.span[0]), Roller(self.span[1])
        return Beam(self.length, EI, supports, self.loads, sample=_SAMPLE)

    @cached_property
    def working(self) -> ByBrackets:
        """How its formulas are derived."""
        return macaulay(self.beam, at=[])

    @cached_property
    def slope_formulas(self) -> list[Stretch]:
        """θ(x) on each segment."""
        return _factored(self.working.slope_formulas)

    @cached_property
    def deflection_formulas(self) -> list[Stretch]:
        """v(x) on each segment."""
        return _factored(self.working.deflection_formulas)

    def slope(self, at: Expr, side: Side = "right") -> Expr:
        """The slope at a position such as ``L / 2``."""
        return self.working.slope(at, side)

    def deflection(self, at: Expr) -> Expr:
        """The deflection at a position."""
        return self.working.deflection(at)

    def __repr__(self) -> str:
        return f"<Case {self.number}: {self.title}>"

    def _repr_markdown_(self) -> str:
        rows = [("where", "slope and deflection")]
        pairs = list(zip(self.slope_formulas, self.deflection_formulas, strict=True))
        for slope, deflection in pairs:
            where = rf"{latex(slope.start)} \le x \le {latex(slope.end)}"
            rows += _rows(where, slope.formula, deflection.formula)
        places = [pairs[0][0].start, *(slope.end for slope, _ in pairs)]
        if self.span is not None and len(pairs) == 1:
            places.insert(1, L / 2)
        for place in places[self.span is None :]:
            rows += _rows(f"x = {latex(place)}", self.slope(place), self.deflection(place))
        return f"**Case {self.number}.** {self.title}.\n\n{table_markdown(tuple(rows))}"


def _factored(stretches: list[Stretch]) -> list[Stretch]:
    return [Stretch(part.start, part.end, put(part.formula, x)) for part in stretches]


def _rows(where: str, slope: Expr, deflection: Expr) -> list[tuple[str, str]]:
    """One under the other, since the longest formulas do not fit side by side."""
    return [
        (f"${{{where}}}$", formula_cell(slope, r"\theta = ")),
        ("", formula_cell(deflection, "v = ")),
    ]


def formula_cell(value: Expr, lead: str = "") -> str:
    return rf"${{\displaystyle {lead}{latex(value)}}}$"


_SIMPLE: list[tuple[str, list[Load]]] = [
    ("force at mid-span", [Force(-P, L / 2)]),
    ("force at any point", [Force(-P, a)]),
    ("two equal forces placed symmetrically", [Force(-P, a), Force(-P, L - a)]),
    ("uniform load", [Distributed(-q)]),
    ("uniform load on the left half", [Distributed(-q, 0, L / 2)]),
    ("uniform load next to the left support", [Distributed(-q, 0, a)]),
    ("triangular load rising to the right", [Distributed((0, -q))]),
    (
        "triangular load rising to mid-span",
        [Distributed((0, -q), 0, L / 2), Distributed((-q, 0), L / 2, L)],
    ),
    ("half a sine wave of load", [Distributed(-q * CURVES[9])]),
    ("clockwise couple at the left end", [Couple(-M, 0)]),
    ("clockwise couple at mid-span", [Couple(-M, L / 2)]),
    ("clockwise couple at any point", [Couple(-M, a)]),
    ("clockwise couple at the right end", [Couple(-M, L)]),
    ("hogging couples at both ends", [Couple(M1, 0), Couple(-M2, L)]),
    ("counter-clockwise couples at both ends", [Couple(M1, 0), Couple(M2, L)]),
    ("equal sagging couples at both ends", [Couple(-M, 0), Couple(M, L)]),
]
_OVERHANGING: list[tuple[str, list[Load]]] = [
    ("force at the tip", [Force(-P, L + a)]),
    ("uniform load throughout", [Distributed(-q)]),
    ("uniform load on the span", [Distributed(-q, 0, L)]),
    ("uniform load on the overhang", [Distributed(-q, L, L + a)]),
]
_CANTILEVERS: list[tuple[str, list[Load]]] = [
    ("force at the tip", [Force(-P, L)]),
    ("force at the middle", [Force(-P, L / 2)]),
    ("force at any point", [Force(-P, a)]),
    ("uniform load", [Distributed(-q)]),
    ("uniform load on the half next to the support", [Distributed(-q, 0, L / 2)]),
    ("uniform load next to the support", [Distributed(-q, 0, a)]),
    ("uniform load next to the tip", [Distributed(-q, a, L)]),
    ("uniform load on an inner segment", [Distributed(-q, a, a + b)]),
    ("triangular load rising to the tip", [Distributed((0, -q))]),
    ("triangular load falling to the tip", [Distributed((-q, 0))]),
    ("parabolic load falling to the tip", [Distributed(-q * CURVES[34])]),
    ("clockwise couple at the tip", [Couple(-M, L)]),
    ("clockwise couple at any point", [Couple(-M, a)]),
    ("quarter of a cosine wave of load", [Distributed(-q * CURVES[37])]),
]
_ALL = [
    *(Case(n, f"Simple span, {title}", loads) for n, (title, loads) in enumerate(_SIMPLE, 1)),
    Case(
        17, "Two overhangs, a force at each tip", [Force(-P, 0), Force(-P, L + 2 * a)],
        (a, L + a), L + 2 * a,
    ),
    Case(18, "Two overhangs, uniform load throughout", [Distributed(-q)], (a, L - a)),
    Case(19, "One overhang, force in the span", [Force(-P, a)], length=L + b),
    *(
        Case(n, f"One overhang, {title}", loads, length=L + a)
        for n, (title, loads) in enumerate(_OVERHANGING, 20)
    ),
    *(
        Case(n, f"Cantilever, {title}", loads, span=None)
        for n, (title, loads) in enumerate(_CANTILEVERS, 24)
    ),
]  # fmt: skip

CASES: dict[int, Case] = {case.number: case for case in _ALL}
"""The cases by number, from 1 to 37: ``CASES[4].deflection(L / 2)`` is −5qL⁴/384EI."""
