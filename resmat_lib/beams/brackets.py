"""The algebra of Macaulay brackets: sums of terms that switch on along a beam."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import sympy

from resmat_lib.symbolic import Expr, x


@dataclass(frozen=True)
class Term:
    """``factor`` · ⟨x − at⟩ ** ``power``. A factor that holds x (a sine, say) has power 0."""

    factor: Expr
    at: Expr
    power: int

    def beyond(self, place: Expr = x) -> Expr:
        """The term's value at a place to the right of ``at``, where it is switched on."""
        if self.power < 0:
            return sympy.S.Zero
        return self.factor.xreplace({x: place}) * (place - self.at) ** self.power

    def times(self, factor: Expr) -> Term:
        """The term multiplied by a constant."""
        return replace(self, factor=self.factor * factor)

    def integrated(self) -> Term:
        """The integral from the left end of the beam."""
        if self.factor.has(x):
            constant, shape = self.factor.as_independent(x, as_Add=False)
            # With plain symbols, sympy would add a case for each that might be zero or infinite.
            plain = [s for s in shape.free_symbols - {x} if s.is_positive is None]
            positive = {s: sympy.Dummy(positive=True) for s in plain}
            primitive = sympy.integrate(sympy.expand(shape.xreplace(positive)), x)
            primitive = primitive.xreplace({dummy: s for s, dummy in positive.items()})
            return Term(constant * (primitive - primitive.subs(x, self.at)), self.at, 0)
        return Term(self.factor / max(self.power + 1, 1), self.at, self.power + 1)


def starting_at(at: Expr, function: Expr) -> list[Term]:
    """A function of x that is switched on at ``at`` and stays on."""
    if not function.is_polynomial(x):
        return [Term(function, at, 0)]
    terms = []
    power = 0
    while function != 0:
        terms.append(Term(function.xreplace({x: at}), at, power))
        power += 1
        function = function.diff(x) / power
    return terms


def integrate(terms: Iterable[Term]) -> list[Term]:
    """The integral of a sum of terms, from the left end of the beam."""
    return [term.integrated() for term in terms]


def collected(terms: Iterable[Term], position: Callable[[Expr], float]) -> list[Term]:
    """Like terms added and zeros dropped, from left to right."""
    sums: dict[tuple[Expr, int], Expr] = {}
    for term in terms:
        sums[term.at, term.power] = sums.get((term.at, term.power), 0) + term.factor
    tidied = [Term(tidy(factor), at, power) for (at, power), factor in sums.items()]
    return sorted(
        (term for term in tidied if term.factor != 0),
        key=lambda term: (position(term.at), term.power),
    )


def tidy(expression: Expr) -> Expr:
    """A constant factorised, or a function of x by its powers: the way a book prints them."""
    if expression.is_Number:
        return expression
    if not expression.has(x):
        return sympy.factor(expression)
    return sympy.Add(*(sympy.factor(c) * shape for shape, c in by_shape(expression).items()))


def by_shape(formula: Expr) -> dict[Expr, Expr]:
    """Each power or function of x in a formula, with its coefficient."""
    groups: dict[Expr, Expr] = {}
    for term in sympy.Add.make_args(sympy.expand(formula)):
        size, shape = term.as_independent(x, as_Add=False) if term.has(x) else (term, sympy.S.One)
        groups[shape] = groups.get(shape, 0) + size
    return groups
