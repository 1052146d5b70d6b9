"""Symbols for formulas. Importing this module loads sympy."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, TypeAlias

import sympy

Expr: TypeAlias = Any
"""A sympy expression."""

x = sympy.Symbol("x", real=True)
"""The distance from a bar's left end. It is not declared positive, or ⟨x⟩⁻¹ would vanish."""


def symbols(names: str) -> Any:
    """Symbols for a beam in formulas. Each is positive, so that roots simplify.

    Args:
        names: Names, between spaces or commas. ``x`` is the distance from the left end.

    Example:
        >>> P, l = symbols("P l")
        >>> abs(-P * l)
        P*l
    """
    made = [
        x if name == "x" else sympy.Symbol(name, positive=True)
        for name in names.replace(",", " ").split()
    ]
    return made[0] if len(made) == 1 else tuple(made)


def bracket(a: Expr, n: int) -> Expr:
    """The Macaulay bracket ⟨x − a⟩ⁿ: zero before x = a, and (x − a)ⁿ after it.

    Args:
        a: Where it starts, as a number with no unit or as a formula.
        n: The power. In a load, a point force has n = −1, and a couple n = −2.

    Example:
        >>> [bracket(2, 2).subs(symbols("x"), at) for at in (1, 5)]
        [0, 9]
    """
    return sympy.SingularityFunction(x, a, n)


def exact(value: Any) -> Expr:
    """A number or expression with its floats made fractions, and with any "x" made :data:`x`."""
    if not isinstance(value, sympy.Basic):
        return sympy.Integer(value) if isinstance(value, int) else _fraction(float(value))
    swaps = {number: _fraction(float(number)) for number in value.atoms(sympy.Float)}
    swaps |= {symbol: x for symbol in value.free_symbols if symbol.name == "x" and symbol != x}
    return value.xreplace(swaps) if swaps else value


def has_decimals(value: Any) -> bool:
    """Whether a given value holds a float that is not a whole number of eighths, as 6.2 is not."""
    value = getattr(value, "magnitude", value)
    numbers = value.atoms(sympy.Float) if isinstance(value, sympy.Basic) else [value]
    floats = (8 * float(n) for n in numbers if isinstance(n, float | sympy.Float))
    return any(abs(number - round(number)) > 1e-13 * abs(number) for number in floats)


def shortened(value: Expr, always: bool = False) -> Expr:
    """An expression in decimals, if it has a long fraction or ``always``. Whole numbers stay."""
    if not always and not any(
        n.q > 10**6 or abs(n.p) > (10**9 if n.q > 1 else 10**15)
        for n in value.atoms(sympy.Rational)
    ):
        return value
    value = sympy.collect(sympy.expand(value).evalf(), x)
    whole = [n for n in value.atoms(sympy.Float) if abs(n) < 1e15 and float(n).is_integer()]
    return value.xreplace({n: sympy.Integer(n) for n in whole})


def _fraction(number: float) -> Expr:
    simple = Fraction(number).limit_denominator(1000)
    if abs(simple - number) > 1e-13 * abs(number):
        simple = Fraction(f"{number:.13g}")
    return sympy.Rational(simple.numerator, simple.denominator)
