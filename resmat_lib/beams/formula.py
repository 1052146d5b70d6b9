"""A diagram as formulas: one for each stretch, or one for the whole beam in Macaulay brackets."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

import sympy

from resmat_lib.beams.brackets import Term, collected, tidy
from resmat_lib.beams.exact import Exact
from resmat_lib.diagram import Diagram, Extreme, Side, require_side
from resmat_lib.errors import ModelError
from resmat_lib.notation.formulas import added, formula_latex, formula_text
from resmat_lib.symbolic import Expr, bracket, exact, x
from resmat_lib.units import Value


@dataclass(frozen=True)
class Stretch:
    """The formula that holds for ``start`` < x < ``end``."""

    start: Expr
    end: Expr
    formula: Expr


@dataclass(frozen=True)
class Typeset:
    """Mathematics that a notebook shows typeset."""

    latex: str
    text: str

    def _repr_markdown_(self) -> str:
        return f"$$\n{self.latex}\n$$"

    def __repr__(self) -> str:
        return self.text


class Formula:
    """The load, shear, moment, slope or deflection of a beam, as formulas.

    It reads like a ``Diagram``, but gives sympy expressions. Which of several candidates is the
    extreme is decided at the beam's sample values.

    Example:
        >>> from resmat_lib import Beam, Distributed, Pin, Roller, symbols
        >>> q, L = symbols("q L")
        >>> moment = Beam(L, None, [Pin(0), Roller(L)], [Distributed(-q)]).solve().moment
        >>> moment(L / 2)
        L**2*q/8
    """

    def __init__(
        self,
        name: str,
        terms: Iterable[Term],
        reader: Exact,
        breaks: list[Expr],
        numeric: Callable[[], Diagram],
    ) -> None:
        self.name = name
        self.terms = collected(terms, reader.number)
        self._reader = reader
        self._breaks = breaks
        self._numeric = numeric

    @cached_property
    def stretches(self) -> list[Stretch]:
        """The formula of each segment, as the method of sections gives it."""
        return [Stretch(*map(self._reader.result, vars(part).values())) for part in self._exact]

    @cached_property
    def _exact(self) -> list[Stretch]:
        return [
            Stretch(start, end, tidy(self._sum(x, partial(self._reader.before, b=end))))
            for start, end in pairwise(self._breaks)
        ]

    @property
    def macaulay(self) -> Expr:
        """One expression for 0 < x < length. Terms that start at the right end are left out."""
        return sympy.Add(*self._brackets)

    def __call__(self, at: Value, side: Side = "right") -> Expr:
        """The value at a position. At a jump, ``side`` chooses; the ends read inside the beam."""
        require_side(side)
        if self._reader.position(at).has(x):
            raise ModelError("For a formula in x, use .stretches or .macaulay.")
        return self._reader.result(self._value(self._reader.on_beam(at), side), at)

    def _value(self, place: Expr, side: Side) -> Expr:
        reader = self._reader
        if not reader.before(place, reader.length):
            side = "left"
        if side == "left" and reader.before(self._breaks[0], place):
            return tidy(self._sum(place, lambda start: reader.before(start, place)))
        return tidy(self._sum(place, lambda start: not reader.before(place, start)))

    def left(self, at: Value) -> Expr:
        """The value just to the left of a position."""
        return self(at, "left")

    def right(self, at: Value) -> Expr:
        """The value just to the right of a position."""
        return self(at, "right")

    def max(self, start: Value = None, end: Value = None) -> Extreme:
        """The greatest value, on the whole beam or between two positions."""
        return self._extreme(Diagram.max, start, end)

    def min(self, start: Value = None, end: Value = None) -> Extreme:
        """The least (most negative) value."""
        return self._extreme(Diagram.min, start, end)

    def peak(self, start: Value = None, end: Value = None) -> Extreme:
        """The value farthest from zero, with its sign."""
        return self._extreme(Diagram.peak, start, end)

    def zeros(self) -> list[Expr]:
        """Where the diagram changes sign."""
        places = (self._locate(at, self._breaks, 0) for at in self._numeric().crossings)
        return [*map(self._reader.result, places)]

    def __neg__(self) -> Formula:
        name = "V_y" if self.name == "V" else f"-{self.name}"
        terms = [term.times(-1) for term in self.terms]
        return Formula(name, terms, self._reader, self._breaks, partial(_negated, self._numeric))

    def by_stretches(self) -> Typeset:
        """The formula of each segment, typeset."""
        rows = [
            rf"\displaystyle {formula_latex(part.formula)} & "
            rf"{formula_latex(part.start)} \lt x \lt {formula_latex(part.end)}"
            for part in self.stretches
        ]
        latex = rf"{self.name}(x) = \begin{{cases}} " + r" \\[2ex] ".join(rows) + r" \end{cases}"
        plain = self.name.lstrip("\\")
        lines = [
            f"{plain} = {formula_text(part.formula)}  "
            f"for {formula_text(part.start)} < x < {formula_text(part.end)}"
            for part in self.stretches
        ]
        return Typeset(latex, "\n".join(lines))

    def in_brackets(self) -> Typeset:
        """The Macaulay expression, typeset from left to right."""
        latex, text = (added(map(write, self._brackets)) for write in (formula_latex, formula_text))
        plain = self.name.lstrip("\\")
        text = text.translate(str.maketrans("<>-", "⟨⟩−"))
        return Typeset(f"{self.name}(x) = {latex}", f"{plain} = {text}")

    def _repr_markdown_(self) -> str:
        return self.by_stretches()._repr_markdown_()

    def __repr__(self) -> str:
        return self.by_stretches().text

    @property
    def _brackets(self) -> list[Expr]:
        reader = self._reader
        inner = (term for term in self.terms if reader.before(term.at, reader.length))
        return [reader.result(t.factor) * bracket(reader.result(t.at), t.power) for t in inner]

    def _sum(self, place: Expr, started: Callable[[Expr], bool]) -> Expr:
        return sympy.Add(*(term.beyond(place) for term in self.terms if started(term.at)))

    def _metres(self, position: Expr) -> float:
        return self._reader.number(position) * self._reader.metres

    def _extreme(self, choose: Callable[..., Extreme], start: Value, end: Value) -> Extreme:
        limits = self._reader.stretch(0 if start is None else start, end)
        diagram = self._numeric()
        found = choose(diagram, *map(self._metres, limits))
        metres, value = found.at.magnitude, found.value.magnitude
        at = self._locate(metres, [*self._breaks, *limits], 1)
        gap_left, gap_right = (abs(diagram.values(metres, s) - value) for s in ("left", "right"))
        height = self._value(exact(at), "left" if gap_left < gap_right else "right")
        return Extreme(self._reader.result(height, at), self._reader.result(at))

    def _locate(self, metres: float, known: list[Expr], derivative: int) -> Expr:
        """The exact place, near ``metres``, that is known or where a derivative vanishes."""
        near = 1e-7 * self._metres(self._reader.length)
        for place in known:
            if abs(self._metres(place) - metres) <= near:
                return place
        part = next(part for part in self._exact if self._metres(part.end) > metres)
        equation = part.formula.diff(x, derivative)
        for root in _closed_form_roots(equation):
            if abs(complex(self._reader.sampled(root)) * self._reader.metres - metres) <= near:
                return tidy(root)
        # No formula for the root: a decimal fraction of the length, if that holds in general.
        share = sympy.Float(metres / self._metres(self._reader.length), 13)
        shape = sympy.factor_terms(sympy.expand(equation.subs(x, x * self._reader.length)))
        if shape.as_independent(x, as_Add=False)[1].free_symbols - {x}:
            raise ModelError(
                f"The root of {formula_text(equation)} has no simple formula: use numbers."
            )
        return share * self._reader.length


def _negated(numeric: Callable[[], Diagram]) -> Diagram:
    return -numeric()


def _closed_form_roots(equation: Expr) -> list[Expr]:
    if equation.is_polynomial(x):
        polynomial = sympy.Poly(sympy.together(equation).as_numer_denom()[0], x)
        roots = list(sympy.roots(polynomial, cubics=False, quartics=False))
    else:
        try:
            roots = sympy.solve(equation, x)
        except NotImplementedError:
            roots = []
    return [root for root in roots if not root.has(sympy.I)]
